import { availableParallelism } from 'node:os';

import { defineConfig } from 'vitest/config';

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
          exclude: ['libs/wire/**'],
        },
      },
      // It keeps no state, and a process for each file would cost more than most of its tests do.
      {
        extends: true,
        test: { name: 'wire', include: ['libs/wire/src/**/*.test.ts'], isolate: false },
      },
    ],
  },
});
