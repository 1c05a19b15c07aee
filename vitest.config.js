import { availableParallelism } from 'node:os';

import { defineConfig } from 'vitest/config';

import { HEAP_FLAG } from './tests/support/memory-cap.ts';

/** The files that use `limit.inProcess`, which fails anywhere else. */
const CAPPED = [
  'libs/sdk/src/limits.test.ts',
  'services/auth/src/users/passwords.test.ts',
  'services/message-router/src/limits.test.ts',
  'services/message-router/src/overload/{room,turns}.test.ts',
  'services/message-router/src/protocols/mcp-hub/upstream/links.test.ts',
  'tests/limits-in-process.test.ts',
];

export default defineConfig({
  test: {
    // A file in tests/ runs a whole gateway, and spends about half of its time waiting for it.
    maxWorkers: Math.max(2, Math.floor(availableParallelism() / 2)),
    // These bound a hang. No test asserts on speed.
    testTimeout: 300_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
    projects: [
      {
        extends: true,
        test: {
          name: 'isolated',
          include: ['{libs,services}/*/src/**/*.test.ts', 'tests/*.test.ts'],
          exclude: ['libs/wire/**', ...CAPPED],
        },
      },
      { extends: true, test: { name: 'capped', include: CAPPED, execArgv: [HEAP_FLAG] } },
      // It keeps no state, and a process for each file would cost more than most of its tests do.
      {
        extends: true,
        test: { name: 'wire', include: ['libs/wire/src/**/*.test.ts'], isolate: false },
      },
    ],
  },
});
