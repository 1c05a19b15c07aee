import { setTimeout as sleep } from 'node:timers/promises';

import { AuditBatch } from '@waypost/proto/audit/v1/events';
import { type Caller, Change } from '@waypost/proto/common/v1/common';
import { type Generated, type Kysely, sql, type Transaction } from 'kysely';

import { type AuditEntry, auditEvent } from '../audit-event.ts';
import { repeat, type Repeating } from '../background.ts';
import type { ChangeKind } from '../changes.ts';
import type { Logger } from '../logger.ts';
import type { Bus } from '../nats/bus.ts';
import { AUDIT, CHANGES, type Stream } from '../nats/streams.ts';
import { sampledTraceparent } from '../tracing.ts';

/** A transaction wakes the relays itself. Polling finds only what a lost replica left behind. */
const PAUSES = { everyMs: 5000, retryMs: 250 };
const RELAY_BATCH = 200;
/** A NATS that is only slow is worth half of an RPC's deadline. One that has left is not. */
const ANNOUNCE_WAIT_MS = { connected: 2500, disconnected: 1000 };

interface OutboxTables {
  outbox: { id: Generated<number>; stream: string; payload: Uint8Array };
}

interface OutboxRow {
  id: number;
  payload: Uint8Array;
}

/** A transaction, and the events that are published if and only if it commits. */
export interface UnitOfWork<Tables> {
  db: Transaction<Tables>;
  /** Tells other services to forget what they know of a thing. */
  changed(kind: ChangeKind, id: number | string): void;
  deleted(kind: ChangeKind, id: number | string): void;
  audit(entry: AuditEntry): void;
}

/** Writes a change and its events in one transaction, then relays the events to JetStream. */
export class Outbox<Tables> implements AsyncDisposable {
  readonly #db: Kysely<Tables>;
  readonly #bus: Bus;
  readonly #log: Logger;
  readonly #relays: Repeating[];

  constructor(db: Kysely<Tables>, bus: Bus, log: Logger) {
    this.#db = db;
    this.#bus = bus;
    this.#log = log;
    // A relay per stream, so that a full audit queue cannot hold up a revocation.
    this.#relays = [CHANGES, AUDIT].map((stream) =>
      repeat({ task: `relay the outbox to ${stream.name}`, ...PAUSES, log }, () =>
        this.#relay(stream),
      ),
    );
  }

  async transaction<T>(
    caller: Caller,
    work: (unit: UnitOfWork<Tables>) => Promise<T> | T,
  ): Promise<T> {
    const changes: Uint8Array[] = [];
    const auditEntries: AuditEntry[] = [];
    const traceparent = sampledTraceparent();
    const announce = (kind: ChangeKind, id: number | string, deleted: boolean) =>
      void changes.push(Change.encode({ kind, id: String(id), deleted, traceparent }).finish());

    const { result, rows } = await this.#db.transaction().execute(async (db) => {
      const result = await work({
        db,
        changed: (kind, id) => announce(kind, id, false),
        deleted: (kind, id) => announce(kind, id, true),
        audit: (entry) => void auditEntries.push(entry),
      });
      const events = auditEntries.map((entry) => auditEvent(entry, { caller }));
      await enqueue(db, AUDIT, events.length > 0 ? [AuditBatch.encode({ events }).finish()] : []);
      return { result, rows: await enqueue(db, CHANGES, changes) };
    });

    // Answering after the announcement lets the caller's next request see the change. If NATS is
    // away, the change stands all the same, and the relay announces it later.
    if (rows.length > 0) {
      const waitMs = ANNOUNCE_WAIT_MS[this.#bus.isConnected ? 'connected' : 'disconnected'];
      // The rows are not read back, or a slow database could use up the wait before any was sent.
      const isAnnounced = await Promise.race([
        this.#publish(CHANGES, rows).then(
          () => true,
          () => false,
        ),
        sleep(waitMs, false, { ref: false }),
      ]);
      if (!isAnnounced) this.#log.warn('A change is saved, but routers have not been told yet');
    }
    if (rows.length > 0 || auditEntries.length > 0) {
      for (const relay of this.#relays) relay.wake();
    }
    return result;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.all(this.#relays.map(async (relay) => relay[Symbol.asyncDispose]()));
  }

  async #relay(stream: Stream): Promise<void> {
    const oldest = outboxOf(this.#db)
      .selectFrom('outbox')
      .select(['id', 'payload'])
      .where('stream', '=', stream.name)
      .orderBy('id')
      .limit(RELAY_BATCH);
    let rows: OutboxRow[];
    do {
      rows = await oldest.execute();
      await this.#publish(stream, rows);
    } while (rows.length === RELAY_BATCH);
  }

  /**
   * Publishes, then deletes. No lock is held meanwhile, so two replicas may publish one row, which
   * is harmless: every consumer is idempotent.
   */
  async #publish(stream: Stream, rows: OutboxRow[]): Promise<void> {
    for (let start = 0; start < rows.length; start += RELAY_BATCH) {
      const batch = rows.slice(start, start + RELAY_BATCH);
      await Promise.all(batch.map(({ payload }) => this.#bus.publish(stream, payload)));
      const ids = batch.map(({ id }) => id);
      await outboxOf(this.#db).deleteFrom('outbox').where('id', 'in', ids).execute();
    }
  }
}

/** The changes that are saved and not yet published, unless there are too many to list. */
export async function unannouncedChanges<Tables>(
  db: Kysely<Tables>,
): Promise<Change[] | undefined> {
  const rows = await outboxOf(db)
    .selectFrom('outbox')
    .select('payload')
    .where('stream', '=', CHANGES.name)
    .limit(RELAY_BATCH + 1)
    .execute();
  return rows.length > RELAY_BATCH ? undefined : rows.map(({ payload }) => Change.decode(payload));
}

export async function countUnpublished<Tables>(db: Kysely<Tables>): Promise<number> {
  const { count } = await outboxOf(db)
    .selectFrom('outbox')
    .select(sql<number>`count(*)`.as('count'))
    .executeTakeFirstOrThrow();
  return count;
}

async function enqueue<Tables>(
  db: Kysely<Tables>,
  stream: Stream,
  payloads: Uint8Array[],
): Promise<OutboxRow[]> {
  if (payloads.length === 0) return [];
  return outboxOf(db)
    .insertInto('outbox')
    .values(payloads.map((payload) => ({ stream: stream.name, payload })))
    .returning(['id', 'payload'])
    .execute();
}

/** Every schema has this table, though no service's own types list it. */
function outboxOf<Tables>(db: Kysely<Tables>): Kysely<OutboxTables> {
  return db as unknown as Kysely<OutboxTables>;
}
