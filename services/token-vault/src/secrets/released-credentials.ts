import { deletedIds } from '@waypost/runtime/changes';
import { SERVICES, type ServiceName } from '@waypost/runtime/identity';
import type { BusMessage } from '@waypost/runtime/nats/consume';
import { parseReference, type VaultAddress } from '@waypost/wire/vault-reference';

import type { Database } from '../tables.ts';
import { ACCESS } from './access.ts';

/** Deletes the secrets that the service which stored them says it no longer refers to. */
export async function deleteReleasedCredentials(
  db: Database,
  messages: BusMessage[],
): Promise<void> {
  const addresses = SERVICES.flatMap((service) => releasedBy(service, messages));
  if (addresses.length === 0) return;

  await db
    .deleteFrom('secrets')
    .where((where) => where.or(addresses.map((address) => where.and(address))))
    .execute();
}

function releasedBy(service: ServiceName, messages: BusMessage[]): VaultAddress[] {
  return deletedIds('secret', service, messages)
    .flatMap((reference) => parseReference(reference) ?? [])
    .filter(({ namespace }) => ACCESS[namespace].write.includes(service));
}
