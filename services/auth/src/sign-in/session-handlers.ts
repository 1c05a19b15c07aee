import type { SignInServiceDefinition } from '@waypost/proto/auth/v1/sign_in';
import type { Handlers } from '@waypost/runtime/grpc/server';
import { fetchPage } from '@waypost/runtime/postgres/paging';
import { notFound } from '@waypost/wire/errors';
import * as field from '@waypost/wire/fields';
import * as oauthField from '@waypost/wire/oauth/fields';
import { parseRequest } from '@waypost/wire/validation';
import { sql } from 'kysely';
import { z } from 'zod';

import type { Providers } from '../providers/providers.ts';
import { isLive } from '../sessions/holder.ts';
import type { Store } from '../tables.ts';
import type { FlowHandlers } from './flow-handlers.ts';
import { endSession, selectProviderSessions, toProviderSession } from './sessions.ts';
import { sweep } from './sweep.ts';

const listRequest = z.object({
  page: field.page,
  providerId: field.id.optional(),
  userIdentity: oauthField.userIdentity.optional(),
  active: z.boolean().optional(),
});

type SessionHandlers = Omit<Handlers<SignInServiceDefinition>, keyof FlowHandlers>;

export function providerSessionHandlers(store: Store, providers: Providers): SessionHandlers {
  const { db, outbox } = store;
  return {
    async listProviderSessions(request) {
      const { page, providerId, userIdentity, active } = parseRequest(listRequest, request);
      if (providerId) await providers.require(providerId);

      let query = selectProviderSessions(db).orderBy('sessions.number', 'desc');
      if (providerId) query = query.where('users.providerId', '=', providerId);
      if (userIdentity)
        query = query.where(sql<boolean>`lower(users.username) = lower(${userIdentity})`);
      if (active !== undefined) query = query.where(sql`(${isLive})`, '=', active);
      const { rows, total } = await fetchPage(query, page);
      return { sessions: rows.map(toProviderSession), total };
    },

    async revokeProviderSession({ id }, { caller }) {
      const session = await selectProviderSessions(db)
        .where('sessions.number', '=', id)
        .executeTakeFirst();
      if (!session || !(await endSession(store, caller, session.id, 'revoked')))
        throw notFound('Session');
      return {};
    },

    getSessionStatistics() {
      return db
        .selectFrom('sessions')
        .select([
          sql<number>`count(*)`.as('total'),
          sql<number>`count(*) filter (where ${isLive})`.as('active'),
          sql<number>`count(distinct user_id)`.as('users'),
        ])
        .where('ruleId', 'is not', null)
        .executeTakeFirstOrThrow();
    },

    async deleteExpiredSessions(_request, { caller }) {
      await sweep(store);
      return outbox.transaction(caller, async (unit) => {
        const removal = unit.db.deleteFrom('sessions').where('isExpiryAnnounced', '=', true);
        const deleted = Number((await removal.executeTakeFirstOrThrow()).numDeletedRows);
        unit.audit({ type: 'oauth.sessions.cleaned', details: { deleted } });
        return { deleted };
      });
    },
  };
}
