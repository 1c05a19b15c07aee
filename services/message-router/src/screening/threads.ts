import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';

import { WaypostError } from '@waypost/wire/errors';
import pLimit from 'p-limit';

import type { ScreeningJob, ScreeningResult } from './worker.ts';

/** The bundle has all its programs side by side. */
const PROGRAM = new URL('screening-worker.js', import.meta.url);
/** At least two, so that one slow text does not hold up every other. */
const MAX_THREADS = Math.min(4, Math.max(2, availableParallelism()));
const MAX_WAITING = 200;
/** A thread keeps the memory of the largest text that it has had. */
const IDLE_MS = 60_000;

/** Screens texts away from the event loop. Threads are started when they are needed. */
export class ScreeningThreads {
  readonly #limit = pLimit(MAX_THREADS);
  readonly #idle = new Map<Worker, NodeJS.Timeout>();
  readonly #startThread: () => Worker;

  constructor(startThread = () => new Worker(PROGRAM)) {
    this.#startThread = startThread;
  }

  async run(job: ScreeningJob): Promise<ScreeningResult> {
    if (this.#limit.pendingCount >= MAX_WAITING) {
      const message = 'Too many large texts are waiting to be screened';
      throw new WaypostError('UNAVAILABLE', message, { retryAfterSeconds: 1 });
    }
    return this.#limit(async () => {
      const worker = this.#take();
      worker.postMessage(job);
      // A thread that fails has ended, and is not put back.
      const [result] = (await once(worker, 'message')) as [ScreeningResult];
      this.#putBack(worker);
      return result;
    });
  }

  #take(): Worker {
    const [worker, retirement] = [...this.#idle].at(-1) ?? [this.#startThread()];
    this.#idle.delete(worker);
    clearTimeout(retirement);
    return worker;
  }

  #putBack(worker: Worker): void {
    const retire = () => {
      this.#idle.delete(worker);
      void worker.terminate();
    };
    worker.unref();
    this.#idle.set(worker, setTimeout(retire, IDLE_MS).unref());
  }
}
