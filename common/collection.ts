import type { Refusal } from './errors';
import type { Reading } from './reading';
import type { SpaceSummary } from './space';

/** A file of a collection. */
export interface Input {
  path: string;
  /** Unique in the collection: the file's name, with as many folders as it takes. */
  name: string;
  /** For this file alone, over the collection's. */
  reading?: Reading;
}

/** One dataset of a collection. */
export interface Member {
  /** Unique in the collection: the file's name, with as many folders as it takes. */
  name: string;
  /** A hash of the space as the solver sees it. Pairs are stored under these, never under names. */
  key: string;
  summary: SpaceSummary;
  /** A hash of all that decided how the file was read. Unchanged, the file is not parsed again. */
  recipe?: string;
}

/** A file that could not be used. */
export interface Skipped extends Omit<Refusal, 'file'> {
  name: string;
}

/** Both bounds for every two members, as square tables row by row. NaN stands for no answer. */
export interface Tables {
  names: string[];
  lower: Float64Array;
  upper: Float64Array;
}

/** How far the pairs have come. */
export interface Tally {
  pairs: number;
  /** Those that reached their goal or used a budget. */
  finished: number;
  /** Those whose bounds are equal. */
  proved: number;
  /** Those that have not had all of the present budget. */
  owed: number;
  /** Those that more time could narrow. */
  open: number;
}

/** One of `count` equal parts of the pairs. `index` counts from 1. */
export interface Shard {
  index: number;
  count: number;
}
