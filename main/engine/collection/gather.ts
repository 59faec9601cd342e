// From files to a collection's members. Each is parsed once, and its space is kept in the folder.
import path from 'node:path';
import type { Input, Skipped } from '../../../common/collection';
import { InputError } from '../../../common/errors';
import type { Settings } from '../../../common/settings';
import type { Pool } from '../pool';
import { inFolder } from '../store/read-run';
import { Collection } from './collection';
import { findManifest, prepareFolder, writeManifest, type Manifest, type Warn } from './manifest';
import {
  byInput,
  forEachInput,
  isMember,
  isUnchanged,
  readInput,
  withoutCompanions,
  type Outcome,
} from './read-input';
import { findSpace, storeSpace } from './shelf';

interface GatherRequest {
  folder: string;
  inputs: Input[];
  settings: Settings;
  picture?: boolean;
  /** What stays in the collection without its file, unless an input has its name. */
  kept?: Pick<Manifest, 'members' | 'skipped' | 'inputs'>;
  /** Accepts fewer than two usable datasets, for a front that lets the user mend the others. */
  mayBeEmpty?: boolean;
}

export interface GatherOptions {
  warn: Warn;
  signal?: AbortSignal;
  /** Called after each file, with what came of it. */
  onFile?: (outcomes: Outcome[], files: { read: number; count: number }) => void;
  /** Called for each dataset that had to be parsed. A file may hold thousands. */
  onDataset?: () => void;
}

async function areStored(folder: string, outcomes: Outcome[]): Promise<boolean> {
  for (const { key } of outcomes.filter(isMember))
    if (!(await findSpace(folder, key))) return false;
  return true;
}

async function readAll(
  pool: Pool,
  { folder, settings, picture, ...request }: GatherRequest,
  before: Manifest | undefined,
  { signal, onFile, onDataset }: GatherOptions,
): Promise<[string, Outcome[]][]> {
  const former = byInput(before ? [...before.members, ...before.skipped] : []);
  const shape = { ...settings, picture };
  const inputs = await withoutCompanions(pool, request.inputs);
  let read = 0;
  return forEachInput(pool, inputs, signal, async (input) => {
    let outcomes = former.get(input.name) ?? [];
    if (!(await isUnchanged(input, shape, outcomes)) || !(await areStored(folder, outcomes))) {
      outcomes = await readInput(pool, input, shape, {
        signal,
        keep: ({ key }, space) => storeSpace(folder, space, key).then(onDataset),
      });
    }
    onFile?.(outcomes, { read: ++read, count: inputs.length });
    return [input.name, outcomes];
  });
}

/** Makes these files the members of the folder's collection. Pairs that it holds already count. */
export function gatherMembers(
  pool: Pool,
  request: GatherRequest,
  options: GatherOptions,
): Promise<Manifest> {
  const { folder, settings, mayBeEmpty, kept = { members: [], skipped: [], inputs: [] } } = request;
  return inFolder(folder, 'keep the collection here', async () => {
    if (!mayBeEmpty && request.inputs.length === 0) requireTwo(0);
    const before = await findManifest(folder, options.warn);
    await prepareFolder(folder);
    const read = await readAll(pool, request, before, options);
    const files = new Map([...byInput([...kept.members, ...kept.skipped]), ...read]);
    const outcomes = [...files.values()].flat();
    const members = outcomes.filter(isMember);
    const skipped = outcomes.filter((outcome): outcome is Skipped => !isMember(outcome));
    if (!mayBeEmpty) requireTwo(members.length, request.inputs.length === 1);
    const located = request.inputs.map((input) => ({ ...input, path: path.resolve(input.path) }));
    const named = [...kept.inputs, ...located].map((input) => [input.name, input] as const);
    const inputs = [...new Map(named).values()];
    return { members, skipped, inputs, groups: before?.groups ?? [], settings };
  });
}

/** The same, with the pairs that the folder holds. The list is saved only if they can be read. */
export async function gatherCollection(
  pool: Pool,
  request: GatherRequest,
  options: GatherOptions,
): Promise<Collection> {
  const { folder } = request;
  const manifest = await gatherMembers(pool, request, options);
  const collection = await Collection.read(pool, manifest, [folder], options.warn);
  await inFolder(folder, 'keep the collection here', () => writeManifest(folder, manifest));
  return collection;
}

export function requireTwo(datasets: number, isOneFile = false): void {
  if (datasets >= 2) return;
  const found = datasets === 0 ? 'none' : 'only one';
  const hint = isOneFile && datasets === 1 ? ' If the file holds several, add --item all.' : '';
  throw new InputError({
    cause: `A collection needs two usable datasets, and there is ${found}.${hint}`,
  });
}
