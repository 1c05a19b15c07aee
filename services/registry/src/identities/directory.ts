import type {
  DirectoryServiceDefinition,
  Entry,
  ListEntriesRequest,
} from '@waypost/proto/registry/v1/directory';
import type { Handlers } from '@waypost/runtime/grpc/server';
import { fetchPage } from '@waypost/runtime/postgres/paging';
import { sql } from 'kysely';

import type { Dependencies } from '../dependencies.ts';
import type { HealthChecks } from '../health/checks.ts';
import { facet } from '../search/columns.ts';
import type { Database } from '../tables.ts';
import { deregister, register } from './self-registration.ts';

type DirectoryHandlers = Omit<
  Handlers<DirectoryServiceDefinition>,
  'resolvePeer' | 'importEntries'
>;

const isRoar = sql<boolean>`address ~ '^did:(roar|key|web):'`;
const isListed = sql<boolean>`(
  (visibility = 'public' and status <> 'inactive')
  or (${isRoar} and (registrant is not null or peer_id is not null))
)`;

/** `maxPending` is how many agents may be waiting for an admin to activate them. */
export function directoryHandlers(
  deps: Dependencies,
  health: HealthChecks,
  maxPending: number,
): DirectoryHandlers {
  const { db } = deps;
  return {
    async register(request) {
      const agentId = await register(deps, request, maxPending);
      const row = await selectEntries(db).where('id', '=', agentId).executeTakeFirstOrThrow();
      return { entry: toEntry(row) };
    },

    async deregister(request) {
      await deregister(deps, request);
      return {};
    },

    async noteAlive({ agentId }) {
      await health.noteHeartbeat(agentId, 'healthy');
      return {};
    },

    async listEntries(request) {
      const { rows, total } = await fetchPage(await matching(deps, request), request);
      return { entries: rows.map(toEntry), total };
    },
  };
}

function selectEntries(db: Database) {
  return db
    .selectFrom('agents')
    .select([
      'id',
      'name',
      'status',
      'address',
      'publicKey',
      'card',
      'nativeCard',
      'health',
      'createdAt',
      'lastSeenAt',
    ])
    .orderBy('id');
}

async function matching({ db, admission }: Dependencies, request: ListEntriesRequest) {
  const { audience, userGroupId, capabilities, agentId } = request;
  let query = selectEntries(db);
  if (audience === 'granted') {
    const { agentIds } = await admission.listGrantedTargets({ userGroupId });
    query = query.where('id', '=', sql<number>`any(${agentIds})`);
  } else if (audience !== 'all') {
    query = query.where(isListed);
  }
  if (audience === 'exported') {
    query = query.where(
      sql<boolean>`${isRoar} and public_key is not null and peer_id is null and status <> 'inactive'`,
    );
  }
  if (request.aralOnly)
    query = query.where(sql<boolean>`card like '%"protocolBinding":"ARAL-%' and status = 'active'`);
  if (capabilities.length > 0)
    query = query.where(sql<boolean>`facets @> ${capabilities.map((id) => facet('skill', id))}`);
  return agentId === undefined ? query : query.where('id', '=', agentId);
}

function toEntry(
  row: Awaited<ReturnType<ReturnType<typeof selectEntries>['executeTakeFirstOrThrow']>>,
): Entry {
  return {
    ...row,
    agentId: row.id,
    cardJson: row.card,
    address: row.address ?? '',
    publicKey: row.publicKey ?? '',
    nativeCard: row.nativeCard ?? '',
    lastSeenAt: row.lastSeenAt ?? undefined,
  };
}
