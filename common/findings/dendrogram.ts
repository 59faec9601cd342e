// The average linkage of the intervals' middles, and which of its clusters are proved.
//
// A set is proved if its largest upper bound inside is below its least lower bound to the outside.
// Wherever in their intervals the distances lie, any two parts of it are then closer than a part is
// to anything else. So single, complete and average linkage all finish it before they extend it.
import type { Tables } from '../collection';

/** Two nodes joined. Node i is the i-th dataset, and the merges are numbered on from the last. */
export interface Merge {
  children: [number, number];
  height: number;
  /** Its datasets are `order.slice(start, end)`. */
  start: number;
  end: number;
  /** Never true of the root, which has no outside. */
  isProved: boolean;
}

/** Plain data. A merge comes after its children, so the last is the root. */
export interface Dendrogram {
  /** The datasets from leaf to leaf. Of two branches, the one with the earliest dataset is first. */
  order: number[];
  merges: Merge[];
}

type Bounds = Pick<Tables, 'lower' | 'upper'>;

/** The middle of each interval. A pair without one gets the mean of the others, or their largest. */
export function middlesOf(
  { lower, upper }: Bounds,
  size: number,
  gaps: 'mean' | 'largest',
): Float64Array {
  const middles = new Float64Array(size * size);
  let [sum, largest, known] = [0, 0, -size];
  for (let at = 0; at < middles.length; at++) {
    middles[at] = (lower[at] + upper[at]) / 2;
    if (Number.isNaN(middles[at])) continue;
    sum += middles[at];
    largest = Math.max(largest, middles[at]);
    known++;
  }
  const filler = gaps === 'mean' ? sum / Math.max(1, known) : largest;
  for (let at = 0; at < middles.length; at++) if (Number.isNaN(middles[at])) middles[at] = filler;
  return middles;
}

/** By a chain of nearest neighbours (Murtagh, 1983), in n² steps. It overwrites the distances. */
function averageLinkage(distances: Float64Array, size: number): Merge[] {
  // A cluster lives in the row of its earliest dataset.
  const nodes = Array.from({ length: size }, (_, row) => row);
  const weights = new Int32Array(size).fill(1);
  const merges: Merge[] = [];
  const chain: number[] = [];
  while (merges.length < size - 1) {
    if (chain.length === 0) chain.push(0);
    const [tip, before] = [chain[chain.length - 1], chain[chain.length - 2] ?? -1];
    let nearest = before;
    for (let other = 0, row = tip * size; other < size; other++) {
      if (other === tip || weights[other] === 0) continue;
      if (nearest < 0 || distances[row + other] < distances[row + nearest]) nearest = other;
    }
    if (nearest !== before) {
      chain.push(nearest);
      continue;
    }
    chain.length -= 2;
    const [kept, gone] = [Math.min(tip, before), Math.max(tip, before)];
    const children: Merge['children'] = [nodes[kept], nodes[gone]];
    // Rounding in the averages must not put a merge below its children.
    const below = children.map((node) => merges[node - size]?.height ?? 0);
    const height = Math.max(distances[kept * size + gone], ...below);
    nodes[kept] = size + merges.length;
    merges.push({
      children,
      height,
      start: 0,
      end: weights[kept] + weights[gone],
      isProved: false,
    });
    const share = weights[gone] / (weights[kept] + weights[gone]);
    for (let other = 0; other < size; other++) {
      const from = distances[kept * size + other];
      const average = from + share * (distances[gone * size + other] - from);
      distances[kept * size + other] = distances[other * size + kept] = average;
    }
    weights[kept] += weights[gone];
    weights[gone] = 0;
  }
  return merges;
}

/** Moves each merge's range, which so far begins at 0, to its place. */
function placeLeaves(merges: Merge[], size: number): number[] {
  const order = Array.from({ length: size }, (_, leaf) => leaf);
  for (const { children, start } of [...merges].reverse()) {
    let at = start;
    for (const node of children) {
      const merge = merges[node - size] as Merge | undefined;
      if (merge) [merge.start, merge.end] = [at, at + merge.end];
      else order[at] = node;
      at = merge?.end ?? at + 1;
    }
  }
  return order;
}

/** A pair without an answer may lie anywhere, so its bounds count as 0 and infinity. */
function markProved({ order, merges }: Dendrogram, { lower, upper }: Bounds): void {
  const size = order.length;
  const parents = new Int32Array(size + merges.length).fill(-1);
  merges.forEach(({ children }, at) => children.forEach((node) => (parents[node] = at)));
  const inside = new Float64Array(merges.length);
  const outside = new Float64Array(merges.length).fill(Infinity);
  // For one dataset, the least lower bound to those before each place, and from each place on.
  const [before, after] = [new Float64Array(size + 1), new Float64Array(size + 1)];
  before[0] = after[size] = Infinity;
  order.forEach((leaf, place) => {
    const row = leaf * size;
    for (let at = 0, back = size - 1; at < size; at++, back--) {
      before[at + 1] = Math.min(before[at], lower[row + order[at]] || 0);
      after[back] = Math.min(after[back + 1], lower[row + order[back]] || 0);
    }
    let [widest, reached] = [0, place + 1];
    for (let at = parents[leaf]; at >= 0; at = parents[size + at]) {
      const { start, end } = merges[at];
      for (; reached < end; reached++) {
        const bound = upper[row + order[reached]];
        widest = Math.max(widest, Number.isNaN(bound) ? Infinity : bound);
      }
      inside[at] = Math.max(inside[at], widest);
      outside[at] = Math.min(outside[at], before[start], after[end]);
    }
  });
  merges.slice(0, -1).forEach((merge, at) => (merge.isProved = inside[at] < outside[at]));
}

export function dendrogramOf(bounds: Bounds, size: number): Dendrogram {
  // Datasets without answers then join last, and do not pull others together.
  const merges = averageLinkage(middlesOf(bounds, size, 'largest'), size);
  const dendrogram = { order: placeLeaves(merges, size), merges };
  markProved(dendrogram, bounds);
  return dendrogram;
}

/** The datasets of each proved cluster, in the collection's order. The tightest cluster is first. */
export function provedClusters({ order, merges }: Dendrogram): number[][] {
  return merges
    .filter(({ isProved }) => isProved)
    .sort((a, b) => a.height - b.height)
    .map(({ start, end }) => order.slice(start, end).sort((a, b) => a - b));
}
