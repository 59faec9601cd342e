import fs from 'node:fs/promises';
import path from 'node:path';
import type { Input } from '../../../common/collection';
import { InputError } from '../../../common/errors';
import { isTemporary } from '../store/atomic-write';
import { inFolder } from '../store/read-run';
import { holdsRun } from '../store/run-files';
import { earlierOutputTest, GROUPS_NAME } from './earlier-outputs';
import { holdsCollection } from './manifest';

interface ListOptions {
  /** The job's other files and folders, which hold no datasets. */
  own?: string[];
  /** The files that it writes. One that holds its earlier output is no input, even if it is named. */
  outputs?: string[];
  /** False where files are picked by the handful, so that naming one says little. */
  sparesNamed?: boolean;
  /** The datasets that the collection had before, which an earlier output may name. */
  former?: string[];
  /** Told of each file in a folder that is no dataset. */
  onLeftOut?: (file: string) => void;
  /** Told of a groups.csv that names the datasets beside it. */
  onGroups?: (file: string) => void;
}

/** What operating systems and Office leave in folders. */
const CLUTTER = /^(\..*|~\$.*|Icon\r|__MACOSX|Thumbs\.db|desktop\.ini)$/is;

/** What people keep beside their data. Prose can read as a list of edges. */
const PAPERS =
  /^(read[-_ ]?me([-_. ].*)?|(licen[cs]e|copying|changelog|citation|authors)(\.txt)?|.*\.(md|rst|cff|pdf|html?|svg|png|jpe?g))$/is;

async function isSavedWork(folder: string): Promise<boolean> {
  return (await holdsCollection(folder)) || holdsRun(folder);
}

async function* filesIn(folder: string, seen: Set<string>): AsyncGenerator<string> {
  const real = await fs.realpath(folder);
  if (seen.has(real)) return;
  seen.add(real);
  const names = await inFolder(folder, 'list the folder', () => fs.readdir(folder));
  const { compare } = new Intl.Collator('en', { numeric: true });
  for (const name of names
    .filter((name) => !CLUTTER.test(name) && !isTemporary(name))
    .sort(compare)) {
    const entry = path.join(folder, name);
    const facts = await fs.stat(entry).catch(() => undefined);
    // A broken link is passed on, so that it is reported like any file that cannot be read.
    if (!facts || facts.isFile()) yield entry;
    else if (facts.isDirectory() && !(await isSavedWork(entry))) yield* filesIn(entry, seen);
  }
}

/** Each file's name, with as many of its folders as tell it from the others. */
function nameInputs(files: string[]): Input[] {
  const parts = files.map((file) => path.resolve(file).split(path.sep));
  const names: (string | undefined)[] = files.map(() => undefined);
  for (let depth = 1; names.includes(undefined); depth++) {
    const tails = parts.map((part) => part.slice(-depth).join('/'));
    const counts = new Map<string, number>();
    for (const tail of tails) counts.set(tail, (counts.get(tail) ?? 0) + 1);
    tails.forEach((tail, at) => (names[at] ??= counts.get(tail) === 1 ? tail : undefined));
  }
  return files.map((file, at) => ({ path: file, name: names[at] ?? file }));
}

/** The given files and the datasets in the given folders, each once. */
export async function listInputs(paths: string[], options: ListOptions = {}): Promise<Input[]> {
  const { own = [], outputs = [], former = [], sparesNamed = true, onLeftOut, onGroups } = options;
  const excluded = new Set(own.map((entry) => path.resolve(entry)));
  const seen = new Set<string>();
  for (const entry of excluded) seen.add(await fs.realpath(entry).catch(() => entry));
  const files = new Map<string, string>();
  for (const given of paths) {
    const isFolder = (await fs.stat(given).catch(() => undefined))?.isDirectory();
    if (isFolder === undefined && /[*?]/.test(given)) {
      const cause =
        'No file has this name, and the shell did not expand it. Name the folder instead.';
      throw new InputError({ file: given, cause });
    }
    if (isFolder && (excluded.has(path.resolve(given)) || (await isSavedWork(given)))) {
      const cause = 'The datasets and the saved work (--checkpoint) need a folder each.';
      if (paths.length === 1) throw new InputError({ file: given, cause });
      continue;
    }
    for await (const file of isFolder ? filesIn(given, seen) : [given]) {
      if (!excluded.has(path.resolve(file))) files.set(path.resolve(file), file);
    }
  }
  const named = new Set(paths.map((given) => path.resolve(given)));
  const written = new Set(outputs.map((file) => path.resolve(file)));
  const isEarlierOutput = earlierOutputTest([...files.keys(), ...former]);
  for (const [whole, file] of files) {
    if (sparesNamed && named.has(whole) && !written.has(whole)) continue;
    const isPaper = !written.has(whole) && PAPERS.test(path.basename(file));
    if (!isPaper && !(await isEarlierOutput(file))) continue;
    files.delete(whole);
    if (onGroups && GROUPS_NAME.test(file)) onGroups(file);
    else if (!written.has(whole)) onLeftOut?.(file);
  }
  return nameInputs([...files.values()]);
}
