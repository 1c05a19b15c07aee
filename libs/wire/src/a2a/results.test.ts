import { expect, test } from 'vitest';

import { readTask } from './results.ts';

test('a list that is null is read as absent', () => {
  const task = { id: 't', status: { state: 'TASK_STATE_COMPLETED' } };

  expect(readTask({ ...task, artifacts: null, history: null })).toEqual(task);
  expect(readTask({ ...task, artifacts: [{ parts: null }] }).artifacts).toEqual([{}]);
});
