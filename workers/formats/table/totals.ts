// The rows and columns of totals that spreadsheets, pandas and R put around a table.
import { dropRemedies } from '../../spaces/drop';
import type { Context } from '../context';
import { quote } from '../refuse';
import { Grid, range } from './grid';
import { Table } from './table';

const TOTAL =
  /^(?:(?:grand|row|col|column)[ _.]?)?(?:total|sum)s?:?$|^(?:gesamt\w*|summe|somme|totale|totaal|total général|suma|итого|合计|合計|σ|∑)$/i;
/** These may well name a point, so the numbers must bear them out. */
const SUMMARY = /^(?:all|(?:(?:row|col|column)[ _.]?)?(?:mean|average|avg)s?):?$/i;
/** Of the sum. Cells are often saved with fewer digits than went into it. */
const SLACK = 0.01;
const MOST_MARGINS = 3;

export function namesTotal(text: string): boolean {
  return TOTAL.test(text);
}

function namesMargin(text: string): boolean {
  return TOTAL.test(text) || SUMMARY.test(text);
}

/** Whether a value is the sum or the mean of others. A matrix's mean may leave out its diagonal. */
function sumsUp(total: number, cells: number[], name = 'total'): boolean {
  const values = cells.filter(Number.isFinite);
  const sum = values.reduce((a, b) => a + b, 0);
  const slack = SLACK * values.reduce((a, b) => a + Math.abs(b), 0);
  const divisors = TOTAL.test(name) ? [1] : [1, values.length, values.length - 1];
  return divisors.some((divisor) => Math.abs(total * divisor - sum) <= slack);
}

function mostly(verdicts: boolean[]): boolean {
  return verdicts.length > 0 && verdicts.filter(Boolean).length >= 0.8 * verdicts.length;
}

function sumsRows(grid: Grid, row: number, rows: number[], name?: string): boolean {
  const columns = range(0, grid.width(row)).filter((c) => grid.type(row, c) === 'number');
  const holds = (column: number): boolean =>
    sumsUp(
      grid.number(row, column),
      rows.map((other) => grid.number(other, column)),
      name,
    );
  return mostly(columns.slice(-50).map(holds));
}

function isMarginRow(
  { grid, header = [] }: Table,
  row: number,
  top: number,
  bottom: number,
): boolean {
  const name = grid.texts(row).find(namesMargin);
  if (name === undefined) return false;
  const addsUp = (): boolean => sumsRows(grid, row, range(top, bottom), name);
  const column = header.indexOf(name);
  if (column < 0) return (TOTAL.test(name) && row >= bottom) || addsUp();
  // In a matrix, a point may be called so. Then it has a diagonal like the others.
  const corner = grid.number(row, column);
  if (Number.isNaN(corner)) return addsUp();
  return (
    corner !== 0 && corner !== grid.number(top, row < top ? 2 : 1) && (TOTAL.test(name) || addsUp())
  );
}

function isMarginColumn(table: Table, column: number): boolean {
  const { grid, header = [], sample, types, rows } = table;
  const name = header[column] ?? '';
  if (!namesMargin(name) || column < 2 || types[column] !== 'number') return false;
  const labels = sample.map((row) => grid.text(row, 0));
  if (labels.includes(name) || grid.text(table.bottom - 1, 0) === name) return false;
  if (column === rows + 1 && labels.every((label) => header.includes(label))) return true;
  const addsUp = (from: number): boolean =>
    mostly(
      sample.map((row) => {
        const cells = range(from, column).filter((c) => !namesMargin(header[c]));
        return sumsUp(
          grid.number(row, column),
          cells.map((c) => grid.number(row, c)),
          name,
        );
      }),
    );
  // The first column may number the rows.
  return addsUp(0) || addsUp(1);
}

export function withoutTotals(whole: Table, context: Context): Table {
  const { grid, header } = whole;
  let { top, bottom } = whole;
  const skip = (row: number): void => {
    const text = quote(grid.texts(row).filter(Boolean).join(' '));
    context.warn(`Skipped as a row of totals: ${text} (${grid.place(row)}).`);
  };
  for (let margins = 0; margins < MOST_MARGINS && bottom - top > 2; margins++) {
    if (isMarginRow(whole, bottom - 1, top, bottom - 1)) skip(--bottom);
    else if (isMarginRow(whole, top, top + 1, bottom)) skip(top++);
    else break;
  }
  const table = bottom - top === whole.rows ? whole : new Table(grid, top, bottom, header);
  if (!header || context.reading.columns) return table;
  let width = header.length;
  while (header.length - width < MOST_MARGINS && isMarginColumn(table, width - 1)) {
    context.warn(`Left out as totals: the column ${quote(header[--width])}.`);
  }
  if (width === header.length) return table;
  const { source } = grid;
  const cells = (row: number): (string | number)[] => Array.from(source.cells(row)).slice(0, width);
  return new Table(new Grid({ ...source, cells }, context), top, bottom, header.slice(0, width));
}

/** For a table of points, whose rows may be totals under any name. */
export function warnOfTotals(table: Table, labels: string[] | undefined, context: Context): void {
  const { grid, top, bottom, rows, types } = table;
  const named = labels?.findIndex(namesTotal) ?? -1;
  const last = bottom - 1;
  const isTelling = rows > 4 && types.filter((type) => type === 'number').length > 1;
  const isLargest = range(0, types.length).some(
    (c) => Math.abs(grid.number(last, c)) > 2 * Math.abs(grid.number(top, c)),
  );
  const addsUp =
    named < 0 &&
    isTelling &&
    isLargest &&
    !grid.source.bare &&
    rows < 10_000 &&
    sumsRows(grid, last, range(top, last));
  if (named < 0 && !addsUp) return;
  const place = grid.place(addsUp ? last : top + named);
  const remedies = dropRemedies([addsUp ? rows - 1 : named], labels, context);
  context.warn(
    `A row that looks like the total of others was read as a point (${place}).`,
    remedies,
  );
}
