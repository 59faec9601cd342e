import { createHash } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { addBallast } from '../ballast';
import { InputError } from '../../../common/errors';
import { arraysOf, type Space } from '../../../common/space';
import { writeAtomically } from '../store/atomic-write';
import { encodeChecked, readChecked } from '../store/checked-file';
import { packSpace, storedSpaceSchema, unpackSpace } from '../store/stored-space';
import { formatOf } from './manifest';

const KEPT_BYTES = 256 * 2 ** 20;
const FORMAT = formatOf('space', storedSpaceSchema);

/** Equal for two spaces only if every bound and mapping of one holds for the other. */
export function keyOf(space: Space): string {
  const { summary, labels, implicit, sampling } = space;
  const facts = [summary.sha256, summary.points, labels, sampling?.radius, sampling?.largestChange];
  const hash = createHash('sha256').update(JSON.stringify(facts));
  // By name, since a stored space comes back with its fields in another order.
  const fields = Object.entries(implicit ?? { distances: space.distances }).sort(([a], [b]) =>
    a < b ? -1 : 1,
  );
  for (const [, value] of fields)
    hash.update(ArrayBuffer.isView(value) ? (value as Uint8Array) : `${value},`);
  if (sampling) hash.update(sampling.indices).update(sampling.nearest);
  return hash.digest('hex').slice(0, 32);
}

function bytesOf(space: Space): number {
  return arraysOf(space).reduce((sum, { byteLength }) => sum + byteLength, 0);
}

function fileOf(folder: string, key: string): string {
  return path.join(folder, 'spaces', `${key}.ckpt`);
}

/** The space with this key, if the folder has it whole. */
export async function findSpace(folder: string, key: string): Promise<Space | undefined> {
  const read = await readChecked(fileOf(folder, key), FORMAT);
  if (typeof read === 'string') return undefined;
  const space = await unpackSpace(read.content);
  arraysOf(space).forEach(addBallast);
  return keyOf(space) === key ? space : undefined;
}

/** Stores a space unless it is there already, and returns its key. */
export async function storeSpace(
  folder: string,
  space: Space,
  key = keyOf(space),
): Promise<string> {
  arraysOf(space).forEach(addBallast);
  if (await findSpace(folder, key)) return key;
  const file = fileOf(folder, key);
  await fs.mkdir(path.dirname(file), { recursive: true });
  await writeAtomically(file, (await encodeChecked(FORMAT, await packSpace(space))).parts);
  return key;
}

/** The stored spaces of some folders. Only those last used stay in memory. */
export class Shelf {
  private readonly kept = new Map<string, Space>();
  private keptBytes = 0;

  constructor(
    private readonly folders: string[],
    private readonly elsewhere?: (key: string) => Promise<Space | undefined>,
  ) {}

  async take(key: string): Promise<Space> {
    const space = this.kept.get(key) ?? (await this.read(key));
    this.put(key, space);
    return space;
  }

  /** Keeps it in memory only. */
  put(key: string, space: Space): void {
    arraysOf(space).forEach(addBallast);
    this.drop(key);
    this.kept.set(key, space);
    this.keptBytes += bytesOf(space);
    for (const oldest of this.kept.keys()) {
      if (this.keptBytes <= KEPT_BYTES) break;
      this.drop(oldest);
    }
  }

  private drop(key: string): void {
    const space = this.kept.get(key);
    if (space) this.keptBytes -= bytesOf(space);
    this.kept.delete(key);
  }

  private async read(key: string): Promise<Space> {
    for (const folder of this.folders) {
      const space = await findSpace(folder, key);
      if (space) return space;
    }
    const space = await this.elsewhere?.(key);
    if (space) return space;
    throw new InputError({
      file: fileOf(this.folders[0], key),
      cause: 'This copy of a dataset is damaged or missing. Add the file again: no pair is lost.',
    });
  }
}
