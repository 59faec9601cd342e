// The trials of a fit. Their settings are drawn at random, since each kind of data has its own best.
import type { Random } from '../../../common/random';
import type { Slots } from '../slots';
import { MOST_TERMS } from './level';
import type { Trial } from './trial';

const NO_PAIRS: Slots = { x: new Int32Array(), y: new Int32Array() };
const RANDOM_PAIRS = 3;

function between(least: number, most: number, random: Random): number {
  return least * (most / least) ** random();
}

/** From no pairs at all, slowly. Spaces without a near symmetry need no more. */
export function evenTrial(): Trial {
  const cooling = { warmest: 0.2, coldest: 0.002, steps: 40, terms: 32, isRanked: false };
  return { pairs: NO_PAIRS, even: 1, cooling };
}

/** From a few random pairs, which break a symmetry one way or another. */
export function freshTrial(n: number, m: number, random: Random): Trial {
  const [x, y] = [n, m].map((size) => new Int32Array(RANDOM_PAIRS).map(() => random() * size));
  const cooling = {
    warmest: between(0.01, 0.15, random),
    coldest: 0.003,
    steps: 25,
    terms: 8 * Math.round(between(1, 5, random)),
    isRanked: random() < 0.4,
  };
  return { pairs: { x, y }, even: 0.25, cooling };
}

/** From a mapping pair, with some of it forgotten. */
export function variantTrial({ x, y }: Slots, random: Random): Trial {
  const share = random();
  const isKept = Array.from(x, (_, slot) => slot === 0 || random() < share);
  const [keptX, keptY] = [x, y].map((ends) => ends.filter((_, slot) => isKept[slot]));
  const warmest = between(0.005, 0.15, random);
  const cooling = {
    warmest,
    coldest: Math.min(warmest / 3, between(0.0003, 0.003, random)),
    steps: 25,
    terms: 8 * Math.round(between(2, MOST_TERMS / 8, random)),
    isRanked: random() < 0.3,
  };
  return { pairs: { x: keptX, y: keptY }, even: 1 / (1 + share), cooling };
}

/** From the fit of a coarser level. It forgets the details of that, but not its alignment. */
export function finerTrial(pairs: Slots): Trial {
  const cooling = { warmest: 0.04, coldest: 0.002, steps: 24, terms: 32, isRanked: false };
  return { pairs, even: 0, cooling };
}
