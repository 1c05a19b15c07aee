// The credentials that come beside a message, and the ones that an agent's JWT buys.
import { randomBytes } from 'node:crypto';

import { API_KEY_PREFIX, type Credential, readCredential } from '@waypost/wire/credentials';
import { WaypostError } from '@waypost/wire/errors';
import { decodeJwt } from 'jose';

import { identity, Senders, subjectOf } from '../../identity/senders.ts';
import { authenticate } from '../../pipeline/authenticate.ts';
import type { Subject } from '../../pipeline/own-requests.ts';
import type { BridgeDependencies, Incoming } from '../bridge/exchange.ts';
import { agentCalled } from './ids.ts';

/** It begins as a key does, so that it is kept out of logs and from upstreams as one is. */
const NARROW_TOKEN_PREFIX = `${API_KEY_PREFIX}narrow`;

interface Claims {
  /** The agent that the caller says it is. */
  sender: unknown;
  /** The one agent that the request is about. */
  recipient?: string | undefined;
}

/** A token in a header, or else a client certificate with the key of the agent that it claims to be. */
export async function credentialOf(
  { senders, keys, views }: BridgeDependencies,
  { headers, clientKey }: Pick<Incoming, 'headers' | 'clientKey'>,
  { sender, recipient }: Claims,
): Promise<Credential | undefined> {
  const token = readCredential(headers)?.value;
  if (token?.startsWith(NARROW_TOKEN_PREFIX)) {
    const address = recipient && (await senders.holderOf(['narrow token', token, recipient]));
    if (address) return identity(address);
    throw new WaypostError('UNAUTHORIZED', 'The token has expired, or is for another recipient');
  }
  if (token) {
    const credential = await senders.credentialIn(headers);
    // A JWT that no agent's key is known for may still be somebody's custom key.
    if (credential?.kind === 'apikey' && subjectOf(token) && !(await views.holder(credential)))
      throw new WaypostError('UNAUTHORIZED', "No public key is registered for the JWT's sub");
    return credential;
  }
  if (!clientKey || typeof sender !== 'string') return undefined;
  return (await keys.of(sender))?.equals(clientKey) ? identity(sender) : undefined;
}

/**
 * A JWT for one agent buys a token for that agent alone. The agent may have been shown the same
 * JWT directly, and must not be able to use it on anyone else.
 */
export async function tradeJwt(
  deps: BridgeDependencies,
  subject: Subject,
  jwt: string,
): Promise<string> {
  const { address, recipient } = await readJwt(deps, jwt);
  if (!address)
    throw new WaypostError('UNAUTHORIZED', 'This needs a JWT that a registered agent has signed');
  await authenticate(subject, identity(address), deps.views);
  if (recipient === undefined) return deps.senders.issueAccessToken(address);

  const token = NARROW_TOKEN_PREFIX + randomBytes(24).toString('hex');
  await deps.senders.remember(['narrow token', token, recipient], address);
  return token;
}

/** As one for the gateway first, because an agent can register the gateway's URL as its id. */
async function readJwt(
  { senders, keys, marks, views }: BridgeDependencies,
  jwt: string,
): Promise<{ address: string | undefined; recipient?: string }> {
  try {
    return { address: await senders.signerOf(jwt) };
  } catch (error) {
    const { aud: recipient } = decodeJwt(jwt);
    if (typeof recipient !== 'string' || !(await agentCalled(views, recipient))) throw error;
    const forAgent = new Senders({ keys, marks, audiences: [recipient] });
    return { address: await forAgent.signerOf(jwt), recipient };
  }
}
