// A node whose domains are masks. All depths share them, so a child is the same node, narrowed.
import { findDisagreeing, wordsFor, wordsOfSlot } from './codes';
import { blame, isInCore } from './core';
import {
  countOfMember,
  cover,
  dropFromMask,
  keepAgreeing,
  maskOf,
  Masks,
  memberOfSlot,
  slotOfMember,
  undoUntil,
} from './masks';
import { COVERED } from './node';
import { Question } from './question';
import { Trail } from './trail';

/** The refuted pair whose escapes are asked for, and the mark of its core. */
let refutedX: i32 = 0;
let refutedY: i32 = 0;
let coreMark: u64 = 0;

function markAddress(): usize {
  return Masks.marks + ((<usize>Trail.depth) << 2);
}

/** Writes the mask of a member's escapes to the spare one. False if it has none. */
function findEscapesOf(member: i32): bool {
  const slot = slotOfMember(member);
  if (countOfMember(member) <= 0 || !isInCore(slot, coreMark)) return false;
  return findDisagreeing(maskOf(member), slot, refutedX, refutedY, Masks.spare);
}

/** A Node. A cursor is the partner itself. */
@unmanaged
export class MaskNode {
  size(): i32 {
    return Masks.memberCount;
  }

  slotOf(member: i32): i32 {
    return slotOfMember(member);
  }

  memberOf(slot: i32): i32 {
    return memberOfSlot(slot);
  }

  countOf(member: i32): i32 {
    return countOfMember(member);
  }

  first(member: i32): i32 {
    return this.next(member, -1);
  }

  next(member: i32, cursor: i32): i32 {
    return this.nextIn(member, cursor, maskOf(member));
  }

  nextIn(member: i32, cursor: i32, set: usize): i32 {
    const mask = maskOf(member);
    const words = wordsOfSlot(slotOfMember(member));
    let wanted = -1 << (cursor + 1);
    for (let word = (cursor + 1) >> 5; word < words; word++, wanted = -1) {
      const bits = load<i32>(mask + (word << 2)) & load<i32>(set + (word << 2)) & wanted;
      if (bits != 0) return (word << 5) + ctz(bits);
    }
    return -1;
  }

  cursorOf(member: i32, partner: i32): i32 {
    const bits = load<i32>(maskOf(member) + ((partner >> 5) << 2));
    return bits & (1 << partner) ? partner : -1;
  }

  partnerAt(_: i32, cursor: i32): i32 {
    return cursor;
  }

  drop(member: i32, cursor: i32): void {
    dropFromMask(member, cursor);
  }

  child(): MaskNode {
    return this;
  }

  narrow(_member: i32, _cursor: i32, x: i32, y: i32): bool {
    store<usize>(markAddress(), Masks.logEnd);
    for (let member = 0; member < Masks.memberCount; member++) {
      if (countOfMember(member) == COVERED) continue;
      const slot = slotOfMember(member);
      if (slot == x || slot == Question.n + y) cover(member);
      else if (keepAgreeing(member, x, y) == 0) {
        blame(slot);
        return false;
      }
    }
    return true;
  }

  widen(): void {
    undoUntil(load<usize>(markAddress()));
  }

  propagate(): bool {
    return true;
  }

  /** Escapes are many, and a few mostly tell all. So they are found again when they are needed. */
  findEscapes(_member: i32, _cursor: i32, x: i32, y: i32, mark: u64): bool {
    refutedX = x;
    refutedY = y;
    coreMark = mark;
    for (let member = 0; member < Masks.memberCount; member++) {
      if (findEscapesOf(member)) return true;
    }
    return false;
  }

  listWithoutEscape(member: i32, out: usize): i32 {
    const slot = slotOfMember(member);
    const sifted = Masks.spare + ((<usize>wordsFor(Question.n + Question.m)) << 2);
    let left = maskOf(member);
    for (let other = 0; other < Masks.memberCount; other++) {
      if (!findEscapesOf(other)) continue;
      const needed = slotOfMember(other);
      for (let partner = this.nextIn(other, -1, Masks.spare); partner >= 0;) {
        const x = needed < Question.n ? needed : partner;
        const y = needed < Question.n ? partner : needed - Question.n;
        if (!findDisagreeing(left, slot, x, y, sifted)) return 0;
        left = sifted;
        partner = this.nextIn(other, partner, Masks.spare);
      }
    }
    let count = 0;
    for (let at = this.nextIn(member, -1, left); at >= 0; at = this.nextIn(member, at, left)) {
      store<u16>(out + ((<usize>count) << 1), at);
      count++;
    }
    return count;
  }
}
