// Injects faults under load, and judges what came of them. See docs/faults.md.
import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';

import { Random } from '@waypost/testkit';

import { check, type Guarantee, STATED_BOUNDS, unproved } from './checker/check.ts';
import { type Evidence, now } from './evidence.ts';
import { LONG, PATIENT_BOUNDS, SHORT } from './forms.ts';
import type { Injection } from './injections/injection.ts';
import { schedule } from './injections/schedule.ts';
import { printFault, printVerdict, saveRecords } from './report.ts';
import { gatherEvidence, type Run, startRun, suffer, warmUp } from './run.ts';
import { SABOTAGES } from './sabotage.ts';

/** Work that is still under way looks like a violation of these. */
const TAKE_TIME: Guarantee[] = ['audit', 'tasks', 'messages'];
const SETTLE_MS = 1000;

const { values: options } = parseArgs({
  options: {
    short: { type: 'boolean', default: false },
    patient: { type: 'boolean', default: false },
    seed: { type: 'string' },
    only: { type: 'string' },
    keep: { type: 'boolean', default: false },
  },
});
const form = {
  ...(options.short ? SHORT : LONG),
  ...(options.patient && { bounds: PATIENT_BOUNDS }),
};
const seed = options.seed ?? (options.short ? '1' : String(randomInt(1_000_000)));

// The gateway's processes end with this one, once any that is frozen has been thawed on exit.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));
setTimeout(() => {
  console.error(`The run did not end within ${form.limitMinutes} minutes`);
  process.exit(1);
}, form.limitMinutes * 60_000).unref();

console.log(`The ${options.short ? 'short' : 'long'} form, with --seed ${seed}\n`);
process.exitCode = (await main()) ? 0 : 1;

async function main(): Promise<boolean> {
  await using resources = new AsyncDisposableStack();
  const run = await startRun(form, new Random(seed), resources);
  let evidence: Evidence | undefined;
  let hasPassed = false;
  try {
    await injectFaults(run);
    await run.traffic.keys.useUntilRefused(run.traffic.keys.revoked, form.bounds.revocationMs);
    evidence = structuredClone(await settledEvidence(run));
    const verdict = check(evidence, form.bounds);
    printVerdict(verdict);

    hasPassed =
      options.only === undefined
        ? unproved(verdict).length === 0 && (await isSabotageCaught(run))
        : Object.values(verdict).every(({ violations }) => violations.length === 0);
    console.log(hasPassed ? 'PASSED' : `FAILED, with --seed ${seed}`);
    return hasPassed;
  } finally {
    if (!hasPassed || options.keep) console.log(`Records: ${saveRecords(run.fleet, evidence)}`);
  }
}

async function injectFaults(run: Run): Promise<void> {
  const all = schedule(run.fleet, run.random.fork('schedule'));
  const chosen = all.filter(({ name }) => name.includes(options.only ?? ''));
  if (chosen.length === 0) {
    throw new Error(`--only must be part of one of: ${all.map(({ name }) => name).join('; ')}`);
  }

  await using _load = run.traffic.start(run.random.fork('load'));
  await warmUp(run);
  for (const injection of chosen.flatMap(withSequels)) {
    printFault(await suffer(run, injection, form.bounds.recoveryMs), run.traffic.client.calls);
  }
}

function withSequels(injection: Injection): Injection[] {
  return [injection, ...(injection.followedBy ? withSequels(injection.followedBy) : [])];
}

async function settledEvidence(run: Run): Promise<Evidence> {
  const deadline = now() + form.bounds.recoveryMs;
  for (;;) {
    await sleep(SETTLE_MS);
    const isLast = now() > deadline;
    const evidence = await gatherEvidence(run);
    const verdict = check(evidence, form.bounds);
    if (isLast || TAKE_TIME.every((name) => verdict[name].violations.length === 0)) return evidence;
  }
}

async function isSabotageCaught(run: Run): Promise<boolean> {
  const committed = [];
  {
    await using _load = run.traffic.start(run.random.fork('sabotage'));
    for (const sabotage of SABOTAGES) {
      committed.push({ name: sabotage.name, broken: await sabotage.commit(run) });
    }
  }
  const verdict = check(await gatherEvidence(run), STATED_BOUNDS);

  let isAllCaught = true;
  for (const { name, broken } of committed) {
    for (const [guarantee, words] of Object.entries(broken) as [Guarantee, string][]) {
      const isCaught = verdict[guarantee].violations.some((text) => text.includes(words));
      console.log(`${guarantee.padEnd(16)} ${isCaught ? 'caught' : 'MISSED'}: ${name}`);
      isAllCaught &&= isCaught;
    }
  }
  console.log();
  return isAllCaught;
}
