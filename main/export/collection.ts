import fs from 'node:fs/promises';
import path from 'node:path';
import type { Skipped, Tables } from '../../common/collection';
import { dendrogramOf, provedClusters } from '../../common/findings/dendrogram';
import { agreementOf, centralOf, type Agreement, type Central } from '../../common/findings/groups';
import type { Result } from '../../common/result';
import type { Settings } from '../../common/settings';
import { countOf } from '../../common/wording';
import { version } from '../../package.json';
import type { Collection } from '../engine/collection/collection';
import { groupsOf } from '../engine/collection/groups';
import type { Manifest, Warn } from '../engine/collection/manifest';
import { STAGE } from '../engine/collection/pair-table';
import { inFolder } from '../engine/store/read-run';
import type { KnownInput, WriteGuard } from './out-file';
import { resultJson } from './result-json';
import { isDendrogram, tableFiles, type MoreFields } from './tables';

const TABLES_FORMAT_VERSION = 1;
const LONGEST_NAME = 60;

export interface TableFacts extends MoreFields {
  formatVersion: typeof TABLES_FORMAT_VERSION;
  /** Of Isogap. */
  version: string;
  /** The SHA-256 of each input, in the order of the names. */
  sha256: string[];
  skipped: Skipped[];
  normalize: Settings['normalize'];
  /** Only if the spaces were normalised: what each one's distances were divided by. */
  dividedBy?: number[];
  /** The names in each proved cluster. */
  clusters: string[][];
  central?: Central;
  /** Only with two groups or more, like `agreement`: each dataset's, or null. */
  groups?: (string | null)[];
  agreement?: Agreement;
  /** Only from a merge of one pair. */
  result?: Result;
}

/** A pair that was only begun is missing, unless `begunCounts`. */
export function factsOf(collection: Collection, tables: Tables, begunCounts = false): TableFacts {
  const { members, skipped, settings } = collection.manifest;
  const least = begunCounts ? STAGE.begun : STAGE.underpaid;
  function* findMissing(): Generator<[string, string]> {
    for (const [first, second, cell] of collection.pairs()) {
      if (cell === undefined || collection.table.stage[cell] >= least) continue;
      yield [members[first].name, members[second].name];
    }
  }
  const missing = { [Symbol.iterator]: findMissing };
  const { names } = tables;
  const clusters = provedClusters(dendrogramOf(tables, names.length));
  const groups = groupsOf(collection.manifest);
  const [agreement, central] = [agreementOf(tables, groups), centralOf(tables)];
  return {
    formatVersion: TABLES_FORMAT_VERSION,
    version,
    sha256: members.map(({ summary }) => summary.sha256),
    missing,
    skipped,
    normalize: settings.normalize,
    ...(settings.normalize !== 'none' && {
      dividedBy: members.map(({ summary }) => summary.dividedBy ?? 1),
    }),
    clusters: clusters.map((places) => places.map((place) => names[place])),
    ...(central && { central }),
    ...(agreement && { groups: groups.map((group) => group || null), agreement }),
  };
}

/** All that a collection knows of its files, for the write guard. */
export function inputsOf({ members, skipped, inputs }: Manifest): KnownInput[] {
  const located = new Set(inputs.map(({ name }) => name));
  return [
    ...inputs,
    ...members.map(({ name, input = name, summary }) =>
      located.has(input) ? { sha256: summary.sha256 } : summary,
    ),
    ...skipped.filter(({ name, input = name }) => !located.has(input)),
  ];
}

/** Writes the files that a name stands for, and returns their paths. */
export async function writeTables(
  guard: WriteGuard,
  name: string,
  tables: Tables,
  facts: TableFacts,
  warn: Warn,
): Promise<string[]> {
  const files = tableFiles(name);
  const unknown = tables.upper.reduce((count, value) => count + Number(Number.isNaN(value)), 0) / 2;
  if (unknown > 0 && isDendrogram(name)) {
    const pairs = `${countOf(unknown, 'pair')} without an answer`;
    warn(`The dendrogram is unfinished. It takes the largest distance for ${pairs}.`);
  }
  // Or a refusal of the upper table would leave a lower one without it.
  for (const file of files) await guard.check(file.path);
  for (const file of files) await guard.write(file.path, file.content(tables, facts));
  return files.map((file) => file.path);
}

/** Each pair's result, as X/Y.json. Numbers keep the names apart on any file system. */
export function writeMappings(
  guard: WriteGuard,
  collection: Collection,
  folder: string,
): Promise<void> {
  const { members } = collection.manifest;
  const digits = String(members.length).length;
  const names = members.map(({ name }, at) => {
    const safe = [...name.replace(/[^\p{L}\p{N}._-]|\.$/gu, '_')].slice(-LONGEST_NAME).join('');
    return `${String(at + 1).padStart(digits, '0')}-${safe}`;
  });
  return inFolder(folder, 'write the mappings', async () => {
    for (const [first, second] of collection.pairs()) {
      const pair = await collection.openPair(members[first], members[second]);
      if (!pair) continue;
      await fs.mkdir(path.join(folder, names[first]), { recursive: true });
      const file = path.join(folder, names[first], `${names[second]}.json`);
      await guard.write(file, resultJson(pair.result), { flush: false });
    }
  });
}
