import type { Side } from './overrides';

/** The pair that gives the upper bound, the one of least typical error, and the pairing by name. */
export const MAPPING_KINDS = ['best', 'fit', 'labels'] as const;
export type MappingKind = (typeof MAPPING_KINDS)[number];

/**
 * For each point of one side, its partner, and dX − dY between this match and all matches. Nothing
 * is halved. A point without a partner has −1 and NaN.
 */
export interface Differences {
  partner: Int32Array;
  rms: Float64Array;
  /** Positive where the distances are longer in X. */
  mean: Float64Array;
  /** The largest |dX − dY|. */
  max: Float64Array;
  /** By name, for molecules of several chains: `rms` against the point's own chain alone. */
  withinChain?: Float64Array;
}

/** The figures by which points are ranked and coloured. */
export type Score = 'rms' | 'withinChain';

/** Where two spaces differ under one mapping. Indices refer to the samples, if there are any. */
export interface MappingStudy {
  kind: MappingKind;
  differences: Record<Side, Differences>;
  /** Whether each match was held against only some of the others. */
  isEstimate: boolean;
  /** The two matches that differ most, as their points on each side. */
  worst: Record<Side, [number, number]>;
  /** Two numbers from 0 to 1 for each point of X. Near points get near numbers. */
  places: Float32Array;
  /** dX and dY for pairs of matches: for all of them, or for a sample that holds the extremes. */
  distances: { x: number; y: number }[];
  /** Whether `distances` holds all of them. */
  isComplete: boolean;
}

/** The points of one side that differ most, in order. Those within `noise` are left out. */
export function mostDifferent(scores: Float64Array, count: number, noise = 0): number[] {
  const least = Math.max(
    noise,
    scores
      .filter((score) => score > noise)
      .sort()
      .at(-count) ?? 0,
  );
  const points: number[] = [];
  scores.forEach((score, point) => score >= least && score > noise && points.push(point));
  return points.sort((one, other) => scores[other] - scores[one]).slice(0, count);
}

export interface Scale {
  least: number;
  most: number;
}

/**
 * The ends of the colour scale, which both sides share. It starts at the least score, since a part
 * that moves adds to the score of every point that stays.
 */
export function scaleOf({ differences: { x, y } }: MappingStudy, score: Score = 'rms'): Scale {
  let [least, most] = [Infinity, 0];
  for (const scores of [x[score], y[score]]) {
    for (const value of scores ?? []) {
      if (value < least) least = value;
      if (value > most) most = value;
    }
  }
  // Scores that are all alike would show only their noise.
  return { least: least < 0.8 * most ? least : 0, most };
}

/** Where a score lies on a scale, from 0 to 1. */
export const shareOn = ({ least, most }: Scale, value: number): number =>
  most > 0 ? (value - least) / (most - least) : 0;
