// The whole of `matrix` and `merge`, from the names of files to the files that are written.
import type { Shard, Tables, Tally } from '../../../common/collection';
import { InputError } from '../../../common/errors';
import { defaultSettings, resolveSettings, type Settings } from '../../../common/settings';
import { factsOf, inputsOf, writeMappings, writeTables } from '../../export/collection';
import type { TableFacts } from '../../export/collection';
import { WriteGuard } from '../../export/out-file';
import type { Pool } from '../pool';
import { Collection } from './collection';
import { gatherCollection, type GatherOptions } from './gather';
import { keepGroups, readGroupsFor } from './groups';
import { holdsCollection, type Manifest, type Warn } from './manifest';
import { copyCollection, withMerged, withScratchFolder } from './merge';
import { planFiles, type FilePlan, type FileRequest } from './plan-files';
import { solveCollection } from './solve';

const FIRST_SAMPLE_SIZE = 2000;

/** Without files, the stored collection goes on. Without a checkpoint, no work is kept. */
export interface MatrixRequest extends FileRequest {
  /** For each pair. The rest are the defaults, or without files, the stored settings. */
  settings?: Partial<Settings>;
  /** Seconds for all pairs together, from when the files are read. */
  totalTime?: number;
  shard?: Shard;
}

export interface MergeRequest extends Omit<FileRequest, 'files' | 'reading'> {
  /** Of collections, or of runs of one pair. */
  folders: string[];
}

export interface Watchers extends Pick<GatherOptions, 'signal' | 'onFile' | 'onDataset'> {
  onWarning?: Warn;
  /** Told of each file in a folder that is no dataset. */
  onLeftOut?: (file: string) => void;
  /** Called once the files are read, with a way to ask how far the pairs are. */
  onSolving?: (tally: () => Tally) => void;
}

/** A job's outcome. Its JSON may be too large for memory, so it is made from this in pieces. */
export interface Report {
  manifest: Manifest;
  tables: Tables;
  facts: TableFacts;
  tally: Tally;
  written: string[];
  /** A pair failed, or something could not be saved. The rest of the report holds even then. */
  failure?: Error;
}

export type MatrixJson = Omit<TableFacts, 'missing'> & {
  names: string[];
  /** Null stands for no answer. */
  lower: (number | null)[][];
  upper: (number | null)[][];
  missing: [string, string][];
};

/** What --json prints. It throws a report's failure. */
export function jsonOf({ tables, facts, failure }: Report): MatrixJson {
  if (failure) throw failure;
  const { names } = tables;
  const [lower, upper] = [tables.lower, tables.upper].map((table) =>
    names.map((_, row) =>
      Array.from(table.subarray(row * names.length, (row + 1) * names.length), (value) =>
        Number.isNaN(value) ? null : value,
      ),
    ),
  );
  return { ...facts, names, lower, upper, missing: [...facts.missing] };
}

async function deliver(
  collection: Collection,
  report: Pick<Report, 'tables' | 'facts' | 'tally' | 'failure'>,
  { out = [], mappings, groups }: FileRequest,
): Promise<Report> {
  const { manifest } = collection;
  const guard = new WriteGuard([...inputsOf(manifest), groups]);
  const written: string[] = [];
  try {
    for (const name of out) {
      written.push(
        ...(await writeTables(guard, name, report.tables, report.facts, collection.warn)),
      );
    }
    if (mappings !== undefined) {
      await writeMappings(guard, collection, mappings);
      written.push(mappings);
    }
  } catch (error) {
    return { ...report, manifest, written, failure: error as Error };
  }
  return { ...report, manifest, written };
}

/** The first release sampled large spaces unasked. Its pairs stay, unless other samples are asked for. */
function defaultsFor(pool: Pool, stored?: Manifest): Settings {
  const wasSampled =
    stored?.settings.maxPoints === FIRST_SAMPLE_SIZE &&
    stored.members.some(({ summary }) => summary.points > FIRST_SAMPLE_SIZE);
  return { ...defaultSettings(pool.threads), ...(wasSampled && { maxPoints: FIRST_SAMPLE_SIZE }) };
}

async function openMatrix(
  pool: Pool,
  folder: string,
  { files = [], reading = {}, settings: given = {} }: MatrixRequest,
  plan: FilePlan,
  options: GatherOptions,
): Promise<Collection> {
  if (files.length > 0) {
    const settings = resolveSettings(defaultsFor(pool, plan.stored), given);
    return gatherCollection(pool, { folder, inputs: plan.inputs, settings }, options);
  }
  if (given.normalize || given.maxPoints || Object.keys(reading).length > 0) {
    const cause = 'To read, sample or normalize the datasets in another way, name their files.';
    throw new InputError({ cause });
  }
  return Collection.open(pool, folder, options.warn, (stored) =>
    resolveSettings({ ...stored, threads: pool.threads }, given),
  );
}

export async function runMatrix(
  pool: Pool,
  request: MatrixRequest,
  watchers: Watchers = {},
): Promise<Report> {
  const { checkpoint, shard, totalTime } = request;
  const { signal, onWarning: warn = () => undefined } = watchers;
  const plan = await planFiles(request, watchers.onLeftOut);
  const work = async (folder: string): Promise<Report> => {
    const collection = await openMatrix(pool, folder, request, plan, { ...watchers, warn });
    if (plan.groups !== undefined) {
      const { manifest } = collection;
      await keepGroups(folder, manifest, await readGroupsFor(manifest, plan.groups, warn));
    }
    watchers.onSolving?.(() => collection.tally(shard));
    const failure = await solveCollection(pool, collection, { shard, totalTime, signal }).then(
      () => undefined,
      (error: Error) => error,
    );
    if (failure instanceof InputError) throw failure;
    const [tables, tally] = [collection.tables(), collection.tally(shard)];
    const report = { tables, tally, facts: factsOf(collection, tables), failure };
    return deliver(collection, report, { ...request, groups: plan.groups });
  };
  return checkpoint === undefined ? withScratchFolder(work) : work(checkpoint);
}

export async function runMerge(
  pool: Pool,
  request: MergeRequest,
  { onWarning: warn = () => undefined }: Pick<Watchers, 'onWarning'> = {},
): Promise<Report> {
  const { folders, checkpoint, groups } = request;
  await planFiles(request);
  // A collection that is there already joins in, and so loses nothing.
  const before =
    checkpoint !== undefined && (await holdsCollection(checkpoint)) ? [checkpoint] : [];
  return withMerged(pool, [...folders, ...before], warn, async (merged, hasRuns) => {
    const { manifest } = merged;
    if (groups !== undefined) manifest.groups = await readGroupsFor(manifest, groups, warn);
    // A run of one pair has an answer however it ended.
    const tables = merged.tables({ finishedOnly: !hasRuns });
    const facts = factsOf(merged, tables, hasRuns);
    if (manifest.members.length === 2 && [...facts.missing].length === 0) {
      facts.result = (await merged.openPair(manifest.members[0], manifest.members[1]))?.result;
    }
    if (checkpoint !== undefined) await copyCollection(merged, checkpoint);
    return deliver(merged, { tables, facts, tally: merged.tally() }, request);
  });
}
