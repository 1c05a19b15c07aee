import type { Provider } from '@waypost/proto/auth/v1/providers';
import type { Fetch } from '@waypost/runtime/outbound/fetch';
import { ProviderClient } from '@waypost/runtime/provider-client';
import type { Vault } from '@waypost/runtime/vault';
import { WaypostError } from '@waypost/wire/errors';
import { CALLBACK_PATH } from '@waypost/wire/oauth/paths';
import type { Selectable } from 'kysely';

import type { Database, Tables } from '../tables.ts';

export type ProviderRow = Selectable<Tables['providers']>;

/** The reference is no field of the message, so it is in no response that has a provider. */
export type StoredProvider = Provider & { secretReference: string };

export function noSuchProvider(): WaypostError {
  return new WaypostError('PROVIDER_NOT_FOUND', 'OAuth provider not found');
}

type Terms = Pick<Provider, 'enabled' | 'tokenUrl' | 'clientId' | 'trustEmail'>;

/**
 * Whether a sign-in that was made before a change still holds after it. Its refresh token must not
 * go to a server, or be used as a client, that it was not given for.
 */
export function keepsSignIns(before: Terms, after: Terms): boolean {
  const isSameParty = before.tokenUrl === after.tokenUrl && before.clientId === after.clientId;
  const hasLostTrust = before.trustEmail && !after.trustEmail;
  return after.enabled && isSameParty && !hasLostTrust;
}

interface Dependencies {
  db: Database;
  vault: Vault;
  /** For addresses that an admin gave. */
  fetch: Fetch;
  publicUrl: string;
}

/** Reads providers, and makes the clients that talk to them. */
export class Providers {
  readonly callbackUrl: string;
  readonly fetch: Fetch;
  readonly #db: Database;
  readonly #vault: Vault;

  constructor({ db, vault, fetch, publicUrl }: Dependencies) {
    this.callbackUrl = publicUrl + CALLBACK_PATH;
    this.fetch = fetch;
    this.#db = db;
    this.#vault = vault;
  }

  present(row: ProviderRow): StoredProvider {
    const redirectUri = row.redirectUri ?? this.callbackUrl;
    return { ...row, redirectUri, hasClientSecret: row.secretReference !== '' };
  }

  async find(id: number): Promise<StoredProvider | undefined> {
    const row = await this.#db
      .selectFrom('providers')
      .selectAll()
      .where('id', '=', id)
      .executeTakeFirst();
    return row && this.present(row);
  }

  async require(id: number): Promise<StoredProvider> {
    const provider = await this.find(id);
    if (!provider) throw noSuchProvider();
    return provider;
  }

  async requireEnabled(id: number): Promise<StoredProvider> {
    const provider = await this.require(id);
    if (!provider.enabled)
      throw new WaypostError('PROVIDER_NOT_FOUND', 'The OAuth provider is disabled');
    return provider;
  }

  async enabled(): Promise<StoredProvider[]> {
    const query = this.#db.selectFrom('providers').selectAll().where('enabled', '=', true);
    return (await query.orderBy('id').execute()).map((row) => this.present(row));
  }

  async clientOf(provider: StoredProvider): Promise<ProviderClient> {
    return new ProviderClient(provider, await this.secretOf(provider), this.fetch);
  }

  async secretOf({ secretReference: reference }: StoredProvider): Promise<string | undefined> {
    return reference ? (await this.#vault.readValue({ reference })).value : undefined;
  }
}
