import { systemCaller } from '@waypost/runtime/caller';
import { type Adapter, type AdapterPayload, errors } from 'oidc-provider';

import { endSession } from '../sign-in/sessions.ts';
import { tagIdOf } from './access-tokens.ts';
import { findMachineClient, isMachineClient } from './clients.ts';
import type { OauthDependencies } from './dependencies.ts';
import { keyOf } from './records.ts';

/** Anyone can register a client, so one that no user ever signs in to is not kept. */
const UNUSED_CLIENT_SECONDS = 30 * 24 * 60 * 60;
/** A client may repeat a refresh for this long: it lost the reply, or made two at once. */
const REFRESH_RETRY_MS = 60_000;
const auth = systemCaller('auth');

/** Stores one of the library's kinds of record. A grant's id is that of the gateway's session. */
export class RecordAdapter implements Adapter {
  readonly #kind: string;
  readonly #deps: OauthDependencies;

  constructor(kind: string, deps: OauthDependencies) {
    this.#kind = kind;
    this.#deps = deps;
  }

  async upsert(
    id: string,
    payload: AdapterPayload,
    seconds = UNUSED_CLIENT_SECONDS,
  ): Promise<void> {
    // Every sign-in goes to the provider, so the library's own sessions are never read again.
    if (this.#kind === 'Session') return;
    const sessionId = this.#kind === 'Grant' ? id : payload.grantId;

    await this.#deps.records.save(this.#kind, id, payload, { seconds, sessionId });
  }

  async find(id: string): Promise<AdapterPayload | undefined> {
    if (this.#kind === 'Client' && isMachineClient(id)) return this.#machineClient(id);
    const record = await this.#deps.records.find(this.#kind, id);
    if (!record) return undefined;
    const { content, consumedAt } = record;
    if (!consumedAt) return { ...content };
    const isRetry =
      this.#kind === 'RefreshToken' && Date.now() - consumedAt.getTime() < REFRESH_RETRY_MS;
    return isRetry
      ? { ...content }
      : { ...content, consumed: Math.floor(consumedAt.getTime() / 1000) };
  }

  async consume(id: string): Promise<void> {
    // A retry gives a session a second refresh token. Only one may live on, or a theft would not show.
    if (this.#kind === 'RefreshToken')
      return this.#deps.records.consumeWithSiblings(this.#kind, id);

    // The library checks and then consumes, which two replicas could both get past.
    if (await this.#deps.records.consume(this.#kind, id)) return;
    const grantId = (await this.find(id))?.grantId;
    if (grantId) await this.revokeByGrantId(grantId);
    throw new errors.InvalidGrant('it was used already');
  }

  async destroy(id: string): Promise<void> {
    if (this.#kind === 'Grant') return this.revokeByGrantId(id);
    const key = keyOf(this.#kind, id);
    await this.#deps.outbox.transaction(auth, async (unit) => {
      await unit.db.deleteFrom('oauthRecords').where('key', '=', key).execute();
      if (['AccessToken', 'ClientCredentials'].includes(this.#kind))
        unit.deleted('access-token', tagIdOf(key));
    });
  }

  async revokeByGrantId(grantId: string): Promise<void> {
    await endSession(this.#deps, auth, grantId, 'its client revoked a token, or used one twice');
  }

  /** For the library's own sessions, which are not kept. */
  findByUid(): Promise<undefined> {
    return Promise.resolve(undefined);
  }

  /** For the device flow, which is off. */
  findByUserCode(): Promise<undefined> {
    return Promise.resolve(undefined);
  }

  async #machineClient(clientId: string): Promise<AdapterPayload | undefined> {
    const client = await findMachineClient(this.#deps.db, clientId);
    if (!client) return undefined;
    return {
      client_id: clientId,
      client_secret: this.#deps.records.open(clientId, client.sealedSecret),
      grant_types: ['client_credentials'],
      response_types: [],
      redirect_uris: [],
    };
  }
}
