import * as z from 'zod';
import type { DetailedProgress } from '../progress';
import type { Improvement, Result } from '../result';
import { settingsSchema } from '../settings-schema';
import { accepts } from './channel';

/** "elsewhere" is a run that another process, such as the command line, has taken up. */
export type RunStatus = 'queued' | 'running' | 'interrupted' | 'finished' | 'elsewhere';

/** A line of the history. */
export interface RunEntry {
  id: string;
  title: string;
  /** What tells it from the others of its title, such as "run 2, seed 5". */
  distinction?: string;
  status: RunStatus;
  /** ISO 8601. */
  created: string;
  /** Of X and of Y. */
  points: [number, number];
  /** Of its time budget. It is 0 if there is none, or if its iterations are spent. */
  secondsLeft: number;
  /** Whether more time cannot help. */
  isSolved: boolean;
  /** As last saved. Missing if it never got as far as a mapping pair. */
  reached?: Pick<Result, 'lower' | 'upper' | 'seconds'>;
}

export interface RunList {
  /** Newest first. */
  runs: RunEntry[];
  unreadable: { id: string; reason: string }[];
  /** The runs that were going on or waiting when the app last ended. It offers to continue them. */
  unfinished: string[];
  /** After "Not now", only the history makes that offer, until the next start. */
  isOfferPutOff: boolean;
}

export interface RunProgress {
  id: string;
  progress: DetailedProgress;
  /** How many threads may work, which the user can lower. */
  threads: number;
  /** Set while saving fails. */
  warning?: string;
}

const id = z.string();

const recovery = z.enum(['continue', 'later', 'discard']);
export type Recovery = z.infer<typeof recovery>;

export const runChannels = {
  /** `latest` is of the run that goes on, or else of the last one that did. */
  'runs:get': accepts(z.void()).replies<{ list: RunList; latest?: RunProgress }>(),
  /** Compares the two cards, now or after the runs before it. */
  'runs:start': accepts(settingsSchema).replies(),
  /** Stops it, or takes it out of the queue. */
  'runs:stop': accepts(id).replies(),
  /** For this many seconds more, or with null until proved. Without, its own limits stand. */
  'runs:continue': accepts(z.object({ id, time: z.number().positive().nullish() })).replies(),
  'runs:setThreads': accepts(z.int().positive()).replies(),
  /** Answers the offer to continue the unfinished runs. */
  'runs:recover': accepts(recovery).replies(),
  'runs:open': accepts(id).replies(),
  'runs:rename': accepts(z.object({ id, title: z.string().trim().min(1).max(200) })).replies(),
  'runs:delete': accepts(id).replies(),
  /** The steps of its bounds, for the overlay. */
  'runs:steps': accepts(id).replies<Improvement[]>(),
};

export interface RunEvents {
  'runs:changed': RunList;
  'runs:progress': RunProgress;
}
