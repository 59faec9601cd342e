// The single-linkage dendrogram of a space joins two points at the least height h for which a path of
// steps no longer than h leads from one to the other. An ultrametric space is its own dendrogram.
//
// Two dendrograms are never further apart than their spaces (Carlsson and Mémoli, "Characterization,
// stability and convergence of hierarchical clustering methods"). Take a correspondence below level t.
// It carries a path with steps of at most h to a path with steps d for which d − h < t. So the partners
// are joined at such a d, or lower. Rounding keeps the order of differences, so this holds for the
// doubles too. A level that is refuted for the dendrograms is refuted for the spaces, with no margin.
import { seededRandom } from '../../../common/random';
import type { Metric } from '../../../common/space';

const TRIANGLES = 100;
/** As a share of the diameter. It is far more than any rounding. */
const LARGEST_DEFECT = 0.02;

/** Leaves in an order of drawing. Two of them are as far apart as the highest merge between them. */
export interface Dendrogram {
  /** Points of the space. */
  leaves: Int32Array;
  /** The height at which each leaf meets the next. */
  merges: Float64Array;
}

/** One thing for each of the two spaces, or for each of two parts. */
export type Both<T> = [T, T];

export function both<T>(make: (side: number) => T): Both<T> {
  return [make(0), make(1)];
}

/**
 * Whether the two longest sides are about equal in a few random triangles. The dendrogram of any other
 * space says too little of it. This only chooses a method, and no bound rests on it.
 */
export function looksUltrametric({ size, distances }: Metric): boolean {
  const random = seededRandom(size);
  let [longest, widest] = [0, 0];
  for (let count = 0; count < TRIANGLES; count++) {
    const [a, b, c] = [0, 0, 0].map(() => Math.floor(size * random()));
    const sides = [distances[a * size + b], distances[b * size + c], distances[c * size + a]];
    sides.sort((one, other) => other - one);
    longest = Math.max(longest, sides[0]);
    widest = Math.max(widest, sides[0] - sides[1]);
  }
  return widest <= LARGEST_DEFECT * longest;
}

/** Prim's algorithm finishes a cluster before it leaves it, so it meets the points in an order of drawing. */
export function singleLinkage({ size, distances }: Metric): Dendrogram {
  const leaves = new Int32Array(size).map((_, point) => point);
  const nearest = new Float64Array(size).fill(Infinity);
  for (let next = 1; next < size; next++) {
    const row = leaves[next - 1] * size;
    let best = next;
    for (let at = next; at < size; at++) {
      nearest[at] = Math.min(nearest[at], distances[row + leaves[at]]);
      if (nearest[at] < nearest[best]) best = at;
    }
    [leaves[next], leaves[best]] = [leaves[best], leaves[next]];
    [nearest[next], nearest[best]] = [nearest[best], nearest[next]];
  }
  return { leaves, merges: nearest.slice(1) };
}

/** The dendrogram of the leaves whose mark is `kept`. There must be one. */
export function restricted(
  { leaves, merges }: Dendrogram,
  marks: Uint8Array,
  kept: number,
): Dendrogram {
  let size = 0;
  for (let at = 0; at < marks.length; at++) if (marks[at] === kept) size++;
  const part = { leaves: new Int32Array(size), merges: new Float64Array(size - 1) };
  let [count, highest] = [0, 0];
  for (let at = 0; at < leaves.length; at++) {
    if (at > 0) highest = Math.max(highest, merges[at - 1]);
    if (marks[at] !== kept) continue;
    if (count > 0) part.merges[count - 1] = highest;
    part.leaves[count++] = leaves[at];
    highest = 0;
  }
  return part;
}
