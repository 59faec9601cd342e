// Lays a graph out in the plane by stress: every node moves, again and again, to where its distances
// fit best, and the short ones count most (Gansner, Koren and North, 2004). In a large graph it is held
// only to its neighbours and to some pivots, each of which stands for its region (Ortmann, Klimenta and
// Brandes, 2016).
import { seededRandom } from '../../common/random';
import type { Coordinates } from '../formats/dataset';
import type { Geometry } from './geometry';
import { landmarksOf, layoutOf } from './scaling';

/** Pairs of a node and a pivot: in one sweep, and in all. */
const [MOST_PAIRS, MOST_STEPS] = [5e5, 3e7];
const [FEWEST_SWEEPS, MOST_SWEEPS] = [3, 200];
/** Every distance is lengthened by this share of the mean, so that no two nodes coincide. */
const PADDING = 0.01;

/** With a sample, the lengths of the edges come from its matrix. Otherwise they are the graph's own. */
function springsOf({ data }: Geometry, edges: Uint32Array): [ArrayLike<number>, Float64Array] {
  if (data.type === 'matrix') {
    const lengthOf = (_: number, at: number): number =>
      data.distances[edges[2 * at] * data.size + edges[2 * at + 1]];
    return [edges, new Float64Array(edges.length / 2).map(lengthOf)];
  }
  const [ends, kept]: number[][] = [[], []];
  if (data.type === 'paths') {
    const { starts, targets, lengths, points = starts.subarray(1).map((_, node) => node) } = data;
    const pointAt = new Int32Array(starts.length).fill(-1);
    points.forEach((node, point) => (pointAt[node] = point));
    points.forEach((node, point) => {
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        if (pointAt[targets[at]] <= point) continue;
        ends.push(point, pointAt[targets[at]]);
        kept.push(lengths[at]);
      }
    });
  }
  return [ends, Float64Array.from(kept)];
}

export function graphLayout(geometry: Geometry, edges: Uint32Array): Coordinates {
  const { size } = geometry;
  const landmarks = landmarksOf(geometry, MOST_PAIRS / size);
  const { points: pivots, rows, nearest } = landmarks;
  const start = layoutOf(geometry, landmarks);
  const unit = rows[0].reduce((sum, distance) => sum + distance / size, 0) || 1;
  const random = seededRandom(1);
  const [xs, ys] = [0, 1].map((axis) =>
    new Float64Array(size).map(
      (_, node) =>
        start.coordinates[start.dimensions * node + axis] / unit + 0.01 * (random() - 0.5),
    ),
  );
  const regions = new Float64Array(pivots.length);
  for (const pivot of nearest) regions[pivot]++;
  const [ends, lengths] = springsOf(geometry, edges);
  const [toX, toY, pulls] = [0, 1, 2].map(() => new Float64Array(size));
  const pull = (node: number, other: number, distance: number, count: number): void => {
    const length = distance / unit + PADDING;
    const weight = count / (length * length);
    const across = xs[node] - xs[other];
    const up = ys[node] - ys[other];
    const stretch = length / (Math.sqrt(across * across + up * up) || 1);
    toX[node] += weight * (xs[other] + stretch * across);
    toY[node] += weight * (ys[other] + stretch * up);
    pulls[node] += weight;
  };
  const affordable = MOST_STEPS / (size * pivots.length + 2 * lengths.length);
  for (let sweep = 0; sweep < Math.max(FEWEST_SWEEPS, Math.min(MOST_SWEEPS, affordable)); sweep++) {
    rows.forEach((row, at) => {
      for (let node = 0; node < size; node++) {
        // A pivot speaks for its region only to those outside it.
        if (node !== pivots[at])
          pull(node, pivots[at], row[node], nearest[node] === at ? 1 : regions[at]);
      }
    });
    lengths.forEach((length, edge) => {
      pull(ends[2 * edge], ends[2 * edge + 1], length, 1);
      pull(ends[2 * edge + 1], ends[2 * edge], length, 1);
    });
    // All move at once, so a whole step could swing to and fro.
    pulls.forEach((total, node) => {
      if (total > 0) xs[node] += 0.9 * (toX[node] / total - xs[node]);
      if (total > 0) ys[node] += 0.9 * (toY[node] / total - ys[node]);
    });
    for (const sums of [toX, toY, pulls]) sums.fill(0);
  }
  const coordinates = new Float64Array(2 * size).map((_, at) => unit * (at % 2 ? ys : xs)[at >> 1]);
  return { dimensions: 2, coordinates };
}
