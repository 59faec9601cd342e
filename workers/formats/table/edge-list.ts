import type { Context } from '../context';
import type { GraphData } from '../dataset';
import { chooseLength, otherLengths } from '../edge-length';
import { Edges } from '../edges';
import { checkLimit } from '../limits';
import { isWhole } from '../numbers';
import { listed, quote, refuse } from '../refuse';
import { findEdgeTable, pairsNames, ROWS_LOOKED_AT } from './edge-table';
import { type Grid, range } from './grid';
import { endColumns, namesSimilarity, rulesOutWeight, weightColumn } from './names';
import type { Table } from './table';

function endsOf(table: Table): number[] {
  const { header, types } = table;
  const texts = range(0, types.length).filter((column) => types[column] === 'text');
  const isIndex = header?.[0] === '' && header[1] !== '' && types.length > 2;
  const areNames = texts.length > 1 && pairsNames(table.grid);
  return endColumns(header ?? []) ?? (areNames ? texts.slice(0, 2) : isIndex ? [1, 2] : [0, 1]);
}

/** The columns of numbers other than these, and other than an index in front. */
export function numericBeside(table: Table, columns: number[]): number[] {
  const { types, header } = table;
  const isIndex = (column: number): boolean =>
    column === 0 && (header ? header[0] === '' : table.isIndex(0));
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
  if (ofPairs && types[third] !== 'number') return numericBeside(table, ends)[0];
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
    return refuse('The weight is missing.', grid.place(row, weightAt), otherLengths(context));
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
