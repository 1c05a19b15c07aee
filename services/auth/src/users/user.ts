import type { User } from '@waypost/proto/auth/v1/users';
import { type AuditDetails, type AuditEntry, auditTarget } from '@waypost/runtime/audit-event';
import type { UnitOfWork } from '@waypost/runtime/postgres/outbox';
import { notFound, WaypostError } from '@waypost/wire/errors';
import { type Selectable, sql } from 'kysely';

import type { Database, Tables } from '../tables.ts';

export type UserRow = Selectable<Tables['users']>;

export function findUser(db: Database, id: number): Promise<UserRow> {
  return db
    .selectFrom('users')
    .selectAll()
    .where('id', '=', id)
    .executeTakeFirstOrThrow(() => notFound('User'));
}

/** For an admin that a setting asks for. Another replica may be starting too, and be first. */
export async function createAdmin(
  unit: UnitOfWork<Tables>,
  username: string,
  passwordHash: string,
): Promise<void> {
  const admin = await unit.db
    .insertInto('users')
    .values({ username, email: '', role: 'admin', passwordHash })
    .onConflict((conflict) => conflict.doNothing())
    .returningAll()
    .executeTakeFirst();
  if (admin) unit.audit(userEvent('user.created', admin, { role: admin.role }));
}

/** In any letter case. */
export function isNamed(username: string) {
  return sql<boolean>`lower(username) = lower(${username})`;
}

/** Among those who sign in with a password. A provider's user may have the same name. */
export function hasUsername(username: string) {
  return sql<boolean>`${isNamed(username)} and provider_id is null`;
}

export function noPassword(): WaypostError {
  const message =
    "A provider's user has no password here, and sign-in rules give their role and group";
  return new WaypostError('CONFLICT', message);
}

/** Fields are listed one by one, so that the password's hash cannot slip out. */
export function toUser(row: UserRow): User {
  const { id, username, email, role, active, createdAt, updatedAt } = row;
  const userGroupId = row.userGroupId ?? 0;
  return {
    id,
    username,
    email,
    role,
    userGroupId,
    providerId: row.providerId ?? 0,
    active,
    createdAt,
    updatedAt,
  };
}

export function userEvent(type: string, user: UserRow, details?: AuditDetails): AuditEntry {
  return { type, target: auditTarget('user', user.id, user.username), details };
}
