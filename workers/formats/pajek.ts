import type { Context } from './context';
import type { GraphData } from './dataset';
import { Edges } from './edges';
import type { Format } from './format';
import type { Reader } from './input';
import { checkLimit } from './limits';
import { Lines, wordsOf } from './lines';
import { parseNumber } from './numbers';
import { quote } from './refuse';
import { splitRecord } from './table/split';

/** The parts of a project file that follow its network. */
const AFTER_NETWORK = /^\*(?:network|partition|vector|permutation|cluster|hierarchy)$/;
/** What may follow an edge that has no weight: how it is drawn, or its times in brackets. */
const EDGE_ATTRIBUTE = /^(?:\[.*|[wcpsal]|ap|l[prc]|lphi|la|fos|font|[hak][12])$/i;

class Network {
  readonly labels = new Map<number, string>();
  private matrixCells = 0;

  constructor(
    private readonly lines: Lines,
    private readonly edges: Edges,
    private readonly nodes: number,
    /** In a two-mode network, a matrix has these first nodes as rows, and the rest as columns. */
    private readonly firstMode: number,
  ) {}

  readLine(section: string, line: string): void {
    const words = wordsOf(line);
    if (section === '*vertices') {
      const [id, label = id] = splitRecord(line, 'space');
      this.labels.set(this.node(id), label);
    } else if (section === '*matrix') words.forEach((word) => this.addMatrixCell(word));
    else if (section.endsWith('list')) {
      const [from, ...others] = words.map((word) => this.node(word.replace(/^-/, '')));
      for (const to of others) this.add(from, to);
    } else {
      // A relation's number may stand in front, as in "2: 1 5".
      const [from, to, third] = words[0].endsWith(':') ? words.slice(1) : words;
      this.add(this.node(from), this.node(to), EDGE_ATTRIBUTE.test(third) ? undefined : third);
    }
  }

  endSection(section: string): void {
    if (section === '*matrix' && this.matrixCells < this.matrixRows * this.matrixColumns) {
      this.lines.refuse('The matrix ends too early. The file may be cut short.');
    }
    this.matrixCells = 0;
  }

  private get matrixRows(): number {
    return this.firstMode || this.nodes;
  }

  private get matrixColumns(): number {
    return this.nodes - this.firstMode;
  }

  private addMatrixCell(word: string): void {
    const row = Math.floor(this.matrixCells / this.matrixColumns);
    const column = this.firstMode + (this.matrixCells++ % this.matrixColumns);
    if (!(row < this.matrixRows)) this.lines.refuse('The matrix has too many values.');
    if (parseNumber(word) !== 0) this.add(row, column, word);
  }

  private node(word: string | undefined): number {
    return this.lines.index(word, 'a vertex', this.nodes, 1);
  }

  private add(from: number, to: number, weight?: string): void {
    this.edges.add(from, to, weight, () => this.lines.place);
  }
}

function nextStatement(lines: Lines): string | undefined {
  let line = lines.next()?.trim();
  while (line !== undefined && /^[%#]/.test(line)) line = lines.next()?.trim();
  return line;
}

function readNetwork(lines: Lines, context: Context): GraphData {
  const next = (): string | undefined => nextStatement(lines);
  let first = next();
  // A title or the network's name may come first.
  while (first !== undefined && !/^\*(?!network)/i.test(first)) first = next();
  const [keyword, count, firstMode] = wordsOf(first ?? lines.cutShort('"*Vertices"'));
  if (keyword.toLowerCase() !== '*vertices') lines.expected('"*Vertices"', keyword);
  const nodes = lines.whole(count, 'the number of vertices');
  checkLimit('points', nodes, lines.place);
  const edges = new Edges(context);
  const network = new Network(lines, edges, nodes, Math.min(nodes, parseInt(firstMode) || 0));
  const relations = new Set<string>();
  let section = '*vertices';
  for (let line = next(); line !== undefined; line = next()) {
    const relation = /^(?:\*\w+\s*:\s*(\d+)|(\d+):)/.exec(line);
    if (relation) relations.add(relation[1] ?? relation[2]);
    if (line[0] !== '*') {
      network.readLine(section, line);
      continue;
    }
    const heading = line.split(/[\s:]/, 1)[0].toLowerCase();
    if (AFTER_NETWORK.test(heading)) break;
    if (!/^\*(?:(?:edges|arcs)(?:list)?|matrix)$/.test(heading)) {
      lines.refuse(`${quote(heading)} starts no section of a Pajek network.`);
    }
    network.endSection(section);
    section = heading;
  }
  if (section === '*vertices' && nodes > 1) lines.cutShort('"*Edges" or "*Arcs"');
  network.endSection(section);
  if (relations.size > 1) {
    context.warn(`The edges of all ${relations.size} relations were read as one graph.`);
  }
  const named = new Set(network.labels.values()).size === nodes;
  const label = (node: number): string => (named && network.labels.get(node)) || String(node + 1);
  return edges.graph(
    nodes,
    Array.from({ length: nodes }, (_, node) => label(node)),
  );
}

/** A project file holds several networks, each under a heading with its name. */
const readPajek: Reader = ({ text }, context) => {
  const headings = [...text.matchAll(/^[ \t]*\*network\b(.*)/gim)];
  const starts = headings.map(({ 1: name, index }) => ({ name: name.trim(), index }));
  const firstSection = /^[ \t]*\*(\w+)/m.exec(text)?.[1].toLowerCase();
  if (starts.length === 0 || firstSection === 'vertices') starts.unshift({ name: '', index: 0 });
  const readFrom = (index: number, own: Context): GraphData =>
    readNetwork(new Lines(text, own).skipTo(index), own);
  if (starts.length === 1) return readFrom(starts[0].index, context);
  const items = starts.map(({ name, index }) => ({
    name: name.replace(/^"(.*)"$/, '$1'),
    read: (own: Context) => readFrom(index, own),
  }));
  return { noun: 'network', items };
};

export const pajek: Format = {
  name: 'pajek',
  label: 'Pajek networks',
  extensions: [],
  sharedExtensions: ['net', 'paj'],
  recognizes: ({ head }) => /^[ \t]*\*vertices\s+\d/im.test(head),
  read: readPajek,
};
