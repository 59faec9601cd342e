// The files of a run's folder, and what each holds. docs/runs.md describes the format.
import fs from 'node:fs/promises';
import * as z from 'zod';
import type { Result } from '../../../common/result';
import { stopFields } from '../../../common/result-schema';
import { runStateSchema } from '../../../common/run-state-schema';
import { amount, schemaOf } from '../../../common/schema-of';
import { settingsSchema } from '../../../common/settings-schema';
import { summarySchema } from '../../../common/space-schema';
import type { RunState } from '../../../common/run-state';
import type { Settings } from '../../../common/settings';
import type { SpaceSummary } from '../../../common/space';
import type { Stop } from '../running/stop-rule';
import { removeLeftovers } from './atomic-write';
import { ifMissing } from './file-errors';
import { Generations } from './generations';
import type { Lock } from './lock';
import { storedSpaceSchema, type StoredSpace } from './stored-space';

/** Format 2 adds spaces without a matrix. Format 1 is a part of it. */
const RUN_FORMAT_VERSION = 2;
const RUN_FILE = /^(setup|state|levels|title)(\.previous)?\.ckpt$/;

/** Written once. Its checksum names the run. */
export interface SetupFile {
  /** ISO 8601, as all dates here are. */
  created: string;
  settings: Settings;
  x: StoredSpace;
  y: StoredSpace;
}

/** What a list shows of a run, so that it need not read the spaces. */
export interface Overview extends Pick<Result, 'lower' | 'upper'> {
  created: string;
  x: SpaceSummary;
  y: SpaceSummary;
}

export interface StateFile {
  /** The checksum of the setup. A bound is true only of the spaces that it was proved for. */
  setup: string;
  saved: string;
  overview: Overview;
  /** As last changed by a resume. */
  settings: Settings;
  state: RunState;
  /** Null while the run goes on. */
  stop: Stop | null;
}

export interface LevelsFile {
  setup: string;
  levels: Float64Array;
}

export interface RunFiles {
  folder: string;
  setup: Generations<SetupFile>;
  state: Generations<StateFile>;
  levels: Generations<LevelsFile>;
  title: Generations<string>;
}

const setupSchema = schemaOf<SetupFile>({
  created: z.string(),
  settings: settingsSchema,
  x: storedSpaceSchema,
  y: storedSpaceSchema,
});

const stateSchema = schemaOf<StateFile>({
  setup: z.string(),
  saved: z.string(),
  overview: schemaOf<Overview>({
    created: z.string(),
    x: summarySchema,
    y: summarySchema,
    lower: amount,
    upper: amount,
  }),
  settings: settingsSchema,
  state: runStateSchema,
  stop: schemaOf<Stop>(stopFields).nullable().default(null),
});

const levelsSchema = schemaOf<LevelsFile>({
  setup: z.string(),
  levels: z.instanceof(Float64Array),
});

export function runFiles(folder: string): RunFiles {
  const named = <Content>(name: string, schema: z.ZodType<Content>): Generations<Content> =>
    new Generations(folder, name, { kind: `run-${name}`, version: RUN_FORMAT_VERSION, schema });
  return {
    folder,
    setup: named('setup', setupSchema),
    state: named('state', stateSchema),
    levels: named('levels', levelsSchema),
    title: named('title', z.string()),
  };
}

export function isRunFile(name: string): boolean {
  return RUN_FILE.test(name);
}

/** Whether the folder holds a run, be it whole, damaged or from a newer version. */
export async function holdsRun(folder: string): Promise<boolean> {
  const names = await fs.readdir(folder).catch(ifMissing);
  return names?.some(isRunFile) ?? false;
}

/** Removes the run's own files, and nothing else that is in its folder. */
export async function removeRunFiles(files: RunFiles, lock: Lock): Promise<void> {
  await lock.check();
  // The setup goes last, so that what an interruption leaves is still a run.
  for (const file of [files.title, files.levels, files.state, files.setup]) await file.remove();
  await removeLeftovers(files.folder, isRunFile);
}
