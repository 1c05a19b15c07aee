import { hash } from 'node:crypto';

/** Numbers that follow from a seed. */
export class Random {
  readonly #seed: string;
  #drawn = 0;

  constructor(seed: string) {
    this.#seed = seed;
  }

  /** A sequence of its own, so that what one user draws does not depend on the pace of another. */
  fork(name: string): Random {
    return new Random(`${this.#seed}/${name}`);
  }

  /** From `least` up to `most`, which is left out. */
  between(least: number, most: number): number {
    const digest = hash('sha256', `${this.#seed}#${this.#drawn++}`, 'buffer');
    return least + (digest.readUInt32BE() / 2 ** 32) * (most - least);
  }

  chance(probability: number): boolean {
    return this.between(0, 1) < probability;
  }

  pick<Item>(items: readonly Item[]): Item {
    const item = items[Math.floor(this.between(0, items.length))];
    if (item === undefined) throw new Error('There is nothing to pick from');
    return item;
  }

  shuffle<Item>(items: readonly Item[]): Item[] {
    return items
      .map((item) => ({ item, place: this.between(0, 1) }))
      .sort((one, other) => one.place - other.place)
      .map(({ item }) => item);
  }
}
