import { AdmissionServiceDefinition } from '@waypost/proto/auth/v1/admission';
import { ConnectionServiceDefinition } from '@waypost/proto/vault/v1/connections';
import { repeat } from '@waypost/runtime/background';
import { deletedIds } from '@waypost/runtime/changes';
import type { MessageHandler } from '@waypost/runtime/nats/consume';
import type { outboundSettings } from '@waypost/runtime/outbound/address-policy';
import { OutboundClient } from '@waypost/runtime/outbound/client';
import { guardedFetch } from '@waypost/runtime/outbound/fetch';
import { PROVIDER } from '@waypost/runtime/provider-client';
import type { ServiceContext } from '@waypost/runtime/service';

import type { Tables } from '../tables.ts';
import { connectionHandlers } from './handlers.ts';
import { deleteOrphans } from './orphans.ts';
import { ConnectionRecords, type RecordDependencies } from './records.ts';
import { Refresher } from './refresher.ts';

const ORPHAN_CHECK_MS = 5000;

/** Serves users' tokens. The result deletes those that `auth` says no session needs any more. */
export function startConnections(
  { settings, log, peers, rpc, resources }: ServiceContext<Tables, typeof outboundSettings>,
  deps: RecordDependencies,
): MessageHandler {
  const fetch = guardedFetch(resources.use(new OutboundClient('admin', settings)), PROVIDER);
  const admission = peers.client(AdmissionServiceDefinition);
  const records = new ConnectionRecords(deps);
  const refresher = resources.use(new Refresher({ ...deps, admission, fetch, log }, records));
  rpc.add(ConnectionServiceDefinition, connectionHandlers(deps, records, refresher));

  const check = { task: 'delete orphaned tokens', everyMs: ORPHAN_CHECK_MS, log };
  resources.use(repeat(check, () => deleteOrphans({ db: deps.db, records, admission })));

  return (messages) => records.deleteAll(deletedIds('connection', 'auth', messages));
}
