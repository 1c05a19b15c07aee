import type { UserServiceDefinition } from '@waypost/proto/auth/v1/users';
import { changedFields } from '@waypost/runtime/audit-event';
import type { Handlers } from '@waypost/runtime/grpc/server';
import { onViolation } from '@waypost/runtime/postgres/errors';
import { fetchPage } from '@waypost/runtime/postgres/paging';
import { APPLY_USERNAME } from '@waypost/wire/credentials';
import { notFound, WaypostError } from '@waypost/wire/errors';
import * as field from '@waypost/wire/fields';
import { parseRequest } from '@waypost/wire/validation';
import { z } from 'zod';

import { noSuchGroup } from '../groups/group.ts';
import type { Database, Store } from '../tables.ts';
import { hashPassword } from './passwords.ts';
import { findUser, isNamed, noPassword, toUser, userEvent } from './user.ts';

const createRequest = z.object({
  username: field.username,
  password: field.newPassword,
  email: field.email,
  role: field.role,
  userGroupId: field.idOrNone,
});
const updateRequest = createRequest
  .omit({ username: true })
  .partial()
  .extend({ id: field.id, active: z.boolean().optional() });
const listRequest = z.object({ page: field.page, username: field.anyUsername.optional() });

const explainViolation = onViolation({
  users_username_unique: () => new WaypostError('CONFLICT', 'This username is taken'),
  users_group_exists: noSuchGroup,
});

export function userHandlers({ db, outbox }: Store): Handlers<UserServiceDefinition> {
  return {
    async createUser(request, { caller }) {
      const { password, ...fields } = parseRequest(createRequest, request);
      const passwordHash = await hashPassword(password);

      return outbox.transaction(caller, async (unit) => {
        const user = await unit.db
          .insertInto('users')
          .values({ ...fields, passwordHash })
          .returningAll()
          .executeTakeFirstOrThrow()
          .catch(explainViolation);
        unit.audit(userEvent('user.created', user, changedFields(fields)));
        return { user: toUser(user) };
      });
    },

    async getUser({ id }) {
      return { user: toUser(await findUser(db, id)) };
    },

    async listUsers(request) {
      const { page, username } = parseRequest(listRequest, request);
      const all = db.selectFrom('users').selectAll();
      const query = username
        ? all.where(isNamed(username)).orderBy('providerId', (order) => order.nullsFirst())
        : all;
      const { rows, total } = await fetchPage(query.orderBy('id'), page);
      return { users: rows.map(toUser), total };
    },

    async updateUser(request, { caller }) {
      const { id, password, ...fields } = parseRequest(updateRequest, request);
      const before = await findUser(db, id);
      const notForProviders = [password, fields.role, fields.userGroupId];
      if (before.providerId && notForProviders.some((value) => value !== undefined))
        throw noPassword();
      const passwordHash = password && (await hashPassword(password));

      return outbox.transaction(caller, async (unit) => {
        const user = await keepingAnAdmin(unit.db, () =>
          unit.db
            .updateTable('users')
            .set({ ...fields, passwordHash, updatedAt: new Date() })
            .where('id', '=', id)
            .returningAll()
            .executeTakeFirstOrThrow(() => notFound('User'))
            .catch(explainViolation),
        );
        if (passwordHash !== undefined || !user.active) {
          await unit.db.deleteFrom('sessions').where('userId', '=', id).execute();
        }
        unit.changed('user', id);
        const details = { ...changedFields(fields), password: password && 'changed' };
        unit.audit(userEvent('user.updated', user, details));
        if (user.providerId && before.active && !user.active) {
          unit.audit(userEvent('oauth.user.blocked', user, { provider_id: user.providerId }));
        }
        return { user: toUser(user) };
      });
    },

    async deleteUser({ id }, { caller }) {
      return outbox.transaction(caller, async (unit) => {
        const user = await keepingAnAdmin(unit.db, () =>
          unit.db
            .deleteFrom('users')
            .where('id', '=', id)
            .returningAll()
            .executeTakeFirstOrThrow(() => notFound('User')),
        );
        unit.deleted('user', id);
        unit.audit(userEvent('user.deleted', user));
        return {};
      });
    },
  };
}

/** Makes a change in a transaction, and fails if nobody could manage the gateway after it. */
async function keepingAnAdmin<T>(db: Database, change: () => Promise<T>): Promise<T> {
  const admins = db
    .selectFrom('users')
    .select('id')
    .where('role', '=', 'admin')
    .where('username', '!=', APPLY_USERNAME)
    .where('active', '=', true)
    // One who does not depend on a provider being up.
    .where('providerId', 'is', null);

  // The lock keeps two admins from removing each other at the same moment.
  await admins.orderBy('id').forUpdate().execute();
  const result = await change();
  if (!(await admins.executeTakeFirst())) {
    throw new WaypostError('CONFLICT', 'This is the last active admin; create another first');
  }
  return result;
}
