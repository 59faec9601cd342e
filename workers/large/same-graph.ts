// Whether two networks are one, whatever the order of their nodes and edges. Nodes are coloured by
// their surroundings (Weisfeiler and Leman), and ties are broken by the steps from a few chosen nodes.
// That can miss, on very regular graphs. What it finds is checked edge by edge.
import type { Mapping } from '../../common/problem';
import type { PathSpace } from '../../common/space-data';
import { hashOfNumber, mix } from './hashing';

/** Refining stops after about this many looks at an edge, or so many rounds. */
const MOST_LOOKS = 4e7;
const MOST_ROUNDS = 64;
const MOST_ROOTS = 6;

const nodesOf = ({ starts }: PathSpace): number => starts.length - 1;

function firstColours(graph: PathSpace): Int32Array {
  const colours = new Int32Array(nodesOf(graph));
  for (const node of graph.points ?? []) colours[node] = 1;
  return colours;
}

function refined({ starts, targets, lengths }: PathSpace, colours: Int32Array): Int32Array {
  return colours.map((own, node) => {
    let around = 0;
    for (let edge = starts[node]; edge < starts[node + 1]; edge++) {
      around = (around + mix(colours[targets[edge]], hashOfNumber(lengths[edge]))) | 0;
    }
    return mix(own, around);
  });
}

function withStepsFrom(
  { starts, targets }: PathSpace,
  colours: Int32Array,
  root: number,
): Int32Array {
  const steps = new Int32Array(colours.length).fill(-1);
  const queue = [root];
  steps[root] = 0;
  for (const node of queue) {
    for (const target of targets.subarray(starts[node], starts[node + 1])) {
      if (steps[target] >= 0) continue;
      steps[target] = steps[node] + 1;
      queue.push(target);
    }
  }
  return colours.map((colour, node) => mix(colour, steps[node]));
}

/** How many colours there are, and the rarest of all and of those that several nodes share. */
function censusOf(sorted: Int32Array): { classes: number; rarest: number; rarestShared?: number } {
  let [classes, rarest, least, leastShared] = [0, 0, Infinity, Infinity];
  let rarestShared: number | undefined;
  for (let start = 0, end = 0; start < sorted.length; start = end, classes++) {
    while (sorted[end] === sorted[start]) end++;
    const count = end - start;
    if (count < least) [least, rarest] = [count, sorted[start]];
    if (count > 1 && count < leastShared) [leastShared, rarestShared] = [count, sorted[start]];
  }
  return { classes, rarest, rarestShared };
}

/** Spreads from two roots, pairing the free neighbours of paired nodes in the order of their colours. */
function pairUp(graphs: PathSpace[], colours: Int32Array[], rootColour: number): Int32Array {
  const twins = colours.map(({ length }) => new Int32Array(length).fill(-1));
  const queue: number[] = [];
  const pair = (node: number, twin: number): void => {
    if (twins[0][node] >= 0 || twins[1][twin] >= 0) return;
    [twins[0][node], twins[1][twin]] = [twin, node];
    queue.push(node);
  };
  const freeAround = (side: number, node: number): Int32Array =>
    graphs[side].targets
      .subarray(graphs[side].starts[node], graphs[side].starts[node + 1])
      .filter((target) => twins[side][target] < 0)
      .sort((one, other) => colours[side][one] - colours[side][other]);
  pair(colours[0].indexOf(rootColour), colours[1].indexOf(rootColour));
  for (const node of queue) {
    const theirs = freeAround(1, twins[0][node]);
    freeAround(0, node).forEach((next, at) => at < theirs.length && pair(next, theirs[at]));
  }
  return twins[0];
}

/** Whether each edge of one has an edge of the other between its ends' twins that is no longer. */
function embeds(from: PathSpace, to: PathSpace, twins: Int32Array): boolean {
  const shortest = new Float64Array(twins.length).fill(Infinity);
  return twins.every((twin, node) => {
    const [first, end] = [to.starts[twin], to.starts[twin + 1]];
    for (let edge = first; edge < end; edge++) {
      shortest[to.targets[edge]] = Math.min(shortest[to.targets[edge]], to.lengths[edge]);
    }
    for (let edge = from.starts[node]; edge < from.starts[node + 1]; edge++) {
      if (shortest[twins[from.targets[edge]]] > from.lengths[edge]) return false;
    }
    for (let edge = first; edge < end; edge++) shortest[to.targets[edge]] = Infinity;
    return true;
  });
}

function inverseOf(map: Int32Array, length: number): Int32Array {
  const inverse = new Int32Array(length).fill(-1);
  map.forEach((to, from) => (inverse[to] = from));
  return inverse;
}

/** The mapping pair of the points, if the nodes' twins keep every edge and every point. */
function checked(x: PathSpace, y: PathSpace, twins: Int32Array): Mapping | undefined {
  const back = inverseOf(twins, twins.length);
  if (back.includes(-1) || !embeds(x, y, twins) || !embeds(y, x, back)) return undefined;
  const pointAt = y.points && inverseOf(y.points, twins.length);
  const f = new Int32Array(x.size).map((_, point) => {
    const twin = twins[x.points?.[point] ?? point];
    return pointAt?.[twin] ?? twin;
  });
  return f.includes(-1) ? undefined : { f, g: inverseOf(f, f.length) };
}

/** A mapping pair that keeps the length of every path. */
export function matchGraphs(x: PathSpace, y: PathSpace): Mapping | undefined {
  const shapeOf = (graph: PathSpace): string =>
    [graph.size, nodesOf(graph), graph.targets.length, graph.divisor].join();
  if (shapeOf(x) !== shapeOf(y)) return undefined;
  const inPlace = checked(
    x,
    y,
    new Int32Array(nodesOf(x)).map((_, node) => node),
  );
  if (inPlace) return inPlace;

  const graphs = [x, y];
  const rounds = Math.min(MOST_ROUNDS, 2 + MOST_LOOKS / (x.targets.length + 16 * nodesOf(x)));
  let colours = graphs.map(firstColours);
  for (let roots = 0; roots <= MOST_ROOTS; roots++) {
    let census = { classes: 0, rarest: 0 } as ReturnType<typeof censusOf>;
    for (let round = 0, before = -1; round < rounds && census.classes > before; round++) {
      colours = colours.map((own, side) => refined(graphs[side], own));
      const [ofX, ofY] = colours.map((own) => own.slice().sort());
      if (ofX.some((colour, at) => colour !== ofY[at])) return undefined;
      before = census.classes;
      census = censusOf(ofX);
    }
    const { rarest, rarestShared } = census;
    const found = checked(x, y, pairUp(graphs, colours, rarest));
    if (found || rarestShared === undefined) return found;
    colours = colours.map((own, side) =>
      withStepsFrom(graphs[side], own, own.indexOf(rarestShared)),
    );
  }
  return undefined;
}
