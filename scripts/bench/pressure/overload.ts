// Offers one router ten times what it can serve, and then an upstream that does not answer.
import { Gateway } from '@waypost/testkit';

import { median } from '../figures.ts';
import { requireAudited } from '../record-check.ts';
import { report } from '../report.ts';
import { CREDENTIAL, MONTHLY_BUDGET, PATHS, RATE_LIMIT } from '../subjects.ts';
import { Caller, type Tally } from './caller.ts';
import { completionRequest } from './completion.ts';
import { ask, routerPeakMib, startUpstream } from './rig.ts';

const TIMES_CAPACITY = 10;
const CAPACITY = { connections: 64, seconds: 5 };
const FLOOD = { connections: 4000, seconds: 10 };
const SLOW = { connections: 3000, perSecond: 400, seconds: 8 };
const BYSTANDER = { connections: 100, perSecond: 20, aloneSeconds: 3 };
/** The chart's limit for a router. */
const MAX_MIB = 1024;
const LEAST_RECOVERY = 0.8;

const SHORT = completionRequest('Count to four hundred.');
const LONG = completionRequest('Count to four hundred. '.repeat(3000));

export async function overload(): Promise<void> {
  console.log(`\noverload, at ${TIMES_CAPACITY} times capacity`);
  await using gateway = await Gateway.start({ WAYPOST_LOG_LEVEL: 'info' });
  const upstream = await startUpstream(gateway, 'completion-upstream.ts');
  const endpoints = await exposeModels(gateway, upstream);
  await using noisy = new Caller(endpoints.noisyToFast, SHORT);
  await using stuck = new Caller(endpoints.noisyToSlow, LONG);
  await using quiet = new Caller(endpoints.quietToFast, SHORT);
  await quiet.connect(BYSTANDER.connections);
  await noisy.connect(FLOOD.connections);

  await capacityOf(noisy);
  const capacity = await capacityOf(noisy);
  const alone = await quiet.atRate(BYSTANDER.perSecond, BYSTANDER.aloneSeconds);
  console.log(`Capacity: ${Math.round(capacity)}/s, in ${routerPeakMib(gateway)} MiB`);

  const [flood, besideFlood] = await Promise.all([
    noisy.atRate(capacity * TIMES_CAPACITY, FLOOD.seconds),
    quiet.atRate(BYSTANDER.perSecond, FLOOD.seconds),
  ]);
  const offered = flood.sent / FLOOD.seconds / capacity;
  report(
    `Sent: ${offered.toFixed(1)} times capacity`,
    'within 5%',
    offered >= TIMES_CAPACITY * 0.95,
  );
  reportShedding('The noisy group', flood, gateway);
  reportBystander('A quiet group', besideFlood, alone, FLOOD.seconds);

  await stuck.connect(SLOW.connections);
  const waiting = stuck.atRate(SLOW.perSecond, SLOW.seconds);
  const besideSlow = await noisy.atRate(BYSTANDER.perSecond, SLOW.seconds);
  await ask(`${upstream}/release`);
  reportShedding('The slow upstream', await waiting, gateway);
  reportBystander('The same group, to a fast upstream', besideSlow, alone, SLOW.seconds);

  const recovery = (await capacityOf(noisy)) / capacity;
  await requireAudited(gateway, await ask<number>(upstream));
  const peak = routerPeakMib(gateway);
  report(
    `Capacity afterwards: ${recovery.toFixed(2)}`,
    `at least ${LEAST_RECOVERY}`,
    recovery >= LEAST_RECOVERY,
  );
  report(`Peak memory of the router: ${peak} MiB`, `under ${MAX_MIB}`, peak < MAX_MIB);
}

async function exposeModels(gateway: Gateway, upstream: string) {
  const { admin } = gateway;
  const newProxy = (name: string) => {
    const fields = { name, type: 'llm', target: `${upstream}/${name}`, credential: CREDENTIAL };
    return admin.data<{ id: number; url: string }>('POST', '/api/v1/proxies', fields);
  };
  const newKey = async () =>
    gateway.createKey({
      user_group_id: await gateway.createGroup({ monthly_budget: MONTHLY_BUDGET }),
    });
  const [fast, slow] = [await newProxy('fast'), await newProxy('slow')];
  const [noisy, quiet] = [await newKey(), await newKey()];

  async function grant({ groupId, key }: typeof noisy, proxy: typeof fast) {
    const fields = { proxy_config_id: proxy.id, rate_limit: RATE_LIMIT };
    await admin.data('POST', `/api/v1/user-groups/${groupId}/proxy-access`, fields);
    return { url: proxy.url + PATHS.llm, key };
  }
  return {
    noisyToFast: await grant(noisy, fast),
    noisyToSlow: await grant(noisy, slow),
    quietToFast: await grant(quiet, fast),
  };
}

async function capacityOf(caller: Caller): Promise<number> {
  const start = performance.now();
  const { sent, served } = await caller.inClosedLoop(CAPACITY.connections, CAPACITY.seconds);
  if (served < sent)
    throw new Error(`Only ${served} of ${sent} calls were served, without overload`);
  return served / ((performance.now() - start) / 1000);
}

function reportShedding(who: string, tally: Tally, gateway: Gateway): void {
  const { served, refused, faults, latenciesMs } = tally;
  const time = `${Math.round(median(latenciesMs))} ms`;
  console.log(
    `${who}: ${served} served in a median of ${time}, ${routerPeakMib(gateway)} MiB at most`,
  );
  if (faults[0]) console.log(`  ${faults[0]}`);
  report(
    `  ${refused} refused with 429 or 503, ${faults.length} failed otherwise`,
    'some, and none',
    refused > 0 && faults.length === 0,
  );
}

function reportBystander(who: string, beside: Tally, alone: Tally, seconds: number): void {
  const due = BYSTANDER.perSecond * seconds;
  const [now, before] = [median(beside.latenciesMs), median(alone.latenciesMs)];
  const slowest = Math.round(Math.max(...beside.latenciesMs));
  const ratio = `${(now / before).toFixed(1)} times its ${before.toFixed(1)} ms alone`;
  console.log(`${who}: a median of ${now.toFixed(1)} ms, ${ratio}; the slowest ${slowest} ms`);
  report(`  ${beside.served} of ${due} served`, 'all', beside.served === due);
}
