// NetworkX's adjacency lists: a line for each node with its neighbours, or a line for each neighbour.
import type { Context } from '../context';
import type { GraphData } from '../dataset';
import { DeclaredNodes, graphOfDeclared, type WrittenEdge } from '../edges';
import type { Format, TextStart } from '../format';
import type { Reader } from '../input';
import { Lines } from '../lines';
import { isWhole } from '../numbers';
import { counted, quote, refuse } from '../refuse';
import { NamedGraph } from './named-graph';

const STAMP = /^#.*\n# GMT .*\n#/;
const DICT = /^([^{]*)(\{.*\})\s*$/;

/** A grid's nodes are tuples such as (0, 1). People write "a: b, c" too. */
function namesOf(line: string): string[] {
  const plain = line.trim().replace(/^([^\s:]+)\s*(?::|->)(?:\s|$)/, '$1 ');
  if (plain.includes('\t')) return plain.split('\t').flatMap((name) => name.trim() || []);
  return plain.match(/\([^()]*\)|"[^"]*"|[^\s,;]+/g) ?? [];
}

function* contentOf(lines: Lines): Generator<string, void> {
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    const content = line.replace(/(?:^|\s)#.*/, '');
    if (namesOf(content).length > 0) yield content;
  }
}

/** A node and its degree, and then each neighbour with a Python dict. */
function readMultiline(lines: Lines, context: Context): GraphData {
  const names = new Set<string>();
  const edges: WrittenEdge[] = [];
  const content = contentOf(lines);
  for (const line of content) {
    const [source, degree] = namesOf(line);
    names.add(source);
    for (let left = lines.whole(degree, "the node's degree"); left > 0; left--) {
      const wanted = `a neighbour of ${quote(source)}`;
      const entry = content.next().value ?? lines.cutShort(wanted);
      const dict = DICT.exec(entry) ?? lines.expected(`${wanted} with its {…}`, entry);
      const target = namesOf(dict[1]).at(0) ?? lines.expected(wanted, entry);
      const pairs = dict[2].matchAll(/['"]([^'"]*)['"]: *(?:np\.\w+\()?([^,})]*)/g);
      const { place } = lines;
      const attributes = Array.from(pairs, ([, name, value]): [string, string] => [name, value]);
      edges.push({ source, target, attributes, place: () => place });
    }
  }
  for (const { target = '' } of edges) names.add(target);
  const nodes = new DeclaredNodes();
  for (const name of names) nodes.declare(name, undefined, () => lines.place);
  return graphOfDeclared(nodes, edges, context);
}

const read: Reader = ({ text }, context) => {
  const linesOf = (): Lines => new Lines(text, context);
  if (/^[^#{\n]*\{.*\}[ \t]*$/m.test(text.slice(0, 2 ** 17)))
    return readMultiline(linesOf(), context);
  const graph = new NamedGraph(context);
  let heads = 0;
  for (const line of contentOf(linesOf())) {
    heads = Math.max(heads, graph.node(namesOf(line)[0]) + 1);
  }
  const lines = linesOf();
  for (const line of contentOf(lines)) {
    const [node, ...neighbours] = namesOf(line);
    for (const name of neighbours) {
      const neighbour = graph.node(name);
      if (neighbour >= heads && /^-?\d*\.\d+$|^[^:]+:[\d.]+$/.test(name)) {
        refuse(
          `An adjacency list has no weights, so ${quote(name)} would be a node.`,
          lines.place,
          [{ label: 'Read it as a list of edges', reading: { format: 'table', kind: 'graph' } }],
        );
      }
      graph.join(graph.node(node), neighbour, lines);
    }
  }
  const finished = graph.finish();
  if (finished.nodes > heads) {
    const [count, first] = [finished.nodes - heads, finished.labels?.[heads] ?? ''];
    context.warn(
      `There is no line for ${counted(count, 'node')}, such as ${quote(first)}. Check that the file is not cut short.`,
    );
  }
  return finished;
};

/** Lines of many lengths, each for another node, whose other words start lines too. */
function resembles({ head, lines }: TextStart): boolean {
  if (STAMP.test(head)) return true;
  const isAll = head.length < 2 ** 17;
  const rows = (isAll ? lines : lines.slice(0, -1)).map(namesOf);
  const heads = new Set(rows.map(([node]) => node));
  const lengths = rows.map(({ length }) => length);
  if (rows.length < 3 || heads.size < rows.length || lengths.every((n) => n < 3)) return false;
  if (rows.some((row) => new Set(row).size < row.length)) return false;
  const words = rows.flat();
  if (words.some((word) => /^[-+]?\d*\.\d|^-\d/.test(word))) return false;
  const isClosed = words.every((word) => heads.has(word));
  if (!words.some(isWhole)) return isClosed || (!isAll && new Set(lengths).size > 3);
  // Whole numbers may be the distances of a triangle, or a table with a short row.
  const steps = new Set(lengths.slice(1).map((length, at) => length - lengths[at]));
  return steps.size > 1 && (isAll ? isClosed && new Set(lengths).size > 2 : steps.size > 6);
}

export const adjlist: Format = {
  name: 'adjlist',
  label: 'Adjacency lists',
  extensions: ['adjlist', 'multiline_adjlist'],
  resembles,
  read,
};
