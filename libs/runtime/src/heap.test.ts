import { spawnSync } from 'node:child_process';

import { expect, test } from 'vitest';

import { HEAP_FLAGS } from './heap.ts';

// V8 may drop a flag in any version, and would then only complain on stderr.
test('this version of Node knows each flag', () => {
  const { status, stderr } = spawnSync(process.execPath, [...HEAP_FLAGS, '--eval', '']);

  expect({ status, stderr: String(stderr) }).toEqual({ status: 0, stderr: '' });
});
