import { setTimeout as sleep } from 'node:timers/promises';

import { messageOf } from '@waypost/wire/errors';
import { Counter } from 'prom-client';

import type { Logger } from './logger.ts';
import { StartupError } from './settings/read.ts';

const RETRY_MS = 200;
const COMPLAIN_EVERY_MS = 10_000;
/** Shorter failures are ordinary: processes start in any order, and restart. */
const TOLERATED_FAILURE_MS = 5000;
const EMPTY_QUEUE_MS = 2000;

const failedRounds = new Counter({
  name: 'waypost_background_failures_total',
  help: 'Rounds of background work that failed, and will be tried again',
  labelNames: ['task'],
});

export interface Repeating extends AsyncDisposable {
  /** Starts the next round now. If one is running, another follows it at once. */
  wake(): void;
}

export interface RepeatOptions {
  /** What the work is, to follow "Cannot" in a log line. It is a label too, so it holds no id. */
  task: string;
  everyMs: number | (() => number);
  /** The pause after a round that failed, if that is to be another. */
  retryMs?: number;
  log: Logger;
}

/**
 * Runs `work` now and then after each pause, never overlapping, until disposed of. A lasting
 * failure is logged once, not on every round.
 */
export function repeat(
  { task, everyMs, retryMs, log }: RepeatOptions,
  work: (signal: AbortSignal) => Promise<void>,
): Repeating {
  const stop = new AbortController();
  let woken = Promise.withResolvers<void>();
  let failure: { since: number; isLogged: boolean } | undefined;
  failedRounds.inc({ task }, 0);

  function noteFailure(error: unknown): void {
    failedRounds.inc({ task });
    failure ??= { since: Date.now(), isLogged: false };
    if (failure.isLogged || Date.now() - failure.since < TOLERATED_FAILURE_MS) return;
    failure.isLogged = true;
    log.warn({ reason: messageOf(error) }, `Cannot ${task}; will keep trying`);
  }

  async function loop(): Promise<void> {
    while (!stop.signal.aborted) {
      woken = Promise.withResolvers();
      try {
        await work(stop.signal);
        if (failure?.isLogged) log.info(`Able to ${task} again`);
        failure = undefined;
      } catch (error) {
        noteFailure(error);
      }
      const pause = failure && retryMs !== undefined ? retryMs : everyMs;
      const timer = setTimeout(woken.resolve, typeof pause === 'number' ? pause : pause());
      await woken.promise;
      clearTimeout(timer);
    }
  }

  const finished = loop();
  return {
    wake: () => woken.resolve(),
    async [Symbol.asyncDispose]() {
      stop.abort();
      woken.resolve();
      await finished;
    },
  };
}

/**
 * Repeats `claim`, which takes what is due from a table and says how much that was. Each round that
 * finds nothing doubles the pause, so whoever adds urgent work should call `wake`.
 */
export function pollQueue(
  options: RepeatOptions & { everyMs: number },
  claim: () => Promise<number>,
): Repeating {
  let pauseMs = options.everyMs;
  return repeat({ ...options, everyMs: () => pauseMs }, async () => {
    const isEmpty = (await claim()) === 0;
    pauseMs = isEmpty ? Math.min(2 * pauseMs, EMPTY_QUEUE_MS) : options.everyMs;
  });
}

/** Retries until a dependency is there, since processes may start in any order. */
export async function waitFor<T>(what: string, log: Logger, attempt: () => Promise<T>): Promise<T> {
  let complainAt = Date.now() + COMPLAIN_EVERY_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (error instanceof StartupError) throw error;
      if (Date.now() >= complainAt) {
        complainAt = Date.now() + COMPLAIN_EVERY_MS;
        log.warn({ reason: messageOf(error) }, `Waiting for ${what}`);
      }
      await sleep(RETRY_MS);
    }
  }
}
