import { setTimeout as sleep } from 'node:timers/promises';

import { present } from '@waypost/runtime/grpc/definition';
import type { Gateway } from '@waypost/testkit';

import type { Scenario } from './scenarios.ts';
import type { Load } from './wrk.ts';

const CATCH_UP_MS = 5000;
const POLL_MS = 250;

interface Run {
  gateway: Gateway;
  mockUrl: string;
  scenario: Scenario;
}

interface Start {
  sequence: string;
  now: Date;
}

type Counts = Record<'admitted' | 'finished' | 'tasks' | 'charged', number>;

/**
 * Soon after a run, Postgres must hold a record and an outcome for every call that reached the
 * mock, a completed task for every reply that had one, and a cost for every reply of a model.
 */
export async function withRecordCheck(
  { gateway, mockUrl, scenario }: Run,
  run: () => Promise<Load>,
) {
  const callsAtMock = async () => Number(await (await fetch(mockUrl)).text());
  const [start] = await gateway.sql<Start>('select sequence, now() from audit.chain_head');
  const callsBefore = await callsAtMock();

  const load = await run();
  await untilStored(gateway, present(start), async (counts) => {
    const reached = (await callsAtMock()) - callsBefore;
    // When time is up wrk drops its connections, and each may cut a call off after its record.
    const isAudited =
      counts.admitted >= reached && counts.admitted <= load.requests + scenario.connections;
    const isStored = !scenario.storesTask || counts.tasks >= load.requests;
    const isCharged = scenario.protocol !== 'llm' || counts.charged >= load.requests;
    return { reached, isRight: isAudited && isStored && isCharged };
  });
  return load;
}

/** Throws unless Postgres soon has a record and an outcome for exactly this many calls. */
export function requireAudited(gateway: Gateway, calls: number): Promise<void> {
  return untilStored(gateway, { sequence: '0', now: new Date(0) }, ({ admitted }) =>
    Promise.resolve({ reached: calls, isRight: admitted === calls }),
  );
}

async function untilStored(
  gateway: Gateway,
  start: Start,
  compare: (counts: Counts) => Promise<{ reached: number; isRight: boolean }>,
): Promise<void> {
  const deadline = Date.now() + CATCH_UP_MS;
  for (;;) {
    await sleep(POLL_MS);
    const counts = await countSince(gateway, start);
    const { reached, isRight } = await compare(counts);
    if (isRight && counts.finished === counts.admitted) return;
    if (Date.now() > deadline) {
      throw new Error(
        `${reached} calls reached the mock, but Postgres has ${JSON.stringify(counts)}`,
      );
    }
  }
}

async function countSince(gateway: Gateway, { sequence, now }: Start) {
  const [counts] = await gateway.sql<Counts>(
    `select count(*) filter (where type = 'call.admitted')::int as admitted,
            count(*) filter (where type = 'call.finished')::int as finished,
            count(*) filter (where (details ->> 'cost_nano_usd')::bigint > 0)::int as charged,
            (select count(*)::int from message_router.tasks
             where status_at >= $2 and state = 'TASK_STATE_COMPLETED') as tasks
     from audit.records where sequence > $1`,
    [sequence, now],
  );
  return present(counts);
}
