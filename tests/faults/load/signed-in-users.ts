import type { Random } from '@waypost/testkit';

import type { Fleet } from '../system/fleet.ts';
import { persistently } from '../until.ts';
import type { Client } from './client.ts';
import { toolCall } from './requests.ts';

interface Options {
  fleet: Fleet;
  client: Client;
  providerId: number;
  proxyId: number;
}

/** Users whose calls carry the provider's tokens. One who is signed out is replaced by a new one. */
export class SignedInUsers {
  /** The session token of each. */
  readonly sessions = new Map<string, string>();
  readonly #options: Options;
  #count = 0;

  constructor(options: Options) {
    this.#options = options;
  }

  signInAnother(): Promise<void> {
    const { fleet, providerId } = this.#options;
    return persistently(async () => {
      const user = `user-${++this.#count}@example.com`;
      const api = fleet.gateway.anonymous.at(fleet.admin.baseUrl);
      const { auth_url } = await api.data<{ auth_url: string }>('POST', '/api/v1/oauth/authorize', {
        provider_id: providerId,
      });
      const state = new URL(auth_url).searchParams.get('state') ?? '';
      const query = new URLSearchParams({ code: user, state, format: 'json' });
      const callback = `/api/v1/oauth/callback?${query.toString()}`;
      const { session_token } = await api.data<{ session_token: string }>('GET', callback);
      this.sessions.set(user, session_token);
    });
  }

  async callAsAny(random: Random): Promise<void> {
    if (this.sessions.size > 0) await this.callAs(random.pick([...this.sessions.keys()]));
  }

  async callAs(holder: string): Promise<void> {
    const { client, proxyId } = this.#options;
    const token = this.sessions.get(holder);
    if (!token) return;
    const request = toolCall(proxyId, { authorization: `Bearer ${token}` });
    const { status } = await client.send({ stream: 'oauth', holder, ...request });
    if (status === 401 && this.sessions.delete(holder)) await this.signInAnother();
  }
}
