// Which slots are placed and which wait, and how hard each has been to place: its weight.

import { randomBelow } from './random';
import { BLOCK_SLOTS, blocks, count } from './slots';

/** When a weight reaches this, all are halved, so that old troubles fade. */
const HEAVIEST: u32 = 48;

/** u16 for each slot: its weight, and its weight while it is placed (else 0). */
let weights: usize = 0;
export let placed: usize = 0;
/** u32: the slots that wait. */
let queue: usize = 0;
export let waiting: usize = 0;

export function bindPlacement(weightsAt: usize, placedAt: usize, queueAt: usize): void {
  weights = weightsAt;
  placed = placedAt;
  queue = queueAt;
}

function weightOf(slot: usize): u32 {
  return load<u16>(weights + slot * 2);
}

export function isPlaced(slot: usize): bool {
  return load<u16>(placed + slot * 2) != 0;
}

export function displace(slot: usize): void {
  if (!ASC_NO_ASSERT) assert(isPlaced(slot) && waiting < count);
  store<u16>(placed + slot * 2, 0);
  store<u32>(queue + waiting++ * 4, u32(slot));
}

export function placeAll(): void {
  waiting = 0;
  memory.copy(placed, weights, count * 2);
  memory.fill(placed + count * 2, 0, (blocks * BLOCK_SLOTS - count) * 2);
}

/** Takes the heaviest of a few waiting slots from the queue. */
export function nextSlot(): usize {
  assert(waiting > 0);
  let turn = queue + randomBelow(waiting) * 4;
  for (let draw = 0; draw < 4; draw++) {
    const other = queue + randomBelow(waiting) * 4;
    if (weightOf(load<u32>(other)) > weightOf(load<u32>(turn))) turn = other;
  }
  const slot = load<u32>(turn);
  store<u32>(turn, load<u32>(queue + --waiting * 4));
  return slot;
}

function halveWeights(): void {
  for (let at: usize = 0; at < count * 2; at += 2) {
    store<u16>(weights + at, (load<u16>(weights + at) + 1) >> 1);
    store<u16>(placed + at, (load<u16>(placed + at) + 1) >> 1);
  }
}

export function place(slot: usize, wasHard: bool): void {
  const weight = weightOf(slot) + u32(wasHard);
  if (!ASC_NO_ASSERT) assert(weight > 0 && !isPlaced(slot));
  store<u16>(weights + slot * 2, weight);
  store<u16>(placed + slot * 2, weight);
  if (weight >= HEAVIEST) halveWeights();
}
