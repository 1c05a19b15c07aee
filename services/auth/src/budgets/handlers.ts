import type { BudgetServiceDefinition, BudgetStatus } from '@waypost/proto/auth/v1/budgets';
import { auditTarget } from '@waypost/runtime/audit-event';
import type { Handlers } from '@waypost/runtime/grpc/server';
import * as field from '@waypost/wire/fields';
import { formatDollars } from '@waypost/wire/money';
import { parseRequest } from '@waypost/wire/validation';
import { z } from 'zod';

import { noSuchGroup } from '../groups/group.ts';
import type { Database, Store } from '../tables.ts';
import { addSpending, budgetOf, findBudget, heldBy, spentThisMonth } from './budget.ts';

const groupRequest = z.object({ userGroupId: field.id });

export function budgetHandlers({ db, outbox }: Store): Handlers<BudgetServiceDefinition> {
  return {
    async getBudgetStatus(request) {
      return { status: await statusOf(db, parseRequest(groupRequest, request).userGroupId) };
    },

    async resetBudget(request, { caller }) {
      const id = parseRequest(groupRequest, request).userGroupId;
      return outbox.transaction(caller, async (unit) => {
        const { name } = await unit.db
          .updateTable('userGroups')
          .set({ updatedAt: new Date() })
          .where('id', '=', id)
          .returning('name')
          .executeTakeFirstOrThrow(noSuchGroup);
        const spent = await addSpending(unit.db, id, 0);
        await addSpending(unit.db, id, -spent);
        // Otherwise a router that comes back would be refunded out of the new total.
        await unit.db
          .updateTable('budgetLeases')
          .set({ forfeited: 0 })
          .where('userGroupId', '=', id)
          .execute();

        unit.changed('group', id);
        const target = auditTarget('group', id, name);
        unit.audit({ type: 'budget.reset', target, details: { spent: formatDollars(spent) } });
        return { status: await statusOf(unit.db, id) };
      });
    },
  };
}

async function statusOf(db: Database, userGroupId: number): Promise<BudgetStatus> {
  const group = await findBudget(db, userGroupId);
  const spending = await db
    .selectFrom('spending')
    .select(spentThisMonth.as('spent'))
    .where('userGroupId', '=', userGroupId)
    .executeTakeFirst();
  const budget = budgetOf(group);
  return {
    monthlyBudgetNanoUsd: budget?.limit,
    warnAtNanoUsd: budget?.warnAt,
    stopAtNanoUsd: budget?.stopAt,
    warningThreshold: group.warningThreshold,
    spentNanoUsd: spending?.spent ?? 0,
    reservedNanoUsd: await heldBy(db, userGroupId),
  };
}
