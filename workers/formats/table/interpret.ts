import { CHOICES } from '../../../common/reading';
import type { Context } from '../context';
import type { Dataset, MatrixData } from '../dataset';
import { graphOfAdjacency } from '../edges';
import { isPercentage } from '../numbers';
import { refuse } from '../refuse';
import { condensedIn, guessCondensed } from './condensed';
import { edgeListIn } from './edge-list';
import { hasEdgeHeader, pairsNames } from './edge-table';
import { Grid, range, type RowSource, transposed } from './grid';
import { findTable, Profile, warnOfSkipped } from './header';
import { linkageIn } from './linkage';
import { namesPoints, namesPositions } from './names';
import { namedPairsIn, numberedPairsIn, warnOfPairs } from './pairs';
import { pointsIn } from './points';
import { squareIn } from './square';
import { Table } from './table';
import { triangleIn } from './triangle';

/** What an extension or a caller says the numbers are. A scan is points with x, y and z first. */
export type Hint = 'matrix' | 'lower-triangle' | 'points' | 'scan' | 'graph';

const TABLE_KINDS = ['matrix', 'points', 'graph', 'tree'] as const;

function guessLabels(table: Table): number {
  const { header, types, grid, sample } = table;
  const columns = range(0, types.length).filter((column) => types[column] !== 'empty');
  const isName = (column: number): boolean => !!header?.[column] && namesPoints(header[column]);
  const distinct = (column: number): number =>
    new Set(sample.map((r) => grid.text(r, column))).size;
  const texts = columns.filter((column) => types[column] === 'text').slice(0, 8);
  if (texts.length > 0) {
    return texts.find(isName) ?? texts.reduce((a, b) => (distinct(b) > distinct(a) ? b : a));
  }
  if (!header || columns.length < 2) return -1;
  const [first, second] = columns;
  const mirrored =
    table.rows > 1 && [0, 1].every((k) => header[second + k] === grid.text(table.top + k, first));
  return header[first] === '' || mirrored ? first : (columns.find(isName) ?? -1);
}

function matrixIn(
  table: Table,
  labels: number,
  certain: boolean,
  hint: Hint | undefined,
  context: Context,
): MatrixData | undefined {
  if (context.reading.columns) return squareIn(table, labels, certain, context);
  const mayBeList = !hint && context.reading.transpose !== 'yes';
  let condensed = certain
    ? condensedIn(table, labels, hint === 'lower-triangle', context)
    : undefined;
  if (!certain && mayBeList) condensed = guessCondensed(table, labels, context);
  return (
    condensed ??
    triangleIn(table, labels, certain, context) ??
    squareIn(table, labels, certain, context)
  );
}

/** Asked for a graph, a table is an adjacency matrix if it has the shape of a matrix. */
function looksLikeAdjacency(grid: Grid): boolean {
  const { numeric, width } = new Profile(grid);
  if (hasEdgeHeader(grid) || pairsNames(grid)) return false;
  if (numeric.length > 3) return grid.rows <= Math.max(width, grid.width(0)) + 3;
  const [top, left] = [grid.rows - numeric.length, numeric[0]];
  if (top < 0 || (top > 0 && grid.type(top - 1, left) === 'number')) return false;
  return numeric.length > 1 && numeric.every((column, at) => grid.number(top + at, column) === 0);
}

function chooseKind(guess: (typeof TABLE_KINDS)[number], context: Context): void {
  const kind = context.choose('kind', guess, TABLE_KINDS);
  if (!TABLE_KINDS.some((allowed) => allowed === kind)) {
    refuse(`A table can hold a matrix, points, a graph or a tree, but not a ${kind}.`);
  }
}

/** What a table holds if each row is about two things: a merge, a pair's distance, or an edge. */
function listIn(grid: Grid, hint: Hint | undefined, context: Context): Dataset | undefined {
  const { kind, edges, similarity, columns } = context.reading;
  if (kind === 'tree' || (!kind && !edges && !hint && !columns)) {
    chooseKind('tree', context);
    const tree = linkageIn(grid, kind === 'tree', context);
    if (tree) return tree;
  }
  chooseKind('matrix', context);
  if (
    kind === 'points' ||
    (hint && hint !== 'graph' && kind !== 'graph' && !edges && !hasEdgeHeader(grid))
  )
    return undefined;
  const isEdgeList = hint === 'graph' || hasEdgeHeader(grid);
  const isList = isEdgeList || pairsNames(grid);
  if (kind === 'matrix' && hint === 'graph' && looksLikeAdjacency(grid)) return undefined;
  if (kind !== 'graph' && (kind === 'matrix' || !edges)) {
    if (!isList) return numberedPairsIn(grid, context);
    const certain = kind === 'matrix' || !!similarity;
    const matrix = certain || !isEdgeList ? namedPairsIn(grid, certain, context) : undefined;
    if (matrix) return matrix;
  }
  chooseKind('graph', context);
  const adjacent = kind === 'graph' && hint !== 'graph' && looksLikeAdjacency(grid);
  if (context.choose('edges', adjacent ? 'adjacency' : 'list', CHOICES.edges) === 'list') {
    const graph = edgeListIn(grid, !isEdgeList && !kind && !edges, context);
    warnOfPairs(grid, context);
    return graph;
  }
  const isLong = isList && !looksLikeAdjacency(grid) && grid.rows > grid.width(grid.rows - 1);
  const pairs = isLong ? namedPairsIn(grid, true, context) : numberedPairsIn(grid, context);
  return pairs && graphOfAdjacency(pairs, context);
}

/** Decides what rows of cells are, whichever format they came in. */
export function interpretTable(source: RowSource, context: Context, hint?: Hint): Dataset {
  let grid = new Grid(source, context);
  if (grid.rows === 0) refuse('It holds no data.');
  new Table(grid, 0, grid.rows, source.header).show(context);
  const { kind, edges, transpose } = context.reading;
  const isGraph = kind ? kind === 'graph' : !!edges || hint === 'graph';
  // Edges may stand in two long rows, as PyTorch Geometric keeps them.
  if (transpose === 'yes' && (isGraph || kind === 'tree')) {
    context.given('transpose', CHOICES.transpose);
    grid = transposed(grid, context);
  }
  const isAcross = transpose === 'yes' && !kind && !isGraph;
  const list = isAcross ? undefined : listIn(grid, hint, context);
  if (list) return list;
  chooseKind(isGraph ? 'graph' : 'matrix', context);

  const table = findTable(grid, context);
  table.show(context);
  if (!table.types.includes('number')) {
    const advice = grid.texts(grid.rows - 1).some(isPercentage)
      ? ' Save them without percent signs. If they are similarities, set the similarity too.'
      : '';
    refuse(`No column holds numbers.${advice}`, grid.place(table.top));
  }
  const labels = table.chooseLabels(guessLabels(table), context);
  const wanted = isGraph ? 'matrix' : (kind ?? (hint === 'lower-triangle' ? 'matrix' : hint));
  const named = namesPositions(table.header ?? []) && table.header?.[labels] !== '';
  const mayBeMatrix = wanted ? wanted === 'matrix' : !named || table.rows > 3;
  const matrix = mayBeMatrix && matrixIn(table, labels, wanted === 'matrix', hint, context);
  const above = table.top - 1;
  const isTitle = above >= 0 && !table.header && grid.type(above, 0) === 'text';
  if (isTitle && !(matrix && matrix.labels?.[0] === grid.text(above, 0))) {
    warnOfSkipped(grid, above, 'a title', context);
  }
  if (matrix) return isGraph ? graphOfAdjacency(matrix, context) : matrix;

  chooseKind('points', context);

  return pointsIn(table, labels, hint === 'scan', context);
}
