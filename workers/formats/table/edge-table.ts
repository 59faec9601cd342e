// Tells whether a table lists edges or pairs, and finds them below titles and headers.
import { CHOICES } from '../../../common/reading';
import type { Context } from '../context';
import { checkLimit } from '../limits';
import { isPercentage, isWhole } from '../numbers';
import { refuse } from '../refuse';
import { type Grid, range } from './grid';
import { MOST_ROWS_ABOVE, Profile, warnOfSkipped } from './header';
import { endColumns, namesPair, namesPositions } from './names';
import { columnTypes, Table } from './table';
import { namesTotal } from './totals';

export const ROWS_LOOKED_AT = 2000;
/** An index, two names and two values. */
const MOST_COLUMNS_OF_PAIRS = 5;

function topRows(grid: Grid): number[] {
  return range(0, Math.min(grid.rows, MOST_ROWS_ABOVE));
}

function headerRowOf(grid: Grid): number {
  const hasWords = (row: number): boolean => grid.type(row, 0) === 'text' || grid.isBlank(row, 0);
  return topRows(grid).find((row) => hasWords(row) && endColumns(grid.texts(row))) ?? -1;
}

/** A header that is no row: the keys of JSON records, or a comment. */
function headerOutside({ source }: Grid): string[] | undefined {
  const { header, commentAbove } = source;
  return header ?? (commentAbove && endColumns(commentAbove)?.[0] === 0 ? commentAbove : undefined);
}

export function hasEdgeHeader(grid: Grid): boolean {
  const row = headerRowOf(grid);
  // With the same names down its side, it is a matrix of two points.
  if (row >= 0) return !grid.texts(row).includes(grid.text(grid.rows - 1, 0));
  return endColumns(headerOutside(grid) ?? []) !== undefined;
}

/** Whether the first two columns of text hold names of the same things. */
export function pairsNames(grid: Grid): boolean {
  const { rows, width, numeric } = new Profile(grid);
  const types = columnTypes(grid, rows);
  const [left, right] = range(0, types.length).filter((column) => types[column] === 'text');
  if (right === undefined || (right > 1 && types.length > MOST_COLUMNS_OF_PAIRS)) return false;
  if (isPercentage(grid.text(grid.rows - 1, right))) return false;
  const header = grid.source.header ?? grid.texts(0);
  if (namesPositions(header) || /^(?:name|id|label)$/i.test(header[left])) return false;
  if (topRows(grid).some((row) => grid.width(row) > 3 && namesPositions(grid.texts(row)))) {
    return false;
  }
  if (width <= 3 && right === 1) return grid.rows > 1 || numeric.length > 0;
  const pairs = range(0, Math.min(grid.rows, ROWS_LOOKED_AT))
    .map((row) => [grid.text(row, left), grid.text(row, right)])
    .filter(([from, to]) => from !== to);
  const [sources, targets] = [0, 1].map((end) => new Set(pairs.map((pair) => pair[end])));
  const shared = [...sources].filter((name) => targets.has(name)).length;
  // Elsewhere than in front, they may be two classes of points with a few values in common.
  const isInFront =
    right === 1 || (left === 1 && right === 2 && isWhole(grid.text(grid.rows - 1, 0)));
  if (!isInFront && new Set(pairs.map(String)).size < pairs.length) return false;
  return shared > (isInFront ? 0.2 : 0.5) * Math.min(sources.size, targets.size);
}

function namesBelow(grid: Grid, row: number): Set<string> {
  const names = new Set<string>();
  for (let other = row + 1; other < grid.rows; other++) {
    names.add(grid.text(other, 0)).add(grid.text(other, 1));
    checkLimit('points', names.size);
  }
  return names;
}

/** A first line with the number of nodes and of edges. */
function isCountLine(grid: Grid): boolean {
  const counts = range(0, grid.width(0)).map((column) => grid.number(0, column));
  const [nodes, edges] = [counts[0], counts[counts.length - 1]];
  const shaped = counts.length === 2 || (counts.length === 3 && counts[1] === nodes);
  if (!shaped || edges !== grid.rows - 1 || edges < 2) return false;
  const names = namesBelow(grid, 0);
  if (counts.length === 3 || grid.width(1) === 3) return names.size <= nodes;
  // Otherwise it could be an edge, unless it names a node that no other row has.
  return names.size === nodes && !names.has(String(edges)) && edges > nodes;
}

/** The rows at the top that differ in shape from the edges, and name none of their nodes. */
function rowsAbove(profile: Profile): number {
  const { grid, width } = profile;
  const differs = (row: number): boolean =>
    profile.count(row, 'number') <= profile.count(row, 'text') &&
    (profile.amongNumeric(row, 'text') > 0 ||
      (grid.width(row) !== width && grid.type(row, 0) === 'text'));
  const count = topRows(grid).find((row) => !differs(row) && !namesPair(grid.texts(row))) ?? 0;
  if (count === 0) return 0;
  const nodes = namesBelow(grid, count - 1);
  const isEdge = (row: number): boolean => [0, 1].some((end) => nodes.has(grid.text(row, end)));
  return range(0, count).find((row) => grid.width(row) <= width && isEdge(row)) ?? count;
}

/** pandas heads the values of a stacked table with 0, and its two levels with anything. */
function isStacked(grid: Grid): boolean {
  const left = grid.width(0) - 3;
  if (left < 0 || left > 1 || grid.rows < 4 || grid.text(0, left + 2) !== '0') return false;
  const ends = [left, left + 1];
  if (ends.some((end) => grid.type(0, end) === 'number')) return false;
  const names = ends.map((end) => grid.text(0, end));
  return range(1, grid.rows).every((row) =>
    ends.every((end) => !names.includes(grid.text(row, end))),
  );
}

/** R leaves out the corner above the names of the rows. */
function namesAbove(grid: Grid, row: number): string[] {
  const names = grid.texts(row);
  if (names.length !== grid.width(row + 1) - 1) return names;
  const isIndexed = names.length > 2 && new Table(grid, row + 1, grid.rows).isIndex(0);
  return isIndexed ||
    (/^\d+$/.test(grid.text(row + 1, 0)) &&
      (grid.startsQuoted(row + 1) || grid.type(row + 1, 2) === 'text'))
    ? ['', ...names]
    : names;
}

/** A last row such as "Total,,18" names no edge. */
function endOfEdges(grid: Grid, top: number, context: Context): number {
  const last = grid.rows - 1;
  const cells = grid.texts(last);
  const name = cells.slice(0, 2).find(namesTotal);
  const others = cells.filter((cell, at) => cell !== name && grid.type(last, at) === 'text');
  const hasPartner =
    others.length > 0 ||
    (grid.type(last, 1) === 'number' &&
      grid.type(top, 1) === 'number' &&
      grid.width(last) === grid.width(top));
  if (last <= top || name === undefined || hasPartner) return grid.rows;
  if (cells[0] === cells[1] && grid.texts(last - 1).includes(name)) return grid.rows;
  warnOfSkipped(grid, last, 'a row of totals', context);
  return last;
}

export function findEdgeTable(grid: Grid, context: Context): Table {
  if (grid.source.header) return new Table(grid, 0, grid.rows, grid.source.header);
  const profile = new Profile(grid);
  let header = isStacked(grid) ? 0 : headerRowOf(grid);
  let top = header >= 0 ? header + 1 : rowsAbove(profile);
  if (header < 0 && top > 0 && namesAbove(grid, top - 1).length === profile.width) header = top - 1;
  if (header < 0 && top > 0) warnOfSkipped(grid, top - 1, 'a title', context);
  if (top === 0 && isCountLine(grid) && context.choose('header', 'yes', CHOICES.header) === 'yes') {
    warnOfSkipped(grid, 0, 'the numbers of nodes and edges', context);
    return new Table(grid, 1, grid.rows);
  }
  const outside = header < 0 ? headerOutside(grid) : undefined;
  if (context.choose('header', header >= 0 || outside ? 'yes' : 'no', CHOICES.header) === 'no') {
    return new Table(grid, header >= 0 ? header : top, endOfEdges(grid, top, context));
  }
  if (header < 0 && !outside) header = top++;
  if (top >= grid.rows) refuse('The file holds a header, but no edges below it.');
  return new Table(grid, top, endOfEdges(grid, top, context), outside ?? namesAbove(grid, header));
}
