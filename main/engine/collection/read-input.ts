// From a file to its spaces: one, or with the item "all", one for each dataset that it holds.
import { createHash } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import path from 'node:path';
import { ALL_ITEMS, type Input, type Member, type Skipped } from '../../../common/collection';
import { InputError, messageOf, type Refusal } from '../../../common/errors';
import { readingArguments } from '../../../common/overrides';
import type { LoadRequest } from '../../../common/reading';
import type { Space } from '../../../common/space';
import { version } from '../../../package.json';
import { hashOfFile } from '../file-hash';
import { loadSpace } from '../load-space';
import type { Pool } from '../pool';
import { keyOf } from './shelf';

export type Outcome = Member | Skipped;

/** What decides, besides its reading, which space a file becomes. */
export type Shape = Pick<LoadRequest, 'maxPoints' | 'normalize' | 'picture'>;

export interface ReadOptions {
  signal?: AbortSignal;
  /** Takes each space. The file's next ones wait for it, so that they do not fill the memory. */
  keep: (member: Member, space: Space) => unknown;
}

export function isMember(outcome: Outcome): outcome is Member {
  return 'key' in outcome;
}

/** What came of each file, by the file's name. */
export function byInput(outcomes: Outcome[]): Map<string, Outcome[]> {
  const found = new Map<string, Outcome[]>();
  for (const outcome of outcomes) {
    const name = outcome.input ?? outcome.name;
    if (!found.get(name)?.push(outcome)) found.set(name, [outcome]);
  }
  return found;
}

function recipeOf({ path: file, reading = {}, without }: Input, shape: Shape): string {
  const { maxPoints, normalize } = shape;
  const facts = [version, path.basename(file), readingArguments(reading), maxPoints, normalize];
  const text = JSON.stringify(without ? [...facts, without] : facts);
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

/** Whether reading the file again would give what it gave before. */
export async function isUnchanged(input: Input, shape: Shape, former: Outcome[]): Promise<boolean> {
  const member = former.find(isMember);
  if (member?.recipe !== recipeOf(input, shape)) return false;
  return (await hashOfFile(input.path)) === member.summary.sha256;
}

function refusalOf(error: unknown): Refusal {
  return error instanceof InputError ? error.refusal : { cause: messageOf(error) };
}

async function loadItems(
  pool: Pool,
  load: LoadRequest,
  signal: AbortSignal | undefined,
  take: (read: Space | Refusal, item?: string) => Promise<void>,
): Promise<void> {
  const taken = new Int32Array(new SharedArrayBuffer(4));
  let taking = Promise.resolve();
  const onNote = ({ read, item }: { read: Space | Refusal; item?: string }): void => {
    taking = taking.then(() => take(read, item));
    const release = (): void => {
      Atomics.add(taken, 0, 1);
      Atomics.notify(taken, 0);
    };
    taking.then(release, release);
  };
  const refusal = await pool
    .run('reading.loadItems', { ...load, taken }, { signal, onNote })
    .catch(refusalOf);
  await taking;
  if (refusal) await take(refusal);
}

/** A file or an item that cannot be used is an outcome too, and no error. */
export async function readInput(
  pool: Pool,
  input: Input,
  shape: Shape,
  { signal, keep }: ReadOptions,
): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  const recipe = recipeOf(input, shape);
  const take = async (read: Space | Refusal, item?: string): Promise<void> => {
    signal?.throwIfAborted();
    const named =
      item === undefined
        ? { name: input.name }
        : { name: `${input.name}#${item}`, input: input.name };
    if (input.without?.includes(named.name)) return;
    if ('cause' in read) {
      const { place, cause, remedies } = read;
      outcomes.push({ ...named, cause, ...(place && { place }), ...(remedies && { remedies }) });
      return;
    }
    const member = { ...named, key: keyOf(read), summary: read.summary, recipe };
    await keep(member, read);
    outcomes.push(member);
  };
  const { maxPoints, normalize, picture } = shape;
  const { path: file, reading } = input;
  const load = { source: { path: file }, reading, maxPoints, normalize, picture };
  if ((reading?.item ?? reading?.sheet) === ALL_ITEMS) await loadItems(pool, load, signal, take);
  else await take(await loadSpace(pool, load, { signal }).catch(refusalOf));
  return outcomes;
}

/** Leaves out the files that only complete another, as a mesh's triangles do its vertices. */
export async function withoutCompanions(pool: Pool, inputs: Input[]): Promise<Input[]> {
  const paths = inputs.map((input) => path.resolve(input.path).replaceAll(path.sep, '/'));
  const companions = await pool.runAgainIfLost('reading.companions', paths);
  return inputs.filter((_, at) => !companions.has(paths[at]));
}

/** Works on as many files at once as there are threads. The answers keep the files' order. */
export async function forEachInput<Item, Answer>(
  pool: Pool,
  items: Item[],
  signal: AbortSignal | undefined,
  work: (item: Item) => Promise<Answer>,
): Promise<Answer[]> {
  const answers: Answer[] = [];
  const queue = items.entries();
  const lane = async (): Promise<void> => {
    for (const [at, item] of queue) {
      signal?.throwIfAborted();
      answers[at] = await work(item);
    }
  };
  if (signal) setMaxListeners(Infinity, signal);
  const ends = await Promise.allSettled(Array.from({ length: pool.threads }, lane));
  for (const end of ends) if (end.status === 'rejected') throw end.reason;
  return answers;
}
