import * as z from 'zod';
import type { Inspection } from '../inspection';
import type { Side } from '../overrides';
import type { LoadProgress, Reading } from '../reading';
import { readingSchema } from '../reading-schema';
import { accepts } from './channel';

/** A dataset on one of the two cards. */
export interface Card {
  name: string;
  /** The user's overrides. */
  reading: Reading;
  /** Absent until it has been read once. While it is read again, this is the earlier reading. */
  inspection?: Inspection;
  isReading: boolean;
}

export type Cards = Partial<Record<Side, Card>>;

export const sideSchema = z.enum(['x', 'y']);
export const stepSchema = z.enum(['undo', 'redo']);
export type Step = z.infer<typeof stepSchema>;

export interface Bench {
  cards: Cards;
  /** The change that each step would take back or repeat, such as "pasting". */
  steps: Partial<Record<Step, string>>;
}

export const datasetChannels = {
  'datasets:get': accepts(z.void()).replies<Bench>(),
  'datasets:choose': accepts(sideSchema).replies(),
  /** Without a side, the clipboard's table goes on the first card that is free. */
  'datasets:paste': accepts(sideSchema.optional()).replies(),
  'datasets:reread': accepts(z.object({ side: sideSchema, reading: readingSchema })).replies(),
  'datasets:remove': accepts(sideSchema).replies(),
  'datasets:swap': accepts(z.void()).replies(),
  'datasets:step': accepts(stepSchema).replies(),
  /** Takes an example's id. */
  'datasets:example': accepts(z.string()).replies(),
};

export interface DatasetEvents {
  'datasets:changed': Bench;
  /** Null once the work is over. */
  'datasets:progress': { side: Side; progress: LoadProgress | null };
}
