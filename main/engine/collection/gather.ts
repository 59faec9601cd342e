// From files to a collection's members. Each is parsed once, and its space is kept in the folder.
import { createHash } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import path from 'node:path';
import type { Input, Member, Skipped } from '../../../common/collection';
import { InputError, messageOf } from '../../../common/errors';
import { readingArguments } from '../../../common/overrides';
import type { LoadRequest, Reading } from '../../../common/reading';
import type { Settings } from '../../../common/settings';
import { version } from '../../../package.json';
import { hashOfFile } from '../file-hash';
import { loadSpace } from '../load-space';
import type { Pool } from '../pool';
import { inFolder } from '../store/read-run';
import { Collection } from './collection';
import { findManifest, prepareFolder, writeManifest, type Manifest, type Warn } from './manifest';
import { findSpace, storeSpace } from './shelf';

interface GatherRequest {
  folder: string;
  inputs: Input[];
  settings: Settings;
  reading?: Reading;
  picture?: boolean;
  /** What stays in the collection without its file, unless an input has its name. */
  kept?: Omit<Manifest, 'settings'>;
  /** Accepts fewer than two usable files, for a front that lets the user mend the others. */
  mayBeEmpty?: boolean;
}

interface GatherOptions {
  warn: Warn;
  signal?: AbortSignal;
  /** Called after each file. */
  onFile?: (outcome: Member | Skipped) => void;
}

export function isMember(outcome: Member | Skipped): outcome is Member {
  return 'key' in outcome;
}

function recipeOf(file: string, { reading = {}, maxPoints, normalize }: LoadRequest): string {
  const facts = [version, path.basename(file), readingArguments(reading), maxPoints, normalize];
  return createHash('sha256').update(JSON.stringify(facts)).digest('hex').slice(0, 16);
}

async function isUnchanged(folder: string, file: string, member: Member): Promise<boolean> {
  const sha256 = await hashOfFile(file);
  return sha256 === member.summary.sha256 && (await findSpace(folder, member.key)) !== undefined;
}

async function gatherOne(
  pool: Pool,
  { folder, settings: { maxPoints, normalize }, reading, picture }: GatherRequest,
  { path: file, name, ...own }: Input,
  former: Member | undefined,
  signal?: AbortSignal,
): Promise<Member | Skipped> {
  const source = { path: file };
  const load = { source, reading: { ...reading, ...own.reading }, maxPoints, normalize, picture };
  const recipe = recipeOf(file, load);
  if (former?.recipe === recipe && (await isUnchanged(folder, file, former))) return former;

  const space = await loadSpace(pool, load, { signal }).catch((error: unknown): Skipped => {
    signal?.throwIfAborted();
    if (!(error instanceof InputError)) return { name, cause: messageOf(error) };
    const { place, cause, remedies } = error.refusal;
    return { name, cause, ...(place && { place }), ...(remedies && { remedies }) };
  });
  if ('cause' in space) return space;
  return { name, key: await storeSpace(folder, space), summary: space.summary, recipe };
}

async function gatherAll(
  pool: Pool,
  request: GatherRequest,
  { warn, signal, onFile }: GatherOptions,
): Promise<(Member | Skipped)[]> {
  const before = await findManifest(request.folder, warn);
  const former = new Map(before?.members.map((member) => [member.name, member]));
  const outcomes: (Member | Skipped)[] = [];
  const queue = request.inputs.entries();
  const work = async (): Promise<void> => {
    for (const [at, input] of queue) {
      signal?.throwIfAborted();
      outcomes[at] = await gatherOne(pool, request, input, former.get(input.name), signal);
      onFile?.(outcomes[at]);
    }
  };
  if (signal) setMaxListeners(Infinity, signal);
  const ends = await Promise.allSettled(Array.from({ length: pool.threads }, work));
  for (const end of ends) if (end.status === 'rejected') throw end.reason;
  return outcomes;
}

function lastOfEachName<Named extends { name: string }>(list: Named[]): Named[] {
  return [...new Map(list.map((entry) => [entry.name, entry])).values()];
}

/** Makes these files the members of the folder's collection. Pairs that it holds already count. */
export function gatherCollection(
  pool: Pool,
  request: GatherRequest,
  options: GatherOptions,
): Promise<Collection> {
  const { folder, settings, kept = { members: [], skipped: [], inputs: [] } } = request;
  return inFolder(folder, 'keep the collection here', async () => {
    const before = [...kept.members, ...kept.skipped];
    requireTwo(before.length + request.inputs.length);
    await prepareFolder(folder);
    const outcomes = lastOfEachName([...before, ...(await gatherAll(pool, request, options))]);
    const located = request.inputs.map((input) => ({ ...input, path: path.resolve(input.path) }));
    const inputs = lastOfEachName([...kept.inputs, ...located]);
    const members = outcomes.filter(isMember);
    const skipped = outcomes.filter((outcome): outcome is Skipped => !isMember(outcome));
    if (!request.mayBeEmpty) requireTwo(members.length);
    const collection = await Collection.read(
      pool,
      { members, skipped, settings, inputs },
      [folder],
      options.warn,
    );
    await writeManifest(folder, collection.manifest);
    return collection;
  });
}

export function requireTwo(datasets: number): void {
  if (datasets >= 2) return;
  const found = datasets === 0 ? 'none' : 'only one';
  throw new InputError({ cause: `A collection needs two usable datasets, and there is ${found}.` });
}
