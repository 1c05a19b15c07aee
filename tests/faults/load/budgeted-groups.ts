import { randomUUID } from 'node:crypto';

import type { Random } from '@waypost/testkit';

import type { Answer, Client } from './client.ts';
import type { Manager } from './manager.ts';
import { chat, withKey } from './requests.ts';

/** A spent budget is tried this often before the next group is made. */
const REFUSALS_PER_GROUP = 3;

export interface Group {
  id: number;
  holder: string;
  key: string;
}

interface Options {
  client: Client;
  manager: Manager;
  proxyId: number;
  dollars: number;
}

/** One small budget after another, so that every fault meets one that is running out. */
export class BudgetedGroups {
  readonly groups: Group[] = [];
  readonly #options: Options;
  #refusals = REFUSALS_PER_GROUP;

  constructor(options: Options) {
    this.#options = options;
  }

  async spendAny(random: Random): Promise<void> {
    if (this.#refusals >= REFUSALS_PER_GROUP) await this.#addGroup();
    const newest = this.groups.at(-1);
    if (!newest) return;

    const group = random.chance(0.9) ? newest : random.pick(this.groups);
    const { outcome } = await this.spend(group);
    if (outcome === 'refused' && group === this.groups.at(-1)) this.#refusals++;
  }

  spend({ holder, key }: Group): Promise<Answer> {
    const { client, proxyId } = this.#options;
    return client.send({ stream: 'budget', holder, refusal: 402, ...chat(proxyId, withKey(key)) });
  }

  async #addGroup(): Promise<void> {
    const { manager, proxyId, dollars } = this.#options;
    this.#refusals = 0;
    const fields = { name: randomUUID(), monthly_budget: dollars };
    const { id } = (await manager.ask<{ id: number }>('POST', 'user-groups', fields)) ?? {};
    const access = { proxy_config_id: proxyId };
    const grant = id && (await manager.ask('POST', `user-groups/${id}/proxy-access`, access));
    const key = id && grant ? await manager.createKey(id) : undefined;

    if (id && key) this.groups.push({ id, holder: `Group ${id}`, key: key.value });
    else this.#refusals = REFUSALS_PER_GROUP;
  }
}
