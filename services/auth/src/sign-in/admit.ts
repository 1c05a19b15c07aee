// Turns somebody whom a provider has vouched for into a session, if a rule lets them in.
import { randomUUID } from 'node:crypto';

import type { Provider } from '@waypost/proto/auth/v1/providers';
import type { Caller } from '@waypost/proto/common/v1/common';
import type { ConnectionServiceDefinition } from '@waypost/proto/vault/v1/connections';
import { auditTarget } from '@waypost/runtime/audit-event';
import type { RpcClient } from '@waypost/runtime/grpc/client';
import { present } from '@waypost/runtime/grpc/definition';
import type { UnitOfWork } from '@waypost/runtime/postgres/outbox';
import type { ProviderTokens } from '@waypost/runtime/provider-client';
import { WaypostError } from '@waypost/wire/errors';

import { keepsSignIns } from '../providers/providers.ts';
import { inOrderOfTrial, matches, type RuleRow } from '../rules/match.ts';
import { findLiveSession, type SessionRow } from '../sessions/holder.ts';
import { SESSION_LIFETIME_MS } from '../sessions/tokens.ts';
import type { Database, Store, Tables } from '../tables.ts';
import { FLOW_SECONDS, type Flow } from './flows.ts';
import type { Identity } from './identity.ts';
import { sessionEvent } from './sessions.ts';

export interface AdmissionDependencies extends Store {
  connections: RpcClient<ConnectionServiceDefinition>;
}

export interface Arrival {
  /** Where the request came from. */
  caller: Caller;
  provider: Provider;
  flow: Flow;
  identity: Identity;
  tokens: ProviderTokens;
}

type Unit = UnitOfWork<Tables>;

export async function admit(deps: AdmissionDependencies, arrival: Arrival): Promise<SessionRow> {
  const { caller, provider, flow, identity, tokens } = arrival;
  const userIdentity = identity.verifiedEmail ?? `${provider.id}:${identity.subject}`;
  try {
    return await deps.outbox.transaction(caller, async (unit) => {
      await holdProvider(unit.db, provider);
      const rule = await ruleFor(unit.db, arrival);
      const userId = await saveUser(unit, arrival, userIdentity, rule);
      const connectionId = await connectionFor(unit, deps, userId, flow);
      const session = await startSession(unit, flow, { userId, ruleId: rule.id, connectionId });
      // Last, and before the commit: no session is ever without its tokens.
      const owner = { connectionId, providerId: provider.id, userId, userIdentity };
      await deps.connections.storeTokens({
        ...owner,
        resource: flow.challenge.resource,
        ...tokens,
      });
      return session;
    });
  } catch (error) {
    if (!(error instanceof WaypostError && error.code === 'FORBIDDEN')) throw error;
    const details = { provider_id: provider.id, reason: error.message };
    const refusal = {
      type: 'oauth.sign_in.refused',
      target: auditTarget('user', '', userIdentity),
      details,
    };
    await deps.outbox.transaction(caller, (unit) => unit.audit(refusal));
    throw error;
  }
}

/** Locked, as the rules are, so that a change to it waits for this session, and then ends it. */
async function holdProvider(db: Database, provider: Provider): Promise<void> {
  const query = db.selectFrom('providers').selectAll().where('id', '=', provider.id);
  const current = await query.forShare().executeTakeFirst();
  if (!current || !keepsSignIns(provider, current)) {
    throw refused('The provider has been disabled or changed; sign in again');
  }
}

/** The first rule that matches, among those whose group has what the sign-in is for. */
async function ruleFor(db: Database, { provider, flow, identity }: Arrival): Promise<RuleRow> {
  const rules = await inOrderOfTrial(db)
    .where('active', '=', true)
    .where((where) => where('providerId', 'is', null).or('providerId', '=', provider.id))
    .forShare()
    .execute();

  const matching = rules.filter((rule) => matches(rule, identity));
  if (matching.length === 0) {
    const hint = identity.verifiedEmail ? '' : ' (the provider vouches for no email address of it)';
    throw refused(`No sign-in rule admits this account${hint}`);
  }
  const groups = await fittingGroups(db, flow);
  const rule = matching.find(({ userGroupId }) => !groups || groups.includes(userGroupId ?? 0));
  if (rule) return rule;
  throw refused(
    flow.client
      ? 'This account has no access to this proxy'
      : 'No rule puts this account in that group',
  );
}

/** Those that may use the client's proxy, or the one that was asked for. Undefined if any will do. */
async function fittingGroups(db: Database, flow: Flow): Promise<number[] | undefined> {
  const proxyId = flow.client?.proxyId;
  if (!proxyId) return flow.userGroupId ? [flow.userGroupId] : undefined;

  const grants = await db
    .selectFrom('proxyGrants')
    .innerJoin('userGroups', 'userGroups.id', 'proxyGrants.userGroupId')
    .select('userGroupId')
    .where((where) => where.and({ proxyId, 'proxyGrants.active': true, 'userGroups.active': true }))
    .execute();
  return grants.map(({ userGroupId }) => userGroupId);
}

async function saveUser(
  { db }: Unit,
  { provider, identity }: Arrival,
  username: string,
  rule: RuleRow,
) {
  const { role, userGroupId } = rule;
  const latest = {
    username,
    email: identity.verifiedEmail ?? '',
    displayName: identity.name,
    role,
    userGroupId,
  };
  const user = await db
    .insertInto('users')
    .values({ providerId: provider.id, subject: identity.subject, passwordHash: '', ...latest })
    .onConflict((conflict) => conflict.columns(['providerId', 'subject']).doUpdateSet(latest))
    .returning(['id', 'active'])
    .executeTakeFirstOrThrow();
  if (!user.active) throw refused('This account is blocked');
  return user.id;
}

async function connectionFor(
  { db }: Unit,
  { connections }: AdmissionDependencies,
  userId: number,
  flow: Flow,
) {
  // A token that a client holds must stand for that client's session alone.
  const isHandedOut = flow.client?.getsProviderToken ?? false;
  const purpose = isHandedOut ? randomUUID() : flow.challenge.resource;
  const earlier = await db
    .selectFrom('connections')
    .select('id')
    .where((where) => where.and({ userId, purpose }))
    .forUpdate()
    .executeTakeFirst();
  if (earlier && (await connections.hasTokens({ connectionId: earlier.id })).hasTokens)
    return earlier.id;

  // The news that it has ended may still be on its way, and must not end the new one.
  if (earlier)
    await db
      .updateTable('connections')
      .set({ userId: null })
      .where('id', '=', earlier.id)
      .execute();
  const insert = db
    .insertInto('connections')
    .values({ userId, purpose, isHandedOut })
    .returning('id');
  return (await insert.executeTakeFirstOrThrow()).id;
}

async function startSession(
  unit: Unit,
  { client }: Flow,
  of: { userId: number; ruleId: number; connectionId: string },
) {
  // A client's session gets its full life once the client has redeemed its code.
  const expiresAt = new Date(Date.now() + (client ? FLOW_SECONDS * 1000 : SESSION_LIFETIME_MS));
  const holder = client && {
    clientId: client.clientId,
    clientName: client.clientName,
    proxyId: client.proxyId,
  };
  const insert = unit.db.insertInto('sessions').values({ ...of, ...holder, expiresAt });
  const { id } = await insert.returning('id').executeTakeFirstOrThrow();

  const session = present(await findLiveSession(unit.db, id));
  unit.audit(sessionEvent('oauth.session.created', session));
  return session;
}

function refused(message: string): WaypostError {
  return new WaypostError('FORBIDDEN', message);
}
