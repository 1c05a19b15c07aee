import { systemCaller } from '@waypost/runtime/caller';
import { StartupError } from '@waypost/runtime/settings/read';

import type { Store } from '../tables.ts';
import { hashPassword } from './passwords.ts';
import { createAdmin } from './user.ts';

/** Creates `admin` if there is no user at all. Later starts leave every password alone. */
export async function createFirstAdmin(
  { db, outbox }: Store,
  password: string | undefined,
): Promise<void> {
  if (await db.selectFrom('users').select('id').limit(1).executeTakeFirst()) return;
  if (!password) {
    throw new StartupError('There is no user yet; set WAYPOST_ADMIN_PASSWORD to create "admin"');
  }

  const passwordHash = await hashPassword(password);
  await outbox.transaction(systemCaller('auth'), (unit) =>
    createAdmin(unit, 'admin', passwordHash),
  );
}
