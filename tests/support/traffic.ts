import { setTimeout as sleep } from 'node:timers/promises';

import { expect, onTestFinished } from 'vitest';

/** Repeats each of the named calls until stopped, and keeps what they throw. */
export function startTraffic(calls, { pauseMs = 20 } = {}) {
  const failures = new Set();
  const rounds = Object.fromEntries(Object.keys(calls).map((name) => [name, 0]));
  let isStopped = false;

  const loops = Object.entries(calls).map(async ([name, call]) => {
    while (!isStopped) {
      await call().catch((error) => failures.add(`${name}: ${error.message} ${error.cause ?? ''}`));
      rounds[name]++;
      await sleep(pauseMs);
    }
  });

  async function stop() {
    isStopped = true;
    await Promise.all(loops);
    return [...failures];
  }
  onTestFinished(stop);

  return {
    stop,
    /** Resolves when every call has been made several more times. */
    async flow() {
      const before = { ...rounds };
      const lagging = () => Object.keys(rounds).filter((name) => rounds[name] < before[name] + 5);
      await expect.poll(lagging).toEqual([]);
    },
  };
}
