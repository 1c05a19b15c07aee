import type { Cell } from '@waypost/runtime/postgres/bulk';
import type { Link } from '@waypost/wire/audit/chain';

import type { Entry } from './entries.ts';

const PLAIN_COLUMNS: Exclude<keyof Entry, 'details'>[] = [
  'id',
  'type',
  'occurred_at',
  'service',
  'caller_kind',
  'caller_id',
  'caller_name',
  'caller_email',
  'group_id',
  'source_ip',
  'user_agent',
  'target_type',
  'target_id',
  'target_name',
  'trace_id',
];

export const COLUMNS = ['sequence', 'hash', 'month', 'details', ...PLAIN_COLUMNS];

/** A record's cells, in the order of `COLUMNS`. */
export function rowOf({ entry, sequence, hash }: Link & { entry: Entry }, month: number): Cell[] {
  const cells: Cell[] = [sequence, `\\x${hash}`, month, JSON.stringify(entry.details)];
  for (const column of PLAIN_COLUMNS) cells.push(entry[column]);
  return cells;
}
