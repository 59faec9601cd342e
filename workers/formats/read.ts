import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Source } from '../../common/reading';
import { openInput } from './archive';
import type { Context } from './context';
import type { Dataset } from './dataset';
import { type Folder, Input, readBytes } from './input';
import { type Items, listItems, pickItem } from './items';
import { placed } from './refuse';
import { readRows } from './table/array';

interface Origin {
  name: string;
  sha256: string;
  format: string;
}

export interface Read {
  origin: Origin;
  dataset: Dataset;
}

interface Opened extends Omit<Origin, 'format'> {
  content: Dataset | Items;
}

/** Of the numbers as little-endian doubles, each row after its length. */
function hashOfRows(rows: ArrayLike<number>[]): string {
  const hash = createHash('sha256');
  for (const row of rows) hash.update(Float64Array.of(row.length)).update(Float64Array.from(row));
  return hash.digest('hex');
}

function hashOf(content: Buffer | string): string {
  return createHash('sha256').update(content).digest('hex');
}

/** Notes the hash of each file that it gives. */
function folderOf(path: string, hashes: Map<string, string>): Folder {
  return (name) => {
    const sibling = join(dirname(path), basename(name));
    if (!existsSync(sibling)) return undefined;
    const bytes = placed(name, () => readBytes(sibling));
    hashes.set(name, hashOf(bytes));
    return bytes;
  };
}

function open(source: Source, context: Context): Opened {
  if ('rows' in source) {
    const content = readRows(source, context);
    return { name: source.name, sha256: hashOfRows(source.rows), content };
  }
  const siblings = new Map<string, string>();
  const [name, stored, folder] =
    'path' in source
      ? [basename(source.path), readBytes(source.path), folderOf(source.path, siblings)]
      : [source.name, Buffer.from(source.text)];
  const content = openInput(new Input(name, stored, context, folder), context);
  const own = hashOf(stored);
  const sha256 = siblings.size > 0 ? hashOf([own, ...siblings.values()].join()) : own;
  return { name, sha256, content };
}

/** The format of a file in an archive is known only once that file is read. */
function originOf({ name, sha256 }: Opened, { guesses }: Context): Origin {
  return {
    name,
    sha256,
    format: guesses.find(({ field }) => field === 'format')?.value ?? 'array',
  };
}

/** The file's dataset, or that one of several which the reading asks for. */
export function readSource(source: Source, context: Context): Read {
  const opened = open(source, context);
  const { item, sheet } = context.reading;
  const dataset = pickItem(opened.content, context, item ?? sheet);
  return { origin: originOf(opened, context), dataset };
}

export interface SourceItem {
  /** What picks it as `--item`. Absent if the file holds only this dataset. */
  item?: string;
  /** The context that it returns has this item in its reading, and this item's warnings. */
  read: () => Read & { context: Context };
}

/** Every dataset of a file, which is parsed once. Each is read, or refused, only on demand. */
export function readItems(source: Source, context: Context): SourceItem[] {
  const whole = context.fork({ item: undefined, sheet: undefined });
  const opened = open(source, whole);
  return listItems(opened.content, whole).map(({ item, read }) => ({
    item,
    read() {
      const one = read();
      return { origin: originOf(opened, one.context), ...one };
    },
  }));
}
