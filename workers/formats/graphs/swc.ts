// A traced neuron: each line has a node's id, type, x, y, z, radius and parent.
import type { Context } from '../context';
import type { Dataset } from '../dataset';
import type { Format, TextStart } from '../format';
import { Growing } from '../growing';
import type { Reader } from '../input';
import { checkLimit } from '../limits';
import { Lines } from '../lines';
import { parseNumber } from '../numbers';
import { refuse } from '../refuse';

const FIELDS = 7;
const PARENT = 6;
const METRICS = ['path', 'euclidean', 'manhattan', 'chebyshev'];

interface Node {
  id: number;
  parent: number;
  line: number;
}

function fieldsOf(line: string): string[] {
  const fields = line.trim().split(/\s*[,;]\s*|\s+/);
  while (fields.at(-1) === '') fields.pop();
  return fields;
}

function isHeader(fields: string[]): boolean {
  return fields.slice(2, 5).join('').replaceAll('"', '').toLowerCase() === 'xyz';
}

function isText(fields: string[]): boolean {
  return fields.filter((field) => !Number.isNaN(parseNumber(field))).length < FIELDS - 3;
}

function parseNodes(lines: Lines, coordinates: Growing<Float64Array>, context: Context): Node[] {
  const nodes: Node[] = [];
  const integer = (word: string, what: string): number => {
    const value = parseNumber(word);
    return Number.isInteger(value) ? value : lines.expected(`${what} (a whole number)`, word);
  };
  let width: number | undefined;
  for (let line = lines.next(); line !== undefined; line = lines.next()) {
    const fields = fieldsOf(line);
    if (nodes.length === 0 && isText(fields)) {
      if (!isHeader(fields)) context.warn('The text before the first node was skipped.');
      continue;
    }
    // Vaa3D and others add columns. One line that is wider than the rest has a fault.
    width ??= Math.max(FIELDS, fields.length);
    if (fields.length !== width) {
      lines.refuse(
        `Expected ${width} values (id, type, x, y, z, radius, parent), but found ${fields.length}.`,
      );
    }
    for (const word of fields.slice(2, 5)) coordinates.push(lines.finite(word, 'a coordinate'));
    const [id, parent] = [integer(fields[0], 'an id'), integer(fields[PARENT], "a parent's id")];
    checkLimit('points', nodes.push({ id, parent, line: lines.number }));
  }
  return nodes;
}

/** A root has -1. Programs mark it with the parent -1, 0 or itself, and may list children first. */
function parentsOf(nodes: Node[]): Int32Array {
  const indices = new Map<number, number>();
  nodes.forEach(({ id, line }, at) => {
    if (indices.has(id)) refuse(`The node ${id} is declared twice.`, `line ${line}`);
    indices.set(id, at);
  });
  const parents = Int32Array.from(nodes, ({ id, parent, line }) => {
    if (parent === id || (parent <= 0 && !indices.has(parent))) return -1;
    return indices.get(parent) ?? refuse(`The parent ${parent} is no node.`, `line ${line}`);
  });
  const firstWalk = new Int32Array(nodes.length).fill(-1);
  for (const start of parents.keys()) {
    let at = start;
    for (; at >= 0 && firstWalk[at] < 0; at = parents[at]) firstWalk[at] = start;
    if (at >= 0 && firstWalk[at] === start) {
      refuse(`The node ${nodes[at].id} is its own ancestor.`, `line ${nodes[at].line}`);
    }
  }
  return parents;
}

function followsBranches(context: Context): boolean {
  if (context.reading.kind === 'points') return false;
  return context.choose('metric', 'path', METRICS) === 'path';
}

const read: Reader = ({ text }, context): Dataset => {
  const growing = new Growing(Float64Array);
  const nodes = parseNodes(new Lines(text, context, '#'), growing, context);
  const parents = parentsOf(nodes);
  const labels = nodes.map(({ id }) => String(id));
  const positions = { dimensions: 3, coordinates: growing.view() };
  if (!followsBranches(context)) return { type: 'points', ...positions, labels };
  const { coordinates } = positions;
  const children = parents.map((_, node) => node).filter((node) => parents[node] >= 0);
  const ends = new Int32Array(2 * children.length).map((_, end) =>
    end % 2 ? children[end >> 1] : parents[children[end >> 1]],
  );
  const weights = context.given('weights', ['length', 'ignore']);
  if (weights === 'inverse') refuse("The lengths of a neuron's branches cannot be inverted.");
  const lengthOf = (node: number): number =>
    Math.hypot(
      ...[0, 1, 2].map((k) => coordinates[3 * node + k] - coordinates[3 * parents[node] + k]),
    );
  const lengths = Float64Array.from(children, weights === 'ignore' ? () => 1 : lengthOf);
  const lengthsAre =
    weights === 'ignore' ? 'every edge has length 1' : "along the neuron's branches";
  return { type: 'graph', nodes: nodes.length, ends, lengths, lengthsAre, labels, positions };
};

/** Seven numbers a line, of which the last names another line's first. */
function resembles({ lines, extension }: TextStart): boolean {
  const all = lines.slice(0, Math.max(3, lines.length - 1)).map(fieldsOf);
  const top = all.slice(0, 10).findIndex((fields) => !isText(fields));
  const [header, rows] = [all[top - 1] as string[] | undefined, all.slice(top)];
  // A spreadsheet with named columns is a table of points, unless it names the parents too.
  if (top < 0 || (header && /sv$/.test(extension) && !/parent/i.test(header[PARENT]))) return false;
  const nodes = rows.map((fields) => fields.slice(0, FIELDS).map(parseNumber));
  const isNode = (node: number[]): boolean =>
    [0, 1, PARENT].every((at) => Number.isInteger(node[at])) && node[0] >= 0 && node[5] >= 0;
  if (nodes.length < 3 || !nodes.every(isNode)) return false;
  const ids = new Set(nodes.map(([id]) => id));
  const children = nodes.filter((node) => node[PARENT] !== node[0] && ids.has(node[PARENT]));
  const roots = nodes.filter((node) => node[PARENT] === -1);
  const startsAtZero = nodes[0][PARENT] === 0 && children.length === nodes.length - 1;
  const follow = nodes.filter((node, at) => at > 0 && node[PARENT] === nodes[at - 1][0]);
  return (
    ids.size === nodes.length &&
    children.length > nodes.length / 2 &&
    (roots.length > 0
      ? roots.length + children.length >= 0.9 * nodes.length
      : (startsAtZero && follow.length > nodes.length / 2) || follow.length > 100)
  );
}

export const swc: Format = {
  name: 'swc',
  label: 'SWC neurons',
  extensions: ['swc', 'eswc'],
  resembles,
  read,
};
