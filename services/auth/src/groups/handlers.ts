import type { Group, GroupServiceDefinition } from '@waypost/proto/auth/v1/groups';
import { type AuditEntry, auditTarget, changedFields } from '@waypost/runtime/audit-event';
import type { Handlers } from '@waypost/runtime/grpc/server';
import { onViolation } from '@waypost/runtime/postgres/errors';
import { fetchPage } from '@waypost/runtime/postgres/paging';
import { WaypostError } from '@waypost/wire/errors';
import * as field from '@waypost/wire/fields';
import { formatDollars, nanos } from '@waypost/wire/money';
import { parseRequest } from '@waypost/wire/validation';
import { type Selectable, sql } from 'kysely';
import { z } from 'zod';

import type { Store, Tables } from '../tables.ts';
import { noSuchGroup } from './group.ts';

const createRequest = z.object({
  name: field.groupName,
  description: field.description,
  active: z.boolean().optional(),
  monthlyBudgetNanoUsd: nanos.optional(),
  warningThreshold: field.warningThreshold.optional(),
  blockAtThreshold: z.boolean().optional(),
});
const updateRequest = createRequest.partial().extend({ id: field.id, removeBudget: z.boolean() });
const listRequest = z.object({ page: field.page, name: field.groupName.optional() });

type GroupRow = Selectable<Tables['userGroups']>;

const explainViolation = onViolation({
  user_groups_name_unique: () =>
    new WaypostError('CONFLICT', 'A user group with this name already exists'),
});

export function groupHandlers({ db, outbox }: Store): Handlers<GroupServiceDefinition> {
  return {
    async createGroup(request, { caller }) {
      const { monthlyBudgetNanoUsd, ...given } = parseRequest(createRequest, request);
      const fields = { ...given, monthlyBudget: monthlyBudgetNanoUsd };
      return outbox.transaction(caller, async (unit) => {
        const group = await unit.db
          .insertInto('userGroups')
          .values(fields)
          .returningAll()
          .executeTakeFirstOrThrow()
          .catch(explainViolation);
        unit.audit(groupEvent('group.created', group, fields));
        return { group: toGroup(group) };
      });
    },

    async getGroup({ id }) {
      const query = db.selectFrom('userGroups').selectAll().where('id', '=', id);
      return { group: toGroup(await query.executeTakeFirstOrThrow(noSuchGroup)) };
    },

    async listGroups(request) {
      const { page, name } = parseRequest(listRequest, request);
      const all = db.selectFrom('userGroups').selectAll().orderBy('id');
      const query = name ? all.where(sql<boolean>`lower(name) = lower(${name})`) : all;
      const { rows, total } = await fetchPage(query, page);
      return { groups: rows.map(toGroup), total };
    },

    async updateGroup(request, { caller }) {
      const input = parseRequest(updateRequest, request);
      const { id, removeBudget, monthlyBudgetNanoUsd, ...given } = input;
      const fields = { ...given, monthlyBudget: removeBudget ? null : monthlyBudgetNanoUsd };
      return outbox.transaction(caller, async (unit) => {
        const group = await unit.db
          .updateTable('userGroups')
          .set({ ...fields, updatedAt: new Date() })
          .where('id', '=', id)
          .returningAll()
          .executeTakeFirstOrThrow(noSuchGroup)
          .catch(explainViolation);
        unit.changed('group', id);
        unit.audit(groupEvent('group.updated', group, fields));
        return { group: toGroup(group) };
      });
    },

    async deleteGroup({ id }, { caller }) {
      return outbox.transaction(caller, async (unit) => {
        const group = await unit.db
          .deleteFrom('userGroups')
          .where('id', '=', id)
          .returningAll()
          .executeTakeFirstOrThrow(noSuchGroup);
        unit.deleted('group', id);
        unit.audit(groupEvent('group.deleted', group));
        return {};
      });
    },
  };
}

function toGroup(row: GroupRow): Group {
  return { ...row, monthlyBudgetNanoUsd: row.monthlyBudget ?? undefined };
}

type Changes = Partial<Omit<GroupRow, 'createdAt' | 'updatedAt'>>;

function groupEvent(type: string, group: GroupRow, changes: Changes = {}): AuditEntry {
  const budget = changes.monthlyBudget;
  const inDollars = typeof budget === 'number' ? formatDollars(budget) : budget;
  const details = changedFields({ ...changes, monthlyBudget: inDollars });
  return { type, target: auditTarget('group', group.id, group.name), details };
}
