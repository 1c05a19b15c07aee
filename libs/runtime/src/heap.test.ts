import { spawnSync } from 'node:child_process';

import { expect, test } from 'vitest';

import { heapFlagsOf } from './heap.ts';

// V8 may drop a flag in any version, and would then only complain on stderr.
test('this version of Node knows each flag', () => {
  const flags = heapFlagsOf('message-router');
  const { status, stderr } = spawnSync(process.execPath, [...flags, '--eval', '']);

  expect({ status, stderr: String(stderr) }).toEqual({ status: 0, stderr: '' });
});
