import type { RowReader } from './slots';

/** The squared distances from a point to all. */
type Squared = (from: number) => Float64Array;

/** Where each point falls on the line through two points that are far apart. */
function projectOnFarPair(squared: Squared): number[] {
  const farthestIn = (row: Float64Array): number =>
    row.reduce((best, value, point) => (value > row[best] ? point : best), 0);
  const fromStart = squared(farthestIn(squared(0)));
  const end = farthestIn(fromStart);
  const fromEnd = squared(end);
  const length = Math.sqrt(fromStart[end]);
  return Array.from(fromStart, (value, point) =>
    length > 0 ? (value - fromEnd[point]) / (2 * length) : 0,
  );
}

/** Stretches the values over 0 to 1: half by size, and half by rank, so that a crowd gets colours too. */
function spread(values: number[]): number[] {
  // Values that differ only by rounding share a rank.
  const rounded = values.map((value) => Math.round(value * 1e6));
  const levels = [...new Set(rounded)].sort((a, b) => a - b);
  const ranks = new Map(levels.map((level, rank) => [level, rank / (levels.length - 1)]));
  const range = levels[levels.length - 1] - levels[0];
  return rounded.map((level) =>
    range > 0 ? ((level - levels[0]) / range + ranks.get(level)!) / 2 : 0.5,
  );
}

/**
 * Two numbers from 0 to 1 for each point, by FastMap. They come from the distances alone, so colours
 * made of them follow the surface of a bent mesh.
 */
export function placesOf(rows: RowReader): Float32Array {
  // Scaled first, so that no square overflows.
  const scale = rows.row(0).reduce((most, value) => Math.max(most, value)) || 1;
  const squared: Squared = (from) => rows.row(from).map((value) => (value / scale) ** 2);
  const first = projectOnFarPair(squared);
  const second = projectOnFarPair((from) =>
    squared(from).map((value, point) => value - (first[from] - first[point]) ** 2),
  );
  const axes = [spread(first), spread(second)];
  return Float32Array.from({ length: 2 * rows.size }, (_, at) => axes[at % 2][at >> 1]);
}
