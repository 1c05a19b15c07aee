import type { CredentialReference } from '@waypost/proto/registry/v1/targets';
import { WaypostError } from '@waypost/wire/errors';
import { credentialHeader } from '@waypost/wire/upstream-credential';

import type { Target, Views } from '../views/views.ts';

export interface StoredCredential {
  headers?: Record<string, string>;
  /** The secret, and what the header makes of it. */
  secrets: string[];
}

/** Reads from the vault what the gateway presents to an upstream. */
export async function storedCredential(
  views: Views,
  kind: Target['kind'],
  credential: CredentialReference | undefined,
): Promise<StoredCredential> {
  if (!credential) return { secrets: [] };
  const code = kind === 'agent' ? 'AGENT_UNAVAILABLE' : 'PROXY_UNAVAILABLE';
  const secret = await views.secret(credential.reference);
  if (secret === undefined) {
    throw new WaypostError(code, `The ${kind}'s credential is not in the vault`);
  }
  try {
    const headers = credentialHeader(credential, secret);
    const encoded = credential.type === 'basic' ? [Buffer.from(secret).toString('base64')] : [];
    return { headers, secrets: [secret, ...encoded] };
  } catch (cause) {
    // A named secret can be replaced after the registry has checked it.
    const message = `The ${kind}'s credential in the vault cannot be sent as a header`;
    throw new WaypostError(code, message, { cause });
  }
}

/** Each way in which a reply might quote the secrets: as they are, in JSON, or in a URL. */
export function spellingsOf(secrets: string[]): string[] {
  const spellings = secrets.flatMap((secret) => {
    const inJson = JSON.stringify(secret).slice(1, -1);
    return [secret, inJson, inJson.replaceAll('/', '\\/'), encodeURIComponent(secret)];
  });
  return [...new Set(spellings)];
}
