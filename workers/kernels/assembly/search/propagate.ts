// Arc consistency. A correspondence covers each member by a pair of its domain, and all its pairs
// agree. So a pair that agrees with no pair of some member's domain is in no correspondence. The
// deduction rests on that member, which joins the core.
//
// In a frame, that is to keep only the bits that are in one of the member's rows. It is done from
// members with few pairs left, since the others rule out little. Leaving some out only prunes less.
import { Budget } from './budget';
import { addToCore, blame } from './core';
import {
  BLOCK_BYTES,
  countAddress,
  endWord,
  firstWord,
  Frame,
  ownerOf,
  rowOf,
  slotOf,
  wordAddress,
} from './frame';
import { weightOf } from './question';
import { Rule, tally } from './tally';

const MOST_SUPPORTS: i32 = 64;

class Propagation {
  /** Only slots with at most this many pairs left are propagated from. */
  static reach: i32 = 0;
  /** This thread's scratch: the addresses of up to MOST_SUPPORTS rows, then one block. */
  static scratch: usize = 0;
  static hasDropped: bool = false;
}

export function setPropagation(reach: i32, scratch: usize): void {
  Propagation.reach = min(reach, MOST_SUPPORTS);
  Propagation.scratch = scratch;
}

function setTurn(member: i32, turn: f32): void {
  store<f32>(Frame.turns + ((<usize>member) << 2), turn);
}

export function clearTurns(): void {
  const never = f32x4.splat(<f32>Infinity);
  const end = Frame.turns + ((<usize>Frame.memberCount) << 2);
  for (let at = Frame.turns; at < end; at += 16) v128.store(at, never);
}

export function queueIfSmall(member: i32, count: i32): void {
  if (count <= Propagation.reach) setTurn(member, <f32>count / weightOf(slotOf(member)));
}

/** The queued member with the earliest turn, or -1. */
function takeTurn(): i32 {
  const end = Frame.turns + ((<usize>Frame.memberCount) << 2);
  // Positive floats are ordered as their bits are.
  let least = f32x4.splat(<f32>Infinity);
  for (let at = Frame.turns; at < end; at += 16) least = i32x4.min_s(least, v128.load(at));
  least = i32x4.min_s(least, v128.shuffle<i32>(least, least, 2, 3, 0, 1));
  least = i32x4.min_s(least, v128.shuffle<i32>(least, least, 1, 0, 3, 2));
  if (f32x4.extract_lane(least, 0) == Infinity) return -1;
  let at = Frame.turns;
  while (!v128.any_true(i32x4.eq(v128.load(at), least))) at += 16;
  const member =
    <i32>((at - Frame.turns) >> 2) + ctz(i32x4.bitmask(i32x4.eq(v128.load(at), least)));
  setTurn(member, <f32>Infinity);
  return member;
}

/** Takes the lost bits of one block off the counts. `changed` has a bit for each word that lost some. */
function recount(state: usize, firstOfBlock: i32, lost: usize, changed: i32): bool {
  for (; changed != 0; changed &= changed - 1) {
    const word = ctz(changed);
    const member = ownerOf(firstOfBlock + word);
    const address = countAddress(state, member);
    const count = load<i32>(address) - popcnt(load<i32>(wordAddress(lost, word)));
    assert(count >= 0);
    if (count == 0) {
      blame(slotOf(member));
      return false;
    }
    store<i32>(address, count);
    queueIfSmall(member, count);
  }
  return true;
}

/** Keeps the pairs that are in one of the first rows of the scratch. False at a dead end. */
function keepSupported(state: usize, rowCount: i32): bool {
  const rows = Propagation.scratch;
  const rowsEnd = rows + ((<usize>rowCount) << 2);
  const lost = rows + ((<usize>MOST_SUPPORTS) << 2);
  const bytes = <usize>Frame.bytes;
  const zero = i32x4.splat(0);
  Budget.combining += <f64>(((rowCount + 6) * Frame.bytes) >> 5) + 40;
  for (let offset: usize = 0; offset < bytes; offset += BLOCK_BYTES) {
    const block = state + offset;
    let a = v128.load(block);
    let b = v128.load(block, 16);
    let c = v128.load(block, 32);
    let d = v128.load(block, 48);
    for (let at = rows; at < rowsEnd; at += 4) {
      const row = load<usize>(at) + offset;
      a = v128.andnot(a, v128.load(row));
      b = v128.andnot(b, v128.load(row, 16));
      c = v128.andnot(c, v128.load(row, 32));
      d = v128.andnot(d, v128.load(row, 48));
    }
    if (!v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)))) continue;
    Propagation.hasDropped = true;
    v128.store(block, v128.xor(v128.load(block), a));
    v128.store(block, v128.xor(v128.load(block, 16), b), 16);
    v128.store(block, v128.xor(v128.load(block, 32), c), 32);
    v128.store(block, v128.xor(v128.load(block, 48), d), 48);
    v128.store(lost, a);
    v128.store(lost, b, 16);
    v128.store(lost, c, 32);
    v128.store(lost, d, 48);
    const unchanged = i8x16.narrow_i16x8_s(
      i16x8.narrow_i32x4_s(i32x4.eq(a, zero), i32x4.eq(b, zero)),
      i16x8.narrow_i32x4_s(i32x4.eq(c, zero), i32x4.eq(d, zero)),
    );
    if (!recount(state, <i32>(offset >> 2), lost, i8x16.bitmask(unchanged) ^ 0xffff)) return false;
  }
  return true;
}

export function keepAgreeingWith(state: usize, row: usize): bool {
  store<usize>(Propagation.scratch, row);
  return keepSupported(state, 1);
}

/** Works through the queue. False at a dead end. */
export function propagate(state: usize): bool {
  for (let member = takeTurn(); member >= 0; member = takeTurn()) {
    const slot = slotOf(member);
    let rowCount = 0;
    for (let word = firstWord(member), end = endWord(member); word < end; word++) {
      for (let bits = load<i32>(wordAddress(state, word)); bits != 0; bits &= bits - 1) {
        const row = rowOf(slot, (word << 5) + ctz(bits));
        store<usize>(Propagation.scratch + ((<usize>rowCount) << 2), row);
        rowCount++;
      }
    }
    if (!ASC_NO_ASSERT) assert(rowCount > 0 && rowCount == load<i32>(countAddress(state, member)));
    assert(rowCount <= MOST_SUPPORTS);
    Propagation.hasDropped = false;
    if (!keepSupported(state, rowCount)) {
      blame(slot);
      return false;
    }
    if (!Propagation.hasDropped) continue;
    addToCore(slot);
    tally(Rule.Support);
  }
  return true;
}
