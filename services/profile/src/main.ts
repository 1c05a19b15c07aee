import { ConsentServiceDefinition } from '@waypost/proto/profile/v1/consent';
import { ProfileServiceDefinition } from '@waypost/proto/profile/v1/profiles';
import { ProposalServiceDefinition } from '@waypost/proto/profile/v1/proposals';
import { VisitServiceDefinition } from '@waypost/proto/profile/v1/visits';
import { VaultServiceDefinition } from '@waypost/proto/vault/v1/vault';
import { repeat } from '@waypost/runtime/background';
import { deletedIds, traceChanges } from '@waypost/runtime/changes';
import { CHANGES } from '@waypost/runtime/nats/streams';
import { Outbox } from '@waypost/runtime/postgres/outbox';
import type { Service } from '@waypost/runtime/service';

import { consentHandlers } from './consent/handlers.ts';
import { initialSchema } from './migrations/0001-initial.ts';
import { eraseProfilesOf } from './profiles/erase.ts';
import { profileHandlers } from './profiles/handlers.ts';
import { Profiles } from './profiles/store.ts';
import { proposalHandlers } from './proposals/handlers.ts';
import { deleteOldRecords } from './retention.ts';
import type { Tables } from './tables.ts';
import { visitHandlers } from './visits/handlers.ts';

const RETENTION_CHECK_MS = 10 * 60 * 1000;

export const service: Service<Tables> = {
  name: 'profile',
  settings: {},
  migrations: { '0001-initial': initialSchema },

  start({ log, db, bus, peers, rpc, resources }) {
    const outbox = resources.use(new Outbox(db, bus, log));
    const profiles = new Profiles(db, outbox, peers.client(VaultServiceDefinition));

    rpc.add(ProfileServiceDefinition, profileHandlers(profiles, db));
    rpc.add(ConsentServiceDefinition, consentHandlers(profiles));
    rpc.add(ProposalServiceDefinition, proposalHandlers(profiles));
    rpc.add(VisitServiceDefinition, visitHandlers(profiles, db));

    resources.use(
      bus.consume(CHANGES, (messages) =>
        traceChanges(messages, () =>
          eraseProfilesOf(outbox, deletedIds('user', 'auth', messages).map(Number)),
        ),
      ),
    );
    const retention = { task: 'delete old records', everyMs: RETENTION_CHECK_MS, log };
    resources.use(repeat(retention, () => deleteOldRecords(db)));
  },
};
