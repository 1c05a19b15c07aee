import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';

import type { Logger } from '@waypost/runtime/logger';
import { asOutage } from '@waypost/runtime/postgres/errors';
import { endsTurn } from '@waypost/wire/a2a/model';
import { codeOf, messageOf } from '@waypost/wire/errors';
import { Counter } from 'prom-client';

import { type Signals, TOPIC } from '../concurrency/signals.ts';
import type { Database } from '../tables.ts';
import { type Append, type Appended, type ContextUse, runAppends } from './append-sql.ts';

const MAX_BATCH_WRITES = 500;
const MAX_BATCH_BYTES = 8 * 1024 * 1024;
const MAX_QUEUED_BYTES = 128 * 1024 * 1024;
/** What a write is taken to weigh beyond its events. */
const OVERHEAD_BYTES = 1024;
const RETRY_MS = 250;
const FLUSH_AT_STOP_MS = 2000;
const DEADLOCK = '40P01';

const droppedWrites = new Counter({
  name: 'waypost_task_writes_dropped_total',
  help: 'Writes of task events that were lost, because Postgres refused them, or failed while memory was full',
});

/** The number of the last event stored; or `refused`; or `deferred`, while Postgres is away. */
export type AppendResult = number | 'refused' | 'deferred';

interface Write {
  append?: Append;
  context?: ContextUse;
  bytes: number;
  /** It was in a batch that Postgres refused, and is tried alone so that the others are not lost. */
  isSuspect?: boolean;
  settle(result: AppendResult): void;
}

/**
 * Stores task events with group commit: one statement is in flight, and writes that arrive
 * meanwhile share the next. By then the agent has acted, so an outage of Postgres does not fail
 * the call; the write waits in memory.
 */
export class Appender implements AsyncDisposable {
  readonly #db: Database;
  readonly #signals: Signals;
  readonly #log: Logger;
  #queue: Write[] = [];
  #queuedBytes = 0;
  #writing: Promise<void> | undefined;
  #isFailing = false;

  constructor(db: Database, signals: Signals, log: Logger) {
    this.#db = db;
    this.#signals = signals;
    this.#log = log;
  }

  write(content: Pick<Write, 'append' | 'context'>): Promise<AppendResult> {
    const events = content.append?.events ?? [];
    const bytes = events.reduce((sum, event) => sum + event.length, OVERHEAD_BYTES);
    if (this.#isFailing && this.#queuedBytes + bytes > MAX_QUEUED_BYTES) {
      droppedWrites.inc();
      return Promise.resolve('deferred');
    }
    return new Promise((settle) => {
      this.#queue.push({ ...content, bytes, settle });
      this.#queuedBytes += bytes;
      this.#writing ??= this.#writeAll();
      if (this.#isFailing) settle('deferred');
    });
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.race([this.#writing, sleep(FLUSH_AT_STOP_MS, undefined, { ref: false })]);
    const writes = this.#queue.splice(0).length;
    if (writes > 0) this.#log.error({ writes }, 'Stopping with task events unstored');
  }

  async #writeAll(): Promise<void> {
    // Lets the other calls of this turn of the event loop join the batch.
    await nextTurn();
    while (this.#queue.length > 0) {
      const batch = nextBatch(this.#queue);
      try {
        await this.#commit(batch);
        this.#isFailing = false;
        this.#remove(batch);
      } catch (error) {
        await this.#afterFailure(batch, error);
      }
    }
    this.#writing = undefined;
  }

  async #commit(batch: Write[]): Promise<void> {
    const appending = batch.filter((write) => write.append !== undefined);
    const appends = appending.flatMap(({ append }) => append ?? []);
    const rows = await runAppends(
      this.#db,
      appends,
      batch.flatMap(({ context }) => context ?? []),
    );

    for (const { index, lastEvent } of rows) appending[index]?.settle(lastEvent);
    for (const write of batch) write.settle('refused');
    this.#announce(appends, rows);
  }

  #announce(appends: Append[], rows: Appended[]): void {
    const taken = rows.flatMap(({ index }) => appends[index] ?? []);
    // Nobody can be subscribed to a task that is new.
    const extended = taken.filter(({ isNew }) => !isNew);
    this.#signals.send(extended.map(({ task }) => TOPIC.task(task.agentId, task.id)));

    if (rows[0]?.hasPushConfig) this.#signals.sendHere([TOPIC.pushDue]);
    const needsFollower = ({ state, follower }: Append) => state && !follower && !endsTurn(state);
    if (taken.some(needsFollower)) this.#signals.sendHere([TOPIC.followDue]);
  }

  async #afterFailure(batch: Write[], error: unknown): Promise<void> {
    if (codeOf(error) === DEADLOCK) return;
    if (!asOutage(error)) return this.#afterRefusal(batch, error);
    if (!this.#isFailing)
      this.#log.warn({ reason: messageOf(error) }, 'Cannot store tasks; will retry');
    this.#isFailing = true;
    for (const write of this.#queue) write.settle('deferred');
    await sleep(RETRY_MS);
  }

  #afterRefusal(batch: Write[], error: unknown): void {
    if (batch.length > 1) {
      for (const write of batch) write.isSuspect = true;
      return;
    }
    this.#log.error({ err: error }, 'Cannot store task events');
    droppedWrites.inc();
    batch[0]?.settle('deferred');
    this.#remove(batch);
  }

  #remove(batch: Write[]): void {
    const done = new Set(batch);
    this.#queue = this.#queue.filter((write) => !done.has(write));
    for (const { bytes } of batch) this.#queuedBytes -= bytes;
  }
}

/** The oldest writes, with at most one for each task. */
function nextBatch(queue: Write[]): Write[] {
  if (queue[0]?.isSuspect) return queue.slice(0, 1);
  const batch: Write[] = [];
  const tasks = new Set<string>();
  let bytes = 0;
  for (const write of queue) {
    if (batch.length >= MAX_BATCH_WRITES || bytes >= MAX_BATCH_BYTES) break;
    const task = write.append && `${write.append.task.agentId}/${write.append.task.id}`;
    if (task && tasks.has(task)) continue;
    if (task) tasks.add(task);
    batch.push(write);
    bytes += write.bytes;
  }
  return batch;
}
