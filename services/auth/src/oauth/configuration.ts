import { PATHS } from '@waypost/wire/oauth/paths';
import { covers } from '@waypost/wire/oauth/scopes';
import { errorPage, PAGE_HEADERS } from '@waypost/wire/page';
import {
  type Configuration,
  errors,
  interactionPolicy,
  type KoaContextWithOIDC,
  type ResourceServer,
} from 'oidc-provider';

import { SESSION_LIFETIME_MS } from '../sessions/tokens.ts';
import { FLOW_SECONDS } from '../sign-in/flows.ts';
import { ALGORITHM, type SigningKey } from '../signing-keys.ts';
import { findAccount } from './accounts.ts';
import { RecordAdapter } from './adapter.ts';
import { findMachineClient, isMachineClient } from './clients.ts';
import type { OauthDependencies } from './dependencies.ts';
import { refusalForUser } from './refusal.ts';

const CODE_SECONDS = 60;
const OFF = { enabled: false };

export function configuration(
  deps: OauthDependencies,
  { kid, privateKey }: SigningKey,
): Configuration {
  const { publicUrl, accessTokenSeconds } = deps;
  const { consent, ...routes } = PATHS;
  const jwk = { ...privateKey.export({ format: 'jwk' }), kid, alg: ALGORITHM, use: 'sig' };
  const sessionSeconds = SESSION_LIFETIME_MS / 1000;

  return {
    adapter: (kind) => new RecordAdapter(kind, deps),
    findAccount: (context, _subject, token) => findAccount(deps, context, token),
    fetch: deps.fetchForClients,
    jwks: { keys: [jwk] },
    cookies: { keys: [deps.records.cookieKey] },
    routes,

    responseTypes: ['code'],
    scopes: ['openid', 'offline_access'],
    claims: { openid: ['sub'], email: ['email', 'email_verified'], profile: ['name', 'role'] },
    conformIdTokenClaims: false,
    enabledJWA: { idTokenSigningAlgValues: [ALGORITHM] },
    clientAuthMethods: ['client_secret_basic', 'client_secret_post', 'private_key_jwt', 'none'],
    // Only native clients may use a scheme of their own or any port on loopback, and few say that they are.
    clientDefaults: {
      application_type: 'native',
      grant_types: ['authorization_code', 'refresh_token'],
    },
    allowOmittingSingleRegisteredRedirectUri: false,

    pkce: { required: () => true },
    issueRefreshToken: (_context, client) => client.grantTypeAllowed('refresh_token'),
    rotateRefreshToken: true,
    expiresWithSession: () => false,
    ttl: {
      AccessToken: accessTokenSeconds,
      ClientCredentials: accessTokenSeconds,
      IdToken: accessTokenSeconds,
      AuthorizationCode: CODE_SECONDS,
      Interaction: 2 * FLOW_SECONDS,
      Session: FLOW_SECONDS,
      RefreshToken: sessionSeconds,
      Grant: sessionSeconds,
    },

    interactions: {
      policy: [alwaysSignIn()],
      url: (_context, { uid }) => `${publicUrl}${consent}/${uid}`,
    },
    renderError(context, { error, error_description }) {
      context.set(PAGE_HEADERS);
      context.body = errorPage(refusalForUser(error_description ?? error));
    },

    features: {
      registration: { enabled: true, issueRegistrationAccessToken: false },
      clientIdMetadataDocument: { enabled: true, ack: 'draft-03' },
      clientCredentials: { enabled: true },
      revocation: {
        enabled: true,
        allowedPolicy: (_context, client, token) => token.clientId === client.clientId,
      },
      introspection: {
        enabled: true,
        // Anyone can register, so only an admin's clients may ask about the tokens of others.
        allowedPolicy: (_context, { clientId }, token) =>
          token.clientId === clientId || isMachineClient(clientId),
      },
      resourceIndicators: {
        enabled: true,
        defaultResource: (context) => (isForItself(context) ? publicUrl : undefined),
        useGrantedResource: () => true,
        getResourceServerInfo: (context, resource) =>
          isForItself(context)
            ? forMachine(deps, context, resource)
            : forUser(deps, context, resource),
      },
      devInteractions: OFF,
      dPoP: OFF,
      pushedAuthorizationRequests: OFF,
      rpInitiatedLogout: OFF,
    },
  };
}

/** Nothing is remembered of a browser, so no client can ride on the consent that another was given. */
function alwaysSignIn(): interactionPolicy.Prompt {
  const { Check, Prompt } = interactionPolicy;
  const check = new Check(
    'sign_in',
    'The user must sign in',
    'login_required',
    ({ oidc }) => !oidc.result?.login,
  );
  return new Prompt({ name: 'login', requestable: true }, check);
}

function isForItself({ oidc }: KoaContextWithOIDC): boolean {
  return oidc.route === 'token' && oidc.params?.grant_type === 'client_credentials';
}

/** A user's token opens its proxy as far as their group's grant does, so any scope may be asked for. */
async function forUser(
  { resources }: OauthDependencies,
  { oidc }: KoaContextWithOIDC,
  resource: string,
): Promise<ResourceServer> {
  const proxy = await resources.oauthProxy(await resources.proxyIdOf(resource));
  if (!proxy) throw new errors.InvalidTarget('resource is not a proxy that users can sign in to');
  const granted = oidc.entities.AuthorizationCode?.scope ?? oidc.entities.RefreshToken?.scope;
  return { audience: resource, scope: granted ?? String(oidc.params?.scope) };
}

async function forMachine(
  deps: OauthDependencies,
  { oidc }: KoaContextWithOIDC,
  resource: string,
): Promise<ResourceServer> {
  // A client's metadata document may claim this grant too.
  const client = await findMachineClient(deps.db, oidc.client?.clientId ?? '');
  if (!client || !oidc.params)
    throw new errors.UnauthorizedClient('only a client that an admin created has this grant');

  const asked =
    typeof oidc.params.scope === 'string' ? oidc.params.scope.split(' ') : client.scopes;
  const refused = asked.find((scope) => !covers(client.scopes, scope));
  if (refused !== undefined)
    throw new errors.InvalidScope('the client does not have this scope', refused);

  const isWholeGateway = resource.replace(/\/$/, '') === deps.publicUrl;
  const only = isWholeGateway ? undefined : await deps.resources.scopeFor(resource);
  if (!isWholeGateway && !(only && covers(asked, only))) {
    throw new errors.InvalidTarget(
      "resource is not an agent or a proxy within the client's scopes",
    );
  }
  const scope = only ?? asked.join(' ');
  oidc.params.scope = scope;
  return { audience: resource, scope };
}
