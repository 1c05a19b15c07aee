import type { BulkTransaction, Copy } from '@waypost/runtime/postgres/bulk';
import { nextHash } from '@waypost/wire/audit/chain';
import { sql } from 'kysely';

import { addToCallTotals, type StoredRecord } from '../reports/totals.ts';
import type { Database, Tables } from '../tables.ts';
import { addToTotals } from '../usage/totals.ts';
import { enqueueDeliveries } from '../webhooks/events.ts';
import type { Entry } from './entries.ts';
import { lockHead } from './head.ts';
import { COLUMNS, rowOf } from './record-row.ts';
import { recordText } from './record-text.ts';
import { countStored } from './telemetry.ts';

/** Bounds the size of a statement, and how long the chain is locked. */
const ENTRIES_PER_TRANSACTION = 2000;

/** Extends the chain with the entries that it does not hold yet. */
export async function appendRecords(
  inBulk: BulkTransaction<Tables>,
  entries: Entry[],
): Promise<void> {
  for (let start = 0; start < entries.length; start += ENTRIES_PER_TRANSACTION) {
    const slice = entries.slice(start, start + ENTRIES_PER_TRANSACTION);
    countStored(await inBulk((trx, copy) => append(trx, copy, slice)));
  }
}

async function append(db: Database, copy: Copy, entries: Entry[]): Promise<Entry[]> {
  const head = await lockHead(db);
  const related = await recordsSharingIds(db, entries);
  const fresh = withoutDuplicates(entries, related);
  if (fresh.length === 0) return fresh;

  let { sequence, hash } = head;
  const links = fresh.map((entry) => {
    hash = nextHash(hash, recordText(entry, ++sequence));
    return { entry, sequence, hash };
  });

  // The head moves first, because that is what opens the partition of a new month.
  const { month } = await db
    .updateTable('chainHead')
    .set({ sequence, hash: Buffer.from(hash, 'hex') })
    .returning('month')
    .executeTakeFirstOrThrow();
  await copy(
    'audit.records',
    COLUMNS,
    links.map((link) => rowOf(link, month)),
  );

  await addToCallTotals(db, { fresh, related, after: head.sequence, month });
  await addToTotals(db, fresh);
  await enqueueDeliveries(db, fresh);
  return fresh;
}

/** Earlier deliveries of these entries, and the other halves of their calls. */
function recordsSharingIds(db: Database, entries: Entry[]): Promise<StoredRecord[]> {
  const ids = [...new Set(entries.map(({ id }) => id))];
  return (
    db
      .selectFrom('records')
      .select(['id', 'type', sql<string | null>`details ->> 'risk_score'`.as('riskScore')])
      // The subquery keeps the planner from weighing every id against every partition.
      .where('id', '=', sql<string>`any((select ${ids}::uuid[])::uuid[])`)
      .execute()
  );
}

function withoutDuplicates(entries: Entry[], stored: StoredRecord[]): Entry[] {
  const seen = new Set(stored.map(({ id, type }) => id + type));
  return entries.filter(({ id, type }) => {
    const isNew = !seen.has(id + type);
    seen.add(id + type);
    return isNew;
  });
}
