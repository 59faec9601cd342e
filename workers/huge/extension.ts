// From a mapping pair of two samples to a partner for every point. A point is placed by its distances
// to a few landmarks, which are slots of the samples, and its partner is sought at the same place.
import type { Metric, Sampling } from '../../common/space';
import type { Geometry } from '../spaces/geometry';
import { NearestTree } from './nearest';

const MOST_LEAVES = 4;
const POINTS_BETWEEN_LOOKS = 1024;

export interface Scaffold {
  /** The landmarks' points in this space and in the other. */
  landmarks: Int32Array[];
  /** The sampled points and their partners. */
  sampled: Int32Array;
  partners: Int32Array;
  /** For each point, the nearest sampled one, as an index into the sample. */
  nearest: Int32Array;
  /** The other space's sample, with the nearest sampled point of each of its points. */
  other: Metric & Pick<Sampling, 'nearest'>;
  /** A partner's sampled point may lie so far from where its point's sampled point goes. */
  reach: number;
  /** About the longest distance. */
  unit: number;
}

function placesOf(
  geometry: Geometry,
  landmarks: Int32Array,
  unit: number,
  isStopped: () => boolean,
): Float32Array {
  const width = landmarks.length;
  const places = new Float32Array(geometry.size * width);
  for (let k = 0; k < width && !isStopped(); k++) {
    const to = geometry.distancesFrom(landmarks[k]);
    for (let point = 0; point < geometry.size; point++)
      places[point * width + k] = to(point) / unit;
  }
  return places;
}

/**
 * One map for each loyalty. With 1, a point's partner lies from its sampled point's partner as the point
 * lies from the sampled one, which keeps what the samples' solver found. With 0 only the landmarks count,
 * which evens out the noise of sampling.
 */
export function extend(
  geometries: Geometry[],
  { landmarks, sampled, partners, nearest, other, reach, unit }: Scaffold,
  loyalties: number[],
  isStopped: () => boolean,
): Int32Array[] {
  const width = landmarks[0].length;
  const [here, there] = geometries.map((geometry, side) =>
    placesOf(geometry, landmarks[side], unit, isStopped),
  );
  if (isStopped()) return [];
  const offsets = new Float32Array(sampled.length * width).map((_, at) => {
    const [cell, k] = [Math.floor(at / width), at % width];
    return there[partners[cell] * width + k] - here[sampled[cell] * width + k];
  });
  const tree = new NearestTree(there, width);
  // Far-apart points can have much the same distances to the landmarks.
  const isNear = (one: number, two: number): boolean =>
    other.distances[other.nearest[one] * other.size + other.nearest[two]] <= reach;
  const query = new Float64Array(width);
  // Neighbours visit the same leaves, which are then in the cache.
  const order = byCell(nearest, sampled.length);
  return loyalties.map((loyalty) => {
    const map = new Int32Array(nearest.length);
    for (let at = 0; at < order.length; at++) {
      if (at % POINTS_BETWEEN_LOOKS === 0 && isStopped()) break;
      const point = order[at];
      for (let k = 0; k < width; k++) {
        query[k] = here[point * width + k] + loyalty * offsets[nearest[point] * width + k];
      }
      const found = tree.nearest(query, MOST_LEAVES);
      const anchor = partners[nearest[point]];
      map[point] = loyalty === 0 || isNear(anchor, found) ? found : anchor;
    }
    // Another point may have the very same distances to the landmarks.
    if (loyalty === 1) sampled.forEach((point, cell) => (map[point] = partners[cell]));
    return map;
  });
}

function byCell(nearest: Int32Array, cells: number): Int32Array {
  const free = new Int32Array(cells + 1);
  for (let point = 0; point < nearest.length; point++) free[nearest[point] + 1]++;
  for (let cell = 0; cell < cells; cell++) free[cell + 1] += free[cell];
  const order = new Int32Array(nearest.length);
  for (let point = 0; point < nearest.length; point++) order[free[nearest[point]]++] = point;
  return order;
}
