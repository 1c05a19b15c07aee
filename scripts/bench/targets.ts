import { median, type Round } from './figures.ts';
import { report } from './report.ts';

export type Peer = 'mock' | 'nginx' | 'pass-through' | 'Portkey';
export type SubjectName = Peer | 'Waypost';
export type RoundsOf = (subject: SubjectName) => Round[];

/** The ratio of one of Waypost's figures to a peer's. Without a bound, it is only reported. */
export interface Target {
  figure: keyof typeof FIGURES;
  against: Peer;
  atLeast?: number;
  atMost?: number;
}

const FIGURES = {
  'requests/s': (round: Round) => round.perSecond,
  p99: (round: Round) => round.p99Ms,
  'added p50': (round: Round, direct: Round | undefined) => round.p50Ms - (direct?.p50Ms ?? NaN),
};

/** Rounds are compared in pairs, since the machine's speed drifts. */
export function judge(target: Target, roundsOf: RoundsOf): void {
  const { figure, against, atLeast, atMost } = target;
  const figuresOf = (subject: SubjectName) =>
    roundsOf(subject).map((round, index) => FIGURES[figure](round, roundsOf('mock')[index]));

  const theirs = figuresOf(against);
  const ratio = median(figuresOf('Waypost').map((ours, index) => ours / (theirs[index] ?? NaN)));
  const line = `${figure} to ${against}: ${ratio.toFixed(3)}`;
  if (atLeast !== undefined) report(line, `at least ${atLeast.toFixed(3)}`, ratio >= atLeast);
  else if (atMost !== undefined) report(line, `at most ${atMost.toFixed(3)}`, ratio <= atMost);
  else console.log(line);
}
