// The polish's view of a mapping pair. The points of X and Y are numbered together, X first. Each
// slot has an owner, and a mate in the other space. A table holds the distance, in 15 bits, from
// every point to the end of every slot that lies in its own space. So the pair (p, q) disagrees
// with a slot by the difference of their two entries.
//
// The table comes in blocks of 32 slots, in which each point has one cache line.

export const BLOCK_SLOTS: usize = 32;
export const LINE: usize = 64;
const LARGEST_ENTRY: f64 = 32_000;

export let n: usize = 0;
export let count: usize = 0;
export let blocks: usize = 0;
export let blockBytes: usize = 0;
export let table: usize = 0;
/** An entry is a distance times this, twice. One factor could overflow for a tiny diameter. */
let rootScale: f64 = 1;
let x: usize = 0;
let y: usize = 0;
let owners: usize = 0;
let mates: usize = 0;

/** `owners` and `mates` are i32, one for each slot. */
export function bindSlots(
  sizeX: usize,
  sizeY: usize,
  distancesX: usize,
  distancesY: usize,
  diameter: f64,
  tableAt: usize,
  ownersAt: usize,
  matesAt: usize,
): void {
  n = sizeX;
  count = sizeX + sizeY;
  blocks = (count + BLOCK_SLOTS - 1) / BLOCK_SLOTS;
  blockBytes = count * LINE;
  x = distancesX;
  y = distancesY;
  rootScale = sqrt(LARGEST_ENTRY) / sqrt(diameter);
  table = tableAt;
  owners = ownersAt;
  mates = matesAt;
}

export function ownerOf(slot: usize): usize {
  return load<u32>(owners + slot * 4);
}

export function mateOf(slot: usize): usize {
  return load<u32>(mates + slot * 4);
}

/** By how much two slots disagree, in the doubles that the distortion is made of. */
export function disagreement(a: usize, b: usize): f64 {
  assert(a < count && b < count);
  const inX = min(ownerOf(a), mateOf(a)) * n + min(ownerOf(b), mateOf(b));
  const inY = (max(ownerOf(a), mateOf(a)) - n) * (count - n) + max(ownerOf(b), mateOf(b)) - n;
  return abs(load<f64>(x + inX * 8) - load<f64>(y + inY * 8));
}

/** Two slots that disagree by this much differ by at least the returned number in the table. */
export function leastDifference(disagreement: f64): i32 {
  return i32(min(disagreement * rootScale * rootScale, LARGEST_ENTRY) - 0.001);
}

/** Adding 2⁵² leaves the nearest whole number in the lowest bits. */
function entriesOf(distances: v128, scale: v128): v128 {
  return f64x2.add(
    f64x2.mul(f64x2.mul(distances, scale), scale),
    f64x2.splat(4_503_599_627_370_496),
  );
}

/** Enters the distances from one end of a slot to all the points of its space. */
function writeColumn(slot: usize, end: usize): void {
  const size = end < n ? n : count - n;
  const row = end < n ? x + end * size * 8 : y + (end - n) * size * 8;
  let to = table + (slot / BLOCK_SLOTS) * blockBytes + (slot % BLOCK_SLOTS) * 2;
  if (end >= n) to += n * LINE;
  const scale = f64x2.splat(rootScale);
  let at: usize = 0;
  for (; at + 1 < size; at += 2, to += 2 * LINE) {
    const two = entriesOf(v128.load(row + at * 8), scale);
    v128.store16_lane(to, two, 0);
    v128.store16_lane(to + LINE, two, 4);
  }
  if (at < size) {
    v128.store16_lane(to, entriesOf(v128.load64_splat(row + at * 8), scale), 0);
  }
}

export function writeOwner(slot: usize): void {
  writeColumn(slot, ownerOf(slot));
}

export function setMate(slot: usize, mate: usize): void {
  if (!ASC_NO_ASSERT)
    assert(slot < count && mate < count && (mate >= n ? ownerOf(slot) < n : ownerOf(slot) >= n));
  store<u32>(mates + slot * 4, u32(mate));
  writeColumn(slot, mate);
}
