// The rate of calls that are spread over many keys, and what a gateway costs without any.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

import { withRecordCheck } from '../record-check.ts';
import { cpuMicroseconds } from '../usage.ts';
import { runWrk } from '../wrk.ts';
import { agentNameOf } from './cards.ts';
import { inTurns, reportRatio } from './comparison.ts';
import {
  isInService,
  keyOf,
  numbersTo,
  PROXY_IDS,
  scenarioNamed,
  type Site,
  type Sites,
  TEAM_SIZE,
} from './site.ts';

const ROUND_SECONDS = 3;
const IDLE_SECONDS = 10;
const BUSY_TEAMS = 10;
/** A prime, so that steps of this length visit every number once, far from the one before. */
const STRIDE = 7919;

const toAgent = (number: number) => `/agents/${agentNameOf(number)}`;
const toModel = () => `/proxy/${PROXY_IDS.llm}/v1/chat/completions`;
const everyone = () => true;
const inBusyTeam = (number: number, size: number) => (number - 1) % (size / BUSY_TEAMS) < TEAM_SIZE;

const LOADS = [
  { name: 'Calls to agents, by ten teams', scenario: 'message', to: toAgent, by: inBusyTeam },
  { name: 'LLM calls, by ten teams', scenario: 'llm', to: toModel, by: inBusyTeam },
  { name: 'Calls to agents, by every key in turn', scenario: 'message', to: toAgent, by: everyone },
];

export async function compareCalls(sites: Sites, rounds: number): Promise<void> {
  for (const load of LOADS) {
    const runs = { tenth: prepare(sites.tenth, load), full: prepare(sites.full, load) };
    reportRatio(load.name, 'calls/s', await inTurns(rounds, (size) => runs[size]()));
  }
}

/** Each run goes on from the key at which the last one stopped. */
function prepare({ gateway, size, mockUrl }: Site, load: (typeof LOADS)[number]) {
  const scenario = scenarioNamed(load.scenario);
  const calls = numbersTo(size)
    .map((step) => ((step * STRIDE) % size) + 1)
    .filter((number) => isInService(number) && load.by(number, size))
    .map((number) => `${load.to(number)} ${keyOf(number)}`);
  const callsFile = path.join(gateway.dataDir, 'calls.txt');
  const subject = { url: gateway.url, headers: scenario.headers, callsFile };

  let next = 0;
  return async (): Promise<number> => {
    writeFileSync(callsFile, [...calls.slice(next), ...calls.slice(0, next)].join('\n'));
    const { requests, seconds } = await withRecordCheck({ gateway, mockUrl, scenario }, () =>
      runWrk(scenario, subject, ROUND_SECONDS),
    );
    next = (next + requests) % calls.length;
    return requests / seconds;
  };
}

/** Both gateways run while either is measured, so only this shows what periodic work costs each. */
export async function compareIdling({ tenth, full }: Sites): Promise<void> {
  async function percentOfCore({ gateway }: Site): Promise<number> {
    const { supervisor } = gateway.stack;
    const pids = supervisor.names.flatMap((name) => supervisor.pidOf(name) ?? []);
    const before = cpuMicroseconds(pids);
    await sleep(IDLE_SECONDS * 1000);
    return (cpuMicroseconds(pids) - before) / IDLE_SECONDS / 10_000;
  }
  const figures = await Promise.all([percentOfCore(tenth), percentOfCore(full)]);
  reportRatio('CPU without calls', '% of a core', [{ tenth: figures[0], full: figures[1] }]);
}
