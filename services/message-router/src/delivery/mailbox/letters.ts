import type { Lanes } from '@waypost/runtime/nats/lanes';
import { fetchPage } from '@waypost/runtime/postgres/paging';
import { WaypostError } from '@waypost/wire/errors';
import type { Page } from '@waypost/wire/fields';
import { type Insertable, type Selectable, sql } from 'kysely';

import { heldBackCalls } from '../../metrics/refusals.ts';
import { type Database, inMs, NOW, type Tables } from '../../tables.ts';
import type { TaskKey } from '../../tasks/store.ts';
import type { Agent } from '../../views/views.ts';

const MAILBOX_LOCK = 0x6d61696c; // "mail"
const FULL_RETRY_SECONDS = 30;
const GIVEN_UP_PER_ROUND = 200;
/** Far longer than it takes from `add` to `post`. */
const POSTING_MS = 60_000;

const HEAD = ['id', 'agentId', 'taskId', 'contextId', 'sequence', 'finishedAt'] as const;

export type Letter = Selectable<Tables['letters']>;
/** A letter without its request, which can be large. */
export type LetterHead = Pick<Letter, (typeof HEAD)[number]>;
type Posted = Pick<Letter, 'id' | 'agentId' | 'sequence'>;
export type LetterKey = Pick<Letter, 'agentId' | 'owner' | 'messageId'>;

/** What JetStream holds of a letter. */
export interface Envelope {
  sequence: number;
  letterId: number;
  contextId: string;
  /** The trace context of the call that sent it. */
  trace?: Record<string, string>;
}

/**
 * The messages that wait for agents. Their order is a lane of a JetStream stream. Their content is
 * in Postgres, since a message may be ten times the size that NATS takes.
 */
export class Letters {
  readonly #db: Database;
  readonly #lanes: Lanes;

  constructor(db: Database, lanes: Lanes) {
    this.#db = db;
    this.#lanes = lanes;
  }

  /** Adds a letter, or finds the one with its message id. It is not in its lane until `post`. */
  add(agent: Agent, letter: Omit<Insertable<Tables['letters']>, 'expiresAt'>) {
    const { agentId, owner, messageId } = letter;
    const { mailboxDepth, mailboxAgeSeconds } = agent.delivery;

    return this.#db.transaction().execute(async (trx) => {
      await sql`select pg_advisory_xact_lock(${MAILBOX_LOCK}, ${agentId})`.execute(trx);
      const letters = trx.selectFrom('letters').where('agentId', '=', agentId);

      const earlier = await letters
        .select(HEAD)
        .where((where) => where.and({ owner, messageId }))
        .executeTakeFirst();
      if (earlier) return { letter: earlier, isRepeat: true };

      const waiting = letters
        .where('finishedAt', 'is', null)
        .select(sql<number>`count(*)`.as('count'));
      if ((await waiting.executeTakeFirstOrThrow()).count >= mailboxDepth) {
        heldBackCalls.add('mailbox_full');
        const message = `The agent's mailbox is full, with ${mailboxDepth} messages`;
        throw new WaypostError('AGENT_UNAVAILABLE', message, {
          retryAfterSeconds: FULL_RETRY_SECONDS,
        });
      }

      const added = await trx
        .insertInto('letters')
        .values({ ...letter, expiresAt: inMs(mailboxAgeSeconds * 1000) })
        .returning(HEAD)
        .executeTakeFirstOrThrow();
      return { letter: added, isRepeat: false };
    });
  }

  /** Posting twice is harmless: the second envelope finds its letter finished. */
  async post({ id, agentId, contextId }: LetterHead, trace: Envelope['trace']): Promise<void> {
    const payload = Buffer.from(JSON.stringify({ letterId: id, contextId, trace }));
    const sequence = await this.#lanes.add(agentId, payload).catch((cause: unknown) => {
      const message = 'The message cannot be queued now; send it again with the same messageId';
      throw new WaypostError('UNAVAILABLE', message, { cause, retryAfterSeconds: 1 });
    });
    await this.#db.updateTable('letters').set({ sequence }).where('id', '=', id).execute();
  }

  async nextEnvelope(agentId: number, afterSequence: number): Promise<Envelope | undefined> {
    const message = await this.#lanes.next(agentId, afterSequence);
    if (!message) return undefined;
    const content = JSON.parse(Buffer.from(message.payload).toString()) as Omit<
      Envelope,
      'sequence'
    >;
    return { ...content, sequence: message.sequence };
  }

  /**
   * The letters that were posted and are not in their lane, oldest first. That is so after NATS has
   * lost its store, or the database was restored to a time when they still waited.
   */
  async missingFromLane(agentId: number): Promise<LetterHead[]> {
    const posted = await this.#waiting()
      .where('agentId', '=', agentId)
      .where('sequence', 'is not', null)
      .orderBy('id')
      .execute();
    const missing: LetterHead[] = [];
    for (const letter of posted) if (!(await this.#isInLane(letter))) missing.push(letter);
    return missing;
  }

  /**
   * Counts an attempt at delivery. Returns nothing if the letter is finished, or is not the one
   * meant: a restored database gives out ids again that old envelopes still name.
   */
  open({ id, agentId, contextId }: Pick<Letter, 'id' | 'agentId' | 'contextId'>) {
    return this.#db
      .updateTable('letters')
      .set({ attempts: sql`attempts + 1` })
      .where((where) => where.and({ id, agentId, contextId }))
      .where('finishedAt', 'is', null)
      .returningAll()
      .returning(sql<boolean>`expires_at <= now()`.as('hasExpired'))
      .executeTakeFirst();
  }

  /** Takes back an attempt that never reached the agent. */
  async putBack(id: number): Promise<void> {
    await this.#db
      .updateTable('letters')
      .set({ attempts: sql`attempts - 1` })
      .where('id', '=', id)
      .execute();
  }

  /** Of any number of callers, one gets true. */
  async finish(letter: Posted): Promise<boolean> {
    const { numUpdatedRows } = await this.#db
      .updateTable('letters')
      .set({ finishedAt: NOW, request: null })
      .where('id', '=', letter.id)
      .where('finishedAt', 'is', null)
      .executeTakeFirstOrThrow();
    await this.discardEnvelope(letter);
    return numUpdatedRows > 0;
  }

  /** If this fails, the next courier finds the letter finished, and removes the envelope then. */
  async discardEnvelope(letter: Posted): Promise<void> {
    const { sequence } = letter;
    // In a stream that was made anew, the number may be another letter's.
    const isThere = await this.#isInLane(letter).catch(() => false);
    if (sequence && isThere) await this.#lanes.remove(sequence).catch(() => undefined);
  }

  async existsFor({ agentId, owner, messageId }: LetterKey, contextId: string | undefined) {
    const found = await this.#db
      .selectFrom('letters')
      .select('id')
      .where((where) => where.and({ agentId, owner }))
      .where(
        sql<boolean>`(message_id = ${messageId} or context_id = ${contextId ?? null} and finished_at is null)`,
      )
      .limit(1)
      .executeTakeFirst();
    return found !== undefined;
  }

  waitingFor({ agentId, id: taskId }: TaskKey): Promise<LetterHead[]> {
    return this.#waiting()
      .where((where) => where.and({ agentId, taskId }))
      .execute();
  }

  listWaiting(agentId: number, page: Page) {
    const query = this.#waiting()
      .select(['owner', 'messageId', 'attempts', 'expiresAt'])
      .where('agentId', '=', agentId)
      .orderBy('id');
    return fetchPage(query, page);
  }

  someWaitingForAgent(agentId: number): Promise<LetterHead[]> {
    return this.#waiting().where('agentId', '=', agentId).limit(GIVEN_UP_PER_ROUND).execute();
  }

  /** Leaves out a letter that a courier may be delivering now, or whose task is yet to be stored. */
  expired(): Promise<LetterHead[]> {
    return this.#waiting()
      .where('expiresAt', '<=', NOW)
      .where(sql<boolean>`(sequence is not null or expires_at <= ${inMs(-POSTING_MS)})`)
      .where(sql<boolean>`(attempts = 0 or not ${HAS_COURIER})`)
      .limit(GIVEN_UP_PER_ROUND)
      .execute();
  }

  async agentsWithoutCourier(): Promise<number[]> {
    const rows = await this.#db
      .selectFrom('letters')
      .select('agentId')
      .distinct()
      .where('finishedAt', 'is', null)
      .where('sequence', 'is not', null)
      .where(sql<boolean>`not ${HAS_COURIER}`)
      .execute();
    return rows.map(({ agentId }) => agentId);
  }

  async countWaiting(): Promise<number> {
    const counting = this.#waiting()
      .clearSelect()
      .select(sql<number>`count(*)`.as('count'));
    return (await counting.executeTakeFirstOrThrow()).count;
  }

  deepestMailboxes(limit: number): Promise<{ agentId: number; depth: number }[]> {
    return this.#waiting()
      .clearSelect()
      .select(['agentId', sql<number>`count(*)`.as('depth')])
      .groupBy('agentId')
      .orderBy('depth', 'desc')
      .orderBy('agentId')
      .limit(limit)
      .execute();
  }

  async #isInLane({ id, agentId, sequence }: Posted): Promise<boolean> {
    if (!sequence) return false;
    const envelope = await this.nextEnvelope(agentId, sequence - 1);
    return envelope?.sequence === sequence && envelope.letterId === id;
  }

  #waiting() {
    return this.#db.selectFrom('letters').select(HEAD).where('finishedAt', 'is', null);
  }
}

const HAS_COURIER = sql`exists (
  select from message_router.couriers where agent_id = letters.agent_id and held_until > now()
)`;
