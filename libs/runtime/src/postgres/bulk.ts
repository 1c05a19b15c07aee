import { finished } from 'node:stream/promises';

import type { Kysely } from 'kysely';
import type pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';

import type { ServiceName } from '../identity.ts';
import { openDatabase } from './database.ts';

const SPECIAL = /[\\\t\n\r]/g;

/** Text must be storable: it has no NUL. Undefined is null. */
export type Cell = string | number | undefined;

/** Adds rows to a table. Its name and those of its columns must be ours. */
export type Copy = (table: string, columns: readonly string[], rows: Cell[][]) => Promise<void>;

export type BulkTransaction<Tables> = <T>(
  work: (trx: Kysely<Tables>, copy: Copy) => Promise<T>,
) => Promise<T>;

/** Transactions that can also use COPY, which takes Postgres half the time of an insert. */
export function bulkTransactions<Tables>(
  pool: pg.Pool,
  service: ServiceName,
): BulkTransaction<Tables> {
  return async (work) => {
    const client = await pool.connect();
    // Kysely has no COPY, and hides its connections. So it is lent this one, which it releases.
    const lender = { connect: () => Promise.resolve(client), end: () => pool.end(), options: {} };
    const copy: Copy = (table, columns, rows) => {
      const stream = client.query(copyFrom(`copy ${table} (${columns.join()}) from stdin`));
      return finished(stream.end(rows.map(lineOf).join('')));
    };
    return openDatabase<Tables>(lender, service)
      .transaction()
      .execute((trx) => work(trx, copy));
  };
}

function lineOf(cells: Cell[]): string {
  return `${cells.map(spell).join('\t')}\n`;
}

function spell(cell: Cell): string | number {
  if (typeof cell !== 'string') return cell ?? '\\N';
  return cell.search(SPECIAL) === -1 ? cell : cell.replace(SPECIAL, escape);
}

/** COPY and JSON happen to escape these four alike. */
function escape(character: string): string {
  return JSON.stringify(character).slice(1, -1);
}
