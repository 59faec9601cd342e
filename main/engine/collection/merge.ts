import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import type { Member } from '../../../common/collection';
import { InputError } from '../../../common/errors';
import type { Pool } from '../pool';
import { inFolder } from '../store/read-run';
import { holdsRun } from '../store/run-files';
import { Collection } from './collection';
import { importRun } from './import-run';
import { OwnJournal } from './journal';
import { holdsCollection, prepareFolder, readManifest, writeManifest } from './manifest';
import type { Manifest, Warn } from './manifest';
import { storeSpace } from './shelf';
import { writeWork } from './work-files';

const FLUSH_BYTES = 2 ** 22;

interface Part {
  /** As the user named it. */
  given: string;
  folder: string;
  manifest: Manifest;
}

function mismatch(member: Member, part: Part, first: Member, firstPart: Part): InputError {
  const [hash, firstHash] = [member, first].map(({ summary }) => summary.sha256);
  const how =
    hash === firstHash
      ? 'It was read, sampled or normalized in another way.'
      : `Its SHA-256 hash begins with ${hash.slice(0, 12)} here, and ${firstHash.slice(0, 12)} there.`;
  const cause = `${member.name} is not the same dataset as in ${firstPart.given}. ${how}`;
  return new InputError({ file: part.given, cause });
}

/** All members, each once. A space that was only renamed keeps its first name. */
function joinManifests(parts: Part[]): Manifest {
  const named = new Map<string, [Member, Part]>();
  const { settings } = parts[0].manifest;
  for (const part of parts) {
    const known = new Set([...named.values()].map(([{ key }]) => key));
    for (const member of part.manifest.members) {
      const namesake = named.get(member.name);
      if (namesake && namesake[0].key !== member.key) throw mismatch(member, part, ...namesake);
      if (!known.has(member.key)) named.set(member.name, [member, part]);
    }
    if (part.manifest.settings.normalize !== settings.normalize) {
      const cause = `It is not normalized as ${parts[0].given} is, so their distances do not compare.`;
      throw new InputError({ file: part.given, cause });
    }
  }
  const skipped = parts.flatMap(({ manifest }) => manifest.skipped);
  const unread = new Map(
    skipped.filter(({ name }) => !named.has(name)).map((file) => [file.name, file]),
  );
  const members = [...named.values()].map(([member]) => member);
  const located = parts.flatMap(({ manifest }) => manifest.inputs).reverse();
  const inputs = [...new Map(located.map((input) => [input.name, input])).values()].reverse();
  const groups = parts.find(({ manifest }) => manifest.groups.length > 0)?.manifest.groups ?? [];
  return { members, skipped: [...unread.values()], inputs, groups, settings };
}

async function partOf(pool: Pool, given: string, scratch: string, warn: Warn): Promise<Part> {
  if (await holdsRun(given)) {
    return { given, folder: scratch, manifest: await importRun(pool, given, scratch, warn) };
  }
  if (await holdsCollection(given)) {
    return { given, folder: given, manifest: await readManifest(given, warn) };
  }
  throw new InputError({ file: given, cause: 'There is no saved collection or run here.' });
}

export async function withScratchFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const scratch = await fs.mkdtemp(path.join(os.tmpdir(), 'isogap-scratch-'));
  return use(scratch).finally(() => fs.rm(scratch, { recursive: true, force: true }));
}

/**
 * Lends `use` the best that some collections and runs hold, with every mapping pair verified. It
 * changes none of the folders.
 */
export function withMerged<T>(
  pool: Pool,
  folders: string[],
  warn: Warn,
  use: (merged: Collection, hasRuns: boolean) => Promise<T>,
): Promise<T> {
  return withScratchFolder(async (scratch) => {
    const parts: Part[] = [];
    for (const [at, given] of [...new Set(folders)].entries()) {
      const read = (): Promise<Part> => partOf(pool, given, path.join(scratch, String(at)), warn);
      parts.push(await inFolder(given, 'read the folder', read));
    }
    const sources = parts.map(({ folder }) => folder);
    const merged = await Collection.read(pool, joinManifests(parts), sources, warn, {
      verify: true,
    });
    return use(
      merged,
      parts.some(({ given, folder }) => given !== folder),
    );
  });
}

/** Adds a collection's spaces and its best work to a folder, and makes it that folder's collection. */
export function copyCollection(collection: Collection, folder: string): Promise<void> {
  const { table, shelf, manifest } = collection;
  return inFolder(folder, 'keep the collection here', async () => {
    await prepareFolder(folder);
    for (const key of table.keys) await storeSpace(folder, await shelf.take(key));
    const journal = new OwnJournal(folder);
    for (let cell = 0; cell < table.cells; cell++) {
      const work = await collection.workOn(cell);
      if (work) journal.append(work.record);
      if (work?.levels) await writeWork(folder, work);
      if (journal.unsavedBytes > FLUSH_BYTES) await journal.flush();
    }
    await journal.flush();
    await writeManifest(folder, manifest);
  });
}
