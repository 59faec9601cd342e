import type { Refusal } from './errors';
import type { Reading } from './reading';
import type { Settings } from './settings';
import type { SpaceSummary } from './space';

/** The item that makes a dataset of every model, frame, tree or sheet in a file. */
export const ALL_ITEMS = 'all';

/** A file of a collection. */
export interface Input {
  path: string;
  /** Unique in the collection: the file's name, with as many folders as it takes. */
  name: string;
  reading?: Reading;
  /** The names of its datasets that the user removed. */
  without?: string[];
}

/** One dataset of a collection. */
export interface Member {
  /** Its file's name, followed by # and the item if it is one of several. */
  name: string;
  /** Only for one of several: its file's name. */
  input?: string;
  /** A hash of the space as the solver sees it. Pairs are stored under these, never under names. */
  key: string;
  summary: SpaceSummary;
  /** A hash of all that decided how the file was read. Unchanged, the file is not parsed again. */
  recipe?: string;
}

/** A file or an item that could not be used. */
export type Skipped = Omit<Refusal, 'file'> & Pick<Member, 'name' | 'input'>;

/** The names of each set of members that are the same space. */
export function copiesOf(members: Member[]): string[][] {
  const names = new Map<string, string[]>();
  for (const { key, name } of members) if (!names.get(key)?.push(name)) names.set(key, [name]);
  return [...names.values()].filter(({ length }) => length > 1);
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

export const DEFAULT_NEAREST = { count: 5, totalTime: 60 };

/** A candidate, with the bounds on its distance from the query. */
export interface Neighbour {
  name: string;
  lower: number;
  upper: number;
  group?: string;
}

/** The answer of `nearest`. Plain JSON. */
export interface Nearest {
  formatVersion: 1;
  /** Of Isogap. */
  version: string;
  query: string;
  /** By their upper bounds. */
  neighbours: Neighbour[];
  /** Whether no other candidate can be nearer than any of them. */
  proved: boolean;
  /** Whether their order among themselves is proved. */
  ordered: boolean;
  /** The other candidates that could be nearer than one of them. */
  rivals: Neighbour[];
  candidates: number;
  /** How many of the candidates needed a run of the solver. */
  compared: number;
  seconds: number;
  skipped: Skipped[];
  normalize: Settings['normalize'];
}

/** What a collection can be exported as, in the window's menu and the native one. */
export const COLLECTION_EXPORTS = {
  csv: 'Tables as CSV',
  tsv: 'Tables as TSV (scikit-bio)',
  phy: 'Tables as PHYLIP',
  npy: 'Tables as NumPy arrays',
  json: 'Tables and findings as JSON',
  nwk: 'Dendrogram as Newick',
  mappings: "Each pair's mapping",
} as const;

export type CollectionExport = keyof typeof COLLECTION_EXPORTS;
