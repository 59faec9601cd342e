// A result names its datasets, but does not say where they are. The app often knows.
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { SpaceSummary } from '../../../common/space';
import { hashOfFile } from '../../engine/file-hash';
import { fileOf, inputPaths } from '../runs/inputs';
import type { Runs } from '../runs/runs';
import type { Workbench } from '../workbench';
import type { Exhibit } from './viewer';

/** Files that hold a dataset, or once did: on the cards, in the open collection, in the history. */
async function* placesOf(
  { datasets, dataFolder, collectionFiles }: Workbench,
  { archive }: Runs,
  { name, sha256 }: SpaceSummary,
): AsyncGenerator<string> {
  for (const side of ['x', 'y'] as const) {
    if (datasets.cards[side]?.inspection?.facts?.sha256 !== sha256) continue;
    const folder = path.join(dataFolder, 'pasted');
    const file = await fileOf(folder, sha256.slice(0, 16), datasets.origin(side).source);
    yield path.resolve(folder, file);
  }
  // A member's name may have a folder before its file's, and an item after it.
  for (const file of collectionFiles()) {
    if (name.includes(path.basename(file)) && (await hashOfFile(file)) === sha256) yield file;
  }
  for (const [, { folder, x, y }] of archive.listings) {
    const at = [x, y].findIndex((summary) => summary.sha256 === sha256);
    const file = at >= 0 && (await inputPaths(folder))?.[at];
    if (file) yield file;
  }
}

/** The paths of the two datasets. Undefined if one is unknown, or has gone. */
export async function findInputFiles(
  app: Workbench,
  runs: Runs,
  { result, paths }: Exhibit,
): Promise<[string, string] | undefined> {
  async function find(summary: SpaceSummary, own?: string): Promise<string | undefined> {
    if (own !== undefined && existsSync(own)) return own;
    for await (const file of placesOf(app, runs, summary)) if (existsSync(file)) return file;
    return undefined;
  }
  const [x, y] = [await find(result.x, paths?.[0]), await find(result.y, paths?.[1])];
  return x && y ? [x, y] : undefined;
}
