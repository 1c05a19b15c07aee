import { NOW } from '@waypost/runtime/postgres/clock';
import { sql } from 'kysely';

import type { Database } from './tables.ts';

/** Only frees space. Nothing relies on it: readers check the time, or a token's own expiry. */
export async function deleteExpiredRows(db: Database): Promise<void> {
  const ago = (interval: string) => sql<Date>`now() - ${interval}::interval`;
  await db
    .deleteFrom('sessions')
    .where('expiresAt', '<', NOW)
    .where('ruleId', 'is', null)
    .execute();
  // A provider's sessions stay in its statistics for a while.
  await db.deleteFrom('sessions').where('expiresAt', '<', ago('30 days')).execute();
  await db.deleteFrom('oauthRecords').where('expiresAt', '<', NOW).execute();
  await db.deleteFrom('requestCounts').where('windowEndsAt', '<', NOW).execute();
  await db.deleteFrom('loginFailures').where('windowEndsAt', '<', NOW).execute();
  await db.deleteFrom('quotaLeases').where('countsUntil', '<', NOW).execute();
  await db.deleteFrom('buckets').where('countedAt', '<', ago('2 minutes')).execute();
  await db.deleteFrom('countedReports').where('countedAt', '<', ago('1 day')).execute();
  await db
    .deleteFrom('budgetLeases')
    .where('held', '=', 0)
    .where('syncedAt', '<', ago('1 day'))
    .execute();
}
