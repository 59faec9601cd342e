import type { Metric } from '../../../common/space';

/** Merging needs a copy of the matrix. Larger spaces keep each point as a cluster of its own. */
const MOST_POINTS = 2500;

/** The cluster of the point `gone` joins that of `kept`. */
interface Merge {
  kept: number;
  gone: number;
  diameter: number;
}

/** The merges of complete linkage, narrowest first, found by chains of neighbours. */
function mergesOf({ size, distances }: Metric): Merge[] {
  const farthest = distances.slice();
  const open = Array.from({ length: size }, (_, point) => point);
  const merges: Merge[] = [];
  const chain: number[] = [];
  while (open.length > 1) {
    const last = chain.pop() ?? open[0];
    const previous = chain.at(-1);
    // A tie goes to the previous cluster, or the chain could run in a circle.
    let nearest = previous ?? (open[0] === last ? open[1] : open[0]);
    const row = farthest.subarray(last * size, (last + 1) * size);
    for (const other of open) if (other !== last && row[other] < row[nearest]) nearest = other;
    if (nearest !== previous) {
      chain.push(last, nearest);
      continue;
    }
    chain.pop();
    merges.push({ kept: last, gone: nearest, diameter: row[nearest] });
    open.splice(open.indexOf(nearest), 1);
    for (const other of open) {
      row[other] = Math.max(row[other], farthest[nearest * size + other]);
      farthest[other * size + last] = row[other];
    }
  }
  // The sort is stable, so a cluster is made before it is merged.
  return merges.sort((one, other) => one.diameter - other.diameter);
}

/** Ways to hold all points of a space in k clusters, for every k. */
export class Clusterings {
  /** Entry k is a diameter that none of the k clusters passes. It is 0 at the space's size. */
  readonly diameters: Float64Array;
  private readonly merges: Merge[];
  private readonly size: number;

  constructor(space: Metric) {
    const size = (this.size = space.size);
    this.merges = size <= MOST_POINTS ? mergesOf(space) : [];
    this.diameters = new Float64Array(size + 1).fill(Infinity);
    this.diameters[size] = 0;
    this.merges.forEach(({ diameter }, done) => (this.diameters[size - 1 - done] = diameter));
  }

  /** For each point, the point that names its cluster, among this many clusters. */
  cut(count: number): number[] {
    const names = Array.from({ length: this.size }, (_, point) => point);
    const merges = this.merges.slice(0, this.size - count);
    for (const { kept, gone } of merges.reverse()) names[gone] = names[kept];
    return names;
  }
}
