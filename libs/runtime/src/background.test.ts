import { afterEach, beforeEach, expect, test, vi } from 'vitest';

import { pollQueue } from './background.ts';

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

test('an empty queue is asked less and less often, until a round finds work', async () => {
  const times = [];
  let due = 0;
  await using claims = pollQueue({ task: 'test', everyMs: 250, log: console }, async () => {
    times.push(Date.now());
    return due-- > 0 ? 1 : 0;
  });

  await vi.advanceTimersByTimeAsync(6000);
  due = 1;
  claims.wake();
  await vi.advanceTimersByTimeAsync(1000);

  expect(times).toEqual([0, 500, 1500, 3500, 5500, 6000, 6250, 6750]);
});
