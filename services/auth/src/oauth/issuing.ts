import { scopeOf } from '@waypost/wire/oauth/scopes';
import type { KoaContextWithOIDC } from 'oidc-provider';

import { SESSION_LIFETIME_MS } from '../sessions/tokens.ts';
import type { SessionAccount } from './accounts.ts';
import { findMachineClient } from './clients.ts';
import type { OauthDependencies } from './dependencies.ts';

/** RFC 9068. */
const ACCESS_TOKEN_TYPE = 'at+jwt';
/** A client that users sign in to stays registered for this long after its last token. */
const USED_CLIENT_SECONDS = 400 * 24 * 60 * 60;

interface TokenResponse {
  access_token: string;
  expires_in: number;
  scope?: string;
}

interface Issuing {
  /** Changed in place. */
  body: TokenResponse;
  entities: KoaContextWithOIDC['oidc']['entities'];
  clientId: string;
  expiresAt: Date;
}

/** Replaces the library's access token, in its answer, with the one that the client is to hold. */
export function finishTokenResponse(
  deps: OauthDependencies,
  context: KoaContextWithOIDC,
): Promise<void> {
  const { client, entities } = context.oidc;
  const body = context.body as TokenResponse;
  const issuing = {
    body,
    entities,
    clientId: client?.clientId ?? '',
    expiresAt: new Date(Date.now() + body.expires_in * 1000),
  };
  return entities.ClientCredentials
    ? finishForMachine(deps, issuing)
    : finishForUser(deps, issuing);
}

async function finishForMachine(deps: OauthDependencies, issuing: Issuing): Promise<void> {
  const { body, entities, clientId, expiresAt } = issuing;
  const aud = String(entities.ClientCredentials?.aud);
  const token = await sign(deps, issuing, { sub: clientId, aud });
  const machine = await findMachineClient(deps.db, clientId);

  const record = { kind: 'ClientCredentials', id: body.access_token };
  const scopes = String(body.scope).split(' ');
  await deps.accessTokens.save(token, { record, clientId: machine?.id, scopes, expiresAt });
  body.access_token = token;
}

async function finishForUser(deps: OauthDependencies, issuing: Issuing): Promise<void> {
  const { body, entities, clientId } = issuing;
  const { session, providerToken } = entities.Account as SessionAccount;
  await deps.records.keepFor('Client', clientId, USED_CLIENT_SECONDS);
  if (entities.AuthorizationCode) await giveFullLife(deps, session.id);
  // Such a token opens the userinfo endpoint and nothing else, so it can stay as it is.
  if (!session.proxyId) return;

  const endMs = Math.min(
    issuing.expiresAt.getTime(),
    providerToken?.expiresAt?.getTime() ?? Infinity,
  );
  const standing = {
    record: { kind: 'AccessToken', id: body.access_token },
    sessionId: session.id,
    scopes: [scopeOf({ kind: 'proxy', id: session.proxyId })],
    expiresAt: new Date(endMs),
  };
  if (providerToken) {
    await deps.accessTokens.saveProviderToken(providerToken.value, standing);
    body.access_token = providerToken.value;
  } else {
    const token = await sign(deps, issuing, {
      sub: String(session.userId),
      email: session.email || undefined,
      aud: deps.resources.urlOf(session.proxyId),
    });
    await deps.accessTokens.save(token, standing);
    body.access_token = token;
  }
  body.expires_in = Math.min(body.expires_in, Math.ceil((endMs - Date.now()) / 1000));
}

async function sign(
  { tokens }: OauthDependencies,
  { body, clientId, expiresAt }: Issuing,
  about: { sub: string; aud: string; email?: string },
): Promise<string> {
  const claims = { client_id: clientId, scope: body.scope, ...about };
  return (await tokens.sign(ACCESS_TOKEN_TYPE, claims, expiresAt)).token;
}

async function giveFullLife({ db }: OauthDependencies, sessionId: string): Promise<void> {
  const expiresAt = new Date(Date.now() + SESSION_LIFETIME_MS);
  await db.updateTable('sessions').set({ expiresAt }).where('id', '=', sessionId).execute();
}
