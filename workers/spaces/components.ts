import type { Refusal } from '../../common/errors';
import type { Network } from '../formats/dataset';
import { counted, listed } from '../formats/refuse';

export interface Components {
  /** Largest first. */
  sizes: number[];
  /** The nodes of the largest, in order. Of two as large, it is the one with the lower node. */
  largest: Int32Array;
}

export function componentsOf({ nodes, ends }: Network): Components {
  const parents = Int32Array.from({ length: nodes }, (_, node) => node);
  const rootOf = (start: number): number => {
    let node = start;
    while (parents[node] !== node) node = parents[node] = parents[parents[node]];
    return node;
  };
  for (let end = 0; end < ends.length; end += 2) {
    const [a, b] = [rootOf(ends[end]), rootOf(ends[end + 1])];
    parents[Math.max(a, b)] = Math.min(a, b);
  }
  const counts = new Int32Array(nodes);
  for (let node = 0; node < nodes; node++) counts[rootOf(node)]++;
  const sizes = Array.from(counts.filter(Boolean).sort().reverse());
  const root = counts.indexOf(sizes[0]);
  const all = parents.map((_, node) => node);
  return { sizes, largest: all.filter((node) => rootOf(node) === root) };
}

/** For each of `count` nodes, its place among those that are kept, or −1. */
export function renumbering(kept: Int32Array, count: number): Int32Array {
  const numbers = new Int32Array(count).fill(-1);
  kept.forEach((node, at) => (numbers[node] = at));
  return numbers;
}

/** The edges (of width 2) or triangles (of width 3) whose corners are all kept. */
export function renumbered(corners: Int32Array, numbers: Int32Array, width = 3): Int32Array {
  const moved = corners.map((corner) => numbers[corner]);
  for (let start = 0; start < moved.length; start += width) {
    for (let k = 0; k < width; k++) if (moved[start + k] < 0) moved.fill(-1, start, start + width);
  }
  return moved.filter((corner) => corner >= 0);
}

export function subnetwork({ nodes, ends, lengths }: Network, kept: Int32Array): Network {
  const numbers = renumbering(kept, nodes);
  return {
    nodes: kept.length,
    ends: renumbered(ends, numbers, 2),
    lengths: lengths.filter(
      (_, edge) => numbers[ends[2 * edge]] >= 0 && numbers[ends[2 * edge + 1]] >= 0,
    ),
  };
}

export function refusalOfPieces(kind: 'graph' | 'mesh', sizes: number[]): Refusal {
  const points = (count: number): string =>
    kind === 'graph' ? counted(count, 'node') : counted(count, 'vertex', 'vertices');

  const remedies: Refusal['remedies'] = [
    { label: `Use the largest component (${points(sizes[0])})`, reading: { component: 'largest' } },
  ];
  if (kind === 'mesh') {
    remedies.push({ label: 'Measure in straight lines', reading: { metric: 'euclidean' } });
  }
  const cause =
    `The ${kind} is not connected, so some distances are infinite. ` +
    `Its ${counted(sizes.length, 'component')} have the sizes ${listed(sizes.map(String), 12)}.`;
  return { cause, remedies };
}
