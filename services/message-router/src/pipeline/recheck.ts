// A socket or a standing stream outlives its admission, so it is admitted again and again.
import { setTimeout as sleep } from 'node:timers/promises';

import { toWaypostError } from '@waypost/wire/errors';

/** A revoked credential loses its connection within the second that holds for calls. */
const EVERY_MS = 250;
/** Longer than a service takes to restart, which should cost nobody their connection. */
const PATIENCE_MS = 60_000;

interface Options {
  until: Pick<AbortSignal, 'aborted'>;
  everyMs?: number;
  patienceMs?: number;
}

/** Rejects once `admit` refuses, or has had no answer from a service for too long. */
export async function recheck(admit: () => Promise<unknown>, options: Options): Promise<void> {
  const { until, everyMs = EVERY_MS, patienceMs = PATIENCE_MS } = options;
  let admittedAt = performance.now();
  for (;;) {
    await sleep(everyMs, undefined, { ref: false });
    if (until.aborted) return;
    try {
      await admit();
      admittedAt = performance.now();
    } catch (thrown) {
      const isOutage = toWaypostError(thrown).code === 'UNAVAILABLE';
      if (!isOutage || performance.now() - admittedAt >= patienceMs) throw thrown;
    }
  }
}
