// A collection's two tables of bounds, in the formats that other tools read.
import path from 'node:path';
import type { Tables } from '../../common/collection';
import { InputError } from '../../common/errors';
import { dendrogramOf } from '../../common/findings/dendrogram';
import { BYTE_ORDER_MARK, csvCell, type Cell } from './csv';
import { newickOf } from './newick';

type Parts = (string | Uint8Array)[];

/** What the JSON holds besides the names and the tables. */
export interface MoreFields {
  /** The names of the pairs that are not finished. There may be millions, so it is no array. */
  missing: Iterable<[string, string]>;
}

const BOUNDS = ['lower', 'upper'] as const;
const PHYLIP_NAME_WIDTH = 10;
const NPY_ALIGNMENT = 64;
const JSON_PIECE_LENGTH = 65_536;

function rowOf(table: Float64Array, side: number, row: number): number[] {
  return Array.from(table.subarray(row * side, (row + 1) * side));
}

/** Names cleaned by a rule, with a number added to those that it makes alike. */
function distinctNames(names: string[], banned: RegExp): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    const clean = name.replace(banned, '_');
    let distinct = clean;
    for (let copy = 2; taken.has(distinct); copy++) distinct = `${clean}_${copy}`;
    taken.add(distinct);
    return distinct;
  });
}

function delimited(names: string[], table: Float64Array, separator: string): string[] {
  const line = (cells: Cell[]): string => `${cells.map(csvCell).join(separator)}\n`;
  const values = (row: number): Cell[] =>
    rowOf(table, names.length, row).map((value) => (Number.isNaN(value) ? null : value));
  return [line(['', ...names]), ...names.map((name, row) => line([name, ...values(row)]))];
}

/** Excel needs the mark for names beyond ASCII, and some other readers trip over it. */
function csv(names: string[], table: Float64Array): Parts {
  const isAscii = names.every((name) => /^\p{ASCII}*$/u.test(name));
  return [isAscii ? '' : BYTE_ORDER_MARK, ...delimited(names, table, ',')];
}

/**
 * scikit-bio splits lines at every tab, and knows no quotes. It guesses the separator from what
 * stands beside a quote or an apostrophe, and skips a header whose first name begins with #.
 */
function tsv(names: string[], table: Float64Array): Parts {
  return delimited(distinctNames(names, /[\p{Cc}"',;]|^[\s#%]|^\/(?=\/)|\s$/gu), table, '\t');
}

/** Names of up to ten characters suit strict readers too. Trees cannot hold Newick's punctuation. */
function phylip(names: string[], table: Float64Array): Parts {
  const rows = distinctNames(names, /[\s\p{Cc}()[\]:;,'"#]/gu).map(
    (name, row) =>
      `${name.padEnd(PHYLIP_NAME_WIDTH)} ${rowOf(table, names.length, row).join(' ')}\n`,
  );
  return [`${names.length}\n`, ...rows];
}

function npy({ length: side }: string[], table: Float64Array): Parts {
  const start = Buffer.from('\x93NUMPY\x01\x00\x00\x00', 'latin1');
  const facts = `{'descr': '<f8', 'fortran_order': False, 'shape': (${side}, ${side}), }`;
  const dataOffset = Math.ceil((start.length + facts.length + 1) / NPY_ALIGNMENT) * NPY_ALIGNMENT;
  const header = `${facts.padEnd(dataOffset - start.length - 1)}\n`;
  start.writeUInt16LE(header.length, start.length - 2);
  return [start, header, new Uint8Array(table.buffer, table.byteOffset, table.byteLength)];
}

const WRITERS = new Map<string, (names: string[], table: Float64Array) => Parts>([
  ['.csv', csv],
  ['.tsv', tsv],
  ['.phy', phylip],
  ['.phylip', phylip],
  ['.npy', npy],
]);

function* rowsOf(tables: Tables, bound: 'lower' | 'upper'): Generator<number[]> {
  for (const row of tables.names.keys()) yield rowOf(tables[bound], tables.names.length, row);
}

/** One JSON object, in pieces: for a large collection it would not fit in one string. */
export function* tablesJson(tables: Tables, { missing, ...more }: MoreFields): Generator<string> {
  const { names } = tables;
  yield JSON.stringify({ ...more, names }).slice(0, -1);
  let piece = '';
  const lists = { lower: rowsOf(tables, 'lower'), upper: rowsOf(tables, 'upper'), missing };
  for (const [name, list] of Object.entries(lists)) {
    let comma = '';
    piece += `,"${name}":[`;
    for (const entry of list) {
      piece += comma + JSON.stringify(entry);
      comma = ',';
      if (piece.length < JSON_PIECE_LENGTH) continue;
      yield piece;
      piece = '';
    }
    piece += ']';
  }
  yield `${piece}}\n`;
}

interface TableFile {
  path: string;
  content(tables: Tables, more: MoreFields): Parts;
}

export function isDendrogram(name: string): boolean {
  return /\.(nwk|newick)$/i.test(name);
}

/** The files that a name stands for: d.csv is d.lower.csv and d.upper.csv. JSON and Newick are one. */
export function tableFiles(name: string): TableFile[] {
  const extension = path.extname(name);
  const stem = name.slice(0, name.length - extension.length);
  if (extension.toLowerCase() === '.json') {
    return [{ path: name, content: (tables, more) => [...tablesJson(tables, more)] }];
  }
  if (isDendrogram(name)) {
    const content = (tables: Tables): Parts => [
      newickOf(dendrogramOf(tables, tables.names.length), tables.names),
    ];
    return [{ path: name, content }];
  }
  const write = WRITERS.get(extension.toLowerCase());
  if (!write) {
    const cause = `The name must end in one of ${[...WRITERS.keys(), '.json', '.nwk'].join(', ')}.`;
    throw new InputError({ file: name, cause });
  }
  const files = BOUNDS.map((bound): TableFile => ({
    path: `${stem}.${bound}${extension}`,
    content: (tables) => write(tables.names, tables[bound]),
  }));
  const listOfNames: TableFile = {
    path: `${stem}.names.txt`,
    content: ({ names }) => [`${distinctNames(names, /[\p{Cc}\p{Zl}\p{Zp}]/gu).join('\n')}\n`],
  };
  return write === npy ? [...files, listOfNames] : files;
}
