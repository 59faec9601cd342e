import { CHOICES } from '../../common/reading';
import type { Context } from './context';
import type { GraphData, MatrixData, Network } from './dataset';
import { chooseLength, otherLengths, usualLength, WEIGHT_NAMES } from './edge-length';
import { Growing } from './growing';
import { checkLimit } from './limits';
import { parseNumber, shown } from './numbers';
import { counted, quote, refuse } from './refuse';

/** How many edges join two nodes that an earlier edge of another length has joined. */
function countConflicts({ nodes, ends, lengths }: Network): number {
  const [first, next] = [new Int32Array(nodes).fill(-1), new Int32Array(lengths.length)];
  for (let edge = 0; edge < lengths.length; edge++) {
    const low = Math.min(ends[2 * edge], ends[2 * edge + 1]);
    next[edge] = first[low];
    first[low] = edge;
  }
  const [seenFrom, seenLength] = [new Int32Array(nodes).fill(-1), new Float64Array(nodes)];
  let conflicts = 0;
  for (let low = 0; low < nodes; low++) {
    for (let edge = first[low]; edge >= 0; edge = next[edge]) {
      const high = ends[2 * edge] + ends[2 * edge + 1] - low;
      if (seenFrom[high] === low && seenLength[high] !== lengths[edge]) conflicts++;
      seenFrom[high] = low;
      seenLength[high] = lengths[edge];
    }
  }
  return conflicts;
}

/** Collects a graph's edges, and turns their weights into lengths. */
export class Edges {
  private readonly ends = new Growing(Int32Array);
  private readonly lengths = new Growing(Float64Array);
  private weighted = 0;

  constructor(private readonly context: Context) {}

  /** `place` is called only for a refusal. */
  add(from: number, to: number, weight: string | number | undefined, place: () => string): void {
    // A loop shortens no path, whatever its weight.
    if (from === to) return;
    checkLimit('edges', this.lengths.length + 1);
    if (weight !== undefined) this.weighted++;
    this.ends.push(from);
    this.ends.push(to);
    this.lengths.push(weight === undefined ? 1 : this.lengthOf(weight, place));
  }

  graph(nodes: number, labels?: string[]): GraphData {
    const [ends, lengths] = [this.ends.view(), this.lengths.view()];
    const graph = { type: 'graph', nodes, ends, lengths, labels } as const;
    if (this.weighted === 0) return { ...graph, lengthsAre: 'every edge has length 1' };
    const weights = this.context.choose('weights', 'length', CHOICES.weights);
    if (weights === 'ignore') return { ...graph, lengthsAre: 'every edge has length 1' };
    if (this.weighted < lengths.length) {
      const without = counted(lengths.length - this.weighted, 'edge');
      this.context.warn(`The length 1 was given to ${without} without a weight.`);
    }
    const zeros = lengths.reduce((count, length) => count + Number(length === 0), 0);
    if (zeros > 0) {
      this.context.warn(
        `A weight of zero was taken for an edge of length 0, not for a missing edge (${counted(zeros, 'time')}).`,
      );
    }
    const conflicts = countConflicts(graph);
    if (conflicts > 0) {
      this.context.warn(
        `Where edges between the same two nodes differ in length, in either direction, the shortest counts (${counted(conflicts, 'time')}).`,
      );
    }
    const lengthsAre = weights === 'length' ? 'weights are lengths' : 'lengths are 1/weight';
    return { ...graph, lengthsAre };
  }

  private lengthOf(written: string | number, place: () => string): number {
    const { weights } = this.context.reading;
    if (weights === 'ignore') return 1;
    const weight = typeof written === 'number' ? written : parseNumber(written.trim());
    const length = weights === 'inverse' ? 1 / weight : weight;
    if (length >= 0 && Number.isFinite(length) && Number.isFinite(weight)) return length;
    this.context.choose('weights', 'length', CHOICES.weights);
    let cause = `The weight ${shown(weight)} gives no length: it must be finite and not negative.`;
    if (Number.isNaN(weight)) cause = `The weight ${quote(String(written))} is not a number.`;
    if (weight === 0) cause = 'The weight 0 has no inverse.';
    return refuse(cause, place(), otherLengths(this.context));
  }
}

/** The nodes that a file declares before or after its edges name them. */
export class DeclaredNodes {
  private readonly indices = new Map<string, number>();
  private readonly labels: (string | undefined)[] = [];

  get count(): number {
    return this.labels.length;
  }

  declare(id: string, label: string | undefined, place: () => string): void {
    if (this.indices.has(id)) refuse(`The node ${quote(id)} is declared twice.`, place());
    checkLimit('points', this.count + 1);
    this.indices.set(id, this.count);
    this.labels.push(label);
  }

  indexOf(id: string | undefined, place: () => string): number {
    if (id === undefined) refuse('This edge lacks its source or its target.', place());
    return (
      this.indices.get(id) ?? refuse(`An edge ends at ${quote(id)}, which is no node.`, place())
    );
  }

  /** The labels if they tell all nodes apart, and otherwise the ids. */
  names(): string[] {
    const distinct = new Set(this.labels.filter((label): label is string => !!label));
    return distinct.size === this.count ? [...distinct] : [...this.indices.keys()];
  }
}

/** An edge as a file with named attributes writes it. */
export interface WrittenEdge {
  source?: string;
  target?: string;
  /** All but its ends. Those that hold no numbers are passed over. */
  attributes: [name: string, value: string | number][];
  place: () => string;
}

/** The attributes that hold numbers on some edge. A weight counts even if it is damaged. */
function numericAttributes(written: WrittenEdge[]): string[] {
  const names = new Map<string, string>();
  for (const { attributes } of written) {
    for (const [name, value] of attributes) {
      const key = name.toLowerCase();
      if (names.has(key)) continue;
      const text = String(value).trim();
      const isWeight = WEIGHT_NAMES.includes(key) && (key !== 'value' || /\d/.test(text));
      if (isWeight || !Number.isNaN(parseNumber(text))) names.set(key, name);
    }
  }
  return [...names.values()];
}

export function graphOfDeclared(
  nodes: DeclaredNodes,
  written: WrittenEdge[],
  context: Context,
): GraphData {
  const names = numericAttributes(written);
  const wanted = chooseLength(names, usualLength(names), context)?.toLowerCase();
  const edges = new Edges(context);
  for (const { source, target, attributes, place } of written) {
    const weight = attributes.find(([name]) => name.toLowerCase() === wanted)?.[1];
    edges.add(nodes.indexOf(source, place), nodes.indexOf(target, place), weight, place);
  }
  return edges.graph(nodes.count, nodes.names());
}

/** A node as a file declares it. */
export interface WrittenNode {
  id: string;
  label?: string;
  /** Whether it holds other nodes, as a box in a diagram does. */
  isGroup?: boolean;
  place: () => string;
}

/** A group that no edge touches is no point. */
export function graphOfWritten(
  written: WrittenNode[],
  edges: WrittenEdge[],
  context: Context,
): GraphData {
  const hasGroups = written.some(({ isGroup }) => isGroup);
  const ends = new Set(hasGroups ? edges.flatMap(({ source, target }) => [source, target]) : []);
  const nodes = new DeclaredNodes();
  for (const { id, label, isGroup, place } of written) {
    if (!isGroup || ends.has(id)) nodes.declare(id, label, place);
  }
  if (nodes.count < written.length) {
    const groups = counted(written.length - nodes.count, 'group');
    context.warn(`Left out: ${groups} that no edge touches. The nodes inside are kept.`);
  }
  return graphOfDeclared(nodes, edges, context);
}

/** Zero, infinity and an empty cell all mean that there is no edge. */
export function graphOfAdjacency(matrix: MatrixData, context: Context): GraphData {
  const { size, values, labels } = matrix;
  const edges = new Edges(context);
  values.forEach((weight, at) => {
    if (!weight || weight === Infinity) return;
    const [row, column] = [Math.floor(at / size), at % size];
    const place = (): string => matrix.place?.(row, column) ?? `row ${row + 1}`;
    edges.add(row, column, weight, place);
  });
  return edges.graph(size, labels);
}
