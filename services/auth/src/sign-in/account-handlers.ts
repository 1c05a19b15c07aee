// A user's own connections and consents. Those of anybody else are not found, even by an admin.
import type { AccountServiceDefinition } from '@waypost/proto/auth/v1/account';
import type { Caller } from '@waypost/proto/common/v1/common';
import type { Handlers } from '@waypost/runtime/grpc/server';
import { fetchPage } from '@waypost/runtime/postgres/paging';
import { notFound } from '@waypost/wire/errors';
import * as field from '@waypost/wire/fields';
import * as oauthField from '@waypost/wire/oauth/fields';
import { parseRequest } from '@waypost/wire/validation';
import { sql } from 'kysely';
import { z } from 'zod';

import { isLive } from '../sessions/holder.ts';
import type { Database, Store } from '../tables.ts';
import type { Targets } from '../targets.ts';
import { endSession, selectProviderSessions } from './sessions.ts';

const listRequest = z.object({ page: field.page });
const disconnectRequest = z.object({ accountId: oauthField.connectionId });

function sessionsOf(db: Database, caller: Caller) {
  return selectProviderSessions(db).where('sessions.userId', '=', caller.id).where(isLive);
}

function consentsOf(db: Database, caller: Caller) {
  return sessionsOf(db, caller).where('sessions.clientId', 'is not', null);
}

function accountsOf(db: Database, caller: Caller) {
  return sessionsOf(db, caller)
    .innerJoin('connections', 'connections.id', 'sessions.connectionId')
    .clearSelect()
    .select(['connections.id', 'purpose', 'isHandedOut', 'providers.name as providerName'])
    .select(sql<number>`count(*)`.as('sessions'))
    .select(sql<Date>`max(sessions.last_used_at)`.as('lastUsedAt'))
    .groupBy(['connections.id', 'providers.name']);
}

export function accountHandlers(
  store: Store,
  targets: Targets,
): Handlers<AccountServiceDefinition> {
  const { db } = store;
  return {
    async listConnectedAccounts(request, { caller }) {
      const { page } = parseRequest(listRequest, request);
      const grouped = db.selectFrom(accountsOf(db, caller).as('accounts')).selectAll();
      const { rows, total } = await fetchPage(
        grouped.orderBy('lastUsedAt', 'desc').orderBy('id'),
        page,
      );
      const accounts = rows.map(({ purpose, ...account }) => ({
        ...account,
        resource: account.isHandedOut ? '' : purpose,
        isCurrent: account.id === caller.connectionId,
      }));
      return { accounts, total };
    },

    async disconnectAccount(request, { caller }) {
      const { accountId } = parseRequest(disconnectRequest, request);
      const sessions = await sessionsOf(db, caller).where('connectionId', '=', accountId).execute();
      if (sessions.length === 0) throw notFound('Connected account');
      for (const session of sessions) await endSession(store, caller, session.id, 'disconnected');
      return {};
    },

    async listConsents(request, { caller }) {
      const { page } = parseRequest(listRequest, request);
      const newestFirst = consentsOf(db, caller).orderBy('sessions.number', 'desc');
      const { rows, total } = await fetchPage(newestFirst, page);
      const ids = [...new Set(rows.map(({ proxyId }) => proxyId ?? 0))].filter(Boolean);
      const proxies = ids.length > 0 ? (await targets.resolveProxies({ ids })).proxies : [];

      const consents = rows.map((session) => ({
        id: session.number,
        clientId: session.clientId ?? '',
        clientName: session.clientName ?? '',
        proxyId: session.proxyId ?? 0,
        proxyName: proxies.find(({ id }) => id === session.proxyId)?.name ?? '',
        createdAt: session.createdAt,
        lastUsedAt: session.lastUsedAt,
        expiresAt: session.expiresAt,
      }));
      return { consents, total };
    },

    async revokeConsent({ id }, { caller }) {
      const session = await consentsOf(db, caller)
        .where('sessions.number', '=', id)
        .executeTakeFirstOrThrow(() => notFound('Consent'));
      await endSession(store, caller, session.id, 'consent revoked');
      return {};
    },
  };
}
