import { randomUUIDv7 } from 'node:crypto';

import type {
  WebhookDelivery,
  Webhook,
  WebhookServiceDefinition,
} from '@waypost/proto/audit/v1/webhooks';
import {
  type AuditDetails,
  type AuditEntry,
  auditTarget,
  changedFields,
} from '@waypost/runtime/audit-event';
import type { Handlers } from '@waypost/runtime/grpc/server';
import type { OutboundClient } from '@waypost/runtime/outbound/client';
import { inMs, NOW } from '@waypost/runtime/postgres/clock';
import { fetchPage } from '@waypost/runtime/postgres/paging';
import { notFound, WaypostError } from '@waypost/wire/errors';
import * as field from '@waypost/wire/fields';
import { parseRequest } from '@waypost/wire/validation';
import { deliveryStatus, webhookEventTypes } from '@waypost/wire/webhooks';
import { z } from 'zod';
import { sql } from 'kysely';

import type { Database } from '../tables.ts';
import type { Dependencies } from './dependencies.ts';
import { bodyOf } from './events.ts';
import { releaseSecret, withNewSecret } from './secrets.ts';
import type { DeliveryRow, WebhookRow } from './tables.ts';

const MAX_WEBHOOKS = 100;
/** Time for a receiver to change over to a new secret. */
const SECRET_OVERLAP_MS = 24 * 60 * 60 * 1000;

const createRequest = z.object({
  url: field.httpUrl,
  description: field.description,
  eventTypes: webhookEventTypes,
  active: z.boolean().optional(),
});
const updateRequest = createRequest
  .partial()
  .extend({ id: field.id, eventTypes: field.listed(webhookEventTypes) });
const listRequest = z.object({ page: field.page });
const deliveriesRequest = listRequest.extend({
  webhookId: field.id,
  status: deliveryStatus.optional(),
});

const missing = () => notFound('Webhook');

export function webhookHandlers(deps: Dependencies): Handlers<WebhookServiceDefinition> {
  const { db, outbox, outbound } = deps;
  return {
    async createWebhook(request, { caller }) {
      const fields = parseRequest(createRequest, request);
      await requireAllowedUrl(outbound, fields.url);

      const { row, secret } = await withNewSecret(deps, caller, async (unit, secretReference) => {
        await requireRoom(unit.db);
        const created = await unit.db
          .insertInto('webhooks')
          .values({ ...fields, secretReference })
          .returningAll()
          .executeTakeFirstOrThrow();
        unit.audit(webhookEvent('webhook.created', created, fields));
        return created;
      });
      return { webhook: toWebhook(row), secret };
    },

    async getWebhook({ id }) {
      return { webhook: toWebhook(await byId(db, id).executeTakeFirstOrThrow(missing)) };
    },

    async listWebhooks(request) {
      const { page } = parseRequest(listRequest, request);
      const all = db.selectFrom('webhooks').selectAll().orderBy('id');
      const { rows, total } = await fetchPage(all, page);
      return { webhooks: rows.map(toWebhook), total };
    },

    async updateWebhook(request, { caller }) {
      const { id, ...fields } = parseRequest(updateRequest, request);
      if (fields.url) await requireAllowedUrl(outbound, fields.url);

      return outbox.transaction(caller, async (unit) => {
        const row = await unit.db
          .updateTable('webhooks')
          .set({ ...fields, updatedAt: NOW })
          .where('id', '=', id)
          .returningAll()
          .executeTakeFirstOrThrow(missing);
        unit.audit(webhookEvent('webhook.updated', row, fields));
        return { webhook: toWebhook(row) };
      });
    },

    async deleteWebhook({ id }, { caller }) {
      return outbox.transaction(caller, async (unit) => {
        const row = await unit.db
          .deleteFrom('webhooks')
          .where('id', '=', id)
          .returningAll()
          .executeTakeFirstOrThrow(missing);
        releaseSecret(unit, row.secretReference);
        releaseSecret(unit, row.previousSecretReference);
        unit.audit(webhookEvent('webhook.deleted', row));
        return {};
      });
    },

    async rotateWebhookSecret({ id }, { caller }) {
      const { row, secret } = await withNewSecret(deps, caller, async (unit, secretReference) => {
        // A stronger lock would make `enqueueDeliveries` pass this endpoint over.
        const before = await byId(unit.db, id).forNoKeyUpdate().executeTakeFirstOrThrow(missing);
        releaseSecret(unit, before.previousSecretReference);
        unit.audit(webhookEvent('webhook.secret_rotated', before));
        return unit.db
          .updateTable('webhooks')
          .set({
            secretReference,
            previousSecretReference: before.secretReference,
            previousSecretExpiresAt: inMs(SECRET_OVERLAP_MS),
            updatedAt: NOW,
          })
          .where('id', '=', id)
          .returningAll()
          .executeTakeFirstOrThrow();
      });
      return { webhook: toWebhook(row), secret };
    },

    async testWebhook({ id }, { caller }) {
      return outbox.transaction(caller, async (unit) => {
        const webhook = await byId(unit.db, id).forKeyShare().executeTakeFirstOrThrow(missing);
        if (!webhook.active) throw new WaypostError('CONFLICT', 'This webhook is not active');
        const row = await enqueueTestEvent(unit.db, id);
        unit.audit(webhookEvent('webhook.tested', webhook, { eventId: row.eventId }));
        return { delivery: toDelivery(row) };
      });
    },

    async listWebhookDeliveries(request) {
      const { webhookId, status, page } = parseRequest(deliveriesRequest, request);
      await byId(db, webhookId).executeTakeFirstOrThrow(missing);
      let query = db.selectFrom('webhookDeliveries').selectAll().where('webhookId', '=', webhookId);
      if (status) query = query.where('status', '=', status);
      const { rows, total } = await fetchPage(query.orderBy('id', 'desc'), page);
      return { deliveries: rows.map(toDelivery), total };
    },
  };
}

function byId(db: Database, id: number) {
  return db.selectFrom('webhooks').selectAll().where('id', '=', id);
}

/** Only to tell the admin early. Each delivery checks the address again. */
async function requireAllowedUrl(outbound: OutboundClient, url: string): Promise<void> {
  const refusal = await outbound.refusalOf(new URL(url));
  if (refusal) throw new WaypostError('BAD_REQUEST', `url points to ${refusal}`);
}

async function requireRoom(db: Database): Promise<void> {
  await sql`select pg_advisory_xact_lock(hashtext('webhooks'))`.execute(db);
  const counting = db.selectFrom('webhooks').select(({ fn }) => fn.countAll<number>().as('count'));
  if ((await counting.executeTakeFirstOrThrow()).count < MAX_WEBHOOKS) return;
  throw new WaypostError('CONFLICT', `There can be at most ${MAX_WEBHOOKS} webhooks`);
}

function enqueueTestEvent(db: Database, webhookId: number): Promise<DeliveryRow> {
  const event = {
    id: randomUUIDv7(),
    type: 'webhook.test',
    occurred_at: new Date().toISOString(),
    target_type: 'webhook',
    target_id: String(webhookId),
    details: {},
  };
  return db
    .insertInto('webhookDeliveries')
    .values({ webhookId, eventId: event.id, eventType: event.type, body: bodyOf(event) })
    .returningAll()
    .executeTakeFirstOrThrow();
}

/** Keeps only the origin of the URL, because its path or query may be a credential. */
function webhookEvent(type: string, row: WebhookRow, changes: AuditDetails = {}): AuditEntry {
  const { origin } = new URL(row.url);
  const details = changedFields({ ...changes, url: changes.url && origin });
  return { type, target: auditTarget('webhook', row.id, origin), details };
}

function toWebhook(row: WebhookRow): Webhook {
  return { ...row, previousSecretExpiresAt: row.previousSecretExpiresAt ?? undefined };
}

function toDelivery(row: DeliveryRow): WebhookDelivery {
  return {
    ...row,
    responseStatus: row.responseStatus ?? 0,
    error: row.error ?? '',
    lastAttemptAt: row.lastAttemptAt ?? undefined,
    nextAttemptAt: row.dueAt ?? undefined,
  };
}
