import { auditEvent, auditTarget } from '@waypost/runtime/audit-event';
import { pollQueue, type Repeating } from '@waypost/runtime/background';
import type { Logger } from '@waypost/runtime/logger';
import type { OutboundClient } from '@waypost/runtime/outbound/client';
import { ATTEMPT_LEASE_MS, retryPauseMs } from '@waypost/runtime/outbound/notify';
import { sql, type UpdateObject } from 'kysely';

import { Jobs } from '../../concurrency/jobs.ts';
import { type Signals, TOPIC } from '../../concurrency/signals.ts';
import type { AuditRecorder } from '../../reporting/audit-recorder.ts';
import { type Database, inMs, NOW, type Tables } from '../../tables.ts';
import { isForSubscribers, type TaskStore } from '../store.ts';
import type { PushConfigs, PushRow } from './configs.ts';
import { notificationBody, post } from './notification.ts';

const MAX_AT_ONCE = 256;
const CLAIM_EVERY_MS = 500;
const EVENTS_PER_TURN = 20;

interface Dependencies {
  db: Database;
  store: TaskStore;
  configs: PushConfigs;
  outbound: OutboundClient;
  recorder: AuditRecorder;
  signals: Signals;
  log: Logger;
}

/** Sends each task's events to its receivers: in order, at least once, from any replica. */
export class PushSender implements AsyncDisposable {
  readonly #deps: Dependencies;
  readonly #jobs: Jobs;
  readonly #claims: Repeating;
  readonly #subscription: Disposable;

  constructor(deps: Dependencies) {
    const { log, signals } = deps;
    this.#deps = deps;
    this.#jobs = new Jobs(log);
    const claims = { task: 'send push notifications', everyMs: CLAIM_EVERY_MS, log };
    this.#claims = pollQueue(claims, () => this.#claim());
    this.#subscription = signals.on(TOPIC.pushDue, () => this.#claims.wake());
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#subscription[Symbol.dispose]();
    await this.#claims[Symbol.asyncDispose]();
    await this.#jobs[Symbol.asyncDispose]();
  }

  async #claim(): Promise<number> {
    const { db } = this.#deps;
    const due = db
      .selectFrom('pushConfigs')
      .select(['agentId', 'taskId', 'id'])
      .where('dueAt', '<=', NOW)
      .orderBy('dueAt')
      .limit(MAX_AT_ONCE - this.#jobs.count)
      .forUpdate()
      .skipLocked();
    const rows = await db
      .with(
        (cte) => cte('due').materialized(),
        () => due,
      )
      .updateTable('pushConfigs')
      .set({ dueAt: inMs(ATTEMPT_LEASE_MS) })
      .where(sql<boolean>`(agent_id, task_id, id) in (table due)`)
      .returningAll()
      .execute();
    for (const row of rows) this.#jobs.start('push', (signal) => this.#sendDue(row, signal));
    return rows.length;
  }

  async #sendDue(claimed: PushRow, signal: AbortSignal): Promise<void> {
    const { store, configs, outbound } = this.#deps;
    const task = { agentId: claimed.agentId, id: claimed.taskId };
    const events = await store.eventsAfter(task, claimed.deliveredEvent, EVENTS_PER_TURN);
    let row: PushRow | undefined = claimed;

    for (const stored of events.filter(isForSubscribers)) {
      const { sequence } = stored;
      const body = await notificationBody(store, row, stored);
      const notification = { config: configs.open(row), version: row.version, sequence, body };
      const attempt = await post(outbound, notification, signal).catch(() => undefined);
      // Without a result, this replica is stopping, and another need not wait for the lease.
      if (!attempt) {
        await this.#update(row, { dueAt: NOW });
        return;
      }
      if (attempt.failure) return this.#afterFailure(row, attempt.failure);

      // Read back, so that a configuration that was deleted or replaced is not used again.
      row = await this.#update(row, {
        deliveredEvent: sequence,
        attempts: 0,
        dueAt: inMs(ATTEMPT_LEASE_MS),
      });
      if (!row) return;
    }

    const deliveredEvent = events.at(-1)?.sequence ?? row.deliveredEvent;
    // After any sending, one more look finds events that were stored while the row was being made.
    const hasMore = sql`${events.length > 0} or wanted_event > ${deliveredEvent}`;
    await this.#update(row, { deliveredEvent, dueAt: sql`case when ${hasMore} then now() end` });
    if (events.length > 0) this.#claims.wake();
  }

  /** A configuration that has replaced this one meanwhile is not to blame. */
  async #afterFailure(row: PushRow, error: string): Promise<void> {
    const { db } = this.#deps;
    const same = { agentId: row.agentId, taskId: row.taskId, id: row.id, sealed: row.sealed };
    const attempts = row.attempts + 1;
    const pauseMs = retryPauseMs(attempts);
    if (pauseMs !== undefined) {
      await db
        .updateTable('pushConfigs')
        .set({ attempts, dueAt: inMs(pauseMs) })
        .where((where) => where.and(same))
        .execute();
      return;
    }
    const { numDeletedRows } = await db
      .deleteFrom('pushConfigs')
      .where((where) => where.and(same))
      .executeTakeFirstOrThrow();
    if (numDeletedRows === 0n) return;
    const details = { task_id: row.taskId, attempts, error };
    const entry = { type: 'push.abandoned', target: auditTarget('agent', row.agentId), details };
    this.#deps.recorder.recordSoon(auditEvent(entry, {}));
  }

  #update({ agentId, taskId, id }: PushRow, changes: UpdateObject<Tables, 'pushConfigs'>) {
    return this.#deps.db
      .updateTable('pushConfigs')
      .set(changes)
      .where((where) => where.and({ agentId, taskId, id }))
      .returningAll()
      .executeTakeFirst();
  }
}
