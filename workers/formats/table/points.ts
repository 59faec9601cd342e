import { CHOICES } from '../../../common/reading';
import { formatCount } from '../../../common/wording';
import { DROP_MISSING } from '../../spaces/matrix-entries';
import type { Context } from '../context';
import type { CloudData } from '../dataset';
import { checkLimit } from '../limits';
import { BY_COLUMNS, counted, quote, refuse } from '../refuse';
import { coordinateColumns, ROWS_FOR_A_PATTERN, valuesOf } from './coordinates';
import { range } from './grid';
import { globeColumns } from './names';
import type { Table } from './table';
import { warnOfTotals } from './totals';

function refuseCell(table: Table, row: number, column: number, columns: number[]): never {
  const { grid } = table;
  const text = grid.text(row, column);
  const others = columns.filter((other) => other !== column);
  const remedy = {
    label: `Leave out the column ${table.nameOf(column)}`,
    reading: { columns: table.describe(others) },
  };
  const cause = Number.isNaN(grid.numberOrBlank(row, column))
    ? `A coordinate is missing: the cell ${text === '' ? 'is empty' : `says ${quote(text)}`}.`
    : `A coordinate must be finite, not ${quote(text)}.`;
  return refuse(cause, grid.place(row, column), [
    DROP_MISSING,
    ...(others.length > 0 ? [remedy] : []),
  ]);
}

/** Pairs of small whole numbers that never repeat within a row are most likely edges. */
function couldBeEdges(table: Table, columns: number[]): boolean {
  if (table.header || columns.length < 2 || columns.length > 3) return false;
  const isEdge = ([a, b]: number[]): boolean =>
    a !== b && [a, b].every((end) => Number.isInteger(end) && end >= 0 && end <= table.rows + 1);
  return table.rows >= ROWS_FOR_A_PATTERN && valuesOf(table, columns).every(isEdge);
}

/** In a square table whose rows peak on the diagonal, the rows are hardly points. */
function couldBeSimilarities(table: Table, columns: number[]): boolean {
  if (table.rows !== columns.length || table.rows < 4) return false;
  return table.sample.every((row) => {
    const own = table.grid.number(row, columns[row - table.top]);
    return columns.every((column) => table.grid.number(row, column) <= own) && own > 0;
  });
}

function warnOfOtherKinds(table: Table, columns: number[], context: Context): void {
  const { kind, transpose } = context.reading;
  const { rows } = table;
  if (rows * columns.length === 1) {
    context.warn('There is only one number, so the space is one point.');
  } else if (!transpose && !kind && rows <= 3 && (rows === 1 || columns.length >= 3 * rows)) {
    const points = counted(rows, 'point');
    context.warn(
      `The rows were read as ${points} in ${formatCount(columns.length)} dimensions. If the columns are the points, set transpose.`,
      BY_COLUMNS,
    );
  }
  if (kind || transpose === 'yes') return;
  if (couldBeEdges(table, columns)) {
    context.warn('The rows were read as points. If they are edges, set the kind to graph.');
  }
  if (couldBeSimilarities(table, columns)) {
    context.warn(
      'The rows were read as points, though the table is square and largest on its diagonal, as similarities are.',
    );
  }
}

/** `scan` says that the first three numbers of a row are its position, as in an .xyz file. */
export function pointsIn(
  table: Table,
  labelColumn: number,
  scan: boolean,
  context: Context,
): CloudData {
  const { grid, top, rows, header } = table;
  const isAcross = context.choose('transpose', 'no', CHOICES.transpose) === 'yes';
  const columns = coordinateColumns(table, labelColumn, scan, context);
  if (columns.length === 0) refuse('No column holds numbers.', grid.place(top));
  if (!context.reading.columns) table.checkWidths();
  const [points, dimensions] = isAcross ? [columns.length, rows] : [rows, columns.length];
  checkLimit('points', points);
  checkLimit('cells', points * dimensions);
  // Points are left out later, so that they keep their numbers.
  const keepsGaps = !!(context.reading.missing ?? context.reading.drop);
  const coordinates = new Float64Array(points * dimensions);
  const [rowStep, columnStep] = isAcross ? [1, rows] : [dimensions, 1];
  for (let row = 0; row < rows; row++) {
    for (let at = 0; at < columns.length; at++) {
      const value = grid.numberOrBlank(top + row, columns[at]);
      if (!Number.isFinite(value) && !keepsGaps) refuseCell(table, top + row, columns[at], columns);
      coordinates[row * rowStep + at * columnStep] = value;
    }
  }
  warnOfOtherKinds(table, columns, context);
  const rowNames = labelColumn < 0 ? undefined : table.texts(labelColumn);
  const columnNames = header && columns.map((column) => header[column] ?? '');
  if (!isAcross) warnOfTotals(table, rowNames, context);
  const mayBeRecords = dimensions === 1 || (!header && labelColumn === 0);
  if (
    !isAcross &&
    mayBeRecords &&
    rowNames &&
    new Set(rowNames).size <= rows / 2 &&
    !context.reading.kind
  ) {
    context.warn(
      'Each row was read as a point, though their names repeat. Check that this is a table of points.',
    );
  }
  const [labels, axes] = isAcross ? [columnNames, rowNames] : [rowNames, columnNames];
  const globe = axes && dimensions === 2 && globeColumns(axes);
  if (globe && globe[0] === 1) {
    for (const point of range(0, points)) coordinates.subarray(2 * point, 2 * point + 2).reverse();
  }
  return {
    type: 'points',
    dimensions,
    coordinates,
    labels: isAcross && !labels?.every(Boolean) ? undefined : labels,
    metric: globe ? 'great-circle' : undefined,
    place: (point) => (isAcross ? grid.place(top, columns[point]) : grid.place(top + point)),
  };
}
