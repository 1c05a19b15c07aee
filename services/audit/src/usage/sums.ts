import { type RawBuilder, sql } from 'kysely';

import type { Database } from '../tables.ts';

/** A sum stops here. Beyond, it would first be inexact, and then overflow and fail its batch. */
const MAX_SUM = Number.MAX_SAFE_INTEGER;

type Cells = Record<string, string | number>;

export function bounded(sum: RawBuilder<unknown>): RawBuilder<number> {
  return sql<number>`least(${sum}, ${sql.lit(MAX_SUM)})::bigint`;
}

/** Rows that are summed by their key before they reach Postgres. */
export class Totals {
  readonly #table: string;
  readonly #rows = new Map<string, { key: Cells; amounts: Record<string, number> }>();

  constructor(table: string) {
    this.#table = table;
  }

  add(key: Cells, amounts: Record<string, number>): void {
    const name = JSON.stringify(Object.values(key));
    const row = this.#rows.get(name) ?? { key, amounts: {} };
    this.#rows.set(name, row);
    for (const column in amounts) {
      const sum = (row.amounts[column] ?? 0) + (amounts[column] ?? 0);
      row.amounts[column] = Math.min(sum, MAX_SUM);
    }
  }

  /** The same sums for another table, under the keys that `keysOf` gives for each of these. */
  regrouped(table: string, keysOf: (key: Cells) => Cells[]): Totals {
    const totals = new Totals(table);
    for (const { key, amounts } of this.#rows.values()) {
      for (const other of keysOf(key)) totals.add(other, amounts);
    }
    return totals;
  }

  async addTo(db: Database): Promise<void> {
    const [first] = this.#rows.values();
    if (!first) return;
    const table = sql.id('audit', this.#table);
    const rows = [...this.#rows.values()].map(({ key, amounts }) => ({ ...key, ...amounts }));
    const sums = Object.keys(first.amounts).map((name) => {
      const column = sql.id(name);
      return sql`${column} = ${bounded(sql`total.${column} + excluded.${column}`)}`;
    });
    await sql`
      insert into ${table} as total
      select * from json_populate_recordset(null::${table}, ${JSON.stringify(rows)})
      on conflict (${sql.join(Object.keys(first.key).map((name) => sql.id(name)))})
      do update set ${sql.join(sums)}
    `.execute(db);
  }
}
