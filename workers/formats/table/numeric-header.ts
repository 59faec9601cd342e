// A header made of numbers, as pandas and R write when the columns have no names.
import type { Context } from '../context';
import { isWhole } from '../numbers';
import { quote } from '../refuse';
import { type Grid, range } from './grid';
import { namesPoints } from './names';
import { countsUp } from './table';

const ROWS_LOOKED_AT = 50;
/** Among so many, it is odd if only the first has whole numbers. */
const MANY_ROWS = 20;

/** Whether the row would keep the triangle inequality as a matrix's first, its corner lost. */
function couldBeDistances(grid: Grid, row: number): boolean {
  const columns = range(1, Math.min(grid.width(row), grid.rows - row, ROWS_LOOKED_AT));
  return columns.every((i) =>
    columns.every((j) => {
      const [a, b, between] = [grid.number(row, i), grid.number(row, j), grid.number(row + i, j)];
      return Math.abs(a - b) <= between * 1.01 && between <= (a + b) * 1.01;
    }),
  );
}

/** A header above a column of labels, with or without a cell in the corner. */
function standsAboveLabels(grid: Grid, row: number, below: number[]): boolean {
  const corner = grid.type(row, 0);
  const first = corner === 'number' ? 0 : 1;
  const names = range(first, grid.width(row)).map((column) => grid.number(row, column));
  const labels = below.map((other) => grid.number(other, 0));
  const isSeries =
    corner === 'empty' && grid.texts(row).join() === ',0' && grid.width(row + 1) === 2;
  if (isSeries && below.length > 1 && !below.some((other) => grid.isBlank(other, 0))) return true;
  if (names.length < 2 || names.some(Number.isNaN) || corner === 'missing') return false;
  if (new Set(names).size < names.length) return false;
  const mirrored = labels.length > 1 && labels.every((label, at) => label === names[at]);
  if (corner === 'number') return mirrored && grid.width(grid.rows - 1) === names.length + 1;
  const areYears = names.every((name, at) => name === names[0] + at && name > 1800 && name < 2200);
  if (corner === 'text' && !areYears && !namesPoints(grid.text(row, 0))) {
    return mirrored && !couldBeDistances(grid, row);
  }
  const diagonalIsBlank = grid.isBlank(row + 1, 1) && !grid.isBlank(row + 1, 2);
  if (mirrored) {
    if (corner === 'text') return true;
    return !diagonalIsBlank && (countsUp(names) || !couldBeDistances(grid, row));
  }
  const areWords = below.every((other) => grid.type(other, 0) === 'text');
  const isRun = names.every((name, at) => name === names[0] + at);
  if (isRun && (areWords || countsUp(labels))) return true;
  // Wavelengths or times, say, above rows with names.
  if (areWords)
    return corner === 'empty' || names.every((name, at) => at === 0 || name > names[at - 1]);
  // pandas keeps the numbers of rows and columns when it filters or sorts them.
  if (corner !== 'empty') return false;
  if (below.some((other) => grid.isBlank(other, 0))) return false;
  const hasWhole = (other: number): boolean => grid.texts(other).slice(1).some(isWhole);
  return (
    (isRun && names[0] === 0) || (grid.texts(row).slice(1).every(isWhole) && !below.some(hasWhole))
  );
}

/** Whether "0,1" may be a point: of a circle, or of a few that look typed. */
function couldStartCloud(grid: Grid, below: number[]): boolean {
  const isPadded = (row: number): boolean => grid.texts(row).some((t) => /[.,]\d*0$/.test(t));
  const isLong = (row: number): boolean => grid.texts(row).every((t) => /[.,]\d{4}/.test(t));
  const isOnCircle = (row: number): boolean =>
    Math.abs(Math.hypot(grid.number(row, 0), grid.number(row, 1)) - 1) < 0.01;
  const looksTyped = below.length < MANY_ROWS && below.filter(isLong).length <= below.length / 2;
  return !below.some(isPadded) && (looksTyped || below.every(isOnCircle));
}

export function isNumericHeader(grid: Grid, row: number): boolean {
  const below = range(row + 1, Math.min(grid.rows, row + 1 + ROWS_LOOKED_AT));
  if (below.length === 0) return false;
  if (standsAboveLabels(grid, row, below)) return true;
  const columns = range(0, grid.width(row));
  if (columns.length < 2 || !countsUp(columns.map((c) => grid.number(row, c)))) return false;
  if (!grid.texts(row).every(isWhole)) return false;
  const isSquare = grid.rows - row - 1 === columns.length;
  if (isSquare && columns.every((column) => grid.number(row + 1 + column, column) === 0)) {
    return true;
  }
  if (grid.number(row, 0) !== 0) return false;
  // With blanks between the cells, pandas' empty corner is lost.
  if (below.length > 2 && below.every((other) => grid.width(other) === columns.length + 1)) {
    return true;
  }
  // Programs that number their columns from 0 write every value with a decimal point.
  const hasWhole = (other: number): boolean => grid.texts(other).some((t) => /^-?\d+$/.test(t));
  if (below.length < 4 || below.some(hasWhole)) return false;
  return columns.length > 2 || !couldStartCloud(grid, below);
}

/** Above whole numbers, or in a table of one column, such a header cannot be told from data. */
export function warnOfNumberedColumns(grid: Grid, row: number, context: Context): void {
  const names = grid.texts(row);
  if (row + 2 >= grid.rows || !names.every((name, at) => name === String(at))) return;
  const isLone = names.length === 1;
  if (isLone && (grid.width(row + 1) > 1 || !grid.text(row + 1, 0).includes('.'))) return;
  const isDiagonal =
    names.length > 1 &&
    names.every((_, at) => row + at < grid.rows && grid.number(row + at, at) === 0);
  if (isDiagonal || (names.length === 2 && isWhole(grid.text(row + 1, 0)))) return;
  context.warn(
    `${quote(names.join(' '))} (${grid.place(row)}) was read as data. If it numbers the columns, set the header.`,
  );
}
