// Agents that add and remove themselves. A new one is inactive until an admin activates it.
import type { DeregisterRequest, RegisterRequest } from '@waypost/proto/registry/v1/directory';
import { present } from '@waypost/runtime/grpc/definition';
import type { UnitOfWork } from '@waypost/runtime/postgres/outbox';
import { notFound, WaypostError } from '@waypost/wire/errors';
import { DEFAULT_DELIVERY } from '@waypost/wire/fields';
import { sql } from 'kysely';

import {
  AGENT_COLUMNS,
  agentEvent,
  type AgentRow,
  changeAgent,
  explainViolation,
  removeAgent,
} from '../agents/agent.ts';
import type { Dependencies } from '../dependencies.ts';
import type { Database, Tables } from '../tables.ts';
import { columnsOf, nameFor } from './registration.ts';

type Unit = UnitOfWork<Tables>;
type Accepted = Awaited<ReturnType<typeof columnsOf>> & { registrant: string };

/** Returns the agent's id. */
export async function register(
  { outbox, outboundForCallers }: Dependencies,
  request: RegisterRequest,
  maxPending: number,
): Promise<number> {
  const { registrant, formerRegistrant = registrant, caller } = request;
  const registration = present(request.registration);
  const accepted = { ...(await columnsOf(registration, outboundForCallers)), registrant };
  const { address, nativeCard } = accepted.columns;

  return outbox.transaction(present(caller), async (unit) => {
    await sql`select pg_advisory_xact_lock(hashtext('registrations'))`.execute(unit.db);
    const before = await withAddress(unit.db, address).executeTakeFirst();
    if (!before) {
      await requireRoomToWait(unit.db, maxPending);
      return add(unit, nameFor(registration), accepted);
    }

    if (before.registrant !== formerRegistrant) {
      const message = 'This id is registered, and only its registrant can change it';
      throw new WaypostError('CONFLICT', message);
    }
    const isSame = before.registrant === registrant && before.nativeCard === nativeCard;
    if (!isSame) await update(unit, before, accepted);
    return before.id;
  });
}

export function deregister(
  { outbox }: Dependencies,
  { address, registrant, caller }: DeregisterRequest,
): Promise<void> {
  return outbox.transaction(present(caller), async (unit) => {
    const row = await withAddress(unit.db, address).executeTakeFirst();
    if (!row) throw notFound('Agent');
    if (row.registrant !== registrant) {
      throw new WaypostError('FORBIDDEN', 'Only its registrant can remove this agent');
    }
    await removeAgent(unit, row);
  });
}

async function add(unit: Unit, name: string, accepted: Accepted): Promise<number> {
  const { columns, mode, registrant } = accepted;
  const created = await unit.db
    .insertInto('agents')
    .values({
      ...columns,
      name,
      registrant,
      status: 'inactive',
      visibility: 'private',
      delivery: { ...DEFAULT_DELIVERY, mode },
      lastSeenAt: new Date(),
    })
    .returning(AGENT_COLUMNS)
    .executeTakeFirstOrThrow()
    .catch(explainViolation);
  unit.changed('agent', created.id);
  unit.audit(agentEvent('agent.registered', created, { address: created.address }));
  return created.id;
}

async function update(unit: Unit, before: AgentRow, accepted: Accepted): Promise<void> {
  const { columns, mode, registrant } = accepted;
  // A mode that an admin chose stays, unless the agent has gained or lost its endpoint.
  const keepsMode = (before.delivery.mode === 'connected') === (mode === 'connected');
  const delivery = keepsMode ? before.delivery : { ...before.delivery, mode };
  const changes = { ...columns, registrant, delivery, updatedAt: new Date() };
  const after = await changeAgent(unit, before.id, changes);
  unit.audit(agentEvent('agent.updated', after, { address: after.address, card: 'set' }));
}

function withAddress(db: Database, address: string) {
  return db
    .selectFrom('agents')
    .select([...AGENT_COLUMNS, 'nativeCard'])
    .where('address', '=', address)
    .forUpdate();
}

async function requireRoomToWait(db: Database, maxPending: number): Promise<void> {
  if (maxPending === 0) {
    throw new WaypostError('FORBIDDEN', 'Agents cannot register themselves here');
  }
  const { pending } = await db
    .selectFrom('agents')
    .select(sql<number>`count(*)`.as('pending'))
    .where(sql<boolean>`registrant is not null and status = 'inactive'`)
    .executeTakeFirstOrThrow();
  if (pending < maxPending) return;
  throw new WaypostError('UNAVAILABLE', `${maxPending} agents are waiting to be activated already`);
}
