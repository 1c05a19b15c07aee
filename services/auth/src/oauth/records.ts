import { createHmac, hash } from 'node:crypto';

import { inMs } from '@waypost/runtime/postgres/clock';
import { onViolation } from '@waypost/runtime/postgres/errors';
import { decrypt, encrypt } from '@waypost/wire/aead';
import { WaypostError } from '@waypost/wire/errors';
import { sql } from 'kysely';

import type { Database } from '../tables.ts';

const isCurrent = sql<boolean>`expires_at > now()`;

export interface Keeping {
  seconds: number;
  /** The record goes when this session does. */
  sessionId?: string | undefined;
}

/** It ended while a code or a token of it was being issued. */
export function sessionEnded(): WaypostError {
  return new WaypostError('SESSION_EXPIRED', 'The session has ended');
}

export function keyOf(kind: string, id: string): Buffer {
  return hash('sha256', `${kind} ${id}`, 'buffer');
}

/** What the OAuth server remembers between requests, on any replica. A dump shows nothing of it. */
export class Records {
  readonly #db: Database;
  readonly #key: Buffer;

  constructor(db: Database, key: Buffer) {
    this.#db = db;
    this.#key = key;
  }

  /** Signs the cookies that point at records. */
  get cookieKey(): string {
    return createHmac('sha256', this.#key).update('cookies').digest('hex');
  }

  /** `place` says where the result is stored; it does not open under any other. */
  seal(place: string, text: string): Buffer {
    return encrypt(this.#key, place, Buffer.from(text));
  }

  open(place: string, sealed: Buffer): string {
    return decrypt(this.#key, place, sealed).toString();
  }

  async save(
    kind: string,
    id: string,
    content: object,
    { seconds, sessionId }: Keeping,
  ): Promise<void> {
    const key = keyOf(kind, id);
    const columns = {
      sealed: this.seal(key.toString('hex'), JSON.stringify(content)),
      sessionId,
      expiresAt: inMs(seconds * 1000),
    };
    await this.#db
      .insertInto('oauthRecords')
      .values({ key, kind, ...columns })
      .onConflict((conflict) => conflict.column('key').doUpdateSet(columns))
      .execute()
      .catch(onViolation({ oauth_records_session_exists: sessionEnded }));
  }

  async find(
    kind: string,
    id: string,
  ): Promise<{ content: object; consumedAt: Date | null } | undefined> {
    const row = await this.#db
      .selectFrom('oauthRecords')
      .selectAll()
      .where('key', '=', keyOf(kind, id))
      .where(isCurrent)
      .executeTakeFirst();
    return row && { content: this.#contentOf(row), consumedAt: row.consumedAt };
  }

  /** Of any number of callers, one gets it. */
  async take<Content extends object>(kind: string, id: string): Promise<Content | undefined> {
    const row = await this.#db
      .deleteFrom('oauthRecords')
      .where('key', '=', keyOf(kind, id))
      .where(isCurrent)
      .returningAll()
      .executeTakeFirst();
    return row && (this.#contentOf(row) as Content);
  }

  /** True for the first caller only. */
  async consume(kind: string, id: string): Promise<boolean> {
    const { numUpdatedRows } = await this.#db
      .updateTable('oauthRecords')
      .set({ consumedAt: new Date() })
      .where('key', '=', keyOf(kind, id))
      .where('consumedAt', 'is', null)
      .executeTakeFirstOrThrow();
    return numUpdatedRows > 0;
  }

  /** The first use of a record is also that of all others of its kind in its session. */
  async consumeWithSiblings(kind: string, id: string): Promise<void> {
    const session = this.#db
      .selectFrom('oauthRecords')
      .select('sessionId')
      .where('key', '=', keyOf(kind, id))
      .where('consumedAt', 'is', null);
    await this.#db
      .updateTable('oauthRecords')
      .set({ consumedAt: new Date() })
      .where('sessionId', '=', session)
      .where('kind', '=', kind)
      .where('consumedAt', 'is', null)
      .execute();
  }

  async keepFor(kind: string, id: string, seconds: number): Promise<void> {
    await this.#db
      .updateTable('oauthRecords')
      .set({ expiresAt: inMs(seconds * 1000) })
      .where('key', '=', keyOf(kind, id))
      .execute();
  }

  #contentOf({ key, sealed }: { key: Buffer; sealed: Buffer }): object {
    return JSON.parse(this.open(key.toString('hex'), sealed)) as object;
  }
}
