// However a session ends, by whatever statement, this finds out what is left to do.
import { systemCaller } from '@waypost/runtime/caller';
import { deletedIds } from '@waypost/runtime/changes';
import type { BusMessage } from '@waypost/runtime/nats/consume';
import { sql } from 'kysely';

import { isLive, selectSessions } from '../sessions/holder.ts';
import type { Store } from '../tables.ts';
import { endSession, sessionEvent } from './sessions.ts';

const BATCH = 100;
const auth = systemCaller('auth');

const isUnused = sql<boolean>`not exists (
  select from auth.sessions where sessions.connection_id = connections.id and ${isLive}
)`;

export async function sweep(store: Store): Promise<void> {
  while ((await announceExpired(store)) === BATCH);
  while ((await releaseUnusedConnections(store)) === BATCH);
}

function announceExpired({ outbox }: Store): Promise<number> {
  return outbox.transaction(auth, async (unit) => {
    const sessions = await selectSessions(unit.db)
      .where(
        sql<boolean>`sessions.rule_id is not null and not is_expiry_announced and not ${isLive}`,
      )
      .limit(BATCH)
      .forUpdate('sessions')
      .skipLocked()
      .execute();
    const ids = sessions.map(({ id }) => id);
    await unit.db
      .updateTable('sessions')
      .set({ isExpiryAnnounced: true })
      .where('id', '=', sql<string>`any(${ids})`)
      .execute();
    for (const session of sessions) unit.audit(sessionEvent('oauth.session.expired', session));
    return sessions.length;
  });
}

/** Has the vault delete the tokens that no live session needs. */
function releaseUnusedConnections({ outbox }: Store): Promise<number> {
  return outbox.transaction(auth, async (unit) => {
    const unused = unit.db.selectFrom('connections').select('id').where(isUnused);
    const ids = (await unused.limit(BATCH).forUpdate().skipLocked().execute()).map(({ id }) => id);
    // Asked again under the lock, because a sign-in may have committed a session since.
    const released = await unit.db
      .deleteFrom('connections')
      .where('id', '=', sql<string>`any(${ids})`)
      .where(isUnused)
      .returning('id')
      .execute();
    for (const { id } of released) unit.deleted('connection', id);
    return ids.length;
  });
}

/** A client's session is of no use without the provider's tokens, nor without its proxy. */
export async function endSessionsThatLostTheirUse(
  store: Store,
  messages: BusMessage[],
): Promise<void> {
  const connectionIds = deletedIds('connection', 'token-vault', messages);
  const proxyIds = deletedIds('proxy', 'registry', messages).map(Number);
  if (connectionIds.length + proxyIds.length === 0) return;

  const sessions = await store.db
    .selectFrom('sessions')
    .select(['id', 'proxyId'])
    .where(sql<boolean>`connection_id = any(${connectionIds}) or proxy_id = any(${proxyIds})`)
    .execute();
  for (const { id, proxyId } of sessions) {
    const isProxyGone = proxyIds.includes(proxyId ?? 0);
    await endSession(store, auth, id, isProxyGone ? 'proxy deleted' : 'ended by the provider');
  }
}
