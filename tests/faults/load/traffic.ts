import { randomUUID } from 'node:crypto';

import type { Random } from '@waypost/testkit';

import { now, type StreamName, STREAMS } from '../evidence.ts';
import type { Form } from '../forms.ts';
import type { Fleet } from '../system/fleet.ts';
import { comesTrue } from '../until.ts';
import { BudgetedGroups } from './budgeted-groups.ts';
import { Client, type Request } from './client.ts';
import { Manager } from './manager.ts';
import { chat, message, toolCall, withKey } from './requests.ts';
import { RevocableKeys } from './revocable-keys.ts';
import { SignedInUsers } from './signed-in-users.ts';
import type { Targets } from './targets.ts';

/** So that on a busy machine the load slows down, instead of becoming a fault of its own. */
const MAX_OPEN_PER_STREAM = 2;
const HURRIED_PAUSE_MS = 400;
const QUEUED_BURST = 3;
/** One for each service that no other management request of the load reaches. */
const READINGS = ['agents?limit=1', 'vault/master-key', 'audit/records?limit=1'];

interface Stream {
  perSecond: number;
  step(random: Random): Promise<unknown>;
}

/** The mixed load. */
export class Traffic {
  readonly client: Client;
  readonly keys: RevocableKeys;
  readonly groups: BudgetedGroups;
  readonly users: SignedInUsers;
  readonly streams: Record<StreamName, Stream>;
  /** The streams that the run is waiting for. They do not keep it waiting for their turn. */
  hurried: StreamName[] = [];
  readonly #pace: number;

  constructor(fleet: Fleet, targets: Targets, { limits, pace }: Form) {
    const { llm, mcp, task, queued, connected, oauth, rolling, bucket } = targets;
    const client = (this.client = new Client(fleet));
    const manager = new Manager(client, fleet);
    const shared = { fleet, client, manager };
    this.#pace = pace;
    this.keys = new RevocableKeys({ ...shared, proxyId: mcp.proxy.id, groupId: mcp.groupId });
    this.groups = new BudgetedGroups({ ...shared, proxyId: llm.proxy.id, dollars: limits.budget });
    this.users = new SignedInUsers({ ...shared, ...oauth, proxyId: oauth.proxy.id });

    const send = (stream: StreamName, request: Omit<Request, 'stream'>, refusal?: number) =>
      client.send({ ...request, stream, refusal });
    const to = ({ agent, key }: Targets['task'], contextId?: string) =>
      message(agent.name, withKey(key), contextId);

    this.streams = {
      llm: {
        perSecond: 4,
        step: (random) => send('llm', chat(llm.proxy.id, withKey(llm.key), random.chance(0.5))),
      },
      mcp: { perSecond: 2, step: () => send('mcp', toolCall(mcp.proxy.id, withKey(mcp.key))) },
      task: { perSecond: 2, step: () => send('task', to(task)) },
      queued: {
        perSecond: 1,
        step() {
          const request = to(queued, randomUUID());
          return Promise.all(Array.from({ length: QUEUED_BURST }, () => send('queued', request)));
        },
      },
      connected: { perSecond: 2, step: () => send('connected', to(connected)) },
      oauth: { perSecond: 4, step: (random) => this.users.callAsAny(random) },
      revocable: { perSecond: 4, step: (random) => this.keys.useAny(random) },
      'rolling-limit': {
        perSecond: Math.max(2, limits.rollingPerMinute / 20),
        step: () => send('rolling-limit', to(rolling), 429),
      },
      'bucket-limit': {
        perSecond: 2,
        step: () => send('bucket-limit', toolCall(bucket.proxy.id, withKey(bucket.key)), 429),
      },
      budget: { perSecond: 3, step: (random) => this.groups.spendAny(random) },
      admin: {
        perSecond: 1,
        step: async (random) => {
          await this.keys.revokeOldest();
          await manager.ask('GET', random.pick(READINGS));
          await this.keys.addOne();
        },
      },
    };
  }

  /** Runs until the result is disposed of, which waits for the calls in progress. */
  start(random: Random): AsyncDisposable {
    const stop = new AbortController();
    const running = STREAMS.map((name) => this.#run(name, random.fork(name), stop.signal));
    return {
      async [Symbol.asyncDispose]() {
        stop.abort();
        await Promise.all(running);
      },
    };
  }

  async #run(name: StreamName, random: Random, signal: AbortSignal): Promise<void> {
    const stream = this.streams[name];
    const open = new Set<Promise<unknown>>();
    for (let count = 0; !signal.aborted; count++) {
      if (open.size < MAX_OPEN_PER_STREAM) {
        const step = stream.step(random.fork(String(count))).finally(() => open.delete(step));
        open.add(step);
      }
      const pauseMs = random.between(500, 1500) / (stream.perSecond * this.#pace);
      const since = now();
      const isHurried = () => this.hurried.includes(name) && now() - since > HURRIED_PAUSE_MS;
      await comesTrue(() => signal.aborted || isHurried(), pauseMs);
    }
    await Promise.all(open);
  }
}
