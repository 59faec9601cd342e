// A collection of graphs from TUDataset (Morris and others, 2020): NAME_A.txt lists the edges of all
// graphs, and NAME_graph_indicator.txt gives each node's graph.
import type { Context } from '../context';
import type { GraphData } from '../dataset';
import { Edges } from '../edges';
import type { Format, TextStart } from '../format';
import type { Input, Reader } from '../input';
import { Lines } from '../lines';
import { isWhole, parseNumber } from '../numbers';
import { counted, quote, refuse } from '../refuse';
import { inFile } from '../sibling';

const OWN_ENDING = /_(?:A|graph_indicator)\.txt(?:\.gz)?$/i;
const COMPANION =
  /^_(?:graph_indicator|(?:node|edge|graph)_(?:labels|attributes)|label_readme)\.txt(?:\.gz)?$/;

interface Graph {
  /** By their numbers in the file, from 0. */
  nodes: number[];
  /** The two ends of each edge, counted within this graph, and its row in the list of edges. */
  edges: number[];
}

interface Collection {
  graphs: Map<number, Graph>;
  /** For each node. */
  homes: [graph: Graph, index: number][];
}

/** NumPy and spreadsheets may have saved a 7 as 7.0e+00 or "7". */
function fieldsOf(line: string): string[] {
  return (line.match(/[^\s,;"]+/g) ?? []).map((field) =>
    !isWhole(field) && Number.isInteger(parseNumber(field)) ? String(parseNumber(field)) : field,
  );
}

function readIndicator(lines: Lines): Collection {
  const { graphs, homes }: Collection = { graphs: new Map(), homes: [] };
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    const number = lines.whole(fieldsOf(line).join(), "a graph's number");
    const graph = graphs.get(number) ?? { nodes: [], edges: [] };
    graphs.set(number, graph);
    homes.push([graph, graph.nodes.push(homes.length) - 1]);
  }
  return { graphs, homes };
}

/** Returns how many rows there are. */
function readEdges(lines: Lines, { homes }: Collection): number {
  let row = 0;
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    const fields = fieldsOf(line);
    if (fields.length === 0) continue;
    if (fields.length > 2) lines.expected('only two nodes', fields[2]);
    const [[graph, from], [other, to]] = [0, 1].map(
      (end) => homes[lines.index(fields[end], 'a node', homes.length, 1)],
    );
    if (graph !== other) lines.refuse('This edge joins two graphs.');
    graph.edges.push(from, to, row++);
  }
  return row;
}

/** The columns of NAME_edge_attributes.txt have no names, so `--length` takes a number. */
function weightsIn(file: Input | undefined, rows: number, context: Context): string[] | undefined {
  if (!file) return undefined;
  const table = inFile(file, () => file.text.trim().split('\n'));
  const columns = fieldsOf(table[0]).map((_, at) => String(at + 1));
  const wanted = context.choose('length', 'none', ['none', ...columns]);
  if (!context.reading.length) {
    context.warn(`The numbers in ${file.name} were not used. Set the length to a column's number.`);
  }
  if (wanted === 'none') return undefined;
  if (!columns.includes(wanted)) refuse(`${file.name} has no column ${quote(wanted)}.`);
  if (table.length !== rows) {
    refuse(`${file.name} has ${counted(table.length, 'row')}, for ${counted(rows, 'edge')}.`);
  }
  return table.map((line) => fieldsOf(line).at(Number(wanted) - 1) ?? '');
}

function graphOf(graph: Graph, weights: string[] | undefined, context: Context): GraphData {
  const edges = new Edges(context);
  const seen = new Set<string>();
  for (let at = 0; at < graph.edges.length; at += 3) {
    const [from, to, row] = graph.edges.slice(at, at + 3);
    // Each edge is listed in both directions.
    if (!weights && seen.has(`${to} ${from}`)) continue;
    seen.add(`${from} ${to}`);
    edges.add(from, to, weights?.[row], () => `row ${row + 1} of the edge attributes`);
  }
  const labels = graph.nodes.map((node) => String(node + 1));
  return edges.graph(labels.length, labels);
}

const read: Reader = (input, context) => {
  const stem = input.name.replace(OWN_ENDING, '');
  const [edgeFile, indicator] = ['A', 'graph_indicator'].map((part) => {
    const name = `${stem}_${part}.txt`;
    if (input.name.toLowerCase().startsWith(name.toLowerCase())) return input;
    return (
      input.sibling(name) ??
      refuse(`A TU collection needs the file ${name} beside this one.`, undefined, [
        { label: 'Read it as one list of edges', reading: { format: 'table', kind: 'graph' } },
        { label: 'Read each row as a point', reading: { format: 'table', kind: 'points' } },
      ])
    );
  });
  const linesOf = ({ text }: Input): Lines => new Lines(text, context, '#');
  const collection = inFile(indicator, () => readIndicator(linesOf(indicator)), input);
  const rows = inFile(edgeFile, () => readEdges(linesOf(edgeFile), collection), input);
  const weights = weightsIn(input.sibling(`${stem}_edge_attributes.txt`), rows, context);
  const items = Array.from(collection.graphs, ([number, graph], at) => ({
    name: number === at + 1 ? undefined : `graph ${number}`,
    read: (own: Context) => graphOf(graph, weights, own),
  }));
  return { noun: 'graph', items };
};

/** Points with whole coordinates may have such a name too, but they do not come in mirrored pairs. */
function recognizes({ name, lines, hasSibling }: TextStart): boolean {
  if (!OWN_ENDING.test(name)) return false;
  if (!name.endsWith('_a.txt')) return true;
  if (hasSibling((own) => own.replace(OWN_ENDING, '_graph_indicator.txt'))) return true;
  const pairs = lines.slice(0, 1000).map((line) => fieldsOf(line).join());
  const all = new Set(pairs);
  const mirrored = pairs.filter((pair) => all.has(pair.split(',').reverse().join()));
  return (
    pairs.every((pair) => /^[1-9]\d*,[1-9]\d*$/.test(pair)) && mirrored.length > pairs.length / 2
  );
}

export const tu: Format = {
  name: 'tu',
  label: 'TU graph collections',
  extensions: [],
  sharedExtensions: ['txt'],
  recognizes,
  isCompanion: (other, name) => {
    const stem = /^(.*)_A\.txt(?:\.gz)?$/.exec(name)?.[1];
    return stem !== undefined && other.startsWith(stem) && COMPANION.test(other.slice(stem.length));
  },
  read,
};
