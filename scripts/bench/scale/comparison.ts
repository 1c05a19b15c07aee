import { median } from '../figures.ts';
import { report } from '../report.ts';
import type { Sites } from './site.ts';

/** How many times worse a figure may be at full size than at a tenth of it. */
const MAX_RATIO = 1.5;

export type Pair = Record<keyof Sites, number>;
export type Measure = (size: keyof Sites) => Promise<number>;

/** After a round that warms up, since the machine's speed drifts. */
export async function inTurns(rounds: number, measure: Measure): Promise<Pair[]> {
  const pairs = [];
  for (let round = 0; round <= rounds; round++) {
    pairs.push({ tenth: await measure('tenth'), full: await measure('full') });
  }
  return pairs.slice(1);
}

export function reportRatio(name: string, unit: string, pairs: Pair[]): void {
  const isRate = unit.endsWith('/s');
  const ratio = median(pairs.map(({ tenth, full }) => (isRate ? tenth / full : full / tenth)));

  const figureOf = (size: keyof Sites) => median(pairs.map((pair) => pair[size])).toFixed(1);
  const figures = `${figureOf('tenth').padStart(8)} -> ${figureOf('full').padStart(8)} ${unit}`;
  const line = name.padEnd(46) + figures.padEnd(34) + ratio.toFixed(2);
  report(line, `at most ${MAX_RATIO}`, ratio <= MAX_RATIO);
}
