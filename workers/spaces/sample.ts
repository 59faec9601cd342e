import type { Metric, Sampling } from '../../common/space';
import { limitOf } from '../formats/limits';
import { BAND_ROWS, eachLowerRow, mirrorBand } from './bands';
import type { Geometry } from './geometry';

export type Sample = Metric & { sampling?: Sampling };
type Report = (fraction: number) => void;

/** One rounding each for normalising the distances and the radius, and for the sums here. */
const LAST_ROUNDINGS = 8 * Number.EPSILON;

/** No matrix is larger, so only rounded coordinates need a bound in place of the largest change. */
const MOST_POINTS_FOR_ALL_PAIRS = limitOf('side');

function sharedMatrix(size: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(size * size * 8));
}

/** Each distance is computed once, from the later point, so the matrix is symmetric to the bit. */
function mirrored(lower: Float64Array, size: number): Float64Array {
  const distances = sharedMatrix(size);
  for (let i = 0, at = 0; i < size; i++) {
    for (let j = 0; j < i; j++) distances[i * size + j] = distances[j * size + i] = lower[at++];
  }
  return distances;
}

function allDistances(geometry: Geometry, report: Report): Float64Array {
  const { size } = geometry;
  const distances = sharedMatrix(size);
  eachLowerRow(geometry, (point, row) => {
    distances.set(row, point * size);
    report(point / size);
  });
  for (let first = 0; first < size; first += BAND_ROWS) {
    mirrorBand(distances, size, first, Math.min(size, first + BAND_ROWS));
  }
  return distances;
}

/** The points that are nearest to one sampled point. */
interface Cell {
  members: Int32Array;
  farthest: number;
  radius: number;
}

/** Splits the points among the sampled ones, as these are added one by one. */
class Partition {
  readonly cells: Cell[] = [];
  readonly centres: number[] = [];
  /** The distances among the centres: the lower triangle, row by row. */
  readonly between: Float64Array;
  private readonly gaps: Float64Array;
  private readonly moved: Int32Array;

  constructor(
    private readonly geometry: Geometry,
    most: number,
  ) {
    this.between = new Float64Array((most * (most - 1)) / 2);
    this.gaps = new Float64Array(geometry.size).fill(Infinity);
    this.moved = new Int32Array(geometry.size);
  }

  /** Of two as wide, the earlier. */
  get widest(): Cell {
    return this.cells.reduce((widest, cell) => (cell.radius > widest.radius ? cell : widest));
  }

  add(centre: number): void {
    const { cells, centres, gaps, moved, geometry } = this;
    const to = geometry.distancesFrom(centre);
    let count = 0;
    // The first centre takes every point.
    for (; cells.length === 0 && count < geometry.size; count++) {
      moved[count] = count;
      gaps[count] = to(count);
    }
    const row = (cells.length * (cells.length - 1)) / 2;
    cells.forEach(({ members, radius }, index) => {
      const apart = (this.between[row + index] = to(centres[index]));
      // A point this close to its own centre cannot be closer to the new one.
      const safe = (apart - geometry.breach) / 2;
      if (radius <= safe) return;
      let kept = 0;
      for (let at = 0; at < members.length; at++) {
        const point = members[at];
        const distance = gaps[point] > safe ? to(point) : Infinity;
        if (distance < gaps[point]) {
          gaps[point] = distance;
          moved[count++] = point;
        } else members[kept++] = point;
      }
      if (kept < members.length) cells[index] = this.cellOf(members.subarray(0, kept));
    });
    centres.push(centre);
    cells.push(this.cellOf(moved.slice(0, count)));
  }

  private cellOf(members: Int32Array): Cell {
    const { gaps } = this;
    let farthest = members[0];
    for (let at = 1; at < members.length; at++) {
      if (gaps[members[at]] > gaps[farthest]) farthest = members[at];
    }
    return { members, farthest, radius: gaps[farthest] };
  }
}

function farthestFrom(geometry: Geometry, point: number): [farthest: number, distance: number] {
  const to = geometry.distancesFrom(point);
  let [farthest, most] = [point, 0];
  for (let other = 0; other < geometry.size; other++) {
    if (to(other) > most) [farthest, most] = [other, to(other)];
  }
  return [farthest, most];
}

/** By trying every pair. */
function largestChangeOf(geometry: Geometry, sample: Metric, nearest: Int32Array): number {
  let largest = 0;
  for (let i = 0; i < geometry.size; i++) {
    const [to, row] = [geometry.distancesFrom(i), nearest[i] * sample.size];
    for (let j = 0; j < i; j++) {
      largest = Math.max(largest, Math.abs(to(j) - sample.distances[row + nearest[j]]));
    }
  }
  return largest;
}

/** Raised so that it holds for exact and for computed distances alike, normalised or not. */
function withRoundoff(radius: number, geometry: Geometry, longest: number): number {
  const roundoff = geometry.roundoff(longest);
  // At radius 0 the other points repeat sampled ones. But a path may be added up from its other end.
  if (radius === 0 && (geometry.data.type !== 'paths' || roundoff === 0)) return 0;
  return radius + 3 * roundoff + LAST_ROUNDINGS * longest;
}

/**
 * All distances of a space of up to `most` points, and otherwise those of a farthest-point sample.
 * The sample is in the order of its choosing, so its first points are a coarser sample.
 */
export function sampleOf(geometry: Geometry, most: number, report: Report): Sample {
  if (geometry.size <= most) {
    return { size: geometry.size, distances: allDistances(geometry, report) };
  }
  const [first, reach] = farthestFrom(geometry, 0);
  const partition = new Partition(geometry, most);
  partition.add(first);
  while (partition.centres.length < most && partition.widest.radius > 0) {
    partition.add(partition.widest.farthest);
    report(partition.centres.length / most);
  }
  const size = partition.centres.length;
  const sample = { size, distances: mirrored(partition.between, size) };
  const nearest = new Int32Array(geometry.size);
  partition.cells.forEach(({ members }, cell) =>
    members.forEach((point) => (nearest[point] = cell)),
  );
  const indices = Int32Array.from(partition.centres);
  const { breach } = geometry;
  const { radius } = partition.widest;
  if (breach === 0) {
    return {
      ...sample,
      sampling: { indices, nearest, radius: withRoundoff(radius, geometry, 2 * reach) },
    };
  }
  const isAffordable = geometry.size <= MOST_POINTS_FOR_ALL_PAIRS;
  // Moving each end to its sample costs at most the radius, and one breach.
  const change = isAffordable ? largestChangeOf(geometry, sample, nearest) : 2 * (radius + breach);
  const longest = sample.distances.reduce((a, b) => Math.max(a, b)) + change;
  return {
    ...sample,
    sampling: { indices, nearest, radius, largestChange: withRoundoff(change, geometry, longest) },
  };
}
