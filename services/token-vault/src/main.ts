import { TargetServiceDefinition } from '@waypost/proto/registry/v1/targets';
import { AgentSecretServiceDefinition } from '@waypost/proto/vault/v1/agent_secrets';
import { MasterKeyServiceDefinition } from '@waypost/proto/vault/v1/master_key';
import { OwnSecretServiceDefinition } from '@waypost/proto/vault/v1/own_secrets';
import { SecretServiceDefinition } from '@waypost/proto/vault/v1/secrets';
import { VaultServiceDefinition } from '@waypost/proto/vault/v1/vault';
import { traceChanges } from '@waypost/runtime/changes';
import { CHANGES } from '@waypost/runtime/nats/streams';
import { outboundSettings } from '@waypost/runtime/outbound/address-policy';
import { Outbox } from '@waypost/runtime/postgres/outbox';
import type { Service } from '@waypost/runtime/service';

import { startConnections } from './connections/start.ts';
import { Keyring, keyringSettings } from './encryption/keyring.ts';
import { Membership } from './encryption/membership.ts';
import { rotateWhenDue } from './encryption/rotation.ts';
import { masterKeyHandlers } from './encryption/status.ts';
import { initialSchema } from './migrations/0001-initial.ts';
import { keyRotationSchema } from './migrations/0002-key-rotation.ts';
import { connectionsSchema } from './migrations/0003-connections.ts';
import {
  agentSecretHandlers,
  deleteSecretsOfDeletedAgents,
  ownSecretHandlers,
} from './secrets/agent-secrets.ts';
import { namedSecretHandlers } from './secrets/named-secrets.ts';
import { deleteReleasedCredentials } from './secrets/released-credentials.ts';
import { SecretStore } from './secrets/store.ts';
import { valueHandlers } from './secrets/values.ts';
import type { Tables } from './tables.ts';

const settings = { ...keyringSettings, ...outboundSettings };

export const service: Service<Tables, typeof settings> = {
  name: 'token-vault',
  settings,
  migrations: {
    '0001-initial': initialSchema,
    '0002-key-rotation': keyRotationSchema,
    '0003-connections': connectionsSchema,
  },

  async start(context) {
    const { settings, log, db, bus, peers, rpc, resources } = context;
    const keyring = new Keyring(settings);
    resources.use(await Membership.join({ db, keyring, log }));
    const store = new SecretStore(keyring);

    const outbox = resources.use(new Outbox(db, bus, log));
    rpc.add(SecretServiceDefinition, namedSecretHandlers({ db, outbox, store }));
    const forAgents = { db, outbox, store, targets: peers.client(TargetServiceDefinition) };
    rpc.add(AgentSecretServiceDefinition, agentSecretHandlers(forAgents));
    rpc.add(OwnSecretServiceDefinition, ownSecretHandlers(forAgents));
    rpc.add(VaultServiceDefinition, valueHandlers({ db, store }));
    rpc.add(MasterKeyServiceDefinition, masterKeyHandlers(db, keyring));
    const deleteReleasedTokens = startConnections(context, { db, outbox, store });

    // A rotation takes two keys: while one is under way, a replica with fewer does not start.
    if (keyring.newKeyId) resources.use(rotateWhenDue({ db, outbox, keyring, store, log }));
    resources.use(
      bus.consume(CHANGES, (messages) =>
        traceChanges(messages, async () => {
          await deleteReleasedCredentials(db, messages);
          await deleteSecretsOfDeletedAgents(db, messages);
          await deleteReleasedTokens(messages);
        }),
      ),
    );
  },
};
