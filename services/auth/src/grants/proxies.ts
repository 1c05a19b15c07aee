import type { ProxyGrant, ProxyGrantServiceDefinition } from '@waypost/proto/auth/v1/proxy_grants';
import type { ProxyTarget } from '@waypost/proto/registry/v1/targets';
import { auditTarget, changedFields } from '@waypost/runtime/audit-event';
import type { Handlers } from '@waypost/runtime/grpc/server';
import { onViolation } from '@waypost/runtime/postgres/errors';
import type { UnitOfWork } from '@waypost/runtime/postgres/outbox';
import { fetchPage } from '@waypost/runtime/postgres/paging';
import { notFound, WaypostError } from '@waypost/wire/errors';
import * as field from '@waypost/wire/fields';
import { parseRequest } from '@waypost/wire/validation';
import type { Selectable } from 'kysely';
import { z } from 'zod';

import { noSuchGroup, requireGroup } from '../groups/group.ts';
import type { Store, Tables } from '../tables.ts';
import { requireProxy, type Targets } from '../targets.ts';

const grantFields = z
  .object({
    rateLimit: field.rateLimit.optional(),
    active: z.boolean().optional(),
    permissions: field.permissionsLabel.optional(),
    allowedTools: field.listed(field.namePatterns),
    deniedTools: field.listed(field.namePatterns),
    allowedModels: field.listed(field.namePatterns),
    deniedModels: field.listed(field.namePatterns),
  })
  .prefault({});
const createRequest = z.object({ userGroupId: field.id, proxyId: field.id, fields: grantFields });
const updateRequest = z.object({ userGroupId: field.id, id: field.id, fields: grantFields });
const listRequest = z.object({ userGroupId: field.id, page: field.page });

type GrantRow = Selectable<Tables['proxyGrants']>;

const missing = () => notFound('Proxy access');
const explainViolation = onViolation({
  proxy_grants_group_exists: noSuchGroup,
  proxy_grants_unique: () =>
    new WaypostError('CONFLICT', 'This user group already has access to this proxy'),
});

interface Dependencies extends Store {
  targets: Targets;
}

export function proxyGrantHandlers(deps: Dependencies): Handlers<ProxyGrantServiceDefinition> {
  const { db, outbox, targets } = deps;
  return {
    async createProxyGrant(request, { caller }) {
      const { fields, ...key } = parseRequest(createRequest, request);
      const proxy = await requireProxy(targets, key.proxyId);

      return outbox.transaction(caller, async (unit) => {
        const row = await unit.db
          .insertInto('proxyGrants')
          .values({ ...key, ...fields })
          .returningAll()
          .executeTakeFirstOrThrow()
          .catch(explainViolation);
        report(unit, 'proxy_grant.created', row);
        return { grant: toGrant(row, proxy) };
      });
    },

    async listProxyGrants(request) {
      const { userGroupId, page } = parseRequest(listRequest, request);
      await requireGroup(db, userGroupId);

      const query = db.selectFrom('proxyGrants').selectAll().where('userGroupId', '=', userGroupId);
      const { rows, total } = await fetchPage(query.orderBy('id'), page);
      const { proxies } = await targets.resolveProxies({ ids: rows.map(({ proxyId }) => proxyId) });
      const grants = rows.flatMap((row) => {
        const proxy = proxies.find(({ id }) => id === row.proxyId);
        return proxy ? toGrant(row, proxy) : [];
      });
      return { grants, total };
    },

    async updateProxyGrant(request, { caller }) {
      const { fields, ...key } = parseRequest(updateRequest, request);
      const { proxyId } = await db
        .selectFrom('proxyGrants')
        .select('proxyId')
        .where((where) => where.and(key))
        .executeTakeFirstOrThrow(missing);
      const proxy = await requireProxy(targets, proxyId);

      return outbox.transaction(caller, async (unit) => {
        const row = await unit.db
          .updateTable('proxyGrants')
          .set({ ...fields, updatedAt: new Date() })
          .where((where) => where.and(key))
          .returningAll()
          .executeTakeFirstOrThrow(missing);
        report(unit, 'proxy_grant.updated', row);
        return { grant: toGrant(row, proxy) };
      });
    },

    async deleteProxyGrant({ userGroupId, proxyId }, { caller }) {
      return outbox.transaction(caller, async (unit) => {
        const row = await unit.db
          .deleteFrom('proxyGrants')
          .where((where) => where.and({ userGroupId, proxyId }))
          .returningAll()
          .executeTakeFirstOrThrow(missing);
        report(unit, 'proxy_grant.deleted', row);
        return {};
      });
    },
  };
}

export function nameRulesOf(row: GrantRow): Pick<ProxyGrant, 'tools' | 'models'> {
  return {
    tools: { allowed: row.allowedTools, denied: row.deniedTools },
    models: { allowed: row.allowedModels, denied: row.deniedModels },
  };
}

function toGrant(row: GrantRow, proxy: ProxyTarget): ProxyGrant {
  return { ...row, ...nameRulesOf(row), proxyName: proxy.name, proxyType: proxy.type };
}

function report(unit: UnitOfWork<Tables>, type: string, row: GrantRow): void {
  const { id, createdAt: _createdAt, updatedAt: _updatedAt, ...fields } = row;
  unit.changed('proxy-grant', id);
  unit.audit({ type, target: auditTarget('proxy_grant', id), details: changedFields(fields) });
}
