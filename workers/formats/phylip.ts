import { InputError } from '../../common/errors';
import type { Context } from './context';
import type { MatrixData } from './dataset';
import type { Format, TextStart } from './format';
import type { Reader } from './input';
import { checkClaim, checkLimit } from './limits';
import { Lines, wordsOf } from './lines';
import { isWhole, marksMissing, parseNumber } from './numbers';
import { counted, quote, refuse } from './refuse';
import { MENDABLE } from './table/square';

/** The columns that a row of the matrix lists. */
type Layout = (row: number, size: number) => [from: number, to: number];

const SQUARE: Layout = (_, size) => [0, size];
const LAYOUTS: Layout[] = [
  SQUARE,
  (row) => [0, row],
  (row) => [0, row + 1],
  (row, size) => [row + 1, size],
  (row, size) => [row, size],
];

/** Splits the first line of a row into its name and its first values. */
type Naming = (line: string) => [name: string, values: string[]];

const NAMINGS: Naming[] = [
  (line) => {
    const [name, ...values] = wordsOf(line);
    return [name, values];
  },
  // In the original format a name fills ten characters, and may hold blanks or touch its values.
  (line) => [line.slice(0, 10).trim(), wordsOf(line.slice(10))],
  (line) => {
    const [name, ...rest] = line.trim().split(/\t| {2}/);
    return [name, wordsOf(rest.join(' '))];
  },
];

function readSize(lines: Lines): number {
  const size = lines.whole(lines.words('the number of points')[0], 'the number of points');
  checkClaim(counted(size, 'point'), size * (size - 1), lines.charactersLeft, lines.place);
  checkLimit('side', size, lines.place);
  return size;
}

interface Attempt {
  lines: Lines;
  layout: Layout;
  naming: Naming;
  /** How many names and values have fitted so far. */
  fitted: number;
}

function readRows(attempt: Attempt, values: Float64Array): MatrixData {
  const { lines, layout, naming } = attempt;
  const size = readSize(lines);
  const labels: string[] = [];
  const lineNumbers: number[] = [];
  for (let row = 0; row < size; row++) {
    const [name, first] = naming(lines.next() ?? lines.cutShort(`row ${row + 1} of ${size}`));
    labels.push(name);
    lineNumbers.push(lines.number);
    attempt.fitted++;
    const [from, to] = layout(row, size);
    const wanted = `${counted(to - from, 'distance')} for ${quote(name)}`;
    let column = from;
    for (let words = first; ; words = lines.words(`the rest of the ${wanted}`)) {
      for (const word of words) {
        if (column === to) lines.refuse(`Expected ${wanted}, but there are more.`);
        const value = parseNumber(word);
        if (Number.isNaN(value) && !marksMissing(word)) {
          lines.expected(`one of the ${wanted}`, word);
        }
        if (layout !== SQUARE) values[column * size + row] = value;
        values[row * size + column++] = value;
        attempt.fitted++;
      }
      if (column === to) break;
    }
  }
  const rest = lines.next()?.trim();
  if (rest) lines.refuse(`The first line announces ${size} rows, but there are more.`);
  const place = (row: number, column: number): string => {
    const [from, to] = layout(row, size);
    return `line ${lineNumbers[column >= from && column < to ? row : column]}`;
  };
  return { type: 'matrix', size, values, labels, place };
}

function hasEvenDiagonal({ size, values }: MatrixData): boolean {
  const largest = values.reduce((most, value) => (value > most ? value : most), 0);
  for (let row = 1; row < size; row++) {
    if (Math.abs(values[row * size + row] - values[0]) > MENDABLE * largest) return false;
  }
  return true;
}

/**
 * The file does not say its layout, so each is tried. The one that fits longest names the fault.
 * A name such as "Strain 2" fits as a name and a value too, but leaves an uneven diagonal.
 */
function readMatrix(linesOf: () => Lines): MatrixData {
  const size = readSize(linesOf());
  let values = new Float64Array(size * size);
  let uneven: MatrixData | undefined;
  let best: { error: unknown; fitted: number } | undefined;
  for (const naming of NAMINGS) {
    for (const layout of LAYOUTS) {
      const attempt = { lines: linesOf(), layout, naming, fitted: 0 };
      for (let row = 0; row < size; row++) values[row * size + row] = 0;
      try {
        const matrix = readRows(attempt, values);
        if (hasEvenDiagonal(matrix)) return matrix;
        if (!uneven) [uneven, values] = [matrix, new Float64Array(size * size)];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (!best || attempt.fitted > best.fitted) best = { error, fitted: attempt.fitted };
      }
    }
  }
  if (uneven) return uneven;
  throw best?.error;
}

/**
 * Bootstrapping writes one matrix after another, each below the same count. A name or a wrapped
 * value may look like that count, but it would come before the matrix has all its rows.
 */
function startsOfMatrices(text: string, context: Context): number[] {
  const lines = new Lines(text, context);
  const size = readSize(lines);
  const starts = [0];
  for (let rows = 0, start = text.length - lines.charactersLeft; ;) {
    const line = lines.raw()?.trim();
    if (line === undefined) return starts;
    if (rows >= size && line === String(size)) {
      starts.push(start);
      rows = 0;
    } else if (line !== '') rows++;
    start = text.length - lines.charactersLeft;
  }
}

/** The numbers of sequences and of sites, and then a name and its letters. */
function isAlignment(text: string): boolean {
  return /^\s*\d+[ \t]+\d+[ \t]*\n\S+[ \t]+[A-Z?-]{8}/.test(text.slice(0, 1000));
}

const read: Reader = ({ text }, context) => {
  if (isAlignment(text)) {
    refuse('This is an alignment of sequences, not their distances. Compute those first.');
  }
  const readFrom = (from: number, to: number | undefined, own: Context): MatrixData =>
    readMatrix(() => new Lines(text.slice(0, to), own).skipTo(from));
  try {
    return readFrom(0, undefined, context);
  } catch (error) {
    const starts = startsOfMatrices(text, context);
    if (starts.length === 1 || !(error instanceof InputError)) throw error;
    const items = starts.map((from, at) => ({
      read: (own: Context) => readFrom(from, starts[at + 1], own),
    }));
    return { noun: 'data set', items };
  }
};

/** A plain table may start with a count too, and so may a scan. */
function resembles({ head, extension }: TextStart): boolean {
  if (isAlignment(head)) return true;
  const [first, ...lines] = head.trimStart().split('\n', 50).map(wordsOf);
  if (first.length !== 1 || !isWhole(first[0]) || extension === 'xyz') return false;
  if (/^(?:phy|phylip)$/.test(extension)) return true;
  const count = Number(first[0]);
  const [row, next] = lines.filter((words) => words.length > 0);
  if (!row || count < 2 || /[,;][\d.]*$/.test(row[0])) return false;
  const isNumber = (word: string): boolean => !Number.isNaN(parseNumber(word));
  // Rows with numbers for names still show by their lengths.
  if (isNumber(row[0])) {
    const isLower = row.length === 1 && next?.length === 2;
    return isLower || (row.length === count + 1 && Number(row[1]) === 0);
  }
  const isHeader = row.length > 1 && !row.some(isNumber) && next?.every(isNumber);
  return !isHeader;
}

export const phylip: Format = {
  name: 'phylip',
  label: 'PHYLIP distances',
  extensions: [],
  sharedExtensions: ['phy', 'phylip', 'dist'],
  resembles,
  read,
};
