// A node of the search is what is left after some pairs have been chosen. For each slot that is
// still to be covered, a "member", it holds the pairs that may cover it: the member's domain.
//
// Every rule of the search keeps one invariant:
//
//   If a correspondence below the level holds the node's chosen pairs, then each of its pairs that
//   covers a member is in that member's domain.
//
// So an empty domain refutes the node. Domains are masks near the root (masks.ts), and are packed
// further down (frame.ts). The rules are written once, against this interface, and the compiler
// makes a copy for each.
import { Question } from './question';

/** The count of a member that a chosen pair covers. */
export const COVERED: i32 = -1;

export interface Node {
  size(): i32;
  slotOf(member: i32): i32;
  /** -1 for a slot that is no member. */
  memberOf(slot: i32): i32;
  countOf(member: i32): i32;

  /** A cursor is a pair's place in a domain, or -1 at its end. A drop does not upset a walk. */
  first(member: i32): i32;
  next(member: i32, cursor: i32): i32;
  /** The same for the partners in a set, which has a bit for each point. A walk begins after -1. */
  nextIn(member: i32, cursor: i32, set: usize): i32;
  cursorOf(member: i32, partner: i32): i32;
  partnerAt(member: i32, cursor: i32): i32;
  drop(member: i32, cursor: i32): void;

  child(): Node;
  /** Fills the child with what agrees with the pair (x, y) at the cursor. False at a dead end. */
  narrow(member: i32, cursor: i32, x: i32, y: i32): bool;
  /** Gives the child up, whatever `narrow` said. */
  widen(): void;
  /** Applies arc consistency, if it pays for this kind of node. False at a dead end. */
  propagate(): bool;

  /** Finds the pairs of the core that disagree with the one at the cursor. False if there are none. */
  findEscapes(member: i32, cursor: i32, x: i32, y: i32, mark: u64): bool;
  /** Writes a member's partners that agree with no escape, as u16, and counts them. */
  listWithoutEscape(member: i32, out: usize): i32;
}

export function isInSet(set: usize, point: i32): bool {
  return (load<i32>(set + ((<usize>(point >> 5)) << 2)) & (1 << point)) != 0;
}

function dropPartner<N extends Node>(node: N, slot: i32, partner: i32): void {
  const member = node.memberOf(slot);
  if (member < 0 || node.countOf(member) == COVERED) return;
  const cursor = node.cursorOf(member, partner);
  if (cursor >= 0) node.drop(member, cursor);
}

/** Takes a pair out of the domains of both its slots. */
export function dropPair<N extends Node>(node: N, pair: i32): void {
  const x = pair / Question.m;
  const y = pair % Question.m;
  dropPartner(node, x, y);
  dropPartner(node, Question.n + y, x);
}
