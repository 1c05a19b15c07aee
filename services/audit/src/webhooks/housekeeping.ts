import { repeat, type Repeating } from '@waypost/runtime/background';
import { inMs, NOW } from '@waypost/runtime/postgres/clock';
import { DAY_MS } from '@waypost/wire/audit/report-fields';
import { sql } from 'kysely';

import { abandonment, WEBHOOKS_CALLER } from './deliveries.ts';
import type { Dependencies } from './dependencies.ts';
import { releaseSecret } from './secrets.ts';

const EVERY_MS = 60_000;
/** Bounds the queue of an endpoint that is inactive, or too slow to use up its attempts. */
const MAX_WAIT_MS = 3 * DAY_MS;
const KEEP_RESULTS_MS = 7 * DAY_MS;
/** The audit events of one transaction must fit in one NATS message. */
const ABANDON_BATCH = 500;
const DELETE_BATCH = 10_000;

export function tidyWebhooks(deps: Dependencies): Repeating {
  return repeat({ task: 'tidy webhooks', everyMs: EVERY_MS, log: deps.log }, async (signal) => {
    await releaseExpiredSecrets(deps);
    while (!signal.aborted && (await abandonStaleDeliveries(deps)) === ABANDON_BATCH);
    while (!signal.aborted && (await deleteOldResults(deps)) === DELETE_BATCH);
  });
}

function releaseExpiredSecrets({ outbox }: Dependencies): Promise<void> {
  return outbox.transaction(WEBHOOKS_CALLER, async (unit) => {
    const expired = await unit.db
      .selectFrom('webhooks')
      .select(['id', 'previousSecretReference'])
      .where('previousSecretExpiresAt', '<=', NOW)
      .forNoKeyUpdate()
      .skipLocked()
      .execute();

    for (const { id, previousSecretReference } of expired) {
      await unit.db
        .updateTable('webhooks')
        .set({ previousSecretReference: null, previousSecretExpiresAt: null })
        .where('id', '=', id)
        .execute();
      releaseSecret(unit, previousSecretReference);
    }
  });
}

function abandonStaleDeliveries({ outbox }: Dependencies): Promise<number> {
  return outbox.transaction(WEBHOOKS_CALLER, async (unit) => {
    const stale = unit.db
      .selectFrom('webhookDeliveries')
      .select('id')
      .where('status', '=', 'pending')
      .where('createdAt', '<', inMs(-MAX_WAIT_MS))
      .limit(ABANDON_BATCH);
    const abandoned = await unit.db
      .updateTable('webhookDeliveries')
      .set({
        status: 'abandoned',
        dueAt: null,
        error: sql`coalesce(error, 'It waited too long to be sent')`,
      })
      .where('id', 'in', stale)
      .where('status', '=', 'pending')
      .returningAll()
      .execute();

    for (const delivery of abandoned) unit.audit(abandonment(delivery));
    return abandoned.length;
  });
}

async function deleteOldResults({ db }: Dependencies): Promise<number> {
  const old = db
    .selectFrom('webhookDeliveries')
    .select('id')
    .where('status', '!=', 'pending')
    .where('createdAt', '<', inMs(-KEEP_RESULTS_MS))
    .limit(DELETE_BATCH);
  const deletion = db.deleteFrom('webhookDeliveries').where('id', 'in', old);
  return Number((await deletion.executeTakeFirstOrThrow()).numDeletedRows);
}
