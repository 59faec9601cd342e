// Changing which files a collection has, or how they are read. Pairs that stay the same are kept.
import fs from 'node:fs/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Input } from '../../../common/collection';
import { InputError } from '../../../common/errors';
import type { Reading } from '../../../common/reading';
import type { Settings } from '../../../common/settings';
import { listInputs } from '../../engine/collection/inputs';
import type { Manifest } from '../../engine/collection/manifest';

/** What to read next. */
export interface Change {
  inputs: Input[];
  settings: Settings;
}

/** A file that is in the collection keeps its name, and a new one takes none that is in use. */
export async function withFiles(
  { members, skipped, settings }: Manifest,
  known: Input[],
  paths: string[],
): Promise<Change> {
  const taken = new Set([...members, ...skipped].map(({ name }) => name));
  const inputs = (await listInputs(paths)).map((input) => {
    const before = known.find(({ path }) => path === input.path);
    if (before) return before;
    let { name } = input;
    for (let copy = 2; taken.has(name); copy++) name = `${input.name} (${copy})`;
    taken.add(name);
    return { ...input, name };
  });
  return { inputs, settings };
}

export function withRemedy(
  { skipped, settings }: Manifest,
  known: Input[],
  reading: Reading,
): Change {
  const helped = skipped.filter(({ remedies }) =>
    remedies?.some((remedy) => isDeepStrictEqual(remedy.reading, reading)),
  );
  const inputs = known
    .filter((input) => helped.some(({ name }) => name === input.name))
    .map((input) => ({ ...input, reading: { ...input.reading, ...reading } }));
  return { inputs, settings };
}

/** Every member must be read again, or the table would mix two scales. */
export async function withNormalizing(
  { members, settings }: Manifest,
  known: Input[],
  normalize: Settings['normalize'],
): Promise<Change> {
  for (const { name } of members) {
    const file = known.find((input) => input.name === name)?.path ?? '';
    await fs.access(file).catch(() => {
      const cause = 'The file is no longer where it was. Drop the datasets again to change this.';
      throw new InputError({ file: name, cause });
    });
  }
  return { inputs: known, settings: { ...settings, normalize } };
}
