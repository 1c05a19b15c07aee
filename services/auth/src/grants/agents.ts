import type { AgentGrant, AgentGrantServiceDefinition } from '@waypost/proto/auth/v1/agent_grants';
import { auditTarget, changedFields } from '@waypost/runtime/audit-event';
import type { Handlers } from '@waypost/runtime/grpc/server';
import { onViolation } from '@waypost/runtime/postgres/errors';
import type { UnitOfWork } from '@waypost/runtime/postgres/outbox';
import { fetchPage } from '@waypost/runtime/postgres/paging';
import { notFound, WaypostError } from '@waypost/wire/errors';
import * as field from '@waypost/wire/fields';
import { parseRequest } from '@waypost/wire/validation';
import { z } from 'zod';

import { groupName, noSuchGroup, requireGroup } from '../groups/group.ts';
import type { Store, Tables } from '../tables.ts';
import { requireAgent, type Targets } from '../targets.ts';

const createRequest = z.object({
  agentId: field.id,
  userGroupId: field.id,
  rateLimit: field.rateLimit,
  active: z.boolean().optional(),
});
const updateRequest = z.object({
  agentId: field.id,
  id: field.id,
  rateLimit: field.rateLimit.optional(),
  active: z.boolean().optional(),
});
const listRequest = z.object({ agentId: field.id, page: field.page });
const groupListRequest = z.object({ userGroupId: field.id, page: field.page });

const missing = () => notFound('Access control');
const explainViolation = onViolation({
  agent_grants_group_exists: noSuchGroup,
  agent_grants_unique: () =>
    new WaypostError('CONFLICT', 'This user group already has access to this agent'),
});

interface Dependencies extends Store {
  targets: Targets;
}

export function grantHandlers(deps: Dependencies): Handlers<AgentGrantServiceDefinition> {
  const { db, outbox, targets } = deps;
  const grants = db.selectFrom('agentGrants').selectAll().select(groupName).orderBy('id');

  return {
    async createAgentGrant(request, { caller }) {
      const fields = parseRequest(createRequest, request);
      await requireAgent(targets, fields.agentId);

      return outbox.transaction(caller, async (unit) => {
        const grant = await unit.db
          .insertInto('agentGrants')
          .values(fields)
          .returningAll()
          .returning(groupName)
          .executeTakeFirstOrThrow()
          .catch(explainViolation);
        report(unit, 'grant.created', grant);
        return { grant };
      });
    },

    async listAgentGrants(request) {
      const { agentId, page } = parseRequest(listRequest, request);
      await requireAgent(targets, agentId);
      const { rows, total } = await fetchPage(grants.where('agentId', '=', agentId), page);
      return { grants: rows, total };
    },

    async listGroupAgentGrants(request) {
      const { userGroupId, page } = parseRequest(groupListRequest, request);
      await requireGroup(db, userGroupId);
      const { rows, total } = await fetchPage(grants.where('userGroupId', '=', userGroupId), page);
      return { grants: rows, total };
    },

    async updateAgentGrant(request, { caller }) {
      const { id, agentId, ...fields } = parseRequest(updateRequest, request);
      return outbox.transaction(caller, async (unit) => {
        const grant = await unit.db
          .updateTable('agentGrants')
          .set({ ...fields, updatedAt: new Date() })
          .where((where) => where.and({ id, agentId }))
          .returningAll()
          .returning(groupName)
          .executeTakeFirstOrThrow(missing);
        report(unit, 'grant.updated', grant);
        return { grant };
      });
    },

    async deleteAgentGrant({ id, agentId }, { caller }) {
      return outbox.transaction(caller, async (unit) => {
        const grant = await unit.db
          .deleteFrom('agentGrants')
          .where((where) => where.and({ id, agentId }))
          .returningAll()
          .returning(groupName)
          .executeTakeFirstOrThrow(missing);
        report(unit, 'grant.deleted', grant);
        return {};
      });
    },
  };
}

function report(unit: UnitOfWork<Tables>, type: string, grant: AgentGrant): void {
  const { id, agentId, userGroupId, userGroupName, rateLimit, active } = grant;
  unit.changed('grant', id);
  unit.audit({
    type,
    target: auditTarget('grant', id),
    details: changedFields({ agentId, userGroupId, userGroupName, rateLimit, active }),
  });
}
