// The sparse matrices of SciPy and MATLAB.
import type { Context } from './context';
import type { Dataset } from './dataset';
import { Edges } from './edges';
import { checkLimit } from './limits';
import { AS_POINTS, counted, refuse } from './refuse';
import { interpretArray, placeInArray } from './table/array';

export type Entry = (row: number, column: number, value: number) => void;

export interface Sparse {
  rows: number;
  columns: number;
  /** Goes through the stored entries, counted from 0. A place may come more than once. */
  visit: (entry: Entry) => void;
}

export function refuseSparse(): never {
  return refuse('The sparse matrix is damaged: its indices do not fit its shape.');
}

/** The compressed layout: `starts` says where the entries of each row, or each column, begin. */
export function visitCompressed(
  lines: number,
  starts: Float64Array,
  stored: number,
  entry: (line: number, at: number) => void,
): void {
  if (starts.length !== lines + 1 || starts[0] !== 0) refuseSparse();
  for (let line = 0; line < lines; line++) {
    if (!(starts[line] <= starts[line + 1] && starts[line + 1] <= stored)) refuseSparse();
    for (let at = starts[line]; at < starts[line + 1]; at++) entry(line, at);
  }
}

function visitChecked({ rows, columns, visit }: Sparse, entry: Entry): void {
  const isIndex = (index: number, count: number): boolean => index >>> 0 === index && index < count;
  visit((row, column, value) => {
    if (!isIndex(row, rows) || !isIndex(column, columns)) refuseSparse();
    entry(row, column, value);
  });
}

/** Entries at one place add up, as they do in SciPy. */
function visitSummed(matrix: Sparse, entry: Entry): void {
  const starts = new Int32Array(matrix.rows + 1);
  let total = 0;
  visitChecked(matrix, (row) => {
    checkLimit('edges', ++total);
    starts[row + 1]++;
  });
  for (let row = 0; row < matrix.rows; row++) starts[row + 1] += starts[row];
  const [free, columns, values] = [starts.slice(), new Int32Array(total), new Float64Array(total)];
  matrix.visit((row, column, value) => {
    columns[free[row]] = column;
    values[free[row]++] = value;
  });
  const sums = new Map<number, number>();
  for (let row = 0; row < matrix.rows; row++) {
    if (starts[row] === starts[row + 1]) continue;
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      sums.set(columns[at], (sums.get(columns[at]) ?? 0) + values[at]);
    }
    for (const [column, sum] of sums) entry(row, column, sum);
    sums.clear();
  }
}

function asGraph(matrix: Sparse, context: Context): Dataset {
  const { rows, columns } = matrix;
  if (rows !== columns) {
    refuse(`A graph's matrix is square, but this one is ${rows} by ${columns}.`, undefined, [
      AS_POINTS,
    ]);
  }
  const edges = new Edges(context);
  let [zeros, others] = [0, 0];
  visitSummed(matrix, (from, to, weight) => {
    if (from === to) return;
    if (weight === 0) zeros++;
    else {
      others++;
      edges.add(from, to, weight, () => placeInArray(from, to));
    }
  });
  if (zeros > 0) {
    context.warn(`Taken for no edge, not for a length of 0: ${counted(zeros, 'stored zero')}.`);
  }
  if (rows > 2 && others === rows * (rows - 1) && !context.reading.kind) {
    context.warn(
      'Every pair has an edge. To take the values as distances, set the kind to matrix.',
    );
  }
  return edges.graph(rows);
}

/** A square one is a graph, and any other is a table of numbers. */
export function interpretSparse(matrix: Sparse, context: Context): Dataset {
  const { rows, columns } = matrix;
  checkLimit('points', Math.max(rows, columns));
  const guess = rows === columns ? 'graph' : 'points';
  const kind = context.choose('kind', guess, ['graph', 'matrix', 'points']);
  if (kind === 'graph') return asGraph(matrix, context);
  checkLimit('cells', rows * columns);
  const values = new Float64Array(rows * columns);
  visitChecked(matrix, (row, column, value) => (values[row * columns + column] += value));
  return interpretArray(rows, columns, (row, column) => values[row * columns + column], context);
}
