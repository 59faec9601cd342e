import type { Candidate } from './job';

const ARRIVALS_PER_PROMOTION = 3;
const KEPT_PER_RUNG = 3;

export interface Contender extends Candidate {
  /** The index of the recipe that started it. */
  recipe: number;
}

interface Rung {
  /** The best that were polished to this depth and no further, best first. */
  waiting: Contender[];
  /** Arrivals that no promotion has been paid for yet. */
  credit: number;
}

/**
 * Successive halving without an end. For every few candidates that are polished to one depth, the
 * best goes on to the next. So new depths open as time passes, and none is ever starved.
 */
export type Ladder = Rung[];

export function arrive(ladder: Ladder, depth: number, contender: Contender): void {
  while (ladder.length <= depth) ladder.push({ waiting: [], credit: 0 });
  const rung = ladder[depth];
  rung.credit++;
  // Among equals the newest leads, so that a plateau is left by new paths.
  rung.waiting.unshift(contender);
  rung.waiting.sort((one, other) => one.distortion - other.distortion);
  rung.waiting.splice(KEPT_PER_RUNG);
}

/** Takes the candidate that has earned a deeper polish, if there is one. */
export function promote(ladder: Ladder): { contender: Contender; depth: number } | undefined {
  for (let depth = ladder.length - 1; depth >= 0; depth--) {
    const rung = ladder[depth];
    const contender = rung.credit >= ARRIVALS_PER_PROMOTION ? rung.waiting.shift() : undefined;
    if (!contender) continue;
    rung.credit -= ARRIVALS_PER_PROMOTION;
    return { contender, depth: depth + 1 };
  }
  return undefined;
}
