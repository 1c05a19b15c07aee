import { hash } from 'node:crypto';

import { inMs, NOW } from '@waypost/runtime/postgres/clock';
import { WaypostError } from '@waypost/wire/errors';
import { sql } from 'kysely';

import type { Database } from '../tables.ts';

const WINDOW_MS = 5 * 60 * 1000;

/**
 * Counts failed password checks in Postgres, so the limits hold across replicas. The tight limit
 * is per account and address, so that a stranger cannot easily lock a user out.
 */
export class LoginThrottle {
  readonly #db: Database;
  readonly #ownScope: string;
  readonly #limits: Map<string, number>;

  constructor(db: Database, username: string, address: string) {
    // Hashed, because a password typed into the wrong box must not be stored.
    const account = hash('sha256', username.toLowerCase());
    this.#db = db;
    this.#ownScope = `account-and-address:${account}:${address}`;
    this.#limits = new Map([
      [this.#ownScope, 5],
      [`address:${address}`, 50],
      [`account:${account}`, 100],
    ]);
  }

  /** The refusal to give, if a limit has been reached. */
  async refusal(): Promise<WaypostError | undefined> {
    const secondsLeft = sql<number>`ceil(extract(epoch from window_ends_at - now()))::integer`;
    const rows = await this.#db
      .selectFrom('loginFailures')
      .select(['scope', 'failures', secondsLeft.as('secondsLeft')])
      .where('scope', 'in', [...this.#limits.keys()])
      .where('windowEndsAt', '>', NOW)
      .execute();

    const reached = rows.filter(
      ({ scope, failures }) => failures >= (this.#limits.get(scope) ?? 0),
    );
    if (reached.length === 0) return undefined;

    const retryAfterSeconds = Math.max(...reached.map((row) => row.secondsLeft));
    const message = `Too many failed sign-ins; try again in ${retryAfterSeconds} s`;
    return new WaypostError('RATE_LIMIT_EXCEEDED', message, { retryAfterSeconds });
  }

  /** Makes attempts on one account from one address take turns until the transaction ends. */
  async takeTurn(): Promise<void> {
    await sql`select pg_advisory_xact_lock(hashtext(${this.#ownScope}))`.execute(this.#db);
  }

  async countFailure(): Promise<void> {
    const windowEndsAt = inMs(WINDOW_MS);
    const isOpen = sql`login_failures.window_ends_at > now()`;
    await this.#db
      .insertInto('loginFailures')
      .values([...this.#limits.keys()].map((scope) => ({ scope, failures: 1, windowEndsAt })))
      .onConflict((conflict) =>
        conflict.column('scope').doUpdateSet({
          failures: sql`case when ${isOpen} then login_failures.failures + 1 else 1 end`,
          windowEndsAt: sql`
            case when ${isOpen} then login_failures.window_ends_at else excluded.window_ends_at end
          `,
        }),
      )
      .execute();
  }

  async forgiveFailures(): Promise<void> {
    await this.#db.deleteFrom('loginFailures').where('scope', '=', this.#ownScope).execute();
  }
}
