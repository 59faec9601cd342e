// Changing which files a collection has, or how they are read. Pairs that stay the same are kept.
import fs from 'node:fs/promises';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { ALL_ITEMS, type Input } from '../../../common/collection';
import { InputError } from '../../../common/errors';
import type { Reading } from '../../../common/reading';
import type { Settings } from '../../../common/settings';
import type { Manifest } from '../../engine/collection/manifest';
import { byInput } from '../../engine/collection/read-input';

/** What to read next, and what stays. */
export interface Change {
  inputs: Input[];
  kept: Manifest;
}

/** A new file is read as the collection's first file of its type is. */
export function readingLike({ inputs }: Manifest, file: string): Reading {
  const like = inputs.find((input) => path.extname(input.path) === path.extname(file));
  // The points to leave out are those of that file alone.
  return { ...like?.reading, drop: undefined };
}

/** A file that is in the collection keeps its name, and a new one takes none that is in use. */
export function withFiles(kept: Manifest, added: Input[]): Change {
  const taken = new Set(byInput([...kept.members, ...kept.skipped]).keys());
  const inputs = added.map((input) => {
    const before = kept.inputs.find((known) => known.path === input.path);
    if (before) return { ...before, without: undefined };
    let { name } = input;
    for (let copy = 2; taken.has(name); copy++) name = `${input.name} (${copy})`;
    taken.add(name);
    return { ...input, name, reading: readingLike(kept, input.path) };
  });
  return { inputs, kept };
}

/** An item is noted as removed, so that reading its file again does not bring it back. */
export function without(manifest: Manifest, name: string): Change {
  const { members, skipped } = manifest;
  const file = [...members, ...skipped].find((outcome) => outcome.name === name)?.input;
  const others = <Named extends { name: string }>(list: Named[]): Named[] =>
    list.filter((entry) => entry.name !== name);
  const inputs = others(manifest.inputs).map((input) =>
    input.name === file ? { ...input, without: [...(input.without ?? []), name] } : input,
  );
  return {
    inputs: [],
    kept: { ...manifest, members: others(members), skipped: others(skipped), inputs },
  };
}

export function withRemedy(kept: Manifest, reading: Reading): Change {
  const helped = byInput(
    kept.skipped.filter(({ remedies }) =>
      remedies?.some((remedy) => isDeepStrictEqual(remedy.reading, reading)),
    ),
  );
  const inputs = kept.inputs
    .filter(({ name }) => helped.has(name))
    .map((input) => ({ ...input, reading: { ...input.reading, ...reading } }));
  return { inputs, kept };
}

async function requireFiles({ members, inputs }: Manifest): Promise<void> {
  const paths = new Map(inputs.map((input) => [input.name, input.path]));
  for (const name of byInput(members).keys()) {
    await fs.access(paths.get(name) ?? '').catch(() => {
      const cause = 'The file is no longer where it was. Drop the datasets again to change this.';
      throw new InputError({ file: name, cause });
    });
  }
}

/** Every member must be read again, or the table would mix two scales. */
export async function withNormalizing(
  manifest: Manifest,
  normalize: Settings['normalize'],
): Promise<Change> {
  await requireFiles(manifest);
  return {
    inputs: manifest.inputs,
    kept: { ...manifest, settings: { ...manifest.settings, normalize } },
  };
}

export async function withItems(kept: Manifest, areAll: boolean): Promise<Change> {
  await requireFiles(kept);
  const item = areAll ? ALL_ITEMS : undefined;
  const inputs = kept.inputs.map((input) => ({ ...input, reading: { ...input.reading, item } }));
  return { inputs, kept };
}
