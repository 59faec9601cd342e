import { CHOICES } from '../../../common/reading';
import type { Context } from '../context';
import type { GraphData } from '../dataset';
import { chooseLength } from '../edge-length';
import { Edges } from '../edges';
import { checkLimit } from '../limits';
import { isWhole } from '../numbers';
import { IGNORE_WEIGHTS, listed, quote, refuse } from '../refuse';
import { type Grid, range } from './grid';
import { MOST_ROWS_ABOVE, Profile, warnOfSkipped } from './header';
import {
  endColumns,
  namesPair,
  namesPositions,
  namesSimilarity,
  rulesOutWeight,
  weightColumn,
} from './names';
import { columnTypes, Table } from './table';
import { namesTotal } from './totals';

const ROWS_LOOKED_AT = 2000;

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

/** Whether the first two columns, or those after an index, hold names of the same things. */
export function pairsNames(grid: Grid): boolean {
  const { rows, width, numeric } = new Profile(grid);
  const types = columnTypes(grid, rows);
  const left = Number(types[0] === 'number' && rows.every((row) => isWhole(grid.text(row, 0))));
  if (types[left] !== 'text' || types[left + 1] !== 'text') return false;
  const header = grid.source.header ?? grid.texts(0);
  if (namesPositions(header) || /^(?:name|id|label)$/i.test(header[left])) return false;
  if (topRows(grid).some((row) => grid.width(row) > 3 && namesPositions(grid.texts(row)))) {
    return false;
  }
  if (width <= 3 && left === 0) return grid.rows > 1 || numeric.length > 0;
  const pairs = range(0, Math.min(grid.rows, ROWS_LOOKED_AT))
    .map((row) => [grid.text(row, left), grid.text(row, left + 1)])
    .filter(([from, to]) => from !== to);
  const [sources, targets] = [0, 1].map((end) => new Set(pairs.map((pair) => pair[end])));
  const shared = [...sources].filter((name) => targets.has(name)).length;
  return shared > 0.2 * Math.min(sources.size, targets.size);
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

function endsOf(table: Table): number[] {
  const { header, types } = table;
  const areNames = types[0] === 'number' && types[1] === 'text' && types[2] === 'text';
  const isIndex = header?.[0] === '' && header[1] !== '' && types.length > 2;
  return endColumns(header ?? []) ?? (areNames || isIndex ? [1, 2] : [0, 1]);
}

/** The columns of numbers other than these, and other than an index in front. */
export function numericBeside({ types, header }: Table, columns: number[]): number[] {
  const isIndex = (column: number): boolean => column === 0 && !header?.[0];
  return range(0, types.length).filter(
    (c) => types[c] === 'number' && !columns.includes(c) && !isIndex(c),
  );
}

function guessWeight(table: Table, ends: number[], ofPairs: boolean): number | undefined {
  const { header = [], types, width } = table;
  const named = weightColumn(header);
  if (named >= 0 && !ends.includes(named) && types[named]) return named;
  const similarity = header.findIndex(
    (name, at) => types[at] === 'number' && namesSimilarity(name),
  );
  if (ofPairs && similarity >= 0) return similarity;
  const third = Math.max(...ends) + 1;
  const isWeight = third < width && types[third] === 'number';
  return isWeight && !(header[third] && rulesOutWeight(header[third])) ? third : undefined;
}

/** The columns of the source, the target and perhaps the value. `ofPairs` is for a matrix's. */
export function edgeColumns(table: Table, context: Context, ofPairs = false): number[] {
  const { columns: given, length } = context.reading;
  const ends = table.givenColumns(context)?.slice(0, 2) ?? endsOf(table);
  let weight = guessWeight(table, ends, ofPairs);
  if (length !== undefined || (!given && !ofPairs)) {
    const candidates = [
      ...new Set([...(weight === undefined ? [] : [weight]), ...numericBeside(table, ends)]),
    ];
    const names = candidates.map((column) => table.nameOf(column));
    const name = chooseLength(names, weight === undefined ? undefined : names[0], context);
    weight = name === undefined ? undefined : candidates[names.indexOf(name)];
  }
  const guess = weight === undefined ? ends : [...ends, weight];
  const columns = table.chooseColumns(guess, context);
  if (columns.length < 2 || columns.length > 3) {
    refuse('An edge list needs two or three columns: source, target and perhaps weight.');
  }
  return length === undefined ? columns : guess;
}

export function nodeName(grid: Grid, row: number, column: number): string {
  const name = grid.text(row, column).normalize();
  if (name === '') refuse('This edge lacks one of its two nodes.', grid.place(row, column));
  // NumPy writes node 3 as 3.000e+00.
  return /^\d+\.0+$|^\d\.\d+e\+\d\d$/.test(name) ? String(Number(name)) : name;
}

/** Two columns may be about two sorts of things, such as samples and their groups. */
function warnOfSides(
  table: Table,
  [source, target]: number[],
  isGuess: boolean,
  context: Context,
): void {
  const { grid, header, top, rows } = table;
  const sample = range(top, top + Math.min(rows, ROWS_LOOKED_AT));
  const sources = new Set(sample.map((row) => grid.text(row, source)));
  const isShared = sample.some((row) => sources.has(grid.text(row, target)));
  if (isGuess && !isShared && rows > 3 && sources.size > 1) {
    context.warn(
      'The first two columns share no name, but were read as the ends of edges. If this is a table in long form, spread it over columns.',
    );
  }
  const names = [header?.[source] ?? '', header?.[target] ?? ''];
  const [first, second] = names.map((name) => /^(\p{L}{3,}?)[ _]?id$/iu.exec(name)?.[1]);
  if (isShared && first && second && !endColumns(names) && !grid.source.twoMode) {
    context.warn(
      `The same number in ${listed(names.map(quote))} was read as the same node, not as two of a bipartite graph.`,
    );
  }
}

/** A misspelt name is a new node, and no error, so only its looks can give it away. */
function warnOfTypos(names: string[], context: Context): void {
  const words = names.filter((name) => !isWhole(name));
  if (words.length > 0 && words.length <= Math.min(3, names.length / 4)) {
    context.warn(`All nodes are numbers but ${listed(words.map(quote))}. Check for a typo.`);
  }
  const seen = new Map<string, string>();
  for (const name of words) {
    const plain = name.normalize('NFKC').toLowerCase().replace(/\.$/, '');
    const twin = seen.get(plain);
    if (twin) return context.warn(`${quote(twin)} and ${quote(name)} are two different nodes.`);
    seen.set(plain, name);
  }
}

/** Numbered nodes go in the order of their numbers, and named ones as they first appear. */
export function inOrder(graph: GraphData, names: string[]): GraphData {
  if (!names.every(isWhole)) return graph;
  const numbers = Float64Array.from(names, Number);
  const order = range(0, names.length).sort((a, b) => numbers[a] - numbers[b]);
  const rank = new Int32Array(names.length);
  order.forEach((node, at) => (rank[node] = at));
  return { ...graph, ends: graph.ends.map((end) => rank[end]), labels: order.map((n) => names[n]) };
}

/** `isGuess` says that only its two columns of names make the table an edge list. */
export function edgeListIn(grid: Grid, isGuess: boolean, context: Context): GraphData {
  const table = findEdgeTable(grid, context);
  table.show(context);
  const columns = edgeColumns(table, context);
  const [source, target, weightAt] = columns;
  const ignoring = context.reading.weights === 'ignore';
  if (!context.reading.columns && !ignoring) table.checkWidths();
  const nodes = new Map<string, number>();
  const nodeAt = (row: number, column: number): number => {
    let name = nodeName(grid, row, column);
    if (grid.source.twoMode) name = `${column === source ? 'left' : 'right'} ${name}`;
    if (!nodes.has(name)) checkLimit('points', nodes.set(name, nodes.size).size);
    return nodes.get(name) ?? 0;
  };
  const weightIn = (row: number): number | undefined => {
    if (weightAt === undefined) return undefined;
    const weight = ignoring ? 1 : grid.numberOrBlank(row, weightAt);
    if (!Number.isNaN(weight)) return weight;
    return refuse('The weight is missing.', grid.place(row, weightAt), [IGNORE_WEIGHTS]);
  };
  const edges = new Edges(context);
  for (let row = table.top; row < table.bottom; row++) {
    const place = (): string => grid.place(row, weightAt);
    edges.add(nodeAt(row, source), nodeAt(row, target), weightIn(row), place);
  }
  const names = [...nodes.keys()];
  warnOfTypos(names, context);
  warnOfSides(table, columns, isGuess, context);
  return inOrder(edges.graph(names.length, names), names);
}
