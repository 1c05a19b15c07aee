import { setTimeout as sleep } from 'node:timers/promises';

import type { Logger } from '@waypost/runtime/logger';
import { StartupError } from '@waypost/runtime/settings/read';
import { whenAborted } from '@waypost/runtime/shutdown';
import { messageOf } from '@waypost/wire/errors';

import { Child, type Command } from './child.ts';
import type { ProcessLedger } from './ledger.ts';

const READY_POLL_MS = { least: 40, most: 500 };
const FIRST_BACKOFF_MS = 100;
const MAX_BACKOFF_MS = 5000;
/** A process that ran this long did not crash for the reason that it crashed before. */
const STABLE_MS = 10_000;

export interface Daemon extends Command {
  isReady(): Promise<boolean>;
  /** Runs before each start. */
  prepare?(): void;
}

interface Supervised {
  child: Child;
  stopping: AbortController;
}

export interface SupervisorOptions {
  ledger: ProcessLedger;
  log: Logger;
  /** Gives up waiting for anything to start. */
  signal: AbortSignal;
  stopPatienceMs: number;
}

/** Runs child processes, and restarts any that ends without being asked to. */
export class Supervisor {
  readonly #options: SupervisorOptions;
  readonly #running = new Map<string, Supervised>();

  constructor(options: SupervisorOptions) {
    this.#options = options;
  }

  get names(): string[] {
    return [...this.#running.keys()];
  }

  pidOf(name: string): number | undefined {
    return this.#running.get(name)?.child.pid;
  }

  /** Runs a command to its end. */
  async run(command: Command): Promise<void> {
    const { child } = this.#add(command);
    await Promise.race([child.ended, whenAborted(this.#options.signal)]);
    await this.stop(command.name);
    this.#options.signal.throwIfAborted();
    if (!child.succeeded) throw failure(`${command.name} ${await child.ended}`, child);
  }

  /** Resolves when the daemon is ready. One that ends before that is not restarted. */
  async start(daemon: Daemon): Promise<void> {
    daemon.prepare?.();
    const supervised = this.#add(daemon);
    const { child } = supervised;

    const startedAt = performance.now();
    const hasEnded = child.ended.then((ending) => ({ ending }));
    for (;;) {
      const state = await Promise.race([hasEnded, daemon.isReady()]);
      if (state === true) break;
      if (state !== false) throw failure(`${daemon.name} ${state.ending} while starting`, child);
      const pauseMs = readyPauseMs(performance.now() - startedAt);
      await sleep(pauseMs, undefined, { signal: this.#options.signal });
    }
    void this.#keepRunning(daemon, supervised);
  }

  async stop(name: string): Promise<void> {
    const supervised = this.#running.get(name);
    if (!supervised) return;
    supervised.stopping.abort();
    await supervised.child.stop(this.#options.stopPatienceMs);
    this.#running.delete(name);
    this.#options.ledger.remove(name);
  }

  #add(command: Command): Supervised {
    this.#options.signal.throwIfAborted();
    const supervised = { child: this.#spawn(command), stopping: new AbortController() };
    this.#running.set(command.name, supervised);
    return supervised;
  }

  #spawn(command: Command): Child {
    const child = new Child(command);
    const { name, stopSignal = 'SIGTERM' } = command;
    try {
      if (child.pid) this.#options.ledger.add(name, child.pid, stopSignal);
    } catch (error) {
      // The child is running, and must be supervised even if the disk is full.
      this.#options.log.warn(`Cannot note the process of ${name}: ${messageOf(error)}`);
    }
    return child;
  }

  async #keepRunning(daemon: Daemon, supervised: Supervised): Promise<void> {
    const { signal } = supervised.stopping;
    const isWanted = () => !signal.aborted;
    let backoffMs = FIRST_BACKOFF_MS;

    while (isWanted()) {
      const startedAt = Date.now();
      const ending = await supervised.child.ended;
      if (!isWanted()) return;
      this.#options.log.warn(`${daemon.name} ${ending}; restarting it`);

      if (Date.now() - startedAt > STABLE_MS) backoffMs = FIRST_BACKOFF_MS;
      await sleep(backoffMs);
      backoffMs = Math.min(backoffMs * 2, MAX_BACKOFF_MS);
      if (!isWanted()) return;

      try {
        daemon.prepare?.();
        supervised.child = this.#spawn(daemon);
      } catch (error) {
        this.#options.log.error(`Cannot restart ${daemon.name}: ${messageOf(error)}`);
      }
    }
  }
}

/** A slow start means a busy machine, and asking often would take the processor from the daemon. */
function readyPauseMs(waitedMs: number): number {
  return Math.min(Math.max(waitedMs / 10, READY_POLL_MS.least), READY_POLL_MS.most);
}

function failure(summary: string, child: Child): StartupError {
  const fatal = child.lastLines.findLast((line) => line.startsWith('{"level":"fatal"'));
  if (fatal) return new StartupError(`${summary}: ${(JSON.parse(fatal) as { msg: string }).msg}`);
  return new StartupError([`${summary}. Its last words:`, ...child.lastLines].join('\n  '));
}
