// Finds the data below titles and headers. A row is skipped only if it cannot be damaged data.
import { CHOICES } from '../../../common/reading';
import type { Context } from '../context';
import { isWhole } from '../numbers';
import { counted, quote, refuse } from '../refuse';
import { type CellType, commonest, type Grid, range } from './grid';
import { namesPoints, namesPositions } from './names';
import { isNumericHeader, warnOfNumberedColumns } from './numeric-header';
import { columnTypes, Table } from './table';
import { withoutTotals } from './totals';

export const MOST_ROWS_ABOVE = 30;
/** More rows above a header are no title, and may be data of another sort. */
const MOST_TITLES = 3;

/** What the rows at the bottom of a grid look like, where no title stands. */
export class Profile {
  readonly rows: number[];
  readonly width: number;
  readonly numeric: number[];
  readonly labelled: boolean;

  constructor(readonly grid: Grid) {
    this.rows = range(grid.rows - Math.min(50, Math.ceil(grid.rows / 2)), grid.rows);
    const types = columnTypes(grid, this.rows);
    this.width = commonest(this.rows.map((row) => grid.width(row)));
    this.numeric = range(0, types.length).filter((column) => types[column] === 'number');
    this.labelled = types[0] === 'text';
  }

  /** The cells of a type, in the columns that hold numbers further down. */
  amongNumeric(row: number, type: CellType, shift = 0): number {
    const matches = (column: number): boolean =>
      column >= shift && this.grid.type(row, column - shift) === type;
    return this.numeric.filter(matches).length;
  }

  count(row: number, type: CellType): number {
    return range(0, this.grid.width(row)).filter((c) => this.grid.type(row, c) === type).length;
  }
}

/** Whether the first column can be the numbers that rows kept when they were filtered or sorted. */
function hasRowNumbers(grid: Grid, top: number): boolean {
  const rows = range(top, Math.min(grid.rows, top + 50));
  const names = rows.map((row) => grid.text(row, 0));
  if (rows.length < 2 || !names.every(isWhole) || new Set(names).size < names.length) return false;
  if (rows.every((row) => grid.number(row, row - top) === 0)) return false;
  const hasFraction = (row: number): boolean =>
    grid.texts(row).some((text) => /\d[.,]\d/.test(text));
  // Words above whole numbers may be a title, but not words such as V1 V2 or x y.
  const namesColumns = grid.texts(top - 1).every((name) => /^\p{L}$|\d$/u.test(name));
  return !grid.source.sparse && (!grid.source.spaced || namesColumns || rows.some(hasFraction));
}

/** R and plain text leave out the corner above the labels, so the header is one cell short. */
function lacksCorner({ grid, labelled }: Profile, row: number): boolean {
  const below = range(row + 1, Math.min(grid.rows, row + 4));
  const widest = Math.max(...[...below, grid.rows - 1].map((other) => grid.width(other)));
  if (grid.type(row, 0) === 'empty' || row + 1 === grid.rows) return false;
  if (grid.width(row) === widest - 1 && labelled) return true;
  if (grid.width(row) === widest - 1 && grid.startsQuoted(row + 1)) return true;
  if (grid.width(row) < 2 || grid.width(row) > widest) return false;
  if (grid.text(row, 0) === grid.text(row + 1, 0)) return labelled || grid.width(row) < widest;
  if (grid.width(row) !== widest - 1) return false;
  const counts = [...below, grid.rows - 1].every((other) => grid.number(other, 0) === other - row);
  return counts || (grid.writtenWidth(row) < widest && hasRowNumbers(grid, row + 1));
}

function namesIn(profile: Profile, row: number): string[] {
  const names = profile.grid.texts(row);
  return lacksCorner(profile, row) ? ['', ...names] : names;
}

function isData(profile: Profile, row: number): boolean {
  const { grid, labelled } = profile;
  const [numbers, texts] = [profile.count(row, 'number'), profile.count(row, 'text')];
  if (grid.type(row, 0) === 'number' && numbers >= texts) return true;
  // One word among numbers, or a lone word that starts as a number does, is a typo.
  if (!labelled && texts === 1 && (numbers > 1 || /^[-+.]?\d\S*$/.test(grid.text(row, 0)))) {
    return true;
  }
  return profile.amongNumeric(row, 'number') > profile.numeric.length / 2;
}

/** A sentence can have more words than a table has columns. A triangle's rows vary, so it is exempt. */
function isTooWide({ grid, rows, width }: Profile, row: number): boolean {
  const isRectangle = rows.length > 1 && rows.every((other) => grid.width(other) === width);
  return isRectangle && !grid.source.sparse && grid.width(row) > grid.writtenWidth(grid.rows - 1);
}

function isHeader(profile: Profile, row: number): boolean {
  if (isTooWide(profile, row)) return false;
  const shift = Number(lacksCorner(profile, row));
  const texts = profile.amongNumeric(row, 'text', shift);
  const corner = profile.numeric[0] === 0 && (shift > 0 || profile.grid.type(row, 0) === 'empty');
  if (texts === 0 || texts < 3 * profile.amongNumeric(row, 'number', shift)) return false;
  // A row of units may have dashes for the columns that have none.
  const dashes = profile.amongNumeric(row, 'missing', shift);
  return texts + dashes + Number(corner) > profile.numeric.length / 2;
}

function isTitle(profile: Profile, row: number): boolean {
  const { grid, width } = profile;
  if (isData(profile, row) || grid.type(row, 0) !== 'text') return false;
  if (profile.count(row, 'number') === 0) return profile.count(row, 'missing') === 0;
  return !profile.labelled && (profile.count(row, 'text') > 1 || grid.width(row) !== width);
}

/** Of group names, column names and units, the row that tells the columns apart best. */
function bestHeader(profile: Profile, rows: number[]): number {
  const score = (row: number): number => {
    const names = profile.grid.texts(row).filter(Boolean);
    return namesPositions(names) ? Infinity : new Set(names).size;
  };
  return rows.reduce((best, row) => (score(row) > score(best) ? row : best));
}

export function warnOfSkipped(grid: Grid, row: number, role: string, context: Context): void {
  const text = quote(grid.texts(row).filter(Boolean).join(' '));
  context.warn(`Skipped as ${role}: ${text} (${grid.place(row)}).`);
}

/** A first line with the number of rows, and perhaps of columns, as scanners and solvers write. */
function startsWithCount({ grid, width }: Profile): boolean {
  const [count, columns] = [grid.number(0, 0), grid.number(0, 1)];
  if (!Number.isInteger(count) || grid.rows < 3 || width <= grid.width(0)) return false;
  if (grid.width(0) > 1) return grid.width(0) === 2 && columns === width && count === grid.rows - 1;
  // A triangle, too, starts with one number.
  if (grid.width(1) !== width || grid.width(2) !== width || grid.width(grid.rows - 1) > width) {
    return false;
  }
  if (count === grid.rows - 1) return true;
  const rows = counted(grid.rows - 1, 'row');
  return refuse(`This line announces ${count} rows, but the file holds ${rows}.`, grid.place(0));
}

/** Names that run down the side too make a header, even if most of them are numbers. */
function mirrorsLabels(grid: Grid, row: number): boolean {
  const names = grid.texts(row).slice(1);
  const hasWord = names.some((_, at) => grid.type(row, at + 1) === 'text');
  if (!hasWord || names.length < 2 || row + names.length >= grid.rows) return false;
  return names.every((name, at) => name === grid.text(row + 1 + at, 0));
}

function guessHeader(profile: Profile, start: number): { header: number; top: number } {
  const { grid } = profile;
  const above = range(start, Math.min(grid.rows, start + MOST_ROWS_ABOVE));
  const mirror = above.find((row) => mirrorsLabels(grid, row));
  if (mirror !== undefined) return { header: mirror, top: mirror + 1 };
  const firstData = above.find((row) => isData(profile, row)) ?? start;
  const headers = range(start, firstData).filter((row) => isHeader(profile, row));
  let top = (headers.at(-1) ?? start - 1) + 1;
  const titlesEnd = above.find((row) => row >= top && !isTitle(profile, row)) ?? top;
  // A title of several words can pass for a header, so a row of numeric names below it wins.
  if (isNumericHeader(grid, titlesEnd)) return { header: titlesEnd, top: titlesEnd + 1 };
  if (headers.length === 0) top = titlesEnd;
  return { header: headers.length > 0 ? bestHeader(profile, headers) : -1, top };
}

/** NumPy, Mash and others write the header as a comment. Prose must not pass for one. */
function headerInComment(profile: Profile): string[] | undefined {
  const { grid, width } = profile;
  const { commentAbove: names, spaced } = grid.source;
  if (!names) return undefined;
  if (names.length === width && namesPositions(names)) return names;
  if (names.length !== width || width < 2 || names.some((name) => name.split(' ').length > 3)) {
    return undefined;
  }
  if (names.every((name) => /^[-+.\d]/.test(name))) return undefined;
  const isMirrored = names
    .slice(1)
    .every((name, at) => at < grid.rows && name === grid.text(at, 0));
  const numbersRows = namesPoints(names[0]) && new Table(grid, 0, grid.rows).isIndex(0);
  return !spaced || isMirrored || numbersRows ? names : undefined;
}

function findRows(grid: Grid, context: Context): Table {
  const { bare, header: known } = grid.source;
  if (known || (bare && !context.reading.header)) return new Table(grid, 0, grid.rows, known);
  const profile = new Profile(grid);
  const start = Number(startsWithCount(profile));
  let { header, top } = guessHeader(profile, start);
  const commented = header < 0 ? headerInComment(profile) : undefined;
  const guess = header >= 0 || commented ? 'yes' : 'no';
  if (context.choose('header', guess, CHOICES.header) === 'no') {
    if (header >= 0) top = header;
    if (!context.reading.header) warnOfNumberedColumns(grid, top, context);
    return new Table(grid, top, grid.rows);
  }
  if (header < 0 && !commented) header = top++;
  if (top >= grid.rows) refuse('The file holds a header, but no data below it.');
  if (header < 0) return new Table(grid, top, grid.rows, commented);
  if (header < top - 1) warnOfSkipped(grid, top - 1, 'a row of units', context);
  if (header > start + MOST_TITLES) {
    context.warn(`Skipped: the ${header} rows above the header (${grid.place(header)}).`);
  }
  const names = namesIn(profile, header);
  if (context.reading.header) return new Table(grid, top, grid.rows, names);
  const isNumeric = profile.count(header, 'text') <= 1 && profile.count(header, 'number') > 0;
  const isPlain = names[0] === '' && (names[1] === '0' || names[1] === grid.text(top, 0));
  const isMirrored = names[1] === grid.text(top, 0) && grid.type(header, 0) !== 'number';
  if (grid.type(header, 0) === 'number' || (isNumeric && !isPlain && !isMirrored)) {
    warnOfSkipped(grid, header, 'a header', context);
  }
  const table = new Table(grid, top, grid.rows, names);
  const isShifted = names.length > grid.width(header) && !profile.labelled;
  if (isShifted && !grid.startsQuoted(top) && !isMirrored && !table.isIndex(0)) {
    context.warn('The header is one cell short, so the first column was read as row names.');
  }
  if (names.length === table.width - 1 && !context.reading.labels && !profile.labelled) {
    context.warn(
      'The header is one cell short. If the first column holds row names, set the labels to 1.',
    );
  }
  return table;
}

/** The table of points or distances in a grid. */
export function findTable(grid: Grid, context: Context): Table {
  const table = findRows(grid, context);
  return grid.source.bare && !table.header ? table : withoutTotals(table, context);
}
