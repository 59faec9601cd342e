// The DISTANCES block of NEXUS, with the spellings that SplitsTree adds.
import type { Context } from '../context';
import type { MatrixData } from '../dataset';
import { checkClaim, checkLimit } from '../limits';
import { placeAt } from '../lines';
import { isWhole, marksMissing, parseNumber } from '../numbers';
import { counted, quote, refuse } from '../refuse';
import { type Block, type Command, commandIn, tokensIn, wordsIn } from './nexus-blocks';
import { type Token, unquoted } from './scan';

interface Layout {
  triangle: string;
  hasDiagonal: boolean;
  hasLabels: boolean;
  isInterleaved: boolean;
  missing?: string;
}

function layoutOf(text: string, format: Command | undefined): Layout {
  const settings = wordsIn(text, format).join(' ').toLowerCase().replaceAll(' = ', '=');
  const valueOf = (name: string): string | undefined =>
    new RegExp(`\\b${name}=(\\S+)`).exec(settings)?.[1];
  const isOff = (name: string): boolean =>
    new RegExp(`(?<!=)\\bno ?${name}|\\b${name}\\w*=(?:no|false)`).test(settings);
  const triangle = valueOf('triangle') ?? 'lower';
  if (format && !/^(?:lower|upper|both)$/.test(triangle)) {
    refuse(
      `TRIANGLE must be LOWER, UPPER or BOTH, not ${quote(triangle)}.`,
      placeAt(text, format.start),
    );
  }
  return {
    triangle,
    hasDiagonal: !isOff('diag'),
    hasLabels: !isOff('label'),
    isInterleaved: settings.includes('interleave') && !isOff('interleave'),
    missing: valueOf('missing'),
  };
}

/** Some programs leave the number out, and then the count of words tells it. */
function sizeOf(text: string, block: Block, matrix: Command, layout: Layout): number {
  const dimensions = wordsIn(text, commandIn(block, 'dimensions')).join(' ');
  const stated = Number(/\bntax = (\d+)/i.exec(dimensions)?.[1] ?? block.taxa.length);
  if (stated > 0) return stated;
  const words = wordsIn(text, matrix).length;
  const perRow = Number(layout.hasDiagonal) + Number(layout.hasLabels);
  const wordsFor = (n: number): number =>
    n * perRow + (n * (n - 1)) / (layout.triangle === 'both' ? 1 : 2);
  let size = 1;
  while (wordsFor(size) < words) size++;
  return size;
}

/** Fills the rows from the left, in whatever pieces they come. */
class Rows {
  readonly values: Float64Array;
  /** The next column of each row. */
  readonly next: Int32Array;

  constructor(
    readonly size: number,
    private readonly layout: Layout,
  ) {
    this.values = new Float64Array(size * size);
    this.next = new Int32Array(size).map((_, row) => (layout.triangle === 'upper' ? row : 0));
    this.next.forEach((_, row) => this.passDiagonal(row));
  }

  isFull(row: number): boolean {
    return this.next[row] >= (this.layout.triangle === 'lower' ? row + 1 : this.size);
  }

  add(row: number, value: number): void {
    const column = this.next[row]++;
    this.values[row * this.size + column] = value;
    if (this.layout.triangle !== 'both') this.values[column * this.size + row] = value;
    this.passDiagonal(row);
  }

  /** The row that a line without a label goes on with. A page ends where its first row does. */
  after(row: number, isInterleaved: boolean): number {
    const isOpen = (other: number): boolean => !this.isFull(other);
    for (let other = row + 1; other < this.size; other++) {
      const isOnPage = !isInterleaved || row < 0 || this.layout.triangle !== 'upper';
      if (isOpen(other) && (isOnPage || this.next[other] < this.next[row])) return other;
    }
    return this.next.findIndex((_, other) => isOpen(other));
  }

  private passDiagonal(row: number): void {
    if (!this.layout.hasDiagonal && this.next[row] === row) this.next[row]++;
  }
}

/** The names that the rows were given, which are none if the matrix has no labels. */
function fill(rows: Rows, text: string, matrix: Command, layout: Layout): string[] {
  const { hasLabels, isInterleaved } = layout;
  const labels: string[] = [];
  let [row, lineEnd] = [-1, -1];
  const fail = ([word, offset]: Token, wanted: string): never =>
    refuse(`Expected ${wanted}, but found ${quote(word)}.`, placeAt(text, offset));
  for (const token of tokensIn(text, matrix)) {
    const [word, offset] = token;
    const startsLine = offset > lineEnd;
    if (startsLine) lineEnd = (text.indexOf('\n', offset) + 1 || text.length) - 1;
    if (isInterleaved ? startsLine : row < 0 || rows.isFull(row)) {
      const known = hasLabels && isInterleaved ? labels.indexOf(unquoted(word)) : -1;
      if (!hasLabels) row = rows.after(row, isInterleaved);
      else row = known < 0 ? labels.push(unquoted(word)) - 1 : known;
      if (row < 0 || row >= rows.size) fail(token, `the end after ${counted(rows.size, 'row')}`);
      if (hasLabels && /^[-+]?\d*\.\d+$/.test(word) && !startsLine) fail(token, "a taxon's name");
      if (hasLabels) continue;
    }
    if (rows.isFull(row)) fail(token, `the end of row ${row + 1}`);
    const value = word.toLowerCase() === layout.missing ? NaN : parseNumber(word);
    if (Number.isNaN(value) && word.toLowerCase() !== layout.missing && !marksMissing(word)) {
      fail(token, `a distance in row ${row + 1}`);
    }
    rows.add(row, value);
  }
  const short = rows.after(-1, false);
  if (short >= 0) {
    refuse(`Row ${short + 1} of ${rows.size} lacks distances.`, placeAt(text, matrix.end));
  }
  return labels;
}

export function readDistances(text: string, block: Block, context: Context): MatrixData {
  const matrix = commandIn(block, 'matrix') ?? refuse('The DISTANCES block has no MATRIX.');
  const layout = layoutOf(text, commandIn(block, 'format'));
  const size = sizeOf(text, block, matrix, layout);
  const place = placeAt(text, matrix.start);
  checkClaim(counted(size, 'taxon', 'taxa'), size * (size - 1), matrix.end - matrix.start, place);
  checkLimit('side', size, place);
  const rows = new Rows(size, layout);
  const written = fill(rows, text, matrix, layout);
  const { taxa } = block;
  const known = new Set(taxa);
  if (taxa.length > size) context.warn(`Only ${size} of ${taxa.length} taxa have distances.`);
  const labels = Array.from({ length: size }, (_, row) => {
    const label = written.at(row) ?? taxa.at(row) ?? '';
    return isWhole(label) && !known.has(label) ? (taxa[Number(label) - 1] ?? label) : label;
  });
  const named = labels.some(Boolean) ? labels : undefined;
  return { type: 'matrix', size, values: rows.values, labels: named };
}
