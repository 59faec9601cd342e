import type { AtomRecord, Net } from '../../common/space';

interface Named {
  labels?: string[];
}

/** Distances as the file has them: unchecked, with NaN where one is missing. */
export interface MatrixData extends Named {
  type: 'matrix';
  size: number;
  /** Row by row. A triangle has been mirrored. */
  values: Float64Array;
  /** Where an entry stands in the file, for formats that can tell. */
  place?: (row: number, column: number) => string;
  /** Set if the numbers came from a table, which could be read in other ways. */
  layout?: 'square' | 'triangle' | 'pairs';
}

export interface Coordinates {
  dimensions: number;
  /** Point by point, all finite. */
  coordinates: Float64Array;
}

export interface CloudData extends Named, Coordinates {
  type: 'points' | 'molecule';
  /** The metric that the file implies, if it is not the Euclidean one. */
  metric?: 'angular' | 'great-circle';
  /** Holds only for that metric, and for all of the file's points. */
  net?: Net;
  /** For each point of a molecule. */
  atoms?: AtomRecord[];
  place?: (point: number) => string;
}

/** Places whose distances are rounded to whole numbers by a rule of TSPLIB. */
export interface RoundedData extends Named, Coordinates {
  type: 'rounded';
  rule: 'EUC' | 'MAN' | 'MAX' | 'CEIL' | 'ATT' | 'GEO';
}

export interface Network {
  nodes: number;
  /** Two nodes for each edge. */
  ends: Int32Array;
  /** One for each edge. */
  lengths: Float64Array;
}

export interface GraphData extends Named, Network {
  type: 'graph';
  /** What the lengths are, in plain words. */
  lengthsAre: string;
  /** Where the nodes lie, if the file says so, as that of a neuron does. */
  positions?: Coordinates;
}

/** Only the leaves are points, and only they have labels. */
export interface TreeData extends Named, Network {
  type: 'tree';
  leaves: Int32Array;
  lengthsAre: string;
}

export interface MeshData extends Named, Coordinates {
  type: 'mesh';
  /** Three vertices for each triangle. */
  triangles: Int32Array;
  /** The number by which the file knows its first vertex, if it numbers them. */
  firstVertex?: number;
}

/** What every reader yields. */
export type Dataset = MatrixData | CloudData | RoundedData | GraphData | TreeData | MeshData;
