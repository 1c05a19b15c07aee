import { hash, timingSafeEqual } from 'node:crypto';

export const API_KEY_PREFIX = 'uag_';
/** It begins as a key does, so that it is kept out of logs and from upstreams as one is. */
export const CONNECTION_TOKEN_PREFIX = `${API_KEY_PREFIX}connection`;

/** The `typ` of a session token, which keeps it apart from every other kind of JWT. */
export const SESSION_TOKEN_TYPE = 'waypost-session+jwt';
/** Begins the `kid` of every token that the gateway signs, so that none is sent upstream. */
export const KEY_ID_PREFIX = 'waypost-';

/** The admin of `WAYPOST_APPLY_PASSWORD`. No user can be given a name with a colon. */
export const APPLY_USERNAME = 'system:apply';

export interface Credential {
  /**
   * `access` is a token of the OAuth server. Whatever is not one of our tokens is a key. An
   * `identity` is the address of an agent that has proved to be it, and never comes from a header.
   * Nor do A2P's: the DID of a `profile` whose owner has signed, and a `connection`'s number,
   * agent and profile.
   */
  kind: 'apikey' | 'session' | 'access' | 'identity' | 'profile' | 'connection';
  value: string;
}

export interface CredentialHeaders {
  'x-api-key'?: string | string[];
  authorization?: string;
}

/** Takes the first of `X-API-Key`, `Authorization: Bearer` and `Authorization: ApiKey`. */
export function readCredential(headers: CredentialHeaders): Credential | undefined {
  const apiKey = headers['x-api-key'];
  if (apiKey) return { kind: 'apikey', value: String(apiKey) };

  const value = /^(?:bearer|apikey) +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
  if (!value) return undefined;
  return { kind: kindOfToken(value) ?? 'apikey', value };
}

/** A token that was copied from a header often comes with the word before it. */
export function withoutScheme(token: string): string {
  return token.replace(/^bearer +/i, '');
}

/**
 * An `Authorization` header sent beside `X-API-Key` is meant for the upstream. It is returned
 * unless it holds one of the gateway's own credentials, which never go upstream.
 */
export function authorizationForUpstream(headers: CredentialHeaders): string | undefined {
  const { authorization } = headers;
  if (!authorization || !headers['x-api-key']) return undefined;

  const basic = /^basic +(\S+)$/i.exec(authorization)?.[1];
  const content = basic ? Buffer.from(basic, 'base64').toString() : authorization;
  return content.includes(String(headers['x-api-key'])) || holdsGatewayCredential(content)
    ? undefined
    : authorization;
}

/** True if a generated key or a gateway token is anywhere in the text. */
export function holdsGatewayCredential(text: string): boolean {
  if (text.includes(API_KEY_PREFIX)) return true;
  return text.includes('eyJ') && text.split(/[^\w.-]/).some(kindOfToken);
}

/** A custom key is a token of the caller's own, which may be good at the upstream too. */
export function isCustomKey({ kind, value }: Credential): boolean {
  return kind === 'apikey' && !value.startsWith(API_KEY_PREFIX);
}

export function credentialDigest(value: string): Buffer {
  return hash('sha256', value, 'buffer');
}

/** It takes as long however much of a guess is right. */
export function isSameSecret(stored: string | undefined, given: string): boolean {
  return stored !== undefined && timingSafeEqual(credentialDigest(stored), credentialDigest(given));
}

/** Tells by shape alone. It proves nothing about the token. */
export function kindOfToken(value: string): 'session' | 'access' | undefined {
  if (!value.startsWith('eyJ')) return undefined;
  const header = Buffer.from(value.slice(0, value.indexOf('.')), 'base64url').toString();
  if (header.includes(SESSION_TOKEN_TYPE)) return 'session';
  return header.includes(`"kid":"${KEY_ID_PREFIX}`) ? 'access' : undefined;
}
