// The distortion of a mapping pair, for spaces that give their distances a row at a time. Measuring one
// slot against the others puts a ceiling on every slot: the measured worst, plus how far the two are
// apart in X and in Y. The slot with the highest ceiling is measured next. One whose ceiling is no more
// than a difference that was seen is closed, and later slots need not be held against it.
import { fullBreach, geometryOf } from '../spaces/geometry-of';
import { hasSymmetricSums } from '../spaces/paths';
import { ROUNDING, type Extent, type Side, type Tally } from './tally';

/** A larger matrix is not searched for rows that are alike. */
const MOST_POINTS_COMPARED = 4000;
/** At first the worst partner of a slot is measured next, which finds large differences soon. */
const CLIMBS = 4;

/** For each other point, the most by which one of its distances differs from this point's. */
function shiftsFrom({ geometry, breach }: Side, point: number, to: (other: number) => number) {
  const { data, size } = geometry;
  if (data.type !== 'matrix') return (other: number): number => to(other) + breach;
  // A matrix need not keep the triangle inequality.
  const shifts = new Float64Array(size).fill(Infinity);
  shifts[point] = 0;
  const { distances } = data;
  for (let other = 0; other < size && size <= MOST_POINTS_COMPARED; other++) {
    let most = 0;
    for (let k = 0; k < size; k++) {
      most = Math.max(most, Math.abs(distances[point * size + k] - distances[other * size + k]));
    }
    shifts[other] = most;
  }
  return (other: number): number => shifts[other];
}

/** By how much a distance may differ when it is added up from its other end. */
export function asymmetryOf({ data, longest }: Extent): number {
  const isSymmetric = data.type !== 'paths' || hasSymmetricSums(data, longest);
  return isSymmetric ? 0 : fullBreach(geometryOf(data), longest);
}

/** What a true bound from elsewhere must add, so that the rows can confirm it. */
export function roundingToConfirm([x, y]: Extent[]): number {
  const asymmetry = asymmetryOf(x) + asymmetryOf(y);
  return asymmetry && 2 * asymmetry + 2 * ROUNDING * Math.max(x.longest, y.longest);
}

export function boundByRows(tally: Tally): void {
  const { x, y } = tally;
  // Sums of whole numbers are exact.
  const rounding = x.breach + y.breach === 0 ? 0 : tally.rounding;
  const asymmetry = asymmetryOf(x) + asymmetryOf(y);
  const open = tally.slots.slice();
  const ceilings = new Float64Array(open.length).fill(Infinity);
  let [count, next] = [open.length, open[0]];
  for (let step = 0; count > 0 && !tally.isOver; step++) {
    const slot = next;
    const toX = x.geometry.distancesFrom(x.ends[slot]);
    const toY = y.geometry.distancesFrom(y.ends[slot]);
    let worst = 0;
    let rival = slot;
    for (let at = 0; at < count; at++) {
      const difference = Math.abs(toX(x.ends[open[at]]) - toY(y.ends[open[at]]));
      if (difference <= worst) continue;
      worst = difference;
      rival = open[at];
    }
    tally.see(slot, rival, toX(x.ends[rival]), toY(y.ends[rival]));

    const shiftX = shiftsFrom(x, x.ends[slot], toX);
    const shiftY = shiftsFrom(y, y.ends[slot], toY);
    let kept = 0;
    let highest = tally.seen;
    for (let at = 0; at < count; at++) {
      const other = open[at];
      const bySlot = worst + shiftX(x.ends[other]) + shiftY(y.ends[other]) + rounding;
      const ceiling = Math.min(ceilings[at], bySlot);
      if (other === slot || ceiling <= tally.seen) continue;
      if (ceiling > highest) {
        highest = ceiling;
        next = other;
      }
      open[kept] = other;
      ceilings[kept++] = ceiling;
    }
    count = kept;
    if (step < CLIMBS) next = rival;
    tally.prove(asymmetry > 0 ? Math.max(highest, tally.seen + asymmetry + rounding) : highest);
  }
}
