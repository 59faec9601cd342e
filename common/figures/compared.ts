// What every figure of a mapping is made from. Its points are those of the samples, if there are any.
import type { MappingStudy, Score } from '../mapping-study';
import type { Side } from '../overrides';
import type { Result } from '../result';
import type { Picture, Sampling } from '../space';
import { pointName } from '../wording';
import { unitOf } from './units';

export const SIDES = ['x', 'y'] as const;

export const SCORE_NAMES: Record<Score, string> = {
  rms: 'RMS difference',
  withinChain: 'RMS within chain',
};

/** The distances among some matches, in an order that puts near ones together. */
export interface MatchedMatrices {
  /** The two points of each match. */
  points: Record<Side, Int32Array>;
  /** Row by row. */
  distances: Record<Side, Float64Array>;
  /** How many matches there are in all. */
  matches: number;
}

export interface Compared {
  result: Result;
  study: MappingStudy;
  spaces: Record<Side, { picture: Picture; sampling?: Sampling }>;
  /** Only where both spaces are held as matrices. */
  matrices?: MatchedMatrices;
}

export function nameOf({ result, spaces }: Compared, side: Side, point: number): string {
  return pointName(result[side], spaces[side].sampling?.indices[point] ?? point);
}

export const captionOf = ({ result }: Compared, side: Side): string =>
  `${side.toUpperCase()}: ${result[side].name}`;

export const unitOfPair = ({ result }: Compared): string => unitOf(result.x, result.y);

/** Each pair of partners once, though f and g may both make it. */
export function matchesOf({ differences: { x, y } }: MappingStudy): Record<Side, Int32Array> {
  const [inX, inY]: number[][] = [[], []];
  const add = (one: number, other: number): void => void [inX.push(one), inY.push(other)];
  x.partner.forEach((partner, point) => partner >= 0 && add(point, partner));
  y.partner.forEach(
    (partner, point) => partner >= 0 && x.partner[partner] !== point && add(partner, point),
  );
  return { x: Int32Array.from(inX), y: Int32Array.from(inY) };
}

/** The best mapping's worst pair is the one that the result names, whatever ties with it. */
export function worstPoints({ result, study, spaces }: Compared, side: Side): number[] {
  if (study.kind !== 'best') return study.worst[side];
  const { first, second } = result.worstPairs;
  return [first[side], second[side]].map((whole) => spaces[side].sampling?.nearest[whole] ?? whole);
}
