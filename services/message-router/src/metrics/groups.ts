import { scraped } from '@waypost/runtime/metrics/scraped';
import { toDollars } from '@waypost/wire/money';

import { Slots } from './slots.ts';

interface Spending {
  group: string;
  /** In billionths of a dollar. */
  cost: number;
}

/** What each group spends, up to a limit of groups. The rest share one series. */
export class GroupMetrics {
  readonly #slots: Slots<number, Spending>;
  readonly #others: Spending = { group: 'other', cost: 0 };

  constructor(limit: number) {
    this.#slots = new Slots(limit);
    const name = 'waypost_group_cost_dollars_total';
    scraped({ name, type: 'counter', help: "What each group's LLM calls cost" }, () => {
      this.#slots.makeRoom(performance.now());
      return [...this.#slots.tallies(), this.#others].map(({ group, cost }) => {
        return { labels: { group_id: group }, value: toDollars(cost) };
      });
    });
  }

  charge(groupId: number, cost: number, now: number): void {
    const own = this.#slots.claim(groupId, now, () => ({ group: String(groupId), cost: 0 }));
    (own ?? this.#others).cost += cost;
  }
}
