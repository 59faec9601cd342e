import type { UpperSource } from '../../../common/result';
import type { Partners } from '../pair';

/** A mapping pair under polish. */
export interface Candidate {
  partners: Partners;
  /** As the kernels measured it. It ranks candidates, and is no bound until it is certified. */
  distortion: number;
  source: UpperSource;
  /** For each slot, how hard it has been to place. */
  weights?: Uint16Array;
  /** Whether its polish pays a toll for a partner of large squared error, and so stays near a fit. */
  isGuided?: boolean;
}

interface Attempt {
  /** The slots that the level displaced, and the fewest that have waited since. */
  displaced: number;
  fewest: number;
  /** Moves in all, and since `fewest` last fell. */
  moves: number;
  idleMoves: number;
}

export const newAttempt = (): Attempt => ({
  displaced: 0,
  fewest: Infinity,
  moves: 0,
  idleMoves: 0,
});

/** A polish that can be put down and taken up again, also by another thread. */
export interface Job extends Candidate {
  /** The share of the distortion that it now tries to gain at once, and the least that it will. */
  margin: number;
  lastMargin: number;
  /** A level is given up after this many moves without progress. */
  patience: number;
  /** It also ends when these are used up. */
  movesLeft: number;
  /** The try at the present level. */
  attempt: Attempt;
  /** Where that has led, while the job is put down. */
  walk?: Partners;
}

/** Any gain that is more than rounding. */
export const FINEST_MARGIN = 1e-12;

/** After a miss below this, the margin drops straight to its last value. */
const NARROW_MARGIN = 0.001;
const WIDEST_MARGIN = 0.4;

/** A level is easy only if it displaces less than about this share of the slots. */
const EASY_SHARE = 0.015;

/** At depth 0, in moves. */
const LEAST_PATIENCE = 150;
const PATIENCE_PER_SLOT = 0.25;

/** On large spaces a poor start can gain slowly for long, and would hold up all the others. */
const SHALLOW_MOVES = 5000;

/** By depth. A shallow polish only has to rank its candidate. */
const MARGINS = [
  { margin: 0.1, lastMargin: 0.03 },
  { margin: 0.02, lastMargin: 0.005 },
  { margin: 0.005, lastMargin: 0.001 },
  { margin: 0.002, lastMargin: FINEST_MARGIN },
];

/** Each depth takes this many times the patience of the one before. */
const DEPTH_FACTOR = 4;

export function jobOf(
  { partners, distortion, source, weights, isGuided }: Candidate,
  depth: number,
): Job {
  const patience = (LEAST_PATIENCE + PATIENCE_PER_SLOT * partners.length) * DEPTH_FACTOR ** depth;
  const movesLeft = (SHALLOW_MOVES + partners.length) * DEPTH_FACTOR ** depth;
  const margins = MARGINS[Math.min(depth, MARGINS.length - 1)];
  return {
    partners,
    distortion,
    source,
    weights,
    isGuided,
    ...margins,
    patience,
    movesLeft,
    attempt: newAttempt(),
  };
}

/** A wide margin is only a short cut, so it is dropped sooner, and the sooner the more slots wait. */
export function isHopeless({ attempt, margin, lastMargin, patience }: Job): boolean {
  if (attempt.idleMoves === 0) return false;
  return (
    attempt.idleMoves >= (margin <= lastMargin ? patience : patience / (2 + attempt.fewest / 2))
  );
}

/** Widens a margin that was met with hardly a setback. */
export function marginAfterGain({ attempt, margin, partners }: Job): number {
  const { moves, displaced } = attempt;
  const isEasy = moves <= 2 * displaced && displaced < EASY_SHARE * partners.length + 4;
  return isEasy ? Math.min(2 * margin, WIDEST_MARGIN) : margin;
}

export function marginAfterMiss({ margin, lastMargin }: Job): number {
  return Math.max(margin > NARROW_MARGIN ? margin / 4 : 0, lastMargin);
}
