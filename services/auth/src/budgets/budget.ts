import type { Budget } from '@waypost/proto/auth/v1/budget_leases';
import { onViolation } from '@waypost/runtime/postgres/errors';
import { MAX_NANOS } from '@waypost/wire/money';
import { type Selectable, sql } from 'kysely';

import { noSuchGroup } from '../groups/group.ts';
import type { Database, Tables } from '../tables.ts';

export const BUDGET_COLUMNS = [
  'userGroups.monthlyBudget',
  'userGroups.warningThreshold',
  'userGroups.blockAtThreshold',
  'userGroups.updatedAt as changedAt',
] as const;

type BudgetRow = Pick<
  Selectable<Tables['userGroups']>,
  'monthlyBudget' | 'warningThreshold' | 'blockAtThreshold'
> & { changedAt: Date };

export const thisMonth = sql<Date>`date_trunc('month', now() at time zone 'UTC')::date`;
/** A total from an earlier month counts for nothing, so no job has to reset it. */
export const spentThisMonth = sql<number>`
  case when spending.month = ${thisMonth} then spending.spent else 0 end
`;

export function budgetOf(group: BudgetRow): Budget | undefined {
  const { monthlyBudget: limit, warningThreshold, blockAtThreshold, changedAt } = group;
  if (limit === null) return undefined;
  const warnAt = Math.round(limit * warningThreshold);
  return {
    limit,
    warnAt,
    stopAt: blockAtThreshold ? warnAt : limit,
    revision: changedAt.getTime(),
  };
}

export function findBudget(db: Database, id: number): Promise<BudgetRow> {
  const query = db.selectFrom('userGroups').select(BUDGET_COLUMNS).where('id', '=', id);
  return query.executeTakeFirstOrThrow(noSuchGroup);
}

/** Adds to a group's spending, and locks it for the rest of the transaction. Returns the total. */
export async function addSpending(db: Database, userGroupId: number, amount: number) {
  const bounded = (total: unknown) =>
    sql<number>`least(greatest(${total}, 0), ${MAX_NANOS}::bigint)`;
  const added = sql`${amount}::bigint`;
  const { spent } = await db
    .insertInto('spending')
    .values({ userGroupId, month: thisMonth, spent: bounded(added) })
    .onConflict((conflict) =>
      conflict
        .column('userGroupId')
        .doUpdateSet({ month: thisMonth, spent: bounded(sql`${spentThisMonth} + ${added}`) }),
    )
    .returning('spent')
    .executeTakeFirstOrThrow()
    .catch(onViolation({ spending_group_exists: noSuchGroup }));
  return spent;
}

/** What routers hold of a group's budget. */
export async function heldBy(db: Database, userGroupId: number, exceptLease?: string) {
  let query = db
    .selectFrom('budgetLeases')
    .select(sql<number>`least(coalesce(sum(held), 0), ${MAX_NANOS})::bigint`.as('held'))
    .where('userGroupId', '=', userGroupId)
    .where('held', '>', 0);
  if (exceptLease) query = query.where('id', '!=', exceptLease);
  return (await query.executeTakeFirstOrThrow()).held;
}
