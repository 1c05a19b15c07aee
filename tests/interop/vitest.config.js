import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/interop/*.test.ts'],
    // Several files install into one virtual environment.
    fileParallelism: false,
    // These bound a hang. No test asserts on speed.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
});
