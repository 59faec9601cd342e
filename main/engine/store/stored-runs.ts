// Reading, naming and deleting saved runs, without running them.
import fs from 'node:fs/promises';
import path from 'node:path';
import { InputError, messageOf } from '../../../common/errors';
import type { Improvement, Result, StopReason } from '../../../common/result';
import type { Settings } from '../../../common/settings';
import type { Space, SpaceSummary } from '../../../common/space';
import { storedBest } from '../measure';
import type { Pool } from '../pool';
import { resultOfState } from '../result-of-state';
import { encodeChecked } from './checked-file';
import { ifMissing } from './file-errors';
import { isLocked, lockFolder } from './lock';
import { damageWarning, inFolder, readContents, requireRun, type RunContents } from './read-run';
import { holdsRun, removeRunFiles, runFiles, type RunFiles, type StateFile } from './run-files';

/** How far a run had come at its last save. */
interface SavedProgress {
  saved: string;
  lower: number;
  upper: number;
  seconds: number;
  iterations: number;
  restarts: number;
  history: Improvement[];
  /** Null unless the run has finished. */
  stopReason: StopReason | null;
}

/** Plain JSON. Dates are in ISO 8601. */
export interface RunListing {
  folder: string;
  /** A run that is "interrupted" was cut off by a crash. One that the user stopped is "finished". */
  status: 'running' | 'interrupted' | 'finished';
  /** Only once it has been renamed. */
  title?: string;
  created: string;
  x: SpaceSummary;
  y: SpaceSummary;
  settings: Settings;
  /** Missing if no mapping pair was saved. */
  progress?: SavedProgress;
}

/** A run that is damaged beyond repair, or from a newer version. */
export interface UnreadableRun {
  folder: string;
  status: 'unreadable';
  reason: string;
}

interface OpenedRun {
  listing: RunListing;
  x: Space;
  y: Space;
  /** Missing if no mapping pair was saved. Unless the run finished, it reads "cancelled". */
  result?: Result;
  warnings: string[];
}

function progressOf({ saved, overview, state, stop }: StateFile): SavedProgress {
  const { lower, upper } = overview;
  const { seconds, iterations, restarts, history } = state;
  const stopReason = stop?.stopReason ?? null;
  return { saved, lower, upper, seconds, iterations, restarts, history, stopReason };
}

async function listingOf(
  files: RunFiles,
  { created, x, y }: Pick<RunListing, 'created' | 'x' | 'y'>,
  { settings, checkpoint }: Pick<RunContents, 'settings' | 'checkpoint'>,
): Promise<RunListing> {
  const { folder } = files;
  const atRest = checkpoint?.stop ? 'finished' : 'interrupted';
  const status = (await isLocked(folder)) ? 'running' : atRest;
  const title = (await files.title.read()).good.at(0)?.content;
  const progress = checkpoint && progressOf(checkpoint);
  return { folder, status, title, created, x, y, settings, progress };
}

function listingOfContents(files: RunFiles, contents: RunContents): Promise<RunListing> {
  const { created, x, y } = contents;
  return listingOf(files, { created, x: x.summary, y: y.summary }, contents);
}

async function resultOf(
  pool: Pool,
  { x, y, checkpoint }: RunContents,
): Promise<Result | undefined> {
  if (!checkpoint) return undefined;
  const { settings, state, stop } = checkpoint;
  const best = await storedBest(pool, x, y, state);
  return resultOfState(x, y, settings, state, stop ?? { stopReason: 'cancelled' }, best);
}

/** The spaces and the result of a run, which may be going on. The upper bound is computed again. */
export function openRun(pool: Pool, folder: string): Promise<OpenedRun> {
  return inFolder(folder, 'open this run', async () => {
    const files = runFiles(folder);
    const contents = await readContents(files);
    const { x, y } = contents;
    return {
      listing: await listingOfContents(files, contents),
      x,
      y,
      result: await resultOf(pool, contents),
      warnings: contents.bad.map(damageWarning),
    };
  });
}

/** What a list shows of a run. It reads the small state file, and the spaces only without one. */
export function describeRun(folder: string): Promise<RunListing> {
  return inFolder(folder, 'open this run', async () => {
    const files = runFiles(folder);
    const checkpoint = (await files.state.read()).good.at(0)?.content;
    if (!checkpoint) return listingOfContents(files, await readContents(files));
    return listingOf(files, checkpoint.overview, { settings: checkpoint.settings, checkpoint });
  });
}

/** The runs in the folders directly under `parent`: newest first, then the unreadable ones. */
export async function listRuns(parent: string): Promise<(RunListing | UnreadableRun)[]> {
  const listings: RunListing[] = [];
  const unreadable: UnreadableRun[] = [];
  for (const name of (await fs.readdir(parent).catch(ifMissing)) ?? []) {
    const folder = path.join(parent, name);
    try {
      if (await holdsRun(folder)) listings.push(await describeRun(folder));
    } catch (error) {
      const reason = error instanceof InputError ? error.refusal.cause : messageOf(error);
      unreadable.push({ folder, status: 'unreadable', reason });
    }
  }
  return [...listings.sort((a, b) => b.created.localeCompare(a.created)), ...unreadable];
}

/** Gives a run a title, also while it goes on. The folder keeps its name. */
export function renameRun(folder: string, title: string): Promise<void> {
  return inFolder(folder, 'rename this run', async () => {
    // Refuses what is no run, or is from a newer version.
    await describeRun(folder);
    const file = runFiles(folder).title;
    await file.write(await encodeChecked(file.format, title));
    await file.mirror();
  });
}

/** Removes a run that is not going on, and its folder unless other files are in it. */
export function deleteRun(folder: string): Promise<void> {
  return inFolder(folder, 'delete this run', async () => {
    await requireRun(folder);
    const lock = await lockFolder(folder);
    try {
      await removeRunFiles(runFiles(folder), lock);
    } finally {
      await lock.release();
    }
    await fs.rmdir(folder).catch(() => undefined);
  });
}
