// What a result says about its mappings. Like the distance, every measure here is halved.
import type { Side } from './overrides';
import type { MappingPair } from './settings';

export interface TypicalError {
  /** Half the root mean square of dX − dY, over all pairs of slots. */
  rms: number;
  /** Only if `rms` was taken from a sample. */
  rmsEstimated?: true;
}

/** The mapping pair of least typical error that was found. It is not the distance. */
export interface Fit extends MappingPair, TypicalError {
  /** Half its distortion, with the margin for sampling. */
  upper: number;
  /** Whether no two points of the smaller space share a partner. */
  oneToOne: boolean;
}

/** How the pairing by name does, over the points that have a namesake. */
export interface ByLabel {
  pairs: number;
  /** Half the largest |dX − dY|, and half its root mean square. */
  worst: number;
  rms: number;
  /** Only if these two were taken from a sample. */
  estimated?: true;
  /** The share of the pairs that the result's f keeps. */
  kept: number;
  /** The points whose label has no match. */
  unmatched: Record<Side, number[]>;
}

export interface Findings extends TypicalError {
  /** Only when the two sides share labels. */
  byLabel?: ByLabel;
  /** Only when a few points set the distance: those points, and the distance without them. */
  outliers?: Record<Side, number[]>;
  withoutOutliers?: { lower: number; upper: number };
}
