import type { Findings, Fit } from './findings';
import type { MappingPair, Settings } from './settings';
import type { SpaceSummary } from './space';

export const RESULT_FORMAT_VERSION = 1;

/** It alone did not record which version proved a bound. */
export const FIRST_RELEASE = '0.1.0';

export const STOP_REASONS = ['exact', 'tolerance', 'time', 'iterations', 'cancelled'] as const;
export type StopReason = (typeof STOP_REASONS)[number];

/** Why the gap was small enough, when the stop reason is "tolerance". */
export const STOP_DETAILS = ['requested', 'rounding', 'sampling', 'known-lower'] as const;
export type StopDetail = (typeof STOP_DETAILS)[number];

export const LOWER_SOURCES = [
  'trivial',
  'diameter',
  'radius',
  'profiles',
  'packing',
  'dendrograms',
  'search',
  'keys',
  'samples',
] as const;
export type LowerSource = (typeof LOWER_SOURCES)[number];

export const UPPER_SOURCES = [
  'start',
  'frank-wolfe',
  'polish',
  'search',
  'dendrograms',
  'fit',
  'labels',
  'anchors',
] as const;
export type UpperSource = (typeof UPPER_SOURCES)[number];

/** One step of a bound, with both bounds as they stood after it. */
export interface Improvement {
  seconds: number;
  bound: 'lower' | 'upper';
  source: LowerSource | UpperSource;
  lower: number;
  upper: number;
}

/** A matched pair: a point of X and a point of Y, as indices into the whole spaces. */
export interface Slot {
  x: number;
  y: number;
}

/** The two matched pairs whose distances differ most. */
export interface WorstPairs {
  first: Slot;
  second: Slot;
  distanceX: number;
  distanceY: number;
}

export interface ResultSpace extends SpaceSummary {
  labels?: string[];
  /** The covering radius of the sample, or 0 if all points were used. */
  sampleRadius: number;
  /** Only if the space was sampled: the indices of the points that were used. */
  sample?: number[];
}

/**
 * The answer of a run. Every value is a distance in the input's units, never a distortion. Of the
 * findings, `rms` is missing only in a file of the first release.
 */
export interface Result extends MappingPair, Partial<Findings> {
  /** Only when it was asked for. */
  fit?: Fit;
  formatVersion: typeof RESULT_FORMAT_VERSION;
  /** Of Isogap. */
  version: string;
  lower: number;
  upper: number;
  /** True exactly when `lower` equals `upper`. */
  exact: boolean;
  stopReason: StopReason;
  stopDetail?: StopDetail;
  lowerSource: LowerSource;
  /** Of the Isogap that proved `lower`. In a resumed run it may be older than `version`. */
  lowerVersion: string;
  upperSource: UpperSource;
  worstPairs: WorstPairs;
  /** How much of `upper − lower` is due to sampling. */
  samplingGap: number;
  /** Only if not all pairs of slots were measured: how far `upper` lies above `worstPairs`. */
  upperMargin?: number;
  /** When both spaces are nets: bounds for the continuous spaces that they cover. */
  continuous?: { lower: number; upper: number };
  iterations: number;
  restarts: number;
  /** In the solver, after the spaces were built. */
  seconds: number;
  x: ResultSpace;
  y: ResultSpace;
  settings: Settings;
  /** Thinned to a few hundred steps in a long run. */
  history: Improvement[];
  warnings: string[];
}
