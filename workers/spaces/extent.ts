import { refuse } from '../formats/refuse';
import type { Geometry } from './geometry';
import { fullBreach } from './geometry-of';

/** Up to this many points, the diameter is always found exactly when it matters. */
const MOST_POINTS_MEASURED = 20_000;

export interface Extent {
  diameter: number;
  /** Proved bounds on the largest distance, as the matrix would hold it. */
  diameterRange: [number, number];
  radius: number;
  /** If so, the true diameter may be larger, and the true radius smaller. */
  diameterEstimated: boolean;
  radiusEstimated: boolean;
}

interface Effort {
  /** How many points may have all their distances computed. */
  rows: number;
  /** A distance that is known to occur. */
  atLeast?: number;
  needsRadius: boolean;
  /** Asks for the very number that the matrix would hold, at the cost of a row for each near tie. */
  isToTheBit?: boolean;
  report: (fraction: number) => void;
}

/** Ties between bounds and distances, which are common, must not depend on their last digits. */
const TIE = 1 + 1e-13;

/**
 * A point's eccentricity is its distance to the farthest point. One point's distances bound the
 * eccentricities of all others, and a point is dropped once it can set neither extreme.
 */
export function extentOf(
  geometry: Geometry,
  { rows, atLeast = 0, needsRadius, isToTheBit, report }: Effort,
): Extent {
  const { size, breach } = geometry;
  const [row, lower] = [new Float64Array(size), new Float64Array(size)];
  const upper = new Float64Array(size).fill(Infinity);
  const open = new Int32Array(size).map((_, point) => point);
  let [diameter, radius, count] = [atLeast, Infinity, size];
  let [outer, inner, farthest] = [0, 0, 0];
  // The matrix holds each distance as measured from its later point.
  let [fromLater, mostDropped] = [0, 0];
  const rounding = (): number => fullBreach({ ...geometry, breach: 0 }, 2 * diameter);
  for (let step = 0; step < rows && count > 0; step++) {
    // In turn: the end of the last long path, the likeliest rim, and the likeliest centre.
    const turn = [farthest, outer, inner][step % 3];
    const point = lower[turn] < upper[turn] ? turn : outer;
    const to = geometry.distancesFrom(point);
    let eccentricity = 0;
    for (let other = 0; other < size; other++) {
      row[other] = to(other);
      if (other < point && row[other] > fromLater) fromLater = row[other];
      if (row[other] <= eccentricity) continue;
      eccentricity = row[other];
      farthest = other;
    }
    lower[point] = upper[point] = eccentricity;
    diameter = Math.max(diameter, eccentricity);
    radius = Math.min(radius, eccentricity);
    const harmless = isToTheBit ? diameter - rounding() : diameter * TIE;
    let kept = 0;
    for (let at = 0; at < count; at++) {
      const other = open[at];
      if (other === point) continue;
      const distance = row[other];
      if (distance > lower[other]) lower[other] = distance;
      if (eccentricity - distance - breach > lower[other]) {
        lower[other] = eccentricity - distance - breach;
      }
      if (eccentricity + distance + breach < upper[other]) {
        upper[other] = eccentricity + distance + breach;
      }
      if (upper[other] <= harmless && !(needsRadius && lower[other] * TIE < radius)) {
        if (upper[other] > mostDropped) mostDropped = upper[other];
        continue;
      }
      if (kept === 0 || upper[other] > upper[outer]) outer = other;
      if (kept === 0 || lower[other] < lower[inner]) inner = other;
      open[kept++] = other;
    }
    count = kept;
    report(Math.max(step / rows, 1 - count / size));
  }
  const left = open.subarray(0, count);
  const error = geometry.data.type === 'paths' ? rounding() : 0;
  const isExact = isToTheBit && count === 0;
  if (isExact && error > 0) diameter = fromLater;
  const most = left.reduce((most, point) => Math.max(most, upper[point]), mostDropped);
  return {
    diameter,
    diameterRange: isExact
      ? [diameter, diameter]
      : [diameter - error, Math.max(diameter + error, most + rounding())],
    radius,
    diameterEstimated: isToTheBit ? !isExact : left.some((point) => upper[point] > diameter * TIE),
    radiusEstimated: !needsRadius || left.some((point) => lower[point] * TIE < radius),
  };
}

/** The rows that fit into about this many steps, but at least a few. */
export function rowsWithin(steps: number, { rowCost, size }: Geometry): number {
  return Math.max(6, Math.floor(steps / (rowCost + 4 * size)));
}

/** The rows to spend when the diameter is asked for. */
export function rowsToMeasure(geometry: Geometry): number {
  return geometry.size <= MOST_POINTS_MEASURED ? Infinity : rowsWithin(1e9, geometry);
}

export function checkRange(diameter: number): void {
  if (!(diameter <= 1e300)) refuse('The distances are too large: the limit is 1e300.');
}
