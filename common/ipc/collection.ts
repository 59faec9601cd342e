import * as z from 'zod';
import { COLLECTION_EXPORTS, type CollectionExport } from '../collection';
import type { Nearest, Skipped, Tables, Tally } from '../collection';
import type { Dendrogram } from '../findings/dendrogram';
import type { Agreement, Central } from '../findings/groups';
import { readingSchema } from '../reading-schema';
import type { Settings } from '../settings';
import { accepts } from './channel';
import { sideSchema } from './datasets';

const place = z.int().nonnegative();
const id = z.string().regex(/^[\w-]+$/);
const seconds = z.number().positive();

/** Seconds for each pair, and for all together from now, and the gap at which a pair stops. */
const budgetSchema = z.object({
  time: seconds,
  totalTime: seconds.optional(),
  tolerance: z.number().nonnegative().nullable(),
});
export type Budget = z.infer<typeof budgetSchema>;

/** What is made of the tables. */
export interface Findings {
  /** x and y for each dataset, or NaN while none of its pairs has an answer. */
  map: Float32Array;
  dendrogram: Dendrogram;
  agreement?: Agreement;
  central?: Central;
}

/** What there is once the files are read. */
export interface CollectionContents {
  tables: Tables;
  /** Of the pairs of distinct datasets. Copies count as one. */
  tally: Tally;
  distinct: number;
  /** One for each dataset, or '' for none. */
  groups: string[];
  hasGroupTable: boolean;
  /** Whether every item of a file is a dataset. */
  hasAllItems: boolean;
  findings?: Findings;
  skipped: Skipped[];
  /** Of single datasets. */
  remarks: string[];
  settings: Settings;
}

/** The collection that the Collection view shows. */
export interface CollectionState {
  /** Tells one collection from another. */
  folder: string;
  title: string;
  phase: 'reading' | 'solving' | 'searching' | 'stopping' | 'idle';
  files: { read: number; count: number; datasets: number };
  /** Of the present phase, from 0 to 1. */
  fraction: number;
  /** Whether the app keeps it. One that it only opened cannot have its files changed. */
  isOwn: boolean;
  /** Why the last work failed. */
  failure?: string;
  contents?: CollectionContents;
  /** Seconds of a total budget that are not spent yet. */
  totalLeft?: number;
  nearest?: Nearest;
}

/** A saved collection, in the history. */
export interface CollectionListing {
  id: string;
  title: string;
  /** ISO 8601. */
  created: string;
  datasets: number;
  tally: Tally;
  /** "interrupted" means that the app ended while it was running. */
  status: 'running' | 'interrupted' | 'idle';
  totalLeft?: number;
}

export const collectionChannels = {
  'collection:get': accepts(z.void()).replies<CollectionState | null>(),
  'collection:chooseFolder': accepts(z.void()).replies(),
  /** Whether the window shows a collection that has been read. */
  'collection:viewing': accepts(z.boolean()).replies(),
  /** Begins a collection of all the items in a card's file. */
  'collection:fromCard': accepts(sideSchema).replies(),
  'collection:remove': accepts(z.string()).replies(),
  'collection:items': accepts(z.boolean()).replies(),
  'collection:groups': accepts(z.enum(['table', 'folders'])).replies(),
  /** Asks for a file, and looks for the datasets nearest to it. */
  'collection:nearest': accepts(
    z.object({ count: z.int().positive(), totalTime: seconds }),
  ).replies(),
  'collection:openNeighbour': accepts(z.string()).replies(),
  'collection:addFiles': accepts(z.void()).replies(),
  /** Reads again every skipped file that has this remedy. */
  'collection:mend': accepts(readingSchema).replies(),
  'collection:normalize': accepts(z.enum(['none', 'diameter'])).replies(),
  /** Without a budget, for what the pairs are still owed. */
  'collection:continue': accepts(budgetSchema.optional()).replies(),
  'collection:stop': accepts(z.void()).replies(),
  'collection:openPair': accepts(z.tuple([place, place])).replies(),
  'collection:export': accepts(
    z.enum(Object.keys(COLLECTION_EXPORTS) as CollectionExport[]),
  ).replies(),
  'collection:list': accepts(z.void()).replies<CollectionListing[]>(),
  /** Says whether it is open. The user may prefer to let another go on. */
  'collection:open': accepts(id).replies<boolean>(),
  'collection:rename': accepts(
    z.object({ id, title: z.string().trim().min(1).max(200) }),
  ).replies(),
  'collection:delete': accepts(id).replies(),
};

export interface CollectionEvents {
  'collection:changed': CollectionState | null;
}
