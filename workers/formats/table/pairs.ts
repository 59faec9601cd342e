// A matrix in long form, a pair on each row, as from pandas' melt, Mash or FastANI.
import { findBreach } from '../../spaces/triangle-inequality';
import { isFull, similarityRemedies } from '../../spaces/similarities';
import type { Context } from '../context';
import type { MatrixData } from '../dataset';
import { checkLimit, limitOf } from '../limits';
import { isWhole } from '../numbers';
import { AS_MATRIX, AS_POINTS, counted, listed, quote, refuse } from '../refuse';
import { edgeColumns, nodeName, numericBeside } from './edge-list';
import { findEdgeTable } from './edge-table';
import { type Grid, range } from './grid';
import { namesPositions, namesSimilarity } from './names';
import { MENDABLE } from './square';
import type { Table } from './table';

/** With fewer, points at whole coordinates can list every pair by chance. */
const FEWEST_NUMBERED_ROWS = 6;
/** The share of all pairs from which a list is more likely a matrix with gaps than a graph. */
const NEARLY_ALL = 0.8;

interface Pairs {
  matrix: MatrixData;
  /** The pairs of two different points that no row lists, in either direction. */
  absent: number;
  /** The values of the points that are listed with themselves. */
  selves: number[];
  /** A row that gives a pair another value than an earlier row did, or −1. */
  conflict: number;
}

/** The points in the order of a graph's nodes, unless there are far too many for the rows. */
function namesIn(table: Table, ends: number[], certain: boolean): string[] | undefined {
  const { grid, top, bottom, rows } = table;
  const most = Math.sqrt((2 * rows) / NEARLY_ALL) + 2;
  const names = new Set<string>();
  let hasFullSelf = false;
  for (let row = top; row < bottom; row++) {
    const [from, to] = ends.map((end) => nodeName(grid, row, end));
    names.add(from).add(to);
    hasFullSelf ||= from === to && grid.number(row, ends[1] + 1) > 0;
    if (certain) checkLimit('side', names.size);
    else if (names.size > Math.min(hasFullSelf ? Infinity : most, limitOf('side')))
      return undefined;
  }
  const list = [...names];
  return list.every(isWhole) ? list.sort((a, b) => Number(a) - Number(b)) : list;
}

function collect(
  table: Table,
  [source, target, value]: number[],
  certain: boolean,
): Pairs | undefined {
  const { grid } = table;
  const labels = namesIn(table, [source, target], certain);
  if (!labels || (!certain && labels.length ** 2 > Math.max(1e6, 100 * table.rows)))
    return undefined;
  const size = labels.length;
  const indices = new Map(labels.map((label, at) => [label, at]));
  const [values, rows] = [
    new Float64Array(size * size).fill(NaN),
    new Int32Array(size * size).fill(-1),
  ];
  let conflict = -1;
  for (let row = table.top; row < table.bottom; row++) {
    const [i, j] = [source, target].map((end) => indices.get(nodeName(grid, row, end)) ?? 0);
    const [at, found] = [i * size + j, grid.numberOrBlank(row, value)];
    if (rows[at] < 0) [values[at], rows[at]] = [found, row];
    else if (conflict < 0 && !Object.is(values[at], found)) conflict = row;
  }
  const selves = range(0, size)
    .map((i) => values[i * size + i])
    .filter((self) => !Number.isNaN(self));
  let absent = 0;
  for (let i = 0; i < size; i++) {
    if (Number.isNaN(values[i * size + i])) values[i * size + i] = selves[0] ?? NaN;
    for (let j = 0; j < i; j++) {
      const [lower, upper] = [i * size + j, j * size + i];
      absent += Number(rows[lower] < 0 && rows[upper] < 0);
      const [from, to] = Number.isNaN(values[lower]) ? [upper, lower] : [lower, upper];
      if (Number.isNaN(values[to]))
        [values[to], rows[to]] = [values[from], Math.max(rows[from], rows[to])];
    }
  }
  const place = (i: number, j: number): string =>
    rows[i * size + j] < 0 ? 'the list of pairs' : grid.place(rows[i * size + j], value);
  return {
    matrix: { type: 'matrix', layout: 'pairs', size, values, labels, place },
    absent,
    selves,
    conflict,
  };
}

/** Whether each point is listed with itself at 1 or 100, and with others at less. */
function areSimilarities({ matrix, selves }: Pairs): boolean {
  const full = [1, 100].find((one) => selves.every((self) => isFull(self, one)));
  if (!full || selves.length < Math.max(2, matrix.size / 2)) return false;
  const { values } = matrix;
  return (
    !values.some((value) => value > full * 1.001) &&
    values.some((value) => value > 0 && value < full)
  );
}

function isSymmetric({ values, size }: MatrixData): boolean {
  const differs = (value: number, at: number): boolean =>
    Math.abs(value - values[(at % size) * size + Math.floor(at / size)]) > MENDABLE * value;
  return !values.some(differs);
}

/** Only looks: what it decides on the way is not put on record. */
function probe(grid: Grid, certain: boolean, context: Context): Pairs | undefined {
  const trial = context.fork();
  const table = findEdgeTable(grid, trial);
  const columns = edgeColumns(table, trial, true);
  if (columns.length === 3) return collect(table, columns, certain);
  if (certain) refuse('A matrix needs a column of values beside each pair.', grid.place(table.top));
  return undefined;
}

function accept(grid: Grid, { matrix, conflict, selves }: Pairs, context: Context): MatrixData {
  const { kind, similarity, columns: given } = context.reading;
  const table = findEdgeTable(grid, context);
  table.show(context);
  if (!given) table.checkWidths();
  const columns = edgeColumns(table, context, true);
  const name = table.nameOf(columns[2]);
  const unused = numericBeside(table, columns).map((column) => table.nameOf(column));
  if (unused.length > 0 && !given && !context.reading.length) {
    context.warn(`The values are those of the column ${name}, not of ${listed(unused)}.`);
  }
  const inPercent = matrix.values.some((value) => value > 1.001);
  const isUnstated = !kind && !similarity && !selves.includes(0);
  const likeIdentities = !matrix.values.some((value) => value < 60 || value > 100);
  const isSimilarity = namesSimilarity(name) || (likeIdentities && !isSymmetric(matrix));
  if (isUnstated && selves.length === 0 && isSimilarity) {
    refuse(`The column ${quote(name)} seems to hold similarities, not distances.`, undefined, [
      ...similarityRemedies(inPercent),
      AS_MATRIX,
    ]);
  }
  if (isUnstated && likeIdentities) {
    context.warn(
      'All values lie between 60 and 100. If they are identities in percent, set the similarity.',
    );
  }
  if (conflict >= 0 && (similarity ?? selves.every((self) => self === 0))) {
    refuse('An earlier row gives this pair another value.', grid.place(conflict, columns[2]));
  }
  return matrix;
}

/** Rows that start with two names. They are a matrix if they list every pair, or are `certain` to be one. */
export function namedPairsIn(
  grid: Grid,
  certain: boolean,
  context: Context,
): MatrixData | undefined {
  const pairs = probe(grid, certain, context);
  if (!pairs) return undefined;
  const isWholeList = pairs.absent === 0 && pairs.conflict < 0 && !context.reading.weights;
  if (!certain && !isWholeList && !areSimilarities(pairs)) return undefined;
  return accept(grid, pairs, context);
}

/** Whether the rows below the first have two whole numbers and a value, and are as many as pairs. */
function mayPairNumbers(grid: Grid, width: number): boolean {
  const numbers = new Set<number>();
  const pairs = (): number => (numbers.size * (numbers.size - 1)) / 2;
  for (let row = 1; row < grid.rows; row++) {
    const [from, to] = [grid.number(row, 0), grid.number(row, 1)];
    if (!Number.isInteger(from) || !Number.isInteger(to) || grid.width(row) > width) return false;
    if (grid.type(row, width - 1) === 'text' || grid.type(row, 2) === 'text') return false;
    const value = grid.number(row, 2);
    if (width === 3 && from === to && value && ![1, 100].some((one) => isFull(value, one)))
      return false;
    numbers.add(from).add(to);
    if (pairs() > grid.rows) return false;
  }
  return grid.rows <= numbers.size ** 2 + 1;
}

/** Heights above a grid may be zero along its diagonal too, but are seldom like this. */
function areLikeDistances({ matrix }: Pairs): boolean {
  const { values, size } = matrix;
  const zeros = values.filter((value, at) => value === 0 && at % (size + 1) > 0).length;
  const areApart = zeros < (size * (size - 1)) / 4;
  return areApart && !values.some((value) => value < 0) && isSymmetric(matrix);
}

/** The same with numbers for names, which could be points on a grid. */
export function numberedPairsIn(grid: Grid, context: Context): MatrixData | undefined {
  const { kind, edges, similarity, columns } = context.reading;
  const width = grid.width(grid.rows - 1);
  if (grid.rows < FEWEST_NUMBERED_ROWS || width < 3 || width > 4 || columns) return undefined;
  const startsWhole = [0, 1].every((column) => Number.isInteger(grid.number(0, column)));
  const hasNumberInFront = [0, 1].some((column) => grid.type(0, column) === 'number');
  if (grid.width(0) < 2 || (hasNumberInFront && !startsWhole)) return undefined;
  if (namesPositions(grid.source.header ?? grid.texts(0)) || !mayPairNumbers(grid, width))
    return undefined;
  const pairs = probe(grid, false, context);
  if (!pairs || pairs.absent > 0 || pairs.conflict >= 0 || pairs.matrix.size < 3) return undefined;
  const areSimilar = areSimilarities(pairs);
  if (!pairs.selves.every((self) => self === 0) && !areSimilar) return undefined;
  const isBare = startsWhole && !grid.source.header && !kind && !edges && !similarity;
  if (isBare && (grid.source.isPassed || !(areSimilar || areLikeDistances(pairs)))) {
    context.warn('If the rows list every pair of numbers with a value, set the kind to matrix.', [
      AS_MATRIX,
    ]);
    return undefined;
  }
  if (!kind) {
    context.warn(
      'The rows list every pair of numbers, and were read as a matrix. If they are points or edges, set the kind.',
      [AS_POINTS],
    );
  }
  return accept(grid, pairs, context);
}

/** For a list that was read as a graph, though its values may be meant as they are. */
export function warnOfPairs(grid: Grid, context: Context): void {
  const { kind, edges, weights } = context.reading;
  const pairs = kind || edges || weights ? undefined : probe(grid, false, context);
  if (!pairs) return;
  const { matrix, absent } = pairs;
  const { size, values } = matrix;
  const advice =
    'It was read as a graph, with shortest paths. Set the kind to matrix to take the values as they are.';
  if (areSimilarities(pairs)) {
    context.warn(
      'The weights look like similarities, but were read as lengths. Set the similarity to convert them.',
    );
  } else if (absent > 0 && size > 4 && absent <= (1 - NEARLY_ALL) * ((size * (size - 1)) / 2)) {
    context.warn(`The list has all but ${counted(absent, 'pair')}. ${advice}`);
  } else if (absent === 0) {
    for (let i = 0; i < size; i++) values[i * size + i] = 0;
    const largest = values.reduce((a, b) => Math.max(a, b));
    if (findBreach(values, size, largest)) context.warn(`The list has every pair. ${advice}`);
  }
}
