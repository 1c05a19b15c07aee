// Compares the whole gateway with other proxies. The method is in docs/benchmark.md.
import os from 'node:os';
import { parseArgs } from 'node:util';

import { Gateway } from '@waypost/testkit';

import { byProcess, type Round, summarize } from './figures.ts';
import { PRESSURE_CASES } from './pressure/cases.ts';
import { compareSizes } from './scale/main.ts';
import { type Scenario, SCENARIOS } from './scenarios.ts';
import { type Subject, Subjects } from './subjects.ts';
import { judge, type SubjectName } from './targets.ts';
import { cpuMicroseconds } from './usage.ts';
import { requireWrk, runWrk } from './wrk.ts';

const WARM_UP_SECONDS = 10;

const { values } = parseArgs({
  options: {
    rounds: { type: 'string', default: '5' },
    seconds: { type: 'string', default: '6' },
    only: { type: 'string' },
  },
});
const [roundCount, seconds] = [values.rounds, values.seconds].map(Number) as [number, number];
if (![roundCount, seconds].every((value) => Number.isInteger(value) && value > 0)) {
  throw new Error('--rounds and --seconds must be whole numbers above 0');
}

const cases = [
  ...SCENARIOS.map((scenario) => ({ name: scenario.name, run: () => compare(scenario) })),
  ...PRESSURE_CASES,
  { name: 'scale', run: () => compareSizes(roundCount) },
];
const chosen = cases.filter(({ name }) => name === (values.only ?? name));
if (chosen.length === 0) {
  throw new Error(`--only must be one of: ${cases.map(({ name }) => name).join(', ')}`);
}

requireWrk();
console.log(
  `${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, Node ${process.version}`,
);
console.log(`${roundCount} rounds of ${seconds} s each`);
for (const { run } of chosen) await run();

async function compare(scenario: Scenario): Promise<void> {
  await using gateway = await Gateway.start({ WAYPOST_LOG_LEVEL: 'info' });
  const lineup = new Subjects(gateway);
  const subjects: Subject[] = [];
  for (const peer of scenario.peers) subjects.push(await lineup.peer(peer, scenario));
  const waypost = await lineup.waypost(scenario);
  subjects.push(waypost);

  const rounds = await measureInTurns(scenario, subjects);
  const roundsOf = (name: SubjectName) => rounds.get(name) ?? [];
  const summaries = subjects.map((one) => [one.name, summarize(one, roundsOf(one.name))] as const);
  console.table(Object.fromEntries(summaries));
  console.table(byProcess(waypost, roundsOf(waypost.name)));

  for (const target of scenario.targets) judge(target, roundsOf);
}

async function measureInTurns(scenario: Scenario, subjects: Subject[]) {
  console.log(`\n${scenario.name}, on ${scenario.connections} connection(s)`);
  for (const subject of subjects) await measure(scenario, subject, WARM_UP_SECONDS);

  const rounds = new Map(subjects.map(({ name }) => [name, [] as Round[]]));
  for (let number = 1; number <= roundCount; number++) {
    const rates = [];
    for (const subject of subjects) {
      const round = await measure(scenario, subject, seconds);
      rounds.get(subject.name)?.push(round);
      rates.push(`${subject.name} ${Math.round(round.perSecond)}/s`);
    }
    console.log(`Round ${number}: ${rates.join(', ')}`);
  }
  return rounds;
}

async function measure(scenario: Scenario, subject: Subject, duration: number): Promise<Round> {
  const processes = Object.entries(subject.processes);
  const before = processes.map(([, pid]) => cpuMicroseconds([pid]));
  const run = () => runWrk(scenario, subject, duration);
  const load = await (subject.checked ? subject.checked(run) : run());

  const cpu = processes.map(([name, pid], index) => {
    return [name, (cpuMicroseconds([pid]) - (before[index] ?? 0)) / load.requests] as const;
  });
  return { ...load, perSecond: load.requests / load.seconds, cpu: Object.fromEntries(cpu) };
}
