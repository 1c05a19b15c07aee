import { notFound, type WaypostError } from '@waypost/wire/errors';
import { sql } from 'kysely';

import type { Database } from '../tables.ts';

/** Selects the name of the group that a row belongs to. */
export const groupName = sql<string>`
  (select name from auth.user_groups where user_groups.id = user_group_id)
`.as('userGroupName');

export function noSuchGroup(): WaypostError {
  return notFound('User group');
}

export async function requireGroup(db: Database, id: number): Promise<void> {
  const query = db.selectFrom('userGroups').select('id').where('id', '=', id);
  await query.executeTakeFirstOrThrow(noSuchGroup);
}
