// A ballot ranks the possible partners of one slot. It only guides, so it may round to 32 bits.
// Its lists are padded to a multiple of four with some valid point.

import { distanceAt, twoDistances } from './lists';

/** Beyond this many units, all differences are equally bad, and no sum overflows. */
const WORST: f32 = 1e6;
/** What a difference just within the level costs, beside the weight of one beyond it. */
const STRAIN: f32 = 0.01;

/** u32: the candidates. f32 for each: its score, and its largest difference with a juror. */
let list: usize = 0;
let scores: usize = 0;
let worsts: usize = 0;

export function bindBallot(listAt: usize, scoresAt: usize, worstsAt: usize): void {
  list = listAt;
  scores = scoresAt;
  worsts = worstsAt;
}

/** Enters every point whose distance is within `reach` of the wanted one. Returns their count. */
export function openBallot(row: usize, size: usize, wanted: f64, reach: f64): usize {
  const wanteds = f64x2.splat(wanted);
  const reaches = f64x2.splat(reach);
  let count: usize = 0;
  let point: usize = 0;
  for (; point + 4 <= size; point += 4) {
    const at = row + (point << 3);
    const low = f64x2.le(f64x2.abs(f64x2.sub(v128.load(at), wanteds)), reaches);
    const high = f64x2.le(f64x2.abs(f64x2.sub(v128.load(at, 16), wanteds)), reaches);
    const within = i32x4.bitmask(i32x4.shuffle(low, high, 0, 2, 4, 6));
    if (within == 0) continue;
    store<u32>(list + (count << 2), u32(point));
    count += within & 1;
    store<u32>(list + (count << 2), u32(point + 1));
    count += (within >> 1) & 1;
    store<u32>(list + (count << 2), u32(point + 2));
    count += (within >> 2) & 1;
    store<u32>(list + (count << 2), u32(point + 3));
    count += within >> 3;
  }
  for (; point < size; point++) {
    store<u32>(list + (count << 2), u32(point));
    count += usize(abs(distanceAt(row, point) - wanted) <= reach);
  }
  const zeros = i32x4.splat(0);
  v128.store(list + (count << 2), zeros);
  for (let at: usize = 0; at < count << 2; at += 16) {
    v128.store(scores + at, zeros);
    v128.store(worsts + at, zeros);
  }
  return count;
}

/** One juror's opinion of each candidate. A difference of one unit or more is a conflict. */
export function hear(row: usize, count: usize, wanted: f64, unit: f64, weight: f32): void {
  const wanteds = f64x2.splat(wanted);
  const scale = f64x2.splat(1 / unit);
  const ones = f32x4.splat(1);
  const most = f32x4.splat(WORST);
  const strain = f32x4.splat(STRAIN);
  const weights = f32x4.splat(weight);
  for (let index: usize = 0; index < count; index += 4) {
    const low = f64x2.mul(f64x2.sub(twoDistances(row, list, index), wanteds), scale);
    const high = f64x2.mul(f64x2.sub(twoDistances(row, list, index + 2), wanteds), scale);
    const all = i64x2.shuffle(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2);
    const difference = f32x4.pmin(most, f32x4.abs(all));
    const squared = f32x4.pmin(ones, f32x4.mul(difference, difference));
    const conflict = v128.and(f32x4.ge(difference, ones), f32x4.mul(weights, difference));
    const cost = f32x4.add(conflict, f32x4.mul(strain, squared));
    const at = index << 2;
    v128.store(scores + at, f32x4.add(v128.load(scores + at), cost));
    v128.store(worsts + at, f32x4.pmax(v128.load(worsts + at), difference));
  }
}

/** Drops the candidates whose score or worst difference is above its limit, unless none would be left. */
export function keep(count: usize, mostScore: f32, mostWorst: f32): usize {
  let kept: usize = 0;
  for (let at: usize = 0; at < count << 2; at += 4) {
    const score = load<f32>(scores + at);
    const worst = load<f32>(worsts + at);
    const isKept = usize(score <= mostScore) & usize(worst <= mostWorst);
    if ((kept | isKept) == 0) continue;
    store<u32>(list + kept, load<u32>(list + at));
    store<f32>(scores + kept, score);
    store<f32>(worsts + kept, worst);
    kept += isKept << 2;
  }
  return kept == 0 ? count : kept >> 2;
}

/** The place of the candidate whose score, plus so many times its worst conflict, is least. */
export function favourite(count: usize, worstWeight: f32): usize {
  assert(count > 0);
  let best: usize = 0;
  let least = f32(Infinity);
  for (let at: usize = 0; at < count << 2; at += 4) {
    const worst = load<f32>(worsts + at);
    const rank = load<f32>(scores + at) + worstWeight * select<f32>(worst, 0, worst >= 1);
    if (rank < least) {
      least = rank;
      best = at;
    }
  }
  return best >> 2;
}
