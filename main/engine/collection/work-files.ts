// The progress of pairs that are not proved yet, one file for each.
import fs from 'node:fs/promises';
import path from 'node:path';
import { writeAtomically } from '../store/atomic-write';
import { encodeChecked, readChecked } from '../store/checked-file';
import { formatOf, type Warn } from './manifest';
import type { PairRecord, PairWork } from './pair-record';
import { workSchema } from './record-schema';

const FORMAT = formatOf('work', workSchema);

type Keys = Pick<PairRecord, 'x' | 'y'>;

function fileOf(folder: string, { x, y }: Keys): string {
  return path.join(folder, 'work', `${x}-${y}.ckpt`);
}

export async function readWork(
  folder: string,
  keys: Keys,
  warn: Warn,
): Promise<PairWork | undefined> {
  const file = fileOf(folder, keys);
  const read = await readChecked(file, FORMAT);
  if (read === 'missing') return undefined;
  const work = read === 'damaged' ? undefined : read.content;
  if (work?.record.x === keys.x && work.record.y === keys.y) return work;
  warn(`${file} is damaged, and was not used.`);
  return undefined;
}

export async function writeWork(folder: string, work: PairWork): Promise<void> {
  const file = fileOf(folder, work.record);
  await fs.mkdir(path.dirname(file), { recursive: true });
  await writeAtomically(file, (await encodeChecked(FORMAT, work)).parts);
}

export async function removeWork(folder: string, keys: Keys): Promise<void> {
  await fs.rm(fileOf(folder, keys), { force: true });
}
