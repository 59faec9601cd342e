// The distances of a space as plain data. In shared memory it crosses threads without a copy, and any
// of them can make a row of distances from it (workers/spaces/geometry-of.ts).

export const CLOUD_METRICS = ['euclidean', 'manhattan', 'chebyshev', 'angle'] as const;
export const ROUNDING_RULES = ['EUC', 'MAN', 'MAX', 'CEIL', 'ATT', 'GEO'] as const;

interface Sized {
  size: number;
  /** Only in a normalised space: what each distance is divided by, as the last step. */
  divisor?: number;
}

export interface MatrixSpace extends Sized {
  type: 'matrix';
  /** Row by row. */
  distances: Float64Array;
}

export interface CloudSpace extends Sized {
  type: 'cloud';
  dimensions: number;
  /** Point by point. For angles they are unit vectors. */
  coordinates: Float64Array;
  metric: (typeof CLOUD_METRICS)[number];
  /** What a distance between the coordinates is multiplied by. */
  unit: number;
}

/** Places whose distances are rounded to whole numbers by a rule of TSPLIB. */
export interface RoundedSpace extends Sized {
  type: 'rounded';
  dimensions: number;
  coordinates: Float64Array;
  rule: (typeof ROUNDING_RULES)[number];
}

/** Shortest paths. The edges at node v are those from `starts[v]` up to `starts[v + 1]`. */
export interface PathSpace extends Sized {
  type: 'paths';
  starts: Int32Array;
  targets: Int32Array;
  lengths: Float64Array;
  /** The nodes that are points, if not all are. */
  points?: Int32Array;
  /** Whether all lengths are whole numbers. */
  isWhole: boolean;
}

/** A space whose distances are computed when they are asked for. */
export type ImplicitSpace = CloudSpace | RoundedSpace | PathSpace;

export type SpaceData = MatrixSpace | ImplicitSpace;

/**
 * A space of any size, a row at a time. Rows lie in the run's arena. They are symmetric to the bit,
 * except for paths that are not stored, whose sums may round another way from the other end.
 */
export interface Rows {
  size: number;
  /** If so, the rows lie one after another and last. If not, only the last eight asked for do. */
  isStored: boolean;
  /** |d(a, c) − d(b, c)| ≤ d(a, b) + breach, rounding included. Infinity if nothing is known. */
  breach: number;
  row(point: number): Float64Array;
  /** A row that is right at least at these points, until this is called again. */
  rowAt(point: number, points: Int32Array): Float64Array;
}
