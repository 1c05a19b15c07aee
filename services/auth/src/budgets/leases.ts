// A budget is shared by all routers. Each holds a lease on a part of it, and reports what it spent.
import type { SyncBudgetRequest, SyncBudgetResponse } from '@waypost/proto/auth/v1/budget_leases';
import { systemCaller } from '@waypost/runtime/caller';
import { WaypostError } from '@waypost/wire/errors';
import { MAX_NANOS } from '@waypost/wire/money';
import { sql } from 'kysely';

import type { Store } from '../tables.ts';
import { alertOnCrossing } from './alerts.ts';
import { addSpending, budgetOf, findBudget, heldBy, thisMonth } from './budget.ts';
import { shareOf } from './share.ts';

const caller = systemCaller('budgets');
const isSilent = sql<boolean>`held > 0 and synced_at < now() - interval '1 minute'`;
/** What an earlier month was charged is not given back out of this one's total. */
const refundable = sql<number>`
  case when synced_at at time zone 'UTC' >= ${thisMonth} then forfeited else 0 end
`;

export function syncLease(
  { outbox }: Store,
  request: SyncBudgetRequest,
): Promise<SyncBudgetResponse> {
  const { userGroupId, leaseId: id, sequence, charge, chargeSequence } = request;
  return outbox.transaction(caller, async (unit) => {
    const trx = unit.db;
    const before = await addSpending(trx, userGroupId, 0);
    const lease = await trx
      .selectFrom('budgetLeases')
      .select(['sequence', refundable.as('refund')])
      .where('id', '=', id)
      .executeTakeFirst();
    const lastSequence = lease?.sequence ?? 0;
    if (sequence <= lastSequence) throw new WaypostError('CONFLICT', 'A later report has come');

    // A router that was only cut off now says what its calls really cost.
    const correction = (chargeSequence > lastSequence ? charge : 0) - (lease?.refund ?? 0);
    const spent = correction === 0 ? before : await addSpending(trx, userGroupId, correction);

    const budget = budgetOf(await findBudget(trx, userGroupId));
    await alertOnCrossing(unit, { userGroupId, budget, before, after: spent });
    const room = budget ? budget.stopAt - spent - (await heldBy(trx, userGroupId, id)) : MAX_NANOS;
    const { admitted, allowance, held } = shareOf(room, request);

    const state = {
      sequence,
      held: Math.min(held, MAX_NANOS),
      forfeited: 0,
      syncedAt: sql<Date>`now()`,
    };
    await trx
      .insertInto('budgetLeases')
      .values({ id, userGroupId, ...state })
      .onConflict((conflict) => conflict.column('id').doUpdateSet(state))
      .execute();
    return { spent, admitted, allowance };
  });
}

/** A router that died may have spent all that it held, so that is what its group is charged. */
export async function forfeitSilentLeases({ db, outbox }: Store): Promise<void> {
  const leases = await db
    .selectFrom('budgetLeases')
    .select(['id', 'userGroupId'])
    .where(isSilent)
    .execute();

  for (const { id, userGroupId } of leases) {
    await outbox.transaction(caller, async (unit) => {
      const trx = unit.db;
      const before = await addSpending(trx, userGroupId, 0);
      const lease = await trx
        .updateTable('budgetLeases')
        .set({ forfeited: sql`held`, held: 0, syncedAt: sql<Date>`now()` })
        .where('id', '=', id)
        .where(isSilent)
        .returning('forfeited')
        .executeTakeFirst();
      if (!lease) return;
      const after = await addSpending(trx, userGroupId, lease.forfeited);
      const budget = budgetOf(await findBudget(trx, userGroupId));
      await alertOnCrossing(unit, { userGroupId, budget, before, after });
    });
  }
}
