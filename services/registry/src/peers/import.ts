import type { Registration } from '@waypost/proto/registry/v1/directory';
import type { PeerChanges } from '@waypost/proto/registry/v1/peers';
import { systemCaller } from '@waypost/runtime/caller';
import type { UnitOfWork } from '@waypost/runtime/postgres/outbox';
import { notFound, WaypostError } from '@waypost/wire/errors';
import { DEFAULT_DELIVERY } from '@waypost/wire/fields';
import { parseJson } from '@waypost/wire/json';
import { MAX_FEDERATED_AGENTS, readRoarCard, registrationOf } from '@waypost/wire/roar/card';
import { parseInput } from '@waypost/wire/validation';
import type { Selectable } from 'kysely';
import { z } from 'zod';

import { AGENT_COLUMNS, agentEvent, changeAgent, removeAgent } from '../agents/agent.ts';
import type { Dependencies } from '../dependencies.ts';
import { columnsOf, nameFor } from '../identities/registration.ts';
import type { Tables } from '../tables.ts';

export type PeerRow = Selectable<Tables['peers']>;
type Unit = UnitOfWork<Tables>;

const batchSchema = z.object({ entries: z.array(z.looseObject({})).max(MAX_FEDERATED_AGENTS) });

export function lockPeer({ db }: Unit, id: number): Promise<PeerRow> {
  return db
    .selectFrom('peers')
    .selectAll()
    .where('id', '=', id)
    .forUpdate()
    .executeTakeFirstOrThrow(() => notFound('Peer'));
}

/**
 * Makes the peer's agents here agree with a batch. It can touch no agent but its own. With
 * `isWhole`, those that the batch lacks are removed.
 */
export async function importBatch(
  deps: Dependencies,
  peer: PeerRow,
  json: string,
  { isWhole }: { isWhole: boolean },
) {
  const whole = 'The batch';
  const batch = parseJson(json, whole, { keepNumbers: true });
  const { entries } = parseInput(batchSchema, batch, { whole });
  const changes: PeerChanges = { imported: 0, updated: 0, removed: 0, refused: 0 };

  await deps.outbox.transaction(systemCaller(`peer ${peer.name}`), async (unit) => {
    await lockPeer(unit, peer.id);
    const query = unit.db
      .selectFrom('agents')
      .select([...AGENT_COLUMNS, 'nativeCard'])
      .where('peerId', '=', peer.id);
    const known = new Map((await query.execute()).map((row) => [row.address, row]));
    const stale = new Map(known);

    for (const { agent_card } of entries) {
      const given = readEntry(agent_card, peer);
      const before = given && known.get(given.address);
      if (before) stale.delete(before.address);
      if (given && given.nativeCard === before?.nativeCard) continue;
      const hasRoom = before !== undefined || known.size + changes.imported < MAX_FEDERATED_AGENTS;
      const outcome =
        given && hasRoom ? await save(deps, unit, peer, given, before?.id) : 'refused';
      changes[outcome]++;
    }
    for (const row of isWhole ? stale.values() : []) {
      await removeAgent(unit, row);
      changes.removed++;
    }
  });
  return { changes, total: entries.length };
}

/** Whatever address the card has, calls go to the peer: that is the one that an admin chose. */
function readEntry(card: unknown, peer: PeerRow): Registration | undefined {
  try {
    return { ...registrationOf(readRoarCard(card)), endpoint: peer.url };
  } catch (error) {
    if (error instanceof WaypostError) return undefined;
    throw error;
  }
}

async function save(
  { outbound }: Dependencies,
  unit: Unit,
  peer: PeerRow,
  given: Registration,
  id: number | undefined,
) {
  const accepted = await columnsOf(given, outbound).catch((error: unknown) => {
    if (!(error instanceof WaypostError)) throw error;
  });
  if (!accepted) return 'refused';
  if (id) {
    const row = await changeAgent(unit, id, { ...accepted.columns, updatedAt: new Date() });
    unit.audit(agentEvent('agent.updated', row, { address: row.address, card: 'set' }));
    return 'updated';
  }

  const standing = { status: 'active', visibility: 'private', delivery: DEFAULT_DELIVERY } as const;
  const row = await unit.db
    .insertInto('agents')
    .values({
      ...accepted.columns,
      ...standing,
      name: nameFor(given),
      peerId: peer.id,
      userGroupId: peer.userGroupId || null,
    })
    .onConflict((conflict) => conflict.doNothing())
    .returning(AGENT_COLUMNS)
    .executeTakeFirst();
  if (!row) return 'refused';
  unit.changed('agent', row.id);
  unit.audit(agentEvent('agent.registered', row, { address: row.address, peer: peer.name }));
  return 'imported';
}
