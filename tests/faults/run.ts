import type { Random } from '@waypost/testkit';

import { notWorking } from './checker/availability.ts';
import { collect } from './collect.ts';
import { type Evidence, type Fault, now } from './evidence.ts';
import type { Form } from './forms.ts';
import type { Injection, Scene } from './injections/injection.ts';
import { registerTargets, type Targets } from './load/targets.ts';
import { Traffic } from './load/traffic.ts';
import { ConnectedAgent } from './outside/connected-agent.ts';
import { Provider } from './outside/provider.ts';
import { Upstreams } from './outside/upstreams.ts';
import { Fleet } from './system/fleet.ts';
import { comesTrue, PATIENCE_MS, persistently } from './until.ts';

const USERS = 3;
/** The supervisor's words for a process that ended by itself. */
const CRASH = '; restarting it';

/** A gateway, the world around it, and the records of what was done to it. */
export interface Run extends Scene {
  upstreams: Upstreams;
  targets: Targets;
  connectedAgent: ConnectedAgent;
  faults: Fault[];
}

export async function startRun(
  form: Form,
  random: Random,
  resources: AsyncDisposableStack,
): Promise<Run> {
  const provider = resources.use(await Provider.start());
  const upstreams = resources.use(await Upstreams.start(provider, random.fork('upstreams')));
  const fleet = resources.use(await Fleet.start(form));
  const targets = await persistently(() =>
    registerTargets(fleet.gateway, upstreams, provider, form.limits),
  );

  const surroundings = { fleet, upstreams, random: random.fork('connected agent') };
  const connectedAgent = new ConnectedAgent(targets.connected.agentKey, surroundings);
  resources.use(connectedAgent);
  const traffic = new Traffic(fleet, targets, form);
  for (let count = 0; count < USERS; count++) await traffic.users.signInAnother();
  return { form, random, fleet, provider, upstreams, targets, traffic, connectedAgent, faults: [] };
}

/** Resolves when every router has answered every stream well, or it is too late for that. */
async function awaitRecovery(run: Run, since: number, withinMs: number): Promise<void> {
  const period = { startedAt: since, endedAt: Infinity };
  const { traffic } = run;
  await comesTrue(() => {
    const missing = notWorking(traffic.client.calls, routersOf(run), period);
    traffic.hurried = missing.map(({ stream }) => stream);
    return missing.length === 0;
  }, withinMs);
  traffic.hurried = [];
}

export async function suffer(run: Run, injection: Injection, withinMs: number): Promise<Fault> {
  const { name, isPlanned = false } = injection;
  const startedAt = now();
  await injection.inject({ ...run, random: run.random.fork(name) });
  const endedAt = now();
  // The next fault must not fail a call that counts against this one.
  if (isPlanned) await run.traffic.client.drain();
  await awaitRecovery(run, endedAt, withinMs);

  const fault = { name, isPlanned, startedAt, endedAt, routers: routersOf(run), leftAt: now() };
  run.faults.push(fault);
  return fault;
}

export async function gatherEvidence(run: Run): Promise<Evidence> {
  const { form, fleet, provider, upstreams, targets, traffic, faults } = run;
  const agentIds = [targets.task, targets.queued, targets.connected].map(({ agent }) => agent.id);
  return {
    limits: form.limits,
    calls: traffic.client.calls,
    arrivals: upstreams.arrivals,
    refreshes: provider.refreshes,
    revocations: traffic.keys.revocations,
    faults,
    interruptions: fleet.history.flatMap(({ interruptions }) => interruptions),
    crashes: fleet.gateway.logs.filter((line) => line.includes(CRASH)),
    ...(await collect(fleet.admin, agentIds)),
  };
}

export function warmUp(run: Run): Promise<void> {
  return awaitRecovery(run, now(), PATIENCE_MS);
}

function routersOf({ fleet }: Run): string[] {
  return fleet.routers.map(({ name }) => name);
}
