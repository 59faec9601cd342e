// The core of a refutation is the set of slots that it needed. Those alone cannot be covered, within
// the node, by pairs that agree with the refuted pair. So a correspondence must cover one of them by
// a pair that the refuted one ruled out: an "escape". Two rules follow.
//
// Dominance: a pair that agrees with no escape is refuted as well. This spares trying each of many
// points that look alike from the core, as the leaves of a far branch do.
//
// Backjumping: if there is no escape at all, the choice played no part, and the node is refuted.
//
// Both are sound only if the core is complete. So every rule that removes a pair, or meets a dead
// end, must add the slots that it rests on. A slot's stamp is the number of the latest try that
// needed it, and tries nest, so the core of a try is all slots with a stamp at least its own.
import { dropPair, Node } from './node';
import { addWeight, pairOf, Question } from './question';
import { Rule, tally } from './tally';
import { endTrailWith, Trail } from './trail';

class Core {
  /** Counts the pairs tried in this call. */
  static tries: u64 = 0;
  /** u64 for each slot. */
  static stamps: usize = 0;
  /** Scratch: u16 for each partner of one slot. */
  static dominated: usize = 0;
}

export function setCore(stamps: usize, dominated: usize): void {
  Core.tries = 0;
  Core.stamps = stamps;
  Core.dominated = dominated;
  memory.fill(stamps, 0, (<usize>(Question.n + Question.m)) << 3);
}

/** Returns the mark by which `isInCore` knows the try. */
export function beginTry(): u64 {
  return ++Core.tries;
}

export function addToCore(slot: i32): void {
  assert(<u32>slot < <u32>(Question.n + Question.m));
  store<u64>(Core.stamps + ((<usize>slot) << 3), Core.tries);
}

export function isInCore(slot: i32, mark: u64): bool {
  return load<u64>(Core.stamps + ((<usize>slot) << 3)) >= mark;
}

/** Records that a dead end rests on a slot. */
export function blame(slot: i32): void {
  addWeight(slot, 1);
  addToCore(slot);
}

/** Strikes the pairs of a slot that agree with none of the escapes just found. */
export function strikeDominated<N extends Node>(node: N, slot: i32): void {
  const member = node.memberOf(slot);
  if (member < 0 || node.countOf(member) <= 0) return;
  const count = node.listWithoutEscape(member, Core.dominated);
  for (let index = 0; index < count; index++) {
    const pair = pairOf(slot, load<u16>(Core.dominated + ((<usize>index) << 1)));
    endTrailWith(Trail.length, ~pair);
    dropPair(node, pair);
    tally(Rule.Dominance);
  }
}
