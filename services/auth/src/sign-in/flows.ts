// A sign-in between the moment that the user is sent to a provider and their return.
import { hash, randomBytes } from 'node:crypto';

import { type Challenge, newChallenge } from '@waypost/runtime/provider-client';
import { WaypostError } from '@waypost/wire/errors';

import type { Records } from '../oauth/records.ts';
import type { Providers, StoredProvider } from '../providers/providers.ts';

export const FLOW_SECONDS = 600;

/** An OAuth client's request, for which the user is signing in. */
export interface ClientRequest {
  interactionId: string;
  clientId: string;
  clientName: string;
  /** 0 if the client only wants to know who the user is. */
  proxyId: number;
  /** The client will hold the provider's own token. */
  getsProviderToken: boolean;
}

export interface Purpose {
  userGroupId?: number;
  client?: ClientRequest;
  forConsole?: boolean;
  /** The server that the provider's tokens are for. */
  target?: string;
}

export interface Flow extends Purpose {
  providerId: number;
  challenge: Challenge;
  /** The hash of a cookie that the browser must come back with. */
  browser: string | undefined;
}

export class Flows {
  readonly #records: Records;
  readonly #providers: Providers;
  readonly #isSecure: boolean;

  constructor(records: Records, providers: Providers, publicUrl: string) {
    this.#records = records;
    this.#providers = providers;
    this.#isSecure = publicUrl.startsWith('https:');
  }

  async begin(
    provider: StoredProvider,
    purpose: Purpose,
    { fromBrowser }: { fromBrowser: boolean },
  ) {
    const challenge = newChallenge(provider.sendResource ? (purpose.target ?? '') : '');
    const { state } = challenge;
    const secret = fromBrowser ? randomBytes(32).toString('base64url') : undefined;
    const browser = secret && hash('sha256', secret);
    const flow: Flow = { ...purpose, providerId: provider.id, challenge, browser };
    await this.#records.save('Flow', state, flow, { seconds: FLOW_SECONDS });

    const client = await this.#providers.clientOf(provider);
    const authUrl = await client.signInUrl(challenge);
    return { state, authUrl, cookie: secret && this.#cookie(state, secret) };
  }

  /** A state works once, and only in the browser that was given it. */
  async take(state: string, cookies: string): Promise<Flow> {
    const flow = await this.#records.take<Flow>('Flow', state);
    if (!flow) {
      throw new WaypostError(
        'INVALID_STATE',
        'This sign-in is unknown, has expired or was used already',
      );
    }
    const start = `${this.#cookieName(state)}=`;
    const secret = cookies.split(/;\s*/).find((cookie) => cookie.startsWith(start)) ?? start;
    if (flow.browser && flow.browser !== hash('sha256', secret.slice(start.length))) {
      throw new WaypostError('INVALID_STATE', 'This sign-in was begun in another browser');
    }
    return flow;
  }

  #cookie(state: string, secret: string): string {
    const attributes = `Max-Age=${FLOW_SECONDS}; Path=/; HttpOnly; SameSite=Lax`;
    return `${this.#cookieName(state)}=${secret}; ${attributes}${this.#isSecure ? '; Secure' : ''}`;
  }

  /** One for each sign-in, since a client may open several at once. */
  #cookieName(state: string): string {
    return `${this.#isSecure ? '__Host-' : ''}waypost-sign-in-${hash('sha256', state).slice(0, 8)}`;
  }
}
