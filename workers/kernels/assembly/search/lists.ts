// Near the root, each domain is a list of partners. Those that drop out are swapped to the end, so
// a child's list is the front of its parent's, and going back needs only the earlier counts. Any
// order within a node's own part of a list leaves the nodes above it whole.
import { Budget } from './budget';
import { blame, isInCore } from './core';
import { COVERED } from './node';
import {
  agrees,
  distanceAt,
  isAllowed,
  ownDistance,
  pairOf,
  partnerDistances,
  Question,
} from './question';

class Lists {
  /** The slots that must be covered in this call, heaviest first, as i32. */
  static slots: usize = 0;
  static slotCount: i32 = 0;
  /** i32 for every slot: its place in `slots`, or -1. */
  static places: usize = 0;
  /** u16: m for each point of X, then n for each point of Y. */
  static partners: usize = 0;
  /** i16 for each of `slots`, at each depth. */
  static counts: usize = 0;
  /** The refuted pair whose escapes are asked for, and the mark of its core. */
  static refutedX: i32 = 0;
  static refutedY: i32 = 0;
  static mark: u64 = 0;
}

export function setLists(
  slots: usize,
  slotCount: i32,
  places: usize,
  partners: usize,
  counts: usize,
): void {
  Lists.slots = slots;
  Lists.slotCount = slotCount;
  Lists.places = places;
  Lists.partners = partners;
  Lists.counts = counts;
}

export function listOf(slot: i32): usize {
  const n = Question.n;
  const m = Question.m;
  return Lists.partners + ((<usize>(slot < n ? slot * m : n * m + (slot - n) * n)) << 1);
}

function swap(one: usize, other: usize): void {
  const partner = load<u16>(one);
  store<u16>(one, load<u16>(other));
  store<u16>(other, partner);
}

/** Moves to the front the partners that agree with a pair, or those that do not, and counts them. */
function sift(list: usize, count: i32, slot: i32, x: i32, y: i32, agreeing: bool): i32 {
  const own = ownDistance(slot, x, y);
  const distances = partnerDistances(slot, x, y);
  let kept = list;
  for (let at = list, end = list + ((<usize>count) << 1); at < end; at += 2) {
    const isKept = agrees(own, distanceAt(distances, load<u16>(at))) == agreeing;
    swap(at, kept);
    kept += (<usize>isKept) << 1;
  }
  Budget.comparing += <f64>(count + 12);
  return <i32>((kept - list) >> 1);
}

/** A Node whose address is that of its counts. A cursor is an index in a list, and walks down. */
@unmanaged
export class ListNode {
  size(): i32 {
    return Lists.slotCount;
  }

  slotOf(member: i32): i32 {
    return load<i32>(Lists.slots + ((<usize>member) << 2));
  }

  memberOf(slot: i32): i32 {
    return load<i32>(Lists.places + ((<usize>slot) << 2));
  }

  countOf(member: i32): i32 {
    return load<i16>(changetype<usize>(this) + ((<usize>member) << 1));
  }

  setCount(member: i32, count: i32): void {
    assert(count >= COVERED && count <= i16.MAX_VALUE);
    store<i16>(changetype<usize>(this) + ((<usize>member) << 1), count);
  }

  first(member: i32): i32 {
    return max(this.countOf(member), 0) - 1;
  }

  next(_: i32, cursor: i32): i32 {
    return cursor - 1;
  }

  partnerAt(member: i32, cursor: i32): i32 {
    return load<u16>(listOf(this.slotOf(member)) + ((<usize>cursor) << 1));
  }

  drop(member: i32, cursor: i32): void {
    const list = listOf(this.slotOf(member));
    const last = this.countOf(member) - 1;
    assert(cursor >= 0 && cursor <= last);
    swap(list + ((<usize>cursor) << 1), list + ((<usize>last) << 1));
    this.setCount(member, last);
  }

  child(): ListNode {
    return changetype<ListNode>(changetype<usize>(this) + ((<usize>Lists.slotCount) << 1));
  }

  narrow(_member: i32, _cursor: i32, x: i32, y: i32): bool {
    for (let member = 0; member < Lists.slotCount; member++) {
      const slot = this.slotOf(member);
      let count = slot == x || slot == Question.n + y ? COVERED : this.countOf(member);
      if (count != COVERED) count = sift(listOf(slot), count, slot, x, y, true);
      if (count == 0) {
        blame(slot);
        return false;
      }
      this.child().setCount(member, count);
    }
    return true;
  }

  propagate(): bool {
    return true;
  }

  /** Escapes are many, and a few mostly tell all. So they are found again when they are needed. */
  findEscapes(_member: i32, _cursor: i32, x: i32, y: i32, mark: u64): bool {
    Lists.refutedX = x;
    Lists.refutedY = y;
    Lists.mark = mark;
    return this.siftByEscapes(-1, 0, 0) >= 0;
  }

  listWithoutEscape(member: i32, out: usize): i32 {
    const slot = this.slotOf(member);
    const count = max(this.countOf(member), 0);
    memory.copy(out, listOf(slot), (<usize>count) << 1);
    const left = this.siftByEscapes(slot, out, count);
    return left < 0 ? count : left;
  }

  /** Keeps those partners of a slot that agree with no escape. Gives -1 if there is no escape. */
  private siftByEscapes(slot: i32, partners: usize, count: i32): i32 {
    let hasEscape = false;
    for (let member = 0; member < Lists.slotCount; member++) {
      const needed = this.slotOf(member);
      if (!isInCore(needed, Lists.mark)) continue;
      const own = ownDistance(needed, Lists.refutedX, Lists.refutedY);
      const distances = partnerDistances(needed, Lists.refutedX, Lists.refutedY);
      for (let cursor = this.first(member); cursor >= 0; cursor--) {
        const partner = this.partnerAt(member, cursor);
        if (agrees(own, distanceAt(distances, partner))) continue;
        hasEscape = true;
        const x = needed < Question.n ? needed : partner;
        const y = needed < Question.n ? partner : needed - Question.n;
        if (count > 0) count = sift(partners, count, slot, x, y, false);
        if (count == 0) return 0;
      }
    }
    return hasEscape ? count : -1;
  }
}

/** The root: each slot with the partners that the table of levels still allows. */
export function fillLists(): ListNode {
  const root = changetype<ListNode>(Lists.counts);
  const total = Question.n + Question.m;
  memory.fill(Lists.places, 0xff, (<usize>total) << 2);
  for (let member = 0; member < Lists.slotCount; member++) {
    const slot = root.slotOf(member);
    if (!ASC_NO_ASSERT) assert(<u32>slot < <u32>total && root.memberOf(slot) < 0);
    store<i32>(Lists.places + ((<usize>slot) << 2), member);
  }
  // In the order of the points, so that neighbouring columns of the table share cache lines.
  for (let slot = 0; slot < total; slot++) {
    if (root.memberOf(slot) < 0) continue;
    const list = listOf(slot);
    const candidates = slot < Question.n ? Question.m : Question.n;
    let count = 0;
    for (let partner = 0; partner < candidates; partner++) {
      store<u16>(list + ((<usize>count) << 1), partner);
      count += <i32>isAllowed(pairOf(slot, partner));
    }
    root.setCount(root.memberOf(slot), count);
  }
  return root;
}
