import { systemCaller } from '@waypost/runtime/caller';
import type { UnitOfWork } from '@waypost/runtime/postgres/outbox';
import { APPLY_USERNAME } from '@waypost/wire/credentials';

import type { Store, Tables } from '../tables.ts';
import { hashPassword, verifyPassword } from './passwords.ts';
import { createAdmin, userEvent, type UserRow } from './user.ts';

/**
 * Makes the admin that applies a deployment's configuration follow its setting: it exists while
 * there is a password, and has that one. So it depends on no password that a person may change.
 */
export async function provideApplyUser(
  { db, outbox }: Store,
  password: string | undefined,
): Promise<void> {
  const user = await db
    .selectFrom('users')
    .selectAll()
    .where('username', '=', APPLY_USERNAME)
    .where('providerId', 'is', null)
    .executeTakeFirst();
  if (!user && !password) return;
  if (user && password && (await isAsSet(user, password))) return;

  const passwordHash = password && (await hashPassword(password));
  await outbox.transaction(systemCaller('auth'), async (unit) => {
    // Its sessions go with it.
    if (user) await remove(unit, user);
    if (passwordHash) await createAdmin(unit, APPLY_USERNAME, passwordHash);
  });
}

async function isAsSet(user: UserRow, password: string): Promise<boolean> {
  return user.active && user.role === 'admin' && verifyPassword(password, user.passwordHash);
}

async function remove(unit: UnitOfWork<Tables>, user: UserRow): Promise<void> {
  const removal = unit.db.deleteFrom('users').where('id', '=', user.id).returning('id');
  // Another replica may be starting too.
  if (!(await removal.executeTakeFirst())) return;
  unit.deleted('user', user.id);
  unit.audit(userEvent('user.deleted', user));
}
