// What the gateway checks and fills in before the library sees a request.
import type { ServeRequest } from '@waypost/proto/auth/v1/oauth_endpoints';
import { kindOfToken } from '@waypost/wire/credentials';
import { PATHS } from '@waypost/wire/oauth/paths';
import { redirectProblem } from '@waypost/wire/oauth/redirects';

import type { OauthDependencies } from './dependencies.ts';
import { OauthRefusal } from './refusal.ts';
import { prepareRegistration } from './registration.ts';
import { allowsRedirect, type OauthProxy } from './resources.ts';

/** A token needs some scope, and many clients ask for none. */
const DEFAULT_SCOPE = 'mcp';

export async function prepareRequest(
  deps: OauthDependencies,
  request: ServeRequest,
): Promise<ServeRequest> {
  const { path, method, proxyId } = request;
  if (path === PATHS.authorization)
    return { ...request, query: await authorization(deps, request) };
  if (method !== 'POST') return request;
  if (path === PATHS.registration) {
    const proxy = proxyId ? await requireProxy(deps, proxyId) : undefined;
    return { ...request, body: prepareRegistration(request.body, proxy) };
  }

  const form = new URLSearchParams(request.body);
  if (path === PATHS.token) await nameResource(deps, form, proxyId);
  else if (path === PATHS.introspection || path === PATHS.revocation) await unwrapToken(deps, form);
  else return request;
  return { ...request, body: form.toString() };
}

async function authorization(
  deps: OauthDependencies,
  { query, proxyId }: ServeRequest,
): Promise<string> {
  const params = new URLSearchParams(query);
  const id = await nameResource(deps, params, proxyId);
  const redirectUri = params.get('redirect_uri') ?? '';
  const problem = redirectProblem(redirectUri);
  if (problem) throw new OauthRefusal('invalid_request', `redirect_uri ${problem}`);
  // The user is always asked, and the library knows only the prompt `login`.
  if (params.get('prompt') !== 'none') params.delete('prompt');

  if (!params.has('resource')) {
    if (params.get('scope')?.split(' ').includes('openid')) return params.toString();
    throw new OauthRefusal('invalid_target', "resource is required: the proxy's address");
  }
  if (!allowsRedirect(await requireProxy(deps, id), redirectUri)) {
    throw new OauthRefusal(
      'invalid_redirect_uri',
      "redirect_uri is not among the proxy's allowed redirects",
    );
  }
  const scopes = params.get('scope')?.split(' ').filter(Boolean) ?? [];
  if (scopes.every((scope) => scope === 'offline_access')) params.set('scope', DEFAULT_SCOPE);
  return params.toString();
}

/** Gives a proxy its one spelling, and fills it in at the proxy's own endpoint. Returns its id. */
async function nameResource(
  { resources }: OauthDependencies,
  params: URLSearchParams,
  ownId: number,
) {
  const [given, ...others] = params.getAll('resource');
  const id = given === undefined ? ownId : await resources.proxyIdOf(given);
  if (others.length > 0 || (ownId && id !== ownId)) {
    throw new OauthRefusal(
      'invalid_target',
      "A token is for one resource, and at a proxy's endpoint for that proxy",
    );
  }
  if (id) params.set('resource', resources.urlOf(id));
  return id;
}

async function requireProxy(
  { resources }: OauthDependencies,
  id: number | undefined,
): Promise<OauthProxy> {
  const proxy = await resources.oauthProxy(id);
  if (!proxy)
    throw new OauthRefusal(
      'invalid_target',
      'There is no such proxy, or it does not have OAuth enabled',
    );
  return proxy;
}

/** An unknown JWT is given to the library as an unknown token: it would refuse one for its form. */
async function unwrapToken(
  { accessTokens }: OauthDependencies,
  form: URLSearchParams,
): Promise<void> {
  const token = form.get('token');
  if (!token) return;
  const recordId = await accessTokens.recordIdOf(token);
  if (recordId) form.set('token', recordId);
  else if (kindOfToken(token)) form.set('token', 'unknown');
}
