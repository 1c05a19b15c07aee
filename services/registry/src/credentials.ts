import { randomUUID } from 'node:crypto';

import type { Caller } from '@waypost/proto/common/v1/common';
import type { StoredCredential } from '@waypost/proto/registry/v1/agents';
import type { CredentialReference } from '@waypost/proto/registry/v1/targets';
import type { VaultServiceDefinition } from '@waypost/proto/vault/v1/vault';
import type { RpcClient } from '@waypost/runtime/grpc/client';
import type { Outbox, UnitOfWork } from '@waypost/runtime/postgres/outbox';
import { WaypostError } from '@waypost/wire/errors';
import { credentialHeader, type UpstreamCredential } from '@waypost/wire/upstream-credential';
import { formatReference, looksLikeReference, parseReference } from '@waypost/wire/vault-reference';

import type { Tables } from './tables.ts';

type Headers = Record<string, string>;
type Namespace = 'agents' | 'proxies';
type Save<Stored, Result> = (unit: UnitOfWork<Tables>, stored: Stored) => Promise<Result>;

/** Keeps targets' secrets in the vault, so that the registry stores references alone. */
export class UpstreamCredentials {
  readonly #vault: RpcClient<VaultServiceDefinition>;
  readonly #outbox: Outbox<Tables>;

  constructor(vault: RpcClient<VaultServiceDefinition>, outbox: Outbox<Tables>) {
    this.#vault = vault;
    this.#outbox = outbox;
  }

  /** The header for a credential as an admin gave it. Throws if it could never be presented. */
  async headersFor(given: UpstreamCredential | undefined): Promise<Headers> {
    if (!given) return {};
    if (!looksLikeReference(given.value)) return credentialHeader(given, given.value);

    // Any other namespace would let an admin send one of Waypost's own secrets to a server.
    if (parseReference(given.value)?.namespace !== 'secrets') {
      const message = 'credential.value must be a secret or a vault://secrets/<name> reference';
      throw new WaypostError('BAD_REQUEST', message);
    }
    return this.headersForStored({ ...given, reference: given.value });
  }

  async headersForStored(stored: CredentialReference | null): Promise<Headers> {
    if (!stored) return {};
    const { value } = await this.#vault.readValue({ reference: stored.reference });
    if (value === undefined) {
      throw new WaypostError('BAD_REQUEST', `The vault has no secret at ${stored.reference}`);
    }
    return credentialHeader(stored, value);
  }

  /** Whether a target's own secret has this value. Only the vault can read that of a proxy. */
  async compare(stored: CredentialReference | null | undefined, value: string) {
    if (!stored || secretNameOf(stored)) return { same: false };
    return this.#vault.compareValue({ reference: stored.reference, value });
  }

  /** Puts an agent's or a peer's secret in the vault, then runs the transaction that saves its reference. */
  saveWith<T>(
    given: UpstreamCredential | undefined,
    caller: Caller,
    save: Save<CredentialReference | undefined, T>,
  ): Promise<T> {
    return this.saveAllWith('agents', [given], caller, (unit, [stored]) => save(unit, stored));
  }

  /** The same for several secrets. Each reference has the place of its secret. */
  async saveAllWith<T>(
    namespace: Namespace,
    given: (UpstreamCredential | undefined)[],
    caller: Caller,
    save: Save<(CredentialReference | undefined)[], T>,
  ): Promise<T> {
    const stored = await Promise.all(given.map(async (one) => one && this.#store(namespace, one)));
    try {
      return await this.#outbox.transaction(caller, (unit) => save(unit, stored));
    } catch (error) {
      // After any other error the commit may have happened, and the secrets may be in use.
      if (stored.some(Boolean) && error instanceof WaypostError) {
        await this.#outbox.transaction(caller, (unit) => {
          for (const one of stored) releaseCredential(unit, one);
        });
      }
      throw error;
    }
  }

  async #store(namespace: Namespace, given: UpstreamCredential): Promise<CredentialReference> {
    const { type, header, value } = given;
    if (looksLikeReference(value)) return { type, header, reference: value };
    const reference = formatReference({ namespace, name: randomUUID() });
    await this.#vault.storeValue({ reference, value });
    return { type, header, reference };
  }
}

/** What an admin is told of a credential. Where a target's own secret is kept is left out. */
export function presentCredential(
  stored: CredentialReference | null | undefined,
): StoredCredential | undefined {
  if (!stored) return undefined;
  return { type: stored.type, header: stored.header, secretName: secretNameOf(stored) };
}

function secretNameOf({ reference }: CredentialReference): string {
  const address = parseReference(reference);
  return address?.namespace === 'secrets' ? address.name : '';
}

/** Has the vault delete a secret that was stored for one target. A named secret stays. */
export function releaseCredential(
  unit: UnitOfWork<Tables>,
  stored: CredentialReference | null | undefined,
): void {
  releaseSecret(unit, stored?.reference);
}

export function releaseSecret(
  unit: UnitOfWork<Tables>,
  reference: string | null | undefined,
): void {
  if (reference && parseReference(reference)?.namespace !== 'secrets')
    unit.deleted('secret', reference);
}
