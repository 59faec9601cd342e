// What a collection's folder holds. docs/collections.md describes the format.
import fs from 'node:fs/promises';
import * as z from 'zod';
import type { Input, Member, Skipped } from '../../../common/collection';
import { InputError } from '../../../common/errors';
import { readingSchema } from '../../../common/reading-schema';
import { schemaOf } from '../../../common/schema-of';
import type { Settings } from '../../../common/settings';
import { settingsSchema } from '../../../common/settings-schema';
import { summarySchema } from '../../../common/space-schema';
import { removeAbandonedUnder } from '../store/atomic-write';
import { encodeChecked, type FileFormat } from '../store/checked-file';
import { ifMissing } from '../store/file-errors';
import { Generations } from '../store/generations';
import { holdsRun } from '../store/run-files';

/** Format 2 adds spaces without a matrix. Format 1 is a part of it. */
export const COLLECTION_FORMAT_VERSION = 2;

export type Warn = (warning: string) => void;

export interface Manifest {
  members: Member[];
  skipped: Skipped[];
  /** Where the files were, as absolute paths. The first release did not keep them. */
  inputs: Input[];
  /** The rows of the user's table of groups, if there is one. */
  groups: [name: string, group: string][];
  /** For each pair. */
  settings: Settings;
}

/** A key is part of file names, so nothing else may pass for one. */
export const keySchema = z.string().regex(/^[0-9a-f]{32}$/);

export const inputSchema = schemaOf<Input>({
  path: z.string(),
  name: z.string(),
  reading: readingSchema.optional(),
  without: z.array(z.string()).optional(),
});

const memberSchema = schemaOf<Member>({
  name: z.string(),
  input: z.string().optional(),
  key: keySchema,
  summary: summarySchema,
  recipe: z.string().optional(),
});

const skippedSchema = schemaOf<Skipped>({
  name: z.string(),
  input: z.string().optional(),
  cause: z.string(),
  place: z.string().optional(),
  remedies: z.array(z.object({ label: z.string(), reading: readingSchema })).optional(),
});

const manifestSchema = schemaOf<Manifest>({
  members: z.array(memberSchema),
  skipped: z.array(skippedSchema).default([]),
  inputs: z.array(inputSchema).default([]),
  groups: z.array(z.tuple([z.string(), z.string()])).default([]),
  settings: settingsSchema,
});

export function formatOf<Content>(kind: string, schema: z.ZodType<Content>): FileFormat<Content> {
  return { kind: `collection-${kind}`, version: COLLECTION_FORMAT_VERSION, schema };
}

function manifestFiles(folder: string): Generations<Manifest> {
  return new Generations(folder, 'collection', formatOf('manifest', manifestSchema));
}

/** Whether the folder holds a collection, be it whole, damaged or from a newer version. */
export async function holdsCollection(folder: string): Promise<boolean> {
  const { current, previous } = manifestFiles(folder);
  const found = await Promise.all([current, previous].map((at) => fs.stat(at).catch(ifMissing)));
  return found.some(Boolean);
}

export async function findManifest(folder: string, warn: Warn): Promise<Manifest | undefined> {
  const { good, bad } = await manifestFiles(folder).read();
  for (const file of bad) warn(`${file} is damaged, and was not used.`);
  return good.at(0)?.content;
}

export async function readManifest(folder: string, warn: Warn): Promise<Manifest> {
  const manifest = await findManifest(folder, warn);
  if (manifest) return manifest;
  const cause = (await holdsCollection(folder))
    ? 'Its list of files is damaged. Run "isogap matrix" on the files again: no pair is lost.'
    : 'There is no saved collection here.';
  throw new InputError({ file: folder, cause });
}

/** Readies a folder to take a collection's work, unless it is a run's or cannot be written. */
export async function prepareFolder(folder: string): Promise<void> {
  if (await holdsRun(folder)) {
    const cause = 'This folder holds the run of one pair. Give the collection another.';
    throw new InputError({ file: folder, cause });
  }
  await fs.mkdir(folder, { recursive: true });
  await fs.access(folder, fs.constants.W_OK);
  await removeAbandonedUnder(folder);
}

/** Shards that share a folder all bring the same manifest, so an equal one is left alone. */
export async function writeManifest(folder: string, manifest: Manifest): Promise<void> {
  const files = manifestFiles(folder);
  const encoded = await encodeChecked(files.format, manifest);
  const { good, bad } = await files.read();
  if (bad.length === 0 && good.at(0)?.checksum === encoded.checksum) return;
  await files.write(encoded);
}
