import type { Context } from '../context';
import type { MatrixData } from '../dataset';
import { checkLimit } from '../limits';
import { AS_POINTS, BY_COLUMNS, counted, refuse } from '../refuse';
import { range } from './grid';
import type { Table } from './table';

/** The share of the diameter up to which a flaw in a matrix counts as rounding. */
export const MENDABLE = 1e-4;

const LARGEST_BLOCK = 60;

/** The top left of a table, to judge it by. */
function blockOf({ grid, top, rows }: Table, columns: number[]): number[][] {
  const side = Math.min(rows, columns.length, LARGEST_BLOCK);
  return range(top, top + side).map((row) =>
    columns.slice(0, side).map((c) => grid.number(row, c)),
  );
}

function traitsOf(block: number[][]): Record<'zeros' | 'mirrored' | 'positive', number> {
  const peaks = range(0, block.length)
    .map((j) => Math.max(0, ...block.map((row) => Math.abs(row[j])).filter(Number.isFinite)))
    .sort((a, b) => b - a);
  // Every column of a metric reaches half its diameter. Beside one of counts, all would pass for zero.
  const largest = Math.min(peaks[0], 2 * (peaks[1] ?? Infinity));
  const same = (a: number, b: number): boolean => !(Math.abs(a - b) > MENDABLE * largest);
  const pairs = block.flatMap((row, i) => row.slice(0, i).map((value, j) => [value, block[j][i]]));
  return {
    zeros: block.filter((row, i) => same(row[i], 0)).length / block.length,
    mirrored: pairs.filter(([a, b]) => same(a, b)).length / pairs.length,
    positive: pairs.filter(([a, b]) => a > 0 && b > 0).length / pairs.length,
  };
}

/** Also true of a matrix with a flaw, which must be refused rather than read as points. */
function looksLikeMatrix(table: Table, columns: number[]): boolean {
  const block = blockOf(table, columns);
  const { zeros, mirrored } = traitsOf(block);
  if (zeros >= 0.75) return true;
  // Similarities may differ in the two directions.
  const isFull = (full: number): boolean =>
    block.every((row, i) => row.every((v, j) => (i === j ? v === full : !(Math.abs(v) > full))));
  const isTelling = block.length > 3 || !block.flat().every(Number.isInteger);
  const mayBeSimilar = block.length > 2 && !table.grid.source.isPassed;
  if (mayBeSimilar && ((isTelling && isFull(1)) || isFull(100))) return true;
  if (block.length !== 2) return mirrored >= 0.9 || (zeros > 0.5 && mirrored > 0.5);
  const [[a, between], [, b]] = block;
  const diagonalFits =
    (a === 1 && b === 1 && Math.abs(between) <= 1) || Math.abs(a) + Math.abs(b) < between / 10;
  return mirrored === 1 && diagonalFits;
}

/** Whether a table that is not square starts as a distance matrix does. */
function startsLikeMatrix(table: Table, columns: number[]): boolean {
  const block = blockOf(table, columns.slice(0, 4));
  // A few points in two or three dimensions can do so by chance.
  if (block.length < (table.rows < columns.length ? 2 : 4)) return false;
  const { zeros, mirrored, positive } = traitsOf(block);
  const { grid, top } = table;
  const endsPositive = block.length > 2 || grid.number(top, columns[columns.length - 1]) > 0;
  return zeros === 1 && mirrored === 1 && positive > 0.5 && endsPositive;
}

function refuseShape(table: Table, columns: number, guessed: boolean): never {
  const { grid, rows, bottom } = table;
  const shape = `${counted(rows, 'row')} and ${counted(columns, 'column')}`;
  return refuse(
    `${guessed ? 'This looks like a distance matrix' : 'A matrix is square or a triangle'}, ` +
      `but it has ${shape}.${rows < columns ? ' The file may be cut short.' : ''}`,
    grid.place(bottom - 1),
    [AS_POINTS, ...BY_COLUMNS],
  );
}

/** The columns in the order of the rows, if the header has the label of every row. */
function columnsByLabel(table: Table, columns: number[], labels?: string[]): number[] | undefined {
  const { header } = table;
  if (!header || !labels || labels.length < 2) return undefined;
  if (labels.every((label, at) => header[columns[at]] === label)) return columns;
  const named = new Map(columns.map((column) => [header[column], column]));
  const ordered = labels.map((label) => named.get(label) ?? -1);
  if (ordered.includes(-1) || new Set(ordered).size < ordered.length) return undefined;
  return [...new Set([...ordered, ...columns])];
}

/** Whether the names along the shorter side are all found along the other. */
function namedAlike({ header }: Table, columns: number[], labels: string[] = []): boolean {
  const names = new Set(columns.map((column) => header?.[column]));
  const shared = new Set(labels.filter((label) => names.has(label))).size;
  return shared > 1 && shared === Math.min(columns.length, labels.length);
}

function valueColumns(table: Table, labelColumn: number): number[] {
  const { types, header, width } = table;
  // The last column of a wide table may be filled in no row that was sampled.
  const end = Math.max(width + Number(types.length === width + 1), header?.length ?? 0);
  const columns = range(Math.max(0, types.indexOf('number')), end).filter(
    (column) => types[column] !== 'text' && column !== labelColumn,
  );
  if (columns.length !== table.rows + 1) return columns;
  const last = columns[columns.length - 1];
  if (last >= width && !header?.[last]) return columns.slice(0, -1);
  const numbered = table.rows > 2 && table.isIndex(columns[0]);
  const rest = columns.slice(1);
  const { zeros, mirrored } = traitsOf(blockOf(table, rest));
  return numbered && zeros === 1 && (mirrored === 1 || table.rows > 3) ? rest : columns;
}

function fill(table: Table, columns: number[], labels?: string[]): MatrixData {
  const { grid, top, rows: size } = table;
  checkLimit('side', size);
  const values = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) values[i * size + j] = grid.numberOrBlank(top + i, columns[j]);
  }
  const place = (i: number, j: number): string => grid.place(top + i, columns[j]);
  return { type: 'matrix', layout: 'square', size, values, labels, place };
}

/** The table as a square matrix, if it looks like one or is `certain` to be one. */
export function squareIn(
  table: Table,
  labelColumn: number,
  certain: boolean,
  context: Context,
): MatrixData | undefined {
  const given = table.givenColumns(context);
  const found = given ?? valueColumns(table, labelColumn);
  const hasLabels = labelColumn >= 0 && table.rows <= 2 * found.length;
  const rowLabels = hasLabels ? table.texts(labelColumn) : undefined;
  const columns = columnsByLabel(table, found, rowLabels) ?? found;
  // Any table may number both its rows and its columns, but only a matrix names them alike.
  const isNamed = hasLabels && !table.isIndex(labelColumn) && namedAlike(table, columns, rowLabels);
  if (columns.length !== table.rows) {
    if (!certain && !isNamed && !startsLikeMatrix(table, columns)) return undefined;
    if (!given) table.checkWidths();
    refuseShape(table, columns.length, !certain);
  }
  if (!certain && !isNamed && !looksLikeMatrix(table, columns)) return undefined;
  table.chooseColumns(columns, context);
  const { grid, header } = table;
  const end = Math.max(table.width, ...columns.map((column) => column + 1), header?.length ?? 0);
  const long = range(table.top, table.bottom).find((row) => grid.width(row) > end);
  if (long !== undefined && !given) {
    refuse(`This row has ${grid.width(long)} cells, where others have ${end}.`, grid.place(long));
  }
  const names = columns.map((column) => header?.[column] ?? '');
  return fill(table, columns, rowLabels ?? (names.every(Boolean) ? names : undefined));
}
