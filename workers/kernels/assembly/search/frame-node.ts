// A node within a frame: a bitset of the pairs left, and then a count for each member.
import { Budget } from './budget';
import { isInCore } from './core';
import {
  countAddress,
  endWord,
  firstWord,
  Frame,
  memberOf,
  openFrame,
  partnerOf,
  rowOf,
  slotOf,
  wordAddress,
} from './frame';
import { MaskNode } from './mask-node';
import { COVERED, isInSet } from './node';
import { clearTurns, keepAgreeingWith, propagate, queueIfSmall } from './propagate';
import { Question } from './question';

/** On a shared memory, the built-in copy is a call that goes a word at a time. */
function copyBlocks(to: usize, from: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 32) {
    v128.store(to + at, v128.load(from + at));
    v128.store(to + at, v128.load(from + at, 16), 16);
  }
}

function meet(one: usize, other: usize): bool {
  for (let offset: usize = 0; offset < <usize>Frame.bytes; offset += 16) {
    if (v128.any_true(v128.and(v128.load(one + offset), v128.load(other + offset)))) return true;
  }
  return false;
}

/** A Node whose address is that of its bitset. A cursor is a bit of the frame. */
@unmanaged
export class FrameNode {
  /** The same node as the masks, none of which may be empty. They take this many words. */
  static of(masks: MaskNode, words: i32): FrameNode {
    openFrame(masks, words);
    const node = changetype<FrameNode>(Frame.states);
    clearTurns();
    for (let member = 0; member < node.size(); member++) queueIfSmall(member, node.countOf(member));
    return node;
  }

  private get state(): usize {
    return changetype<usize>(this);
  }

  size(): i32 {
    return Frame.memberCount;
  }

  slotOf(member: i32): i32 {
    return slotOf(member);
  }

  memberOf(slot: i32): i32 {
    return memberOf(slot);
  }

  countOf(member: i32): i32 {
    return load<i32>(countAddress(this.state, member));
  }

  first(member: i32): i32 {
    return this.firstFrom(member, firstWord(member));
  }

  next(member: i32, cursor: i32): i32 {
    const later = load<i32>(wordAddress(this.state, cursor >> 5)) & (-2 << cursor);
    return later != 0 ? (cursor & -32) + ctz(later) : this.firstFrom(member, (cursor >> 5) + 1);
  }

  private firstFrom(member: i32, word: i32): i32 {
    for (const end = endWord(member); word < end; word++) {
      const bits = load<i32>(wordAddress(this.state, word));
      if (bits != 0) return (word << 5) + ctz(bits);
    }
    return -1;
  }

  nextIn(member: i32, cursor: i32, set: usize): i32 {
    cursor = cursor < 0 ? this.first(member) : this.next(member, cursor);
    while (cursor >= 0 && !isInSet(set, partnerOf(cursor))) cursor = this.next(member, cursor);
    return cursor;
  }

  cursorOf(member: i32, partner: i32): i32 {
    let cursor = this.first(member);
    while (cursor >= 0 && partnerOf(cursor) != partner) cursor = this.next(member, cursor);
    return cursor;
  }

  partnerAt(_: i32, cursor: i32): i32 {
    return partnerOf(cursor);
  }

  drop(member: i32, cursor: i32): void {
    const address = wordAddress(this.state, cursor >> 5);
    const bits = load<i32>(address);
    assert((bits & (1 << cursor)) != 0);
    store<i32>(address, bits ^ (1 << cursor));
    const count = this.countOf(member) - 1;
    store<i32>(countAddress(this.state, member), count);
    queueIfSmall(member, count);
  }

  private cover(member: i32): void {
    if (member < 0) return;
    for (let word = firstWord(member), end = endWord(member); word < end; word++) {
      store<i32>(wordAddress(this.state, word), 0);
    }
    store<i32>(countAddress(this.state, member), COVERED);
  }

  child(): FrameNode {
    return changetype<FrameNode>(this.state + <usize>Frame.stateBytes);
  }

  narrow(member: i32, cursor: i32, x: i32, y: i32): bool {
    const child = this.child();
    Budget.combining += <f64>(4 * Frame.memberCount);
    copyBlocks(child.state, this.state, Frame.stateBytes);
    child.cover(memberOf(x));
    child.cover(memberOf(Question.n + y));
    clearTurns();
    return keepAgreeingWith(child.state, rowOf(slotOf(member), cursor));
  }

  widen(): void {
    // A child has a bitset of its own.
  }

  propagate(): bool {
    return propagate(this.state);
  }

  /** The escapes take the place of the refuted child's bitset. */
  findEscapes(refuted: i32, cursor: i32, _x: i32, _y: i32, mark: u64): bool {
    const row = rowOf(slotOf(refuted), cursor);
    const escapes = this.child().state;
    for (let at = 0; at < Frame.bytes; at += 16) v128.store(escapes + at, i32x4.splat(0));
    let any = 0;
    for (let member = 0; member < Frame.memberCount; member++) {
      if (!isInCore(slotOf(member), mark)) continue;
      for (let word = firstWord(member), end = endWord(member); word < end; word++) {
        const bits = load<i32>(wordAddress(this.state, word)) & ~load<i32>(wordAddress(row, word));
        store<i32>(wordAddress(escapes, word), bits);
        any |= bits;
      }
    }
    Budget.combining += <f64>(2 * Frame.memberCount);
    return any != 0;
  }

  listWithoutEscape(member: i32, out: usize): i32 {
    let count = 0;
    for (let cursor = this.first(member); cursor >= 0; cursor = this.next(member, cursor)) {
      if (meet(rowOf(slotOf(member), cursor), this.child().state)) continue;
      store<u16>(out + ((<usize>count) << 1), partnerOf(cursor));
      count++;
    }
    return count;
  }
}
