// A domain is the first `count` points of a list. Nothing here overwrites a point: what is struck out
// is swapped behind the rest, so that a larger count brings it back. Distances are compared as 64-bit
// numbers, by the same subtraction as in a distortion.

import { distanceAt, pointAt, twoDistances } from './lists';

const MOST_BUCKETS: usize = 64;

function swap(list: usize, one: usize, other: usize): void {
  const point = pointAt(list, one);
  store<u32>(list + (one << 2), pointAt(list, other));
  store<u32>(list + (other << 2), point);
}

/** Of the points from `from` on, moves those that miss by less than the level to the front. */
export function sift(
  row: usize,
  list: usize,
  from: usize,
  count: usize,
  wanted: f64,
  level: f64,
): usize {
  assert(from <= count);
  const wanteds = f64x2.splat(wanted);
  const levels = f64x2.splat(level);
  let index = from;
  for (; index + 4 <= count; index += 4) {
    const low = f64x2.abs(f64x2.sub(twoDistances(row, list, index), wanteds));
    const high = f64x2.abs(f64x2.sub(twoDistances(row, list, index + 2), wanteds));
    const fits = i32x4.shuffle(f64x2.lt(low, levels), f64x2.lt(high, levels), 0, 2, 4, 6);
    const bits = i32x4.bitmask(fits);
    if (bits == 15 && from == index) from += 4;
    else for (let rest = bits; rest != 0; rest &= rest - 1) swap(list, from++, index + ctz(rest));
  }
  for (; index < count; index++) {
    if (abs(distanceAt(row, pointAt(list, index)) - wanted) < level) swap(list, from++, index);
  }
  return from;
}

/** The point that misses least, or the first that misses by less than `enough`. */
export function closestFit(row: usize, list: usize, count: usize, wanted: f64, enough: f64): u32 {
  assert(count > 0);
  let best = pointAt(list, 0);
  let least = Infinity;
  for (let index: usize = 0; index < count; index++) {
    const point = pointAt(list, index);
    const miss = abs(distanceAt(row, point) - wanted);
    if (miss < least) {
      if (miss < enough) return point;
      least = miss;
      best = point;
    }
  }
  return best;
}

/** Strikes out the points from `from` on that are at least the level above `below` and under `above`. */
function strikeBetween(
  row: usize,
  list: usize,
  from: usize,
  count: usize,
  below: f64,
  above: f64,
  level: f64,
): usize {
  for (let index = from; index < count;) {
    const distance = distanceAt(row, pointAt(list, index));
    if (distance - below >= level && above - distance >= level) swap(list, index, --count);
    else index++;
  }
  return count;
}

/** Strikes out the points from `from` on that are no farther than this. Returns the new count. */
export function strikeWithin(
  row: usize,
  list: usize,
  from: usize,
  count: usize,
  radius: f64,
): usize {
  return strikeBetween(row, list, from, count, -Infinity, radius, 0);
}

/**
 * Strikes out the points whose distance differs by the level or more from every offered one.
 * Rounding never reverses an order, so the nearest offer on each side speaks for all behind it.
 * `buckets` is room for the least and the largest offer in each of 64 ranges.
 */
export function strikeGaps(
  row: usize,
  list: usize,
  count: usize,
  offerRow: usize,
  offers: usize,
  offerCount: usize,
  level: f64,
  buckets: usize,
): usize {
  assert(offerCount > 0 && level > 0);
  let least = Infinity;
  let most = -Infinity;
  for (let index: usize = 0; index < offerCount; index++) {
    const offer = distanceAt(offerRow, pointAt(offers, index));
    if (offer < least) least = offer;
    if (offer > most) most = offer;
  }
  for (let index: usize = 0; index < count;) {
    const distance = distanceAt(row, pointAt(list, index));
    if (least - distance >= level || distance - most >= level) swap(list, index, --count);
    else index++;
  }
  if (count == 0 || most - least < 2 * level) return count;

  const last = usize(min(f64(MOST_BUCKETS - 1), (most - least) / level));
  const span = most - least;
  for (let bucket: usize = 0; bucket <= last; bucket++) {
    v128.store(buckets + (bucket << 4), f64x2(Infinity, -Infinity));
  }
  for (let index: usize = 0; index < offerCount; index++) {
    const offer = distanceAt(offerRow, pointAt(offers, index));
    const bucket = usize(((offer - least) / span) * f64(last));
    assert(bucket <= last);
    const at = buckets + (bucket << 4);
    if (offer < load<f64>(at)) store<f64>(at, offer);
    if (offer > load<f64>(at, 8)) store<f64>(at, offer, 8);
  }
  let below = least;
  for (let at = buckets; at <= buckets + (last << 4); at += 16) {
    const above = load<f64>(at);
    if (above == Infinity) continue;
    assert(above >= below);
    if (above - below >= 2 * level) count = strikeBetween(row, list, 0, count, below, above, level);
    below = load<f64>(at, 8);
  }
  return count;
}

/** The farthest point but `origin`. */
export function farthest(row: usize, list: usize, count: usize, origin: u32): u32 {
  let best = origin;
  let most: f64 = -1;
  for (let index: usize = 0; index < count; index++) {
    const point = pointAt(list, index);
    const distance = distanceAt(row, point);
    if (distance > most && point != origin) {
      most = distance;
      best = point;
    }
  }
  return best;
}

export function gather(row: usize, list: usize, count: usize, out: usize): void {
  for (let index: usize = 0; index < count; index++) {
    store<f64>(out + (index << 3), distanceAt(row, pointAt(list, index)));
  }
}

/**
 * Keeps the points that are nearer to `one` than to `other`, given the gathered distances from the
 * first and the row of the second. Ties go by the indices, so that exchanging the two keeps exactly
 * the rest.
 */
export function halve(
  fromOne: usize,
  otherRow: usize,
  list: usize,
  count: usize,
  one: i32,
  other: i32,
): usize {
  assert(one != other);
  const isOneLow = one < other;
  let kept: usize = 0;
  for (let index: usize = 0; index < count; index++) {
    const point = pointAt(list, index);
    const near = load<f64>(fromOne + (index << 3));
    const far = distanceAt(otherRow, point);
    const isLow = 2 * i32(point) < one + other;
    if (near < far || (near == far && isLow == isOneLow)) swap(list, kept++, index);
  }
  return kept;
}
