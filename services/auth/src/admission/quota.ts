// An agent grant's rate limit, over a rolling minute, shared by all routers. A permit counts against the
// limit from when it is leased until a minute after the last moment at which it could be used.
import type { LeaseQuotaResponse } from '@waypost/proto/auth/v1/admission';
import { WaypostError } from '@waypost/wire/errors';
import { sql } from 'kysely';

import type { Database } from '../tables.ts';

export const WINDOW_MS = 60_000;
const BLOCK_VALID_MS = 2000;
/**
 * While most of a limit is free, nobody misses a block that is held longer. A caller that calls
 * every few seconds then needs no lease for most of its calls.
 */
const AMPLE = { freeShare: 0.9, blockValidMs: 20_000 };
/** A router holds at most this share of a limit, so that idle routers do not starve busy ones. */
const BLOCKS_PER_LIMIT = 100;

/** Not `now()`, which is from before the wait for a lock. */
export const now = sql<Date>`clock_timestamp()`;

export function accessWithdrawn(): WaypostError {
  return new WaypostError('FORBIDDEN', 'Access has been withdrawn');
}

/** How much of what is free one router gets at a time. */
export function blockOf(rateLimit: number, free: number): { permits: number; validForMs: number } {
  const permits = Math.min(free, Math.max(1, Math.floor(rateLimit / BLOCKS_PER_LIMIT)));
  if (permits === 1) return { permits, validForMs: 0 };
  const isAmple = free >= AMPLE.freeShare * rateLimit;
  return { permits, validForMs: isAmple ? AMPLE.blockValidMs : BLOCK_VALID_MS };
}

export function leaseQuota(db: Database, grantId: number): Promise<LeaseQuotaResponse> {
  return db.transaction().execute(async (trx) => {
    const { rateLimit } = await trx
      .selectFrom('agentGrants')
      .select('rateLimit')
      .where('id', '=', grantId)
      .forNoKeyUpdate()
      .executeTakeFirstOrThrow(accessWithdrawn);

    const leases = await trx
      .selectFrom('quotaLeases')
      .select('permits')
      .select(sql<number>`ceil(extract(epoch from counts_until - ${now}) * 1000)::int`.as('msLeft'))
      .where('grantId', '=', grantId)
      .where('countsUntil', '>', now)
      .orderBy('countsUntil')
      .execute();

    // A limit of 0 was lifted a moment ago, and the router has yet to hear of it.
    const free = rateLimit === 0 ? 1 : rateLimit - sum(leases);
    if (free <= 0) {
      const retryAfterMs = msUntilFree(leases, free);
      return { leaseId: 0, permits: 0, validForMs: 0, retryAfterMs, remaining: 0 };
    }

    const { permits, validForMs } = blockOf(rateLimit, free);
    const countsUntil = sql<Date>`${now} + ${WINDOW_MS + validForMs} * interval '1 millisecond'`;
    const { id } = await trx
      .insertInto('quotaLeases')
      .values({ grantId, permits, countsUntil })
      .returning('id')
      .executeTakeFirstOrThrow();
    return { leaseId: id, permits, validForMs, retryAfterMs: 0, remaining: free - permits };
  });
}

export async function settleQuota(db: Database, leaseId: number, used: number): Promise<void> {
  await db
    .updateTable('quotaLeases')
    .set({ permits: sql`least(permits, greatest(${used}, 0))` })
    .where('id', '=', leaseId)
    .execute();
}

function sum(leases: { permits: number }[]): number {
  return leases.reduce((total, { permits }) => total + permits, 0);
}

/** More than one lease may have to lapse, if the limit has been lowered. */
function msUntilFree(oldestFirst: { permits: number; msLeft: number }[], free: number): number {
  let freeThen = free;
  for (const { permits, msLeft } of oldestFirst) {
    freeThen += permits;
    if (freeThen > 0) return msLeft;
  }
  return WINDOW_MS;
}
