import type { ApiKey, ApiKeyServiceDefinition } from '@waypost/proto/auth/v1/api_keys';
import { type AuditEntry, auditTarget } from '@waypost/runtime/audit-event';
import type { Handlers } from '@waypost/runtime/grpc/server';
import { fetchCountedPage } from '@waypost/runtime/postgres/blocks';
import { onViolation } from '@waypost/runtime/postgres/errors';
import { fetchPage } from '@waypost/runtime/postgres/paging';
import { credentialDigest } from '@waypost/wire/credentials';
import { notFound, WaypostError } from '@waypost/wire/errors';
import * as field from '@waypost/wire/fields';
import { parseRequest } from '@waypost/wire/validation';
import { type Selectable, sql } from 'kysely';
import { z } from 'zod';

import { groupName, noSuchGroup } from '../groups/group.ts';
import type { Store, Tables } from '../tables.ts';
import { requireAgent, requireProxy, type Targets } from '../targets.ts';
import { acceptCustomKey, generateKey, shownPrefix, storedHash } from './key.ts';

const DAY_MS = 24 * 60 * 60 * 1000;

const createRequest = z.object({
  name: field.displayName,
  description: field.description,
  userGroupId: field.id,
  agentId: field.id.optional(),
  proxyId: field.id.optional(),
  customKey: field.customKey.optional(),
  expiresInDays: field.keyLifetimeDays.optional(),
  expiresAt: z.date().optional(),
});
const listRequest = z.object({ page: field.page, userGroupId: field.id.optional() });

type KeyRow = Selectable<Tables['apiKeys']>;

const missing = () => notFound('API key');
const explainViolation = onViolation({
  api_keys_group_exists: noSuchGroup,
  api_keys_key_hash_key: () => new WaypostError('CONFLICT', 'This key is registered already'),
});

interface Dependencies extends Store {
  pepper: Buffer;
  targets: Targets;
}

export function apiKeyHandlers(deps: Dependencies): Handlers<ApiKeyServiceDefinition> {
  const { db, outbox, pepper, targets } = deps;
  return {
    async createApiKey(request, { caller }) {
      const input = parseRequest(createRequest, request);
      const { expiresInDays, expiresAt, customKey, ...fields } = input;
      if (fields.agentId) await requireAgent(targets, fields.agentId);
      if (fields.proxyId) await requireProxy(targets, fields.proxyId);
      const key = customKey ? acceptCustomKey(customKey) : generateKey();
      const values = {
        ...fields,
        expiresAt: expiryFrom(expiresInDays, expiresAt),
        keyPrefix: shownPrefix(key),
        keyHash: storedHash(pepper, credentialDigest(key)),
      };

      return outbox.transaction(caller, async (unit) => {
        const row = await unit.db
          .insertInto('apiKeys')
          .values(values)
          .returningAll()
          .returning(groupName)
          .executeTakeFirstOrThrow()
          .catch(explainViolation);
        // A router may have been shown a custom key before, and remember that it was unknown.
        if (customKey) unit.changed('api-key', row.id);
        unit.audit(keyEvent('api_key.created', row));
        return { apiKey: toApiKey(row), key };
      });
    },

    async getApiKey({ id }) {
      const query = db.selectFrom('apiKeys').selectAll().select(groupName).where('id', '=', id);
      return { apiKey: toApiKey(await query.executeTakeFirstOrThrow(missing)) };
    },

    async listApiKeys(request) {
      const { page, userGroupId } = parseRequest(listRequest, request);
      const all = db.selectFrom('apiKeys').selectAll().select(groupName).orderBy('id');
      const { rows, total } = await (userGroupId
        ? fetchPage(all.where('userGroupId', '=', userGroupId), page)
        : fetchCountedPage(db, all, db.selectFrom('apiKeyCounts').selectAll(), page));
      return { apiKeys: rows.map(toApiKey), total };
    },

    async revokeApiKey({ id }, { caller }) {
      return outbox.transaction(caller, async (unit) => {
        const row = await unit.db
          .updateTable('apiKeys')
          .set({ revokedAt: sql`coalesce(revoked_at, now())` })
          .where('id', '=', id)
          .returningAll()
          .returning(groupName)
          .executeTakeFirstOrThrow(missing);
        unit.changed('api-key', id);
        unit.audit(keyEvent('api_key.revoked', row));
        return { apiKey: toApiKey(row) };
      });
    },

    async deleteApiKey({ id }, { caller }) {
      return outbox.transaction(caller, async (unit) => {
        const row = await unit.db
          .deleteFrom('apiKeys')
          .where('id', '=', id)
          .returningAll()
          .executeTakeFirstOrThrow(missing);
        unit.deleted('api-key', id);
        unit.audit(keyEvent('api_key.deleted', row));
        return {};
      });
    },
  };
}

function expiryFrom(inDays: number | undefined, at: Date | undefined): Date | null {
  if (inDays && at) {
    throw new WaypostError('BAD_REQUEST', 'Give expires_in_days or expires_at, not both');
  }
  if (inDays) return new Date(Date.now() + inDays * DAY_MS);
  if (!at) return null;

  const daysAhead = (at.getTime() - Date.now()) / DAY_MS;
  if (daysAhead <= 0 || daysAhead > field.MAX_KEY_LIFETIME_DAYS) {
    const rule = `in the future, by at most ${field.MAX_KEY_LIFETIME_DAYS} days`;
    throw new WaypostError('BAD_REQUEST', `expires_at must be ${rule}`);
  }
  return at;
}

function toApiKey(row: KeyRow & { userGroupName: string }): ApiKey {
  const { keyHash: _keyHash, ...shown } = row;
  const hasExpired = row.expiresAt !== null && row.expiresAt <= new Date();
  return {
    ...shown,
    active: row.revokedAt === null && !hasExpired,
    agentId: row.agentId ?? undefined,
    proxyId: row.proxyId ?? undefined,
    expiresAt: row.expiresAt ?? undefined,
    revokedAt: row.revokedAt ?? undefined,
    lastUsedAt: row.lastUsedAt ?? undefined,
  };
}

function keyEvent(type: string, key: KeyRow): AuditEntry {
  const details = {
    user_group_id: key.userGroupId,
    agent_id: key.agentId ?? undefined,
    proxy_id: key.proxyId ?? undefined,
    expires_at: key.expiresAt?.toISOString(),
  };
  return { type, target: auditTarget('api_key', key.id, key.name), details };
}
