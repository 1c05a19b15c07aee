// What a client may say of itself when it registers (RFC 7591).
import { isJsonObject } from '@waypost/wire/json';
import { redirectProblem } from '@waypost/wire/oauth/redirects';
import { textOrNone } from '@waypost/wire/text';

import { OauthRefusal } from './refusal.ts';
import { allowsRedirect, type OauthProxy } from './resources.ts';

const USER_GRANTS = ['authorization_code', 'refresh_token'];
/** The others are ignored, as RFC 7591 allows. Some would have the gateway fetch an address. */
const REGISTERED_MEMBERS = [
  'client_name',
  'client_uri',
  'logo_uri',
  'token_endpoint_auth_method',
  'jwks',
  'jwks_uri',
];
const MAX_REDIRECT_URIS = 20;

/** Returns the body that the library is given. `proxy` is set at a proxy's own endpoint. */
export function prepareRegistration(body: string, proxy: OauthProxy | undefined): string {
  const given = parseObject(body);
  const redirects = acceptedRedirects(given.redirect_uris, proxy);
  return JSON.stringify({
    ...Object.fromEntries(REGISTERED_MEMBERS.map((name) => [name, given[name] ?? undefined])),
    redirect_uris: redirects,
    grant_types: acceptedGrants(given.grant_types),
    // The library takes https on loopback from web clients only.
    application_type: redirects.every((uri) => uri.startsWith('https:')) ? 'web' : 'native',
  });
}

function acceptedRedirects(uris: unknown, proxy: OauthProxy | undefined): string[] {
  if (!Array.isArray(uris) || uris.length === 0 || uris.length > MAX_REDIRECT_URIS) {
    throw badRedirects(`redirect_uris must have from 1 to ${MAX_REDIRECT_URIS} URIs`);
  }
  const problem = uris.map((uri) => redirectProblem(textOrNone(uri) ?? '')).find(Boolean);
  if (problem) throw badRedirects(`Each of redirect_uris ${problem}`);

  const kept = uris.map(String).filter((uri) => !proxy || allowsRedirect(proxy, uri));
  if (kept.length > 0) return kept;
  throw badRedirects("None of redirect_uris is among the proxy's allowed redirects");
}

function badRedirects(description: string): OauthRefusal {
  return new OauthRefusal('invalid_redirect_uri', description);
}

function acceptedGrants(given: unknown): string[] {
  const asked: unknown[] = Array.isArray(given) ? given : USER_GRANTS;
  if (!asked.includes('authorization_code')) {
    throw new OauthRefusal(
      'invalid_client_metadata',
      'grant_types must have authorization_code; an admin creates other clients',
    );
  }
  return USER_GRANTS.filter((grant) => asked.includes(grant));
}

function parseObject(text: string): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(text);
    if (isJsonObject(value)) return value;
  } catch {
    // It gets the same answer as any other body that is no object.
  }
  throw new OauthRefusal('invalid_client_metadata', 'The request body must be a JSON object');
}
