// One pair meets all slots. It is given by the row of its point in X and that of its point in Y.

import { distanceAt, pointAt, twoDistances } from './lists';

/** u32 for each slot: its two points. f64: its ceiling, which is infinite while it waits. */
let inX: usize = 0;
let inY: usize = 0;
let ceilings: usize = 0;
/** u32: the slots that the last pair was in conflict with. */
let conflicts: usize = 0;
let charge: f64 = 0;

export function bindSlots(xAt: usize, yAt: usize, ceilingsAt: usize, conflictsAt: usize): void {
  inX = xAt;
  inY = yAt;
  ceilings = ceilingsAt;
  conflicts = conflictsAt;
}

function difference(rowX: usize, rowY: usize, slot: usize): f64 {
  return abs(distanceAt(rowX, pointAt(inX, slot)) - distanceAt(rowY, pointAt(inY, slot)));
}

/** Of the last meeting: the largest difference below the level that no ceiling covered. */
export function lastCharge(): f64 {
  return charge;
}

/**
 * Lists the slots that differ from the pair by the level or more, and by more than their own
 * ceiling. The one that differs most comes first. Returns their count.
 */
export function meet(rowX: usize, rowY: usize, count: usize, level: f64): usize {
  const xs = inX;
  const ys = inY;
  const tops = ceilings;
  let found: usize = 0;
  let largest: f64 = 0;
  let worst: f64 = 0;
  let worsts = f64x2.splat(0);
  for (let from: usize = 0; from < count; from += 4) {
    if (from + 4 <= count) {
      const at = tops + (from << 3);
      const low = f64x2.sub(twoDistances(rowX, xs, from), twoDistances(rowY, ys, from));
      const high = f64x2.sub(twoDistances(rowX, xs, from + 2), twoDistances(rowY, ys, from + 2));
      const isNews = v128.or(
        f64x2.gt(f64x2.abs(low), f64x2.pmax(worsts, v128.load(at))),
        f64x2.gt(f64x2.abs(high), f64x2.pmax(worsts, v128.load(at, 16))),
      );
      if (!v128.any_true(isNews)) continue;
    }
    for (let slot = from; slot < min(from + 4, count); slot++) {
      const apart = difference(rowX, rowY, slot);
      if (apart <= load<f64>(tops + (slot << 3))) continue;
      if (apart < level) {
        worst = max(worst, apart);
        continue;
      }
      store<u32>(conflicts + (found << 2), apart > largest ? load<u32>(conflicts) : u32(slot));
      if (apart > largest) store<u32>(conflicts, u32(slot));
      largest = max(largest, apart);
      found++;
    }
    worsts = f64x2.splat(worst);
  }
  assert(found <= count && (worst < level || worst == 0));
  charge = worst;
  return found;
}

/** The slot that differs most from the pair. That difference becomes the charge. */
export function loudest(rowX: usize, rowY: usize, count: usize): usize {
  assert(count > 0);
  let best: usize = 0;
  let largest: f64 = 0;
  for (let slot: usize = 0; slot < count; slot++) {
    const apart = difference(rowX, rowY, slot);
    if (apart > largest) {
      largest = apart;
      best = slot;
    }
  }
  charge = largest;
  return best;
}
