import * as z from 'zod';
import type { Analysis } from '../theory/analysis';
import { baseSchema, sweepOptionsSchema } from '../theory/schemas';
import type { Sweep, SweepOptions } from '../theory/sweep';
import { accepts } from './channel';
import { sideSchema } from './datasets';

export interface SweepState {
  sweep: Sweep | null;
  isRunning: boolean;
  /** Of the sweep that was last started. */
  options?: SweepOptions;
}

/** A recipe as it was typed. The engine checks it, and says what is wrong in the user's terms. */
const typedRecipe = z.record(z.string(), z.union([z.string(), z.number()]));

/** A copy is made of the dataset on the other card. */
const generation = z.object({ side: sideSchema, recipe: typedRecipe });

export const theoryChannels = {
  /** Takes the base. Replies null if a later request took its place. */
  'theory:analyze': accepts(baseSchema).replies<Analysis | null>(),
  /** Forgets an ended sweep if the cards now hold other spaces. */
  'theory:sweep': accepts(z.void()).replies<SweepState>(),
  /** Replies when the sweep has ended. */
  'theory:startSweep': accepts(sweepOptionsSchema).replies(),
  'theory:stopSweep': accepts(z.void()).replies(),
  'theory:showBest': accepts(z.void()).replies(),
  'theory:generate': accepts(generation).replies(),
  'theory:generateFile': accepts(generation).replies(),
};

export interface TheoryEvents {
  'theory:sweepChanged': SweepState;
}
