// The sessions that began with a provider.
import type { ProviderSession } from '@waypost/proto/auth/v1/sign_in';
import type { Caller } from '@waypost/proto/common/v1/common';
import { type AuditEntry, auditTarget } from '@waypost/runtime/audit-event';

import { selectSessions, type SessionRow } from '../sessions/holder.ts';
import type { Database, Store } from '../tables.ts';

export function selectProviderSessions(db: Database) {
  return selectSessions(db)
    .innerJoin('providers', 'providers.id', 'users.providerId')
    .select('providers.name as providerName');
}

export function toProviderSession(row: SessionRow & { providerName?: string }): ProviderSession {
  return {
    id: row.number,
    userId: row.userId,
    userIdentity: row.username,
    userEmail: row.email,
    userName: row.displayName,
    providerId: row.providerId ?? 0,
    providerName: row.providerName ?? '',
    userGroupId: row.userGroupId ?? 0,
    role: row.role,
    clientId: row.clientId ?? '',
    clientName: row.clientName ?? '',
    proxyId: row.proxyId ?? 0,
    createdAt: row.createdAt,
    lastUsedAt: row.lastUsedAt,
    expiresAt: row.expiresAt,
  };
}

export function sessionEvent(type: string, session: SessionRow, reason?: string): AuditEntry {
  const details = {
    session_id: session.number,
    provider_id: session.providerId,
    user_group_id: session.userGroupId ?? undefined,
    client_id: session.clientId ?? undefined,
    proxy_id: session.proxyId ?? undefined,
    reason,
  };
  return { type, target: auditTarget('user', session.userId, session.username), details };
}

/** Its codes and tokens go with it. Returns false if it had ended already. */
export function endSession(
  { outbox }: Store,
  caller: Caller,
  id: string,
  reason: string,
): Promise<boolean> {
  return outbox.transaction(caller, async (unit) => {
    const session = await selectSessions(unit.db)
      .where('sessions.id', '=', id)
      .forUpdate('sessions')
      .executeTakeFirst();
    if (!session) return false;
    await unit.db.deleteFrom('sessions').where('id', '=', id).execute();
    unit.deleted('session', id);
    unit.audit(sessionEvent('oauth.session.revoked', session, reason));
    return true;
  });
}
