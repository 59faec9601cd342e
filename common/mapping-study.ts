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
}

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
export function mostDifferent({ rms }: Differences, count: number, noise = 0): number[] {
  return [...rms.keys()]
    .filter((point) => rms[point] > noise)
    .sort((one, other) => rms[other] - rms[one])
    .slice(0, count);
}

/** The top of the colour scale, which both sides share. */
export function largestDifference({ differences: { x, y } }: MappingStudy): number {
  const larger = (most: number, value: number): number => (value > most ? value : most);
  return y.rms.reduce(larger, x.rms.reduce(larger, 0));
}
