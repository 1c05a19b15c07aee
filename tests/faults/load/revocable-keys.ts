import type { Random } from '@waypost/testkit';

import { now, type Revocation } from '../evidence.ts';
import type { Fleet, Replica } from '../system/fleet.ts';
import { until } from '../until.ts';
import type { Answer, Client } from './client.ts';
import type { Key, Manager } from './manager.ts';
import { toolCall, withKey } from './requests.ts';

const KEYS_IN_USE = 2;
/** Most calls go to the newest keys, which were revoked a moment ago or soon will be. */
const RECENT_KEYS = 5;

interface Options {
  fleet: Fleet;
  client: Client;
  manager: Manager;
  proxyId: number;
  groupId: number;
}

export function holderOf({ id }: Key): string {
  return `Key ${id}`;
}

/** Keys that are made, used on every router, revoked, and used on. */
export class RevocableKeys {
  readonly revocations: Revocation[] = [];
  readonly revoked: Key[] = [];
  readonly #options: Options;
  readonly #all: Key[] = [];
  readonly #inUse: Key[] = [];
  /** Their revocation has been asked for, and so may have happened. */
  readonly #doomed = new Set<Key>();

  constructor(options: Options) {
    this.#options = options;
  }

  async addOne(): Promise<void> {
    const { manager, groupId, fleet } = this.#options;
    const key = await manager.createKey(groupId);
    if (!key) return;
    this.#all.push(key);
    this.#inUse.push(key);
    await Promise.all(fleet.routers.map((router) => this.use(key, router)));
  }

  async revokeOldest(): Promise<void> {
    const key = this.#inUse.length >= KEYS_IN_USE ? this.#inUse.shift() : undefined;
    if (!key) return;
    this.#doomed.add(key);
    if (await this.#options.manager.ask('POST', `api-keys/${key.id}/revoke`)) {
      this.revocations.push({ holder: holderOf(key), at: now() });
      this.revoked.push(key);
    }
  }

  async useAny(random: Random): Promise<void> {
    const keys = random.chance(0.8) ? this.#all.slice(-RECENT_KEYS) : this.#all;
    if (keys.length > 0) await this.use(random.pick(keys));
  }

  /** On every router. A key that still works is used until past the bound, for the checker to see. */
  async useUntilRefused(keys: Key[], boundMs: number): Promise<void> {
    const lastChance = now() + boundMs;
    for (const key of keys) {
      for (const router of this.#options.fleet.routers) {
        await until('an answer to a revoked key', async () => {
          const isLate = now() > lastChance;
          const { outcome } = await this.use(key, router);
          return outcome === 'refused' || (isLate && outcome === 'served');
        });
      }
    }
  }

  use(key: Key, router?: Replica): Promise<Answer> {
    const { client, proxyId } = this.#options;
    const doomed = this.#doomed;
    return client.send({
      ...toolCall(proxyId, withKey(key.value)),
      ...{ stream: 'revocable', holder: holderOf(key), router },
      // Read when the answer has come, since the revocation may overtake the call.
      get refusal() {
        return doomed.has(key) ? 401 : undefined;
      },
    });
  }
}
