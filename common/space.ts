import type { Kind, Reading } from './reading';
import type { ImplicitSpace, SpaceData } from './space-data';

/** Up to this many points, a space is a matrix, and the solver keeps tables of all pairs of partners. */
export const MOST_DENSE_POINTS = 2000;

/** A finite net of a continuous space, such as the circle. */
export interface Net {
  /** Such as "hemisphere (chord)". */
  of: string;
  /** Proved: no point of the continuous space is farther than this from the net. */
  coveringRadius: number;
}

/** What a dataset turned out to be. Plain JSON. */
export interface SpaceSummary {
  /** The file's name, without its folder. */
  name: string;
  /** SHA-256 of the input, in hexadecimal. */
  sha256: string;
  format: string;
  kind: Kind;
  /** Of the whole space, before any sampling. */
  points: number;
  diameter: number;
  /** Only for a large space whose diameter may be a little larger than stated. */
  diameterEstimated?: true;
  /** Only if the space was normalised: what the file's distances were divided by. */
  dividedBy?: number;
  /** The overrides that were given. */
  reading: Reading;
  /** What the reader decided for the other options. Results of version 0.1.0 lack it. */
  guesses?: Record<string, string>;
  warnings: string[];
  net?: Net;
}

/** How a sample stands for a space that has too many points. */
export interface Sampling {
  /** For each sampled point, its index in the whole space. */
  indices: Int32Array;
  /** For each point of the whole space, the nearest sampled point, as an index into the sample. */
  nearest: Int32Array;
  /** The covering radius, raised by enough to cover the rounding in all distances. */
  radius: number;
  /**
   * Only where the triangle inequality may be broken: the largest change of any distance when
   * both its points move to their nearest sampled points.
   */
  largestChange?: number;
}

/** An atom of a small molecule is in residue 1 of a chain, and both have empty names. */
export interface AtomRecord {
  /** As the authors name it. */
  chain: string;
  residueNumber: number;
  insertionCode: string;
  residueName: string;
  name: string;
  /** In capitals. Empty if the file does not tell. */
  element: string;
}

/** Node 0 is the root. */
export interface RootedTree {
  /** −1 for the root. */
  parents: Int32Array;
  /** The length of the path from the root. */
  depths: Float64Array;
  /** The node of each point. */
  leaves: Int32Array;
}

/** What is needed to draw a space. Indices refer to the sample, if there is one. */
export interface Picture {
  dimensions: 2 | 3;
  /** x, y and z for each point. */
  positions: Float32Array;
  /** What was taken off the positions to centre them. Version 0.1.0 did not keep it. */
  origin?: number[];
  /**
   * The data's own positions, places on the unit globe (north is +z), a layout of the distances, or
   * the leaves of a tree in rows.
   */
  layout: 'coordinates' | 'globe' | 'scaling' | 'tree';
  /** Two indices for each edge. */
  edges?: Uint32Array;
  /** Three indices for each triangle. */
  triangles?: Uint32Array;
  /** The two ends of each stroke of a tree, as x, y and z twice. */
  branches?: Float32Array;
  /** Of a tree, or of a matrix that holds a tree's distances. */
  tree?: RootedTree;
  /** For each point of a molecule. */
  atoms?: AtomRecord[];
}

/** A finite space, ready for the solver. It has either `distances` or `implicit`, in shared memory. */
export interface Space {
  /** With sampling it is less than `summary.points`. */
  size: number;
  distances?: Metric['distances'];
  /** A large space that is used whole. */
  implicit?: ImplicitSpace;
  /** Proved bounds on the diameter of the whole space, where `summary.diameter` may not be exact. */
  diameterRange?: [number, number];
  summary: SpaceSummary;
  /** For the whole space, where the file names its points. */
  labels?: string[];
  sampling?: Sampling;
  /** Only when it was asked for. */
  picture?: Picture;
}

/** The part of a space that the mathematics needs. */
export interface Metric {
  size: number;
  /** Row by row: finite, not negative, zero on the diagonal, symmetric to the bit. */
  distances: Float64Array;
}

export function isLargePair(x: Pick<Space, 'size'>, y: Pick<Space, 'size'>): boolean {
  return Math.max(x.size, y.size) > MOST_DENSE_POINTS;
}

/** Only for a space that is held as a matrix, as both of a pair that is not large are. */
export function metricOf({ size, distances }: Space): Metric {
  if (!distances) throw new TypeError('This space has no matrix.');
  return { size, distances };
}

export function dataOf(space: Space): SpaceData {
  return space.implicit ?? { type: 'matrix', ...metricOf(space) };
}

/** The arrays that hold a space's distances. */
export function arraysOf(space: Space): ArrayBufferView[] {
  return Object.values<unknown>({ ...dataOf(space) }).filter((value) => ArrayBuffer.isView(value));
}

export function diameterRangeOf({ diameterRange, summary }: Space): [number, number] {
  return diameterRange ?? [summary.diameter, summary.diameter];
}
