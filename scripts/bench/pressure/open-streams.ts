// Holds 5,000 streams open on one router, and checks its memory and every event.
import { setTimeout as sleep } from 'node:timers/promises';

import { present } from '@waypost/runtime/grpc/definition';
import { Gateway } from '@waypost/testkit';

import { requireAudited } from '../record-check.ts';
import { report } from '../report.ts';
import { expose, PATHS } from '../subjects.ts';
import { ask, routerPeakMib, startUpstream } from './rig.ts';
import { planOf, type StreamPlan } from './stream-events.ts';
import { type Endpoint, openStream, readStream } from './stream-reader.ts';
import type { Progress } from './stream-upstream.ts';

const STREAMS = 5000;
const OPENING_AT_ONCE = 50;
const MAX_MIB = 512;
/** An agent takes 1,000 calls by default, so each protocol has two targets. */
const TARGETS = 6;
const STANDSTILL_MS = 5000;
const MIB = 1024 * 1024;

export async function openStreams(): Promise<void> {
  console.log(`\nopen-streams, ${STREAMS} of them`);
  await using gateway = await Gateway.start({ WAYPOST_LOG_LEVEL: 'info' });
  const upstream = await startUpstream(gateway, 'stream-upstream.ts');
  const plans = Array.from({ length: STREAMS }, (_, id) => planOf(id));
  const endpoints = await exposeEach(gateway, plans.slice(0, TARGETS), upstream);
  const note = (stage: string) => console.log(`${stage}: ${routerPeakMib(gateway)} MiB at most`);
  note('Idle');

  const resume = Promise.withResolvers<void>();
  const readings: Promise<number | Error>[] = [];
  async function open(plan: StreamPlan): Promise<void> {
    const response = await openStream(plan, present(endpoints[plan.id % TARGETS]));
    const start = plan.stalls ? resume.promise : Promise.resolve();
    readings[plan.id] = start
      .then(() => readStream(plan, response))
      .catch((error: unknown) => error as Error);
  }
  for (const plan of plans.slice(0, TARGETS)) await open(plan);
  for (let first = TARGETS; first < STREAMS; first += OPENING_AT_ONCE) {
    await Promise.all(plans.slice(first, first + OPENING_AT_ONCE).map(open));
  }
  note('All open');

  const floodedBytes = await floodToStandstill(upstream);
  const stalled = plans.filter(({ stalls }) => stalls).length;
  note(`${stalled} stalled, each after ${(floodedBytes / stalled / MIB).toFixed(1)} MiB`);
  const inProgress = await gateway.metric('message-router', 'waypost_calls_in_progress');
  if (inProgress !== STREAMS) throw new Error(`Only ${inProgress} streams are still open`);

  const { events, exhausted } = await ask<Progress>(`${upstream}/end`);
  resume.resolve();
  const read = await Promise.all(readings);
  await requireAudited(gateway, STREAMS);

  const faults = read.filter((count, id) => count !== events[id]);
  const total = events.reduce((sum, count) => sum + count + 1, 0);
  const peak = routerPeakMib(gateway);
  const error = faults.find((fault) => fault instanceof Error);
  if (error) console.log(error.message);
  report(`Streams that lost any of ${total} events: ${faults.length}`, 'none', faults.length === 0);
  report(`Stalled streams that were not held back: ${exhausted}`, 'none', exhausted === 0);
  report(`Peak memory of the router: ${peak} MiB`, `under ${MAX_MIB}`, peak < MAX_MIB);
}

async function exposeEach(gateway: Gateway, plans: StreamPlan[], upstream: string) {
  const endpoints: Endpoint[] = [];
  for (const plan of plans) {
    const { url, key } = await expose(gateway, plan, upstream);
    endpoints.push({ url: url + PATHS[plan.protocol], key });
  }
  return endpoints;
}

/** Returns how much the upstream wrote to the stalled streams before it could write no more. */
async function floodToStandstill(upstream: string): Promise<number> {
  let before = (await ask<Progress>(`${upstream}/begin`)).floodedBytes;
  for (;;) {
    await sleep(STANDSTILL_MS);
    const { floodedBytes } = await ask<Progress>(upstream);
    if (floodedBytes === before) return floodedBytes;
    before = floodedBytes;
  }
}
