import type { Holder } from '@waypost/proto/auth/v1/admission';
import { Caller } from '@waypost/proto/common/v1/common';
import { changeTag } from '@waypost/runtime/changes';
import { sql } from 'kysely';

import type { Database } from '../tables.ts';

export const isLive = sql<boolean>`sessions.expires_at > now()`;

/** Sessions with their users. A provider's user has the group and the role of the rule that let them in. */
export function selectSessions(db: Database) {
  const byRule = (column: string) => sql`
    case when sessions.rule_id is null then ${sql.ref(`users.${column}`)}
    else ${sql.ref(`rules.${column}`)} end
  `;
  return db
    .selectFrom('sessions')
    .innerJoin('users', 'users.id', 'sessions.userId')
    .leftJoin('signInRules as rules', 'rules.id', 'sessions.ruleId')
    .selectAll('sessions')
    .select(['users.username', 'users.email', 'users.displayName', 'users.providerId'])
    .select([
      byRule('role').$castTo<Caller['role']>().as('role'),
      byRule('userGroupId').$castTo<number | null>().as('userGroupId'),
    ]);
}

export type SessionRow = Awaited<
  ReturnType<ReturnType<typeof selectSessions>['executeTakeFirstOrThrow']>
>;

export function findLiveSession(db: Database, id: string): Promise<SessionRow | undefined> {
  return selectSessions(db)
    .where('sessions.id', '=', id)
    .where(isLive)
    .where('users.active', '=', true)
    .executeTakeFirst();
}

/** Routers keep the answer, so a session's last use is known only to within minutes. */
export async function holderOfSession(
  db: Database,
  id: string,
  expiresAt: Date,
): Promise<Holder | undefined> {
  const session = await findLiveSession(db, id);
  if (!session) return undefined;
  await db.updateTable('sessions').set({ lastUsedAt: new Date() }).where('id', '=', id).execute();

  const { userId, email, role, ruleId, providerId, connectionId } = session;
  const groupId = session.userGroupId ?? 0;
  const caller = Caller.create({
    kind: 'user',
    id: userId,
    name: session.username,
    email,
    role,
    groupId,
    sessionId: id,
    providerId: providerId ?? 0,
    connectionId: connectionId ?? '',
  });
  const tags = [changeTag('user', userId), changeTag('session', id), changeTag('group', groupId)];
  if (ruleId) tags.push(changeTag('rule', ruleId), changeTag('provider', providerId ?? 0));
  if (connectionId) tags.push(changeTag('connection', connectionId));

  const end = expiresAt < session.expiresAt ? expiresAt : session.expiresAt;
  return { caller, expiresAt: end, refusal: '', tags };
}
