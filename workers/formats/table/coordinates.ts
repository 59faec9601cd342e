// Which columns of a table are coordinates. What is left out, or looks out of place, is said.
import type { Context } from '../context';
import { BY_COLUMNS, listed, quote } from '../refuse';
import { range } from './grid';
import {
  appearanceColumns,
  axisColumns,
  globeColumns,
  namesClasses,
  namesLabels,
  namesPoints,
  namesTime,
} from './names';
import type { Table } from './table';
import { namesTotal } from './totals';

/** With fewer rows, a column can look like an index, a colour or a normal by chance. */
export const ROWS_FOR_A_PATTERN = 8;
const ROWS_FOR_A_DOUBT = 4;
const ROWS_FOR_STEPS = 200;
const COLUMNS_IN_DOUBT = 500;
/** A column whose spread is this many times that of any other decides the distances alone. */
const DWARFS = 100;
/** The same for a column with a name of its own, which may well be in another unit. */
const DWARFS_IF_NAMED = 20;
/** A number with a currency, a unit, a percent sign or a bound, or a truth value. */
const NEARLY_NUMBER =
  /^(?:[-−+(]?(?:[a-z]{0,2}\p{Sc}|usd|eur|gbp|chf|jpy|cny|inr|cad|aud|kr|rs|[<>~≈≤≥])? ?[-−]?\d[\d.,' ]*(?:e[+-]?\d+)? ?(?:[\p{Sc}%‰°)]|°?\p{L}{1,4}[²³]?)?|true|false)$/iu;

export function valuesOf({ grid, sample }: Table, columns: number[]): number[][] {
  return sample.map((row) => columns.map((column) => grid.number(row, column)));
}

function allWhole(table: Table, columns: number[]): boolean {
  return valuesOf(table, columns).flat().every(Number.isInteger);
}

function areNormals(table: Table, columns: number[]): boolean {
  return valuesOf(table, columns).every((vector) => Math.abs(Math.hypot(...vector) - 1) < 1e-3);
}

function areColours(table: Table, columns: number[]): boolean {
  const values = valuesOf(table, columns).flat();
  const bytes = values.every((value) => value >= 0 && value <= 255);
  return bytes && allWhole(table, columns) && values.some((value) => value > 100);
}

/** The differences from each row to the next, at the top of a column. */
function stepsOf({ grid, top, rows }: Table, column: number): number[] {
  return range(top + 1, top + Math.min(rows, ROWS_FOR_STEPS)).map(
    (row) => grid.number(row, column) - grid.number(row - 1, column),
  );
}

function risesEvenly(table: Table, column: number): boolean {
  const steps = stepsOf(table, column);
  return steps.every((step) => Math.abs(step - steps[0]) < 0.01 * steps[0]);
}

/** Filtered rows keep numbers that rise from near 0 by uneven steps. Sorted ones keep them all. */
function isFormerIndex(table: Table, [first, ...rest]: number[]): boolean {
  if (table.header || !allWhole(table, [first]) || rest.some((c) => allWhole(table, [c])))
    return false;
  const numbers = valuesOf(table, [first]).flat();
  if (new Set(numbers).size < numbers.length || Math.min(...numbers) < 0) return false;
  if (Math.max(...numbers) <= table.rows) return true;
  const steps = stepsOf(table, first);
  const startsLow = numbers[0] <= 2 * Math.max(...steps);
  return (
    startsLow && steps.includes(1) && steps.every((step) => step > 0) && !risesEvenly(table, first)
  );
}

/** Without a header, an index in front and colours or normals behind show only by their values. */
function withoutExtras(table: Table, columns: number[]): number[] {
  if (table.rows < ROWS_FOR_A_PATTERN || columns.length < 3) return columns;
  const indexed = table.isIndex(columns[0])
    ? !allWhole(table, columns.slice(1))
    : isFormerIndex(table, columns);
  const rest = indexed ? columns.slice(1) : columns;
  if (table.header || (rest.length !== 6 && rest.length !== 9)) return rest;
  const [position, ...extras] = range(0, rest.length / 3).map((k) => rest.slice(3 * k, 3 * k + 3));
  if (allWhole(table, position) || areNormals(table, position)) return rest;
  const isExtra = (triple: number[]): boolean =>
    areNormals(table, triple) || areColours(table, triple);
  return extras.every(isExtra) ? position : rest;
}

/** pandas writes an index of several levels without names. R calls one that it read back "X". */
function isUnnamedIndex(table: Table, column: number): boolean {
  const { header = [] } = table;
  if (column < 3 && /^X(?:\.\d)?$/.test(header[column])) {
    return allWhole(table, [column]) && !allWhole(table, range(column + 1, table.types.length));
  }
  return header[column] === '' && column < header.findIndex(Boolean);
}

function guessAmong(table: Table, numeric: number[], scan: boolean): number[] {
  const { header } = table;
  if (scan && !header) return numeric.slice(0, 3);
  const appearance = new Set(appearanceColumns(header ?? []));
  const useful = numeric.filter((column) => {
    const name = header?.[column];
    if (appearance.has(column) || isUnnamedIndex(table, column)) return false;
    return !name || !(namesLabels(name) || (namesClasses(name) && allWhole(table, [column])));
  });
  const positions = header && (globeColumns(header) ?? axisColumns(header));
  return positions ?? withoutExtras(table, useful.length > 0 ? useful : numeric);
}

/** Where columns are points, the first may still number or time the rows. */
function guessAcross(table: Table, numeric: number[]): number[] {
  const [first, ...rest] = numeric;
  const name = table.header?.[first];
  if (rest.length === 0) return numeric;
  const rises = stepsOf(table, first).every((step) => step > 0);
  const isEven =
    table.rows >= ROWS_FOR_A_DOUBT && risesEvenly(table, first) && !risesEvenly(table, rest[0]);
  const isAxis = isEven && (name !== undefined || !allWhole(table, rest));
  return isAxis || (name !== undefined && rises && (namesTime(name) || namesPoints(name)))
    ? rest
    : numeric;
}

function warnOfLeftOut(table: Table, columns: number[], labels: number, context: Context): void {
  const { grid, header, types, sample } = table;
  const taken = new Set(columns);
  const others = range(0, Math.max(types.length, header?.length ?? 0)).filter((c) => !taken.has(c));
  const names = (some: number[]): string => listed(some.map((column) => table.nameOf(column)));
  // Names of rows are no loss, unless they look like measurements.
  const namesRows = (column: number): boolean =>
    (column === 0 && header?.[0] === '') ||
    (column === labels && (!!context.reading.labels || allWhole(table, [column])));
  const numeric = others.filter((column) => types[column] === 'number' && !namesRows(column));
  if (numeric.length > 0) {
    context.warn(
      `Only the columns ${table.describe(columns)} were taken as coordinates, not ${names(numeric)}.`,
    );
  }
  const texts = others.filter((column) => types[column] === 'text');
  const nearly = texts.filter((column) => {
    if (column === labels && (context.reading.labels ?? namesPoints(header?.[column] ?? '')))
      return false;
    const rows = sample.slice(0, 20);
    return (
      rows.filter((row) => NEARLY_NUMBER.test(grid.text(row, column).slice(0, 40))).length >
      rows.length / 2
    );
  });
  if (nearly.length > 0) {
    const example = quote(grid.text(sample[0], nearly[0]));
    context.warn(
      `Not used as coordinates: ${names(nearly)}, with cells such as ${example} that are no plain numbers.`,
    );
  }
  const empty = others.filter(
    (column) => header?.[column] && (types[column] ?? 'empty') === 'empty',
  );
  if (empty.length > 0) context.warn(`Left out for lack of values: ${names(empty)}.`);
  const isNamed = header && (globeColumns(header) ?? axisColumns(header));
  if (!isNamed && texts.length > (header ? Math.max(2, columns.length) : 1)) {
    context.warn(
      `The numbers in the columns ${table.describe(columns)} were read as points, and ${texts.length} columns of text were not. Check that this is a table of points.`,
    );
  }
}

/** Counts, classes and row numbers are numbers too, but seldom meant as coordinates. */
function warnOfOddOnes(table: Table, columns: number[], context: Context): void {
  const { header, rows } = table;
  if (rows < ROWS_FOR_A_DOUBT || columns.length < 2 || columns.length > COLUMNS_IN_DOUBT) return;
  if (header && (globeColumns(header) ?? axisColumns(header))) return;
  const cells = columns.map((column) => valuesOf(table, [column]).flat().filter(Number.isFinite));
  const spreads = cells.map((values) => Math.max(...values) - Math.min(...values));
  const isWhole = cells.map((values, at) => spreads[at] > 0 && values.every(Number.isInteger));
  const [, second] = [...spreads].sort((a, b) => b - a);
  const areFew =
    isWhole.filter(Boolean).length <= columns.length / 2 &&
    cells.flat().some((v) => !Number.isInteger(v));
  const doubts: [reason: string, holds: (at: number) => boolean][] = [
    ['it counts the rows', (at) => at === 0 && columns.length > 2 && table.isIndex(columns[0])],
    ['it holds only whole numbers, as counts or classes do', (at) => areFew && isWhole[at]],
    [
      'it dwarfs the others',
      (at) => second > 0 && spreads[at] > (header ? DWARFS_IF_NAMED : DWARFS) * second,
    ],
    [
      'it is named like a total or a time',
      (at) => [namesTotal, namesTime].some((test) => test(header?.[columns[at]] ?? '')),
    ],
  ];
  const said = new Set<number>();
  for (const [reason, holds] of doubts) {
    const odd = columns.filter((column, at) => !said.has(column) && holds(at));
    if (odd.length === 0) continue;
    for (const column of odd) said.add(column);
    const names = listed(odd.map((column) => table.nameOf(column)));
    const rest = table.describe(columns.filter((column) => !odd.includes(column)));
    const without = rest ? [{ label: `Leave out ${names}`, reading: { columns: rest } }] : [];
    const isSeries = odd.some((column) => namesTime(header?.[column] ?? ''));
    const subject = odd.length === 1 ? `The column ${names}` : `Each of the columns ${names}`;
    context.warn(
      `${subject} was taken as a coordinate, though ${reason}. Set the columns to leave it out.`,
      [...without, ...(isSeries ? BY_COLUMNS : [])],
    );
  }
}

/**
 * The columns that hold the coordinates, or the points if the table is transposed. `scan` says that
 * the first three numbers of a row are its position, as in an .xyz file.
 */
export function coordinateColumns(
  table: Table,
  labels: number,
  scan: boolean,
  context: Context,
): number[] {
  const { header, types, grid } = table;
  const isAcross = context.reading.transpose === 'yes';
  const isArray = grid.source.bare && !header;
  const numeric = range(0, types.length).filter(
    (column) =>
      column !== labels && (isArray ? types[column] !== 'text' : types[column] === 'number'),
  );
  let guess = numeric;
  if (!isArray) guess = isAcross ? guessAcross(table, numeric) : guessAmong(table, numeric, scan);
  const columns = table.chooseColumns(guess, context);
  if (context.reading.columns || columns.length === 0) return columns;
  warnOfLeftOut(table, columns, labels, context);
  if (!isAcross && !scan) warnOfOddOnes(table, columns, context);
  return columns;
}
