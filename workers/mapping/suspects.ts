// The few points that may set a distance by themselves.
import type { Side } from '../../common/overrides';
import type { RowPair, RowReader, Slots } from './slots';

export type Suspects = Record<Side, number[]>;

/** In a smaller space every point is a large part of the shape. */
const FEWEST_POINTS = 8;
const PROBES = 24;

/** A stray group is this many times as far from the rest as it is wide, and as others are apart. */
const REMOTENESS = 2;

export function mostOutliers(size: number): number {
  if (size < FEWEST_POINTS) return 0;
  return Math.floor(Math.max(1, Math.min(size / 15, 5), Math.min(size / 200, 20)));
}

/** The points nearest to one, itself among them, in order. */
function nearestTo(row: Float64Array, count: number): number[] {
  const nearest: number[] = [];
  for (let point = 0; point < row.length; point++) {
    if (nearest.length === count && row[point] >= row[nearest[count - 1]]) continue;
    const place = nearest.findIndex((other) => row[other] > row[point]);
    nearest.splice(place < 0 ? nearest.length : place, 0, point);
    nearest.length = Math.min(count, nearest.length);
  }
  return nearest;
}

/** Small groups that lie at least `least` from the rest. Each is among the first farthest points. */
function strayGroups(rows: RowReader, least: number): { points: number[]; gap: number }[] {
  const most = mostOutliers(rows.size);
  if (most === 0) return [];
  const reaches = Array.from({ length: Math.min(PROBES, rows.size) }, (_, at) => {
    const row = rows.row(Math.floor((at * rows.size) / Math.min(PROBES, rows.size)));
    return row[nearestTo(row, most + 1)[most]];
  }).sort((one, other) => one - other);
  const farEnough = Math.max(least, REMOTENESS * reaches[reaches.length >> 1]);

  const groups: { points: number[]; gap: number }[] = [];
  const away = new Float64Array(rows.size).fill(Infinity);
  for (let probe = 0, point = 0; probe < PROBES + most && away[point] >= farEnough; probe++) {
    const row = rows.row(point);
    const nearest = nearestTo(row, most + 1);
    const size = nearest.findIndex(
      (other, at) => at > 0 && row[other] >= Math.max(farEnough, REMOTENESS * row[nearest[at - 1]]),
    );
    if (size > 0) groups.push({ points: nearest.slice(0, size), gap: row[nearest[size]] });
    for (let other = 0; other < row.length; other++)
      away[other] = Math.min(away[other], row[other]);
    for (let other = 0; other < row.length; other++) if (away[other] > away[point]) point = other;
  }
  return groups;
}

const isFew = ({ x, y }: RowPair, found: Suspects): boolean =>
  found.x.length <= mostOutliers(x.size) && found.y.length <= mostOutliers(y.size);

/** The strays, the remotest first: one set for each place where the next is much less remote. */
function straySets(pair: RowPair, least: number): Suspects[] {
  const groups = (['x', 'y'] as const)
    .flatMap((side) => strayGroups(pair[side], least).map((group) => ({ ...group, side })))
    .sort((one, other) => other.gap - one.gap);
  const found = { x: new Set<number>(), y: new Set<number>() };
  return groups.flatMap(({ points, side, gap }, at) => {
    for (const point of points) found[side].add(point);
    const isBreak = at === groups.length - 1 || groups[at + 1].gap < 0.6 * gap;
    return isBreak ? [{ x: [...found.x], y: [...found.y] }] : [];
  });
}

/** The owners of a few slots without which no two differ by more than `level`, if there are such. */
function culprits(pair: RowPair, { x, y }: Slots, level: number): Suspects[] {
  const n = pair.x.size;
  const most = mostOutliers(n) + mostOutliers(pair.y.size);
  const cleared = new Uint8Array(x.length);
  const rivalsOf = (slot: number): number[] => {
    const [fromX, fromY] = [pair.x.row(x[slot]), pair.y.row(y[slot])];
    const rivals: number[] = [];
    for (let other = 0; other < x.length; other++) {
      if (Math.abs(fromX[x[other]] - fromY[y[other]]) > level && !cleared[other])
        rivals.push(other);
    }
    return rivals;
  };
  const found: Suspects = { x: [], y: [] };
  for (let slot = 0; slot < x.length; slot++) {
    while (!cleared[slot]) {
      const rivals = rivalsOf(slot);
      if (rivals.length === 0) break;
      // Of two that disagree, the one at fault disagrees with more.
      const isAtFault = rivals.length > most || rivals.length >= rivalsOf(rivals[0]).length;
      const culprit = isAtFault ? slot : rivals[0];
      cleared[culprit] = 1;
      if (culprit < n) found.x.push(culprit);
      else found.y.push(culprit - n);
      if (!isFew(pair, found)) return [];
    }
  }
  return [found];
}

/** Sets of points to try leaving out, in the hope of a distortion of at most `goal`. */
export function suspectsOf(pair: RowPair, best: Slots, goal: number): Suspects[] {
  // Leaving points out moves a distance by no more than they are from the rest.
  const strays = straySets(pair, goal / 2).filter((found) => isFew(pair, found));
  const others = pair.costly ? [] : culprits(pair, best, goal);
  const sorted = (points: number[]): number[] => points.sort((one, other) => one - other);
  const sets = [...strays.slice(0, 2), ...others]
    .filter(({ x, y }) => x.length + y.length > 0)
    .map(({ x, y }) => ({ x: sorted(x), y: sorted(y) }));
  return [...new Map(sets.map((found) => [JSON.stringify(found), found])).values()];
}
