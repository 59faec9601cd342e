// The choice of a mate. Its cost is the weight of the placed slots that it would conflict with.
// The candidates pass through the table a block at a time, and most drop out in the first.

import { threshold } from './conflicts';
import { placed } from './placement';
import { randomBelow } from './random';
import { LINE, blockBytes, blocks, count, mateOf, n, ownerOf, table } from './slots';

/** To leave its old mate, a slot accepts this many times the cost. One move in three may stay. */
const DETOUR: u32 = 3;

/** Scratch. A candidate is two u32: the offset of its line in a block, and its cost so far. */
let candidates: usize = 0;

/** u8 for each point and each mate on the other side: a cost to begin with. It is 0 without tolls. */
let tolls: usize = 0;

export function bindTolls(tollsAt: usize): void {
  tolls = tollsAt;
}

export function bindCandidates(candidatesAt: usize): void {
  candidates = candidatesAt;
}

/** Adds one block's conflicts to the candidates' costs, and keeps those within the bound. */
function sift(owner: usize, block: usize, end: usize, bound: u32): usize {
  const lines = table + block * blockBytes;
  const own = lines + owner * LINE;
  // Shifted like this, the entries within reach of the owner's are the lowest signed numbers.
  const reach = max(threshold, 2) - 1;
  const shift = i16x8.splat(i16(reach - 32_768));
  const within = i16x8.splat(i16(2 * reach - 32_768));
  const shift0 = i16x8.sub(shift, v128.load(own));
  const shift1 = i16x8.sub(shift, v128.load(own, 16));
  const shift2 = i16x8.sub(shift, v128.load(own, 32));
  const shift3 = i16x8.sub(shift, v128.load(own, 48));
  const weight0 = v128.load(placed + block * LINE);
  const weight1 = v128.load(placed + block * LINE, 16);
  const weight2 = v128.load(placed + block * LINE, 32);
  const weight3 = v128.load(placed + block * LINE, 48);
  const ones = i16x8.splat(1);
  let kept = candidates;
  for (let at = candidates; at < end; at += 8) {
    const offset = load<u32>(at);
    const line = lines + offset;
    const a = v128.and(weight0, i16x8.gt_s(i16x8.add(v128.load(line), shift0), within));
    const b = v128.and(weight1, i16x8.gt_s(i16x8.add(v128.load(line, 16), shift1), within));
    const c = v128.and(weight2, i16x8.gt_s(i16x8.add(v128.load(line, 32), shift2), within));
    const d = v128.and(weight3, i16x8.gt_s(i16x8.add(v128.load(line, 48), shift3), within));
    let sum = i32x4.dot_i16x8_s(i16x8.add(i16x8.add(a, b), i16x8.add(c, d)), ones);
    sum = i32x4.add(sum, v128.shuffle<i32>(sum, sum, 2, 3, 0, 1));
    sum = i32x4.add(sum, v128.shuffle<i32>(sum, sum, 1, 0, 3, 2));
    const cost = load<u32>(at, 4) + u32(i32x4.extract_lane(sum, 0));
    store<u32>(kept, offset);
    store<u32>(kept, cost, 4);
    kept += usize(cost <= bound) << 3;
  }
  return kept;
}

/** Keeps the candidates whose whole cost is within the bound, and returns the end of their list. */
function siftAll(owner: usize, end: usize, bound: u32): usize {
  for (let block: usize = 0; block < blocks && end != candidates; block++) {
    end = sift(owner, block, end, bound);
  }
  return end;
}

function cheapest(end: usize): usize {
  let best = candidates;
  let least = u32.MAX_VALUE;
  let ties: usize = 0;
  for (let at = candidates; at < end; at += 8) {
    const cost = load<u32>(at, 4);
    if (cost > least) continue;
    ties = cost < least ? 1 : ties + 1;
    least = cost;
    if (ties == 1 || randomBelow(ties) == 0) best = at;
  }
  return best;
}

export function cheapestMate(slot: usize): usize {
  const owner = ownerOf(slot);
  const old = mateOf(slot);
  const first = owner < n ? n : 0;
  const last = owner < n ? count : n;
  store<u64>(candidates, u64(old * LINE));
  siftAll(owner, candidates + 8, u32.MAX_VALUE);
  let bound = load<u32>(candidates, 4);
  // Below its own resolution, the table cannot tell whether the old mate is fine.
  if (bound == 0 && threshold >= 2) return old;
  const m = count - n;
  const ownTolls = tolls + (owner < n ? owner * m : n * m + (owner - n) * n) - first;
  if (tolls != 0) bound += load<u8>(ownTolls + old);
  let end = candidates;
  const skip = randomBelow(3) > 0 ? old : -1;
  if (skip == old) bound *= DETOUR;
  for (let point = first; point < last; point++) {
    const toll: u32 = tolls != 0 ? load<u8>(ownTolls + point) : 0;
    store<u64>(end, u64(point * LINE) | (u64(toll) << 32));
    end += (usize(point != skip) & usize(toll <= bound)) << 3;
  }
  end = siftAll(owner, end, bound);
  return end == candidates ? old : load<usize>(cheapest(end)) / LINE;
}
