import { type Labels, type Sample, scraped } from '@waypost/runtime/metrics/scraped';
import { Counts, Distribution } from '@waypost/runtime/metrics/tallies';
import { toDollars } from '@waypost/wire/money';

import type { Target } from '../views/views.ts';
import { CALL_SECONDS } from './buckets.ts';
import { OUTCOMES } from './outcome.ts';
import { Slots } from './slots.ts';

/** No target is of this kind, so none can be mistaken for the rest. */
const OTHERS: Labels = { kind: 'other', target: 'other' };

export class TargetTally {
  readonly labels: Labels;
  readonly calls = new Counts('outcome', OUTCOMES);
  readonly duration = new Distribution(CALL_SECONDS);
  readonly tokens = new Counts('direction', ['input', 'output']);
  /** In billionths of a dollar. */
  cost = 0;

  constructor(labels: Labels) {
    this.labels = labels;
  }
}

export function labelsOf(target: Target): Labels {
  // A DID names a person, and there may be millions.
  if (target.kind === 'profile') return { kind: 'profile', target: 'profiles' };
  return { kind: target.kind === 'agent' ? 'agent' : target.type, target: target.name };
}

/** Series for each registered target, up to a limit. The rest share one set. */
export class TargetMetrics {
  readonly #slots: Slots<string, TargetTally>;
  readonly #others = new TargetTally(OTHERS);
  /** Spares each call the joining and hashing of a key. */
  readonly #keys = new WeakMap<Target, string>();

  constructor(limit: number) {
    this.#slots = new Slots(limit);

    this.#report('waypost_target_calls_total', 'counter', 'Calls to each target', (tally) =>
      tally.calls.samples(tally.labels),
    );
    this.#report(
      'waypost_target_call_duration_seconds',
      'histogram',
      'Admitted calls to each target, from first byte to last',
      (tally) => tally.duration.samples(tally.labels),
    );
    this.#report(
      'waypost_llm_tokens_total',
      'counter',
      'Tokens used through LLM proxies',
      (tally) => (isBilled(tally) ? tally.tokens.samples(tally.labels) : []),
    );
    this.#report('waypost_llm_cost_dollars_total', 'counter', 'What LLM calls cost', (tally) =>
      isBilled(tally) ? [{ labels: tally.labels, value: toDollars(tally.cost) }] : [],
    );
  }

  /** For admitted calls alone, so that a stranger can neither take slots nor keep them taken. */
  claim(target: Target, now: number): void {
    this.#slots.claim(this.#keyOf(target), now, () => new TargetTally(labelsOf(target)));
  }

  of(target: Target): TargetTally {
    return this.#slots.find(this.#keyOf(target)) ?? this.#others;
  }

  /** Made of the labels, so that a target which takes a deleted one's name continues its series. */
  #keyOf(target: Target): string {
    let key = this.#keys.get(target);
    if (key === undefined) {
      key = JSON.stringify(labelsOf(target));
      this.#keys.set(target, key);
    }
    return key;
  }

  #report(
    name: string,
    type: 'counter' | 'histogram',
    help: string,
    read: (tally: TargetTally) => Sample[],
  ): void {
    scraped({ name, type, help }, () => {
      this.#slots.makeRoom(performance.now());
      return [...this.#slots.tallies(), this.#others].flatMap(read);
    });
  }
}

function isBilled({ labels }: TargetTally): boolean {
  return labels.kind === 'llm' || labels === OTHERS;
}
