import { type Format, HEAD_CHARACTERS, type TextStart } from '../format';
import type { Reader } from '../input';
import { parseNumber } from '../numbers';
import { commonest } from '../table/grid';
import { readTable } from '../table/text';
import { isBinaryVectors, readBinaryVectors } from './binary';
import { fieldsOf, numbersAtEnd, readTextVectors, sizesIn } from './text';

/** The smallest of GloVe's published vectors have 25 numbers. Narrower files are likelier tables. */
const WIDE = 25;
const TABLE_OPTIONS = ['header', 'labels', 'columns', 'transpose', 'separator', 'decimal'] as const;

function isNumber(word: string): boolean {
  return !Number.isNaN(parseNumber(word));
}

/** The whole lines of the start. No line is a comment here, since # and % are words. */
function rowsOf({ head }: TextStart): string[][] {
  const lines = head.split('\n').slice(0, head.length < HEAD_CHARACTERS ? undefined : -1);
  return lines.filter((line) => line.trim()).map(fieldsOf);
}

/** Whether the rows are those of a square matrix, by its diagonal or its symmetry. */
function isMatrix(rows: string[][]): boolean {
  const corner = rows.slice(0, Math.min(4, rows[0].length - 1));
  const at = (i: number, j: number): number => parseNumber(corner[i][j + 1] ?? '');
  return (
    corner.length > 1 &&
    (corner.every((_, i) => at(i, i) === at(0, 0)) ||
      corner.every((_, i) => corner.every((_, j) => at(i, j) === at(j, i))))
  );
}

/** A list of weighted edges may start with two counts as well, and so may a matrix. */
function hasSizes(text: TextStart): boolean {
  const sizes = sizesIn(text.head.trimStart().split('\n', 1)[0]);
  if (!sizes) return false;
  const [[count, dimensions], rows] = [sizes, rowsOf(text).slice(1)];
  const fitting = rows.filter((row) => row.length > dimensions && numbersAtEnd(row) >= dimensions);
  if (dimensions < 2 || fitting.length <= rows.length / 2) return false;
  if (count === dimensions && isMatrix(fitting)) return false;
  const hasWords = fitting.some(([word]) => word !== '' && !isNumber(word));
  const areEdges = fitting.every(([, second]) => /^\d+$/.test(second));
  if (fitting.every(([word]) => word === '')) return false;
  if (rows.length > count) return hasWords && !areEdges && count > 1;
  return hasWords ? !areEdges || rows.length === count : !areEdges;
}

/** Without sizes it is a table with labels, but for words that a table takes as its own marks. */
function isGlove(text: TextStart): boolean {
  const rows = rowsOf(text).slice(0, 1000);
  if (rows.length < 2) return false;
  const dimensions = commonest(rows.map(numbersAtEnd));
  // A table cannot hold words with spaces, unless all have as many.
  const hasPhrases = rows.some((row) => row.length !== rows[0].length);
  if (dimensions < 2 || isMatrix(rows)) return false;
  if (rows[0].length > dimensions + 1 && !hasPhrases) return false;
  const isComment = (row: string[]): boolean => /^[#%]/.test(row[0]) && row.length > dimensions + 1;
  const fits = (row: string[]): boolean => numbersAtEnd(row) >= dimensions && !isComment(row);
  const words = rows
    .map(([word]) => word)
    .filter((word) => !isNumber(word) && !/^$|^".+"$/.test(word));
  if (!rows.every(fits) || words.length <= rows.length / 2) return false;
  if (rows.every((row) => /^\d+$/.test(row.at(-dimensions) ?? ''))) return false;
  const hasMarks = words.some((word) => /^(?:[#%|"]|\/\/)$|[,;]/.test(word));
  const isLarge = dimensions >= WIDE && text.head.length === HEAD_CHARACTERS;
  const isPhrase = (row: string[]): boolean =>
    row.length > dimensions + 1 && numbersAtEnd(row) === dimensions && !row[0].startsWith('"');
  return hasMarks || (hasPhrases && rows.some(isPhrase)) || isLarge || text.name.includes('glove');
}

const read: Reader = (input, context) => {
  const { bytes, binary } = input;
  if (binary || isBinaryVectors(bytes.toString('latin1', 0, 256), bytes)) {
    return readBinaryVectors(bytes, context);
  }
  const { reading } = context;
  const asksForTable =
    TABLE_OPTIONS.some((option) => reading[option]) || (reading.kind ?? 'points') !== 'points';
  const [first] = input.text.trimStart().split('\n', 1);
  // A .vec file may be any table of numbers.
  const isTable = !reading.format && !sizesIn(first) && (asksForTable || hasNoWords(input.text));
  return isTable ? readTable(input, context) : readTextVectors(input.text, context);
};

function hasNoWords(text: string): boolean {
  const lines = text.slice(0, HEAD_CHARACTERS).trim().split('\n', 20);
  const rows = lines.map((line) => fieldsOf(line.trim()));
  return rows.every(([word]) => isNumber(word)) || numbersAtEnd(rows[0]) === 0;
}

export const wordVectors: Format = {
  name: 'vectors',
  label: 'Word vectors (word2vec, GloVe, fastText)',
  extensions: ['vec'],
  sharedExtensions: ['bin', 'emb', 'w2v'],
  magic: isBinaryVectors,
  resembles: (text) => hasSizes(text) || isGlove(text),
  read,
};
