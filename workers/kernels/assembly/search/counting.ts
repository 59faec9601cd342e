// Two points of one space that are at least the level apart cannot share a partner: their distance
// would be matched with 0. So slots that are all that far apart need different partners, and Hall's
// theorem gives two rules.
//
// Shortage: if k of them have fewer than k partners between them, the node is refuted.
//
// Reservation: if k of them have exactly k partners between them, they use them all, and no other
// slot that is apart from them can have one.
//
// A search that cannot count tries every order of a tight cluster before it finds that the other
// space has no room for it. Both kinds of set come from a largest matching, as in Régin's filter for
// all-different constraints. Its slots are what the deduction rests on, so they join the core.
import { addToCore } from './core';
import { Node } from './node';
import { addWeight, agrees, distanceAt, Question, rowOfX, rowOfY } from './question';
import { Rule, tally } from './tally';
import { Trail } from './trail';

export const UNCHANGED: i32 = 0;
export const DROPPED: i32 = 1;
export const DEAD_END: i32 = 2;

/** What a shortage adds to the weights of its slots in all. Any other dead end adds about as much. */
const SHORTAGE_WEIGHT: f32 = 2;
const FREE: i32 = -1;

/** One i32 for each slot, point or depth. */
@unmanaged
class Table {
  get(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((<usize>index) << 2));
  }

  set(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + ((<usize>index) << 2), value);
  }

  fill(count: i32, byte: u8): void {
    memory.fill(changetype<usize>(this), byte, (<usize>count) << 2);
  }
}

/** After this many tries in vain at a depth, it rests there for one more node each time. 0 is never to count. */
let patience: i32 = 0;
/** The slots that are apart: those of X, and then those of Y. */
let apart = changetype<Table>(0);
let apartOfX: i32 = 0;
let apartCount: i32 = 0;
/** The members to be matched, and the partner of each of them. */
let needy = changetype<Table>(0);
let mates = changetype<Table>(0);
/** For each partner: the index in `needy` that has it, or FREE. */
let holders = changetype<Table>(0);
/** The indices that a path has reached, in order, and for each index the one that it came from. */
let reached = changetype<Table>(0);
let cameFrom = changetype<Table>(0);
/** For each depth: the tries in vain in a row, and the nodes still to be passed over. */
let failures = changetype<Table>(0);
let rests = changetype<Table>(0);

/** `tables` has room for eight tables of n + m + 2 entries. */
export function setCounting(tries: i32, tables: usize): void {
  const length = Question.n + Question.m + 2;
  const bytes = (<usize>length) << 2;
  patience = tries;
  apart = changetype<Table>(tables);
  needy = changetype<Table>(tables + bytes);
  mates = changetype<Table>(tables + 2 * bytes);
  holders = changetype<Table>(tables + 3 * bytes);
  reached = changetype<Table>(tables + 4 * bytes);
  cameFrom = changetype<Table>(tables + 5 * bytes);
  failures = changetype<Table>(tables + 6 * bytes);
  rests = changetype<Table>(tables + 7 * bytes);
  holders.fill(length, 0xff);
  cameFrom.fill(length, 0xff);
  failures.fill(2 * length, 0);
}

function addApartSlots<N extends Node>(root: N, firstSlot: i32, endSlot: i32): void {
  const from = apartCount;
  for (let member = 0; member < root.size(); member++) {
    const slot = root.slotOf(member);
    if (slot < firstSlot || slot >= endSlot) continue;
    const row = firstSlot == 0 ? rowOfX(slot) : rowOfY(slot - firstSlot);
    let at = from;
    while (at < apartCount && !agrees(0, distanceAt(row, apart.get(at) - firstSlot))) at++;
    if (at == apartCount) apart.set(apartCount++, slot);
  }
}

/** Takes each slot that is apart from the heavier ones taken before it. */
export function findApartSlots<N extends Node>(root: N): void {
  apartCount = 0;
  if (patience > 0) addApartSlots(root, 0, Question.n);
  apartOfX = apartCount;
  if (patience > 0) addApartSlots(root, Question.n, Question.n + Question.m);
}

/**
 * Lists the members that could be in a set of either kind: one of k members holds none with more
 * than k partners. Those with one partner are left to the choice that will soon be made of it.
 */
function listNeedy<N extends Node>(node: N, from: i32, until: i32): i32 {
  let count = 0;
  for (let at = from; at < until; at++) {
    const member = node.memberOf(apart.get(at));
    if (member >= 0 && node.countOf(member) > 1) needy.set(count++, member);
  }
  for (let most = -1; most != count;) {
    most = count;
    count = 0;
    for (let index = 0; index < most; index++) {
      const member = needy.get(index);
      needy.set(count, member);
      count += <i32>(node.countOf(member) <= most);
    }
  }
  return count;
}

/** Gives an index a free partner, and hands its old one back along the path that reached it. */
function shiftAlongPath(index: i32, partner: i32): void {
  while (partner != FREE) {
    const old = mates.get(index);
    mates.set(index, partner);
    holders.set(partner, index);
    partner = old;
    index = cameFrom.get(index);
  }
}

/** Matches one more member by a shortest path. If there is none, those reached are a shortage. */
function match<N extends Node>(node: N, start: i32): bool {
  mates.set(start, FREE);
  cameFrom.set(start, start);
  reached.set(0, start);
  let count = 1;
  let isMatched = false;
  for (let at = 0; at < count && !isMatched; at++) {
    const index = reached.get(at);
    const member = needy.get(index);
    for (let cursor = node.first(member); cursor >= 0; cursor = node.next(member, cursor)) {
      const partner = node.partnerAt(member, cursor);
      const holder = holders.get(partner);
      if (holder == FREE) {
        shiftAlongPath(index, partner);
        isMatched = true;
        break;
      }
      if (cameFrom.get(holder) != FREE) continue;
      cameFrom.set(holder, index);
      reached.set(count++, holder);
    }
  }
  for (let at = 0; at < count; at++) {
    cameFrom.set(reached.get(at), FREE);
    if (isMatched) continue;
    const slot = node.slotOf(needy.get(reached.get(at)));
    addToCore(slot);
    addWeight(slot, SHORTAGE_WEIGHT / <f32>count);
  }
  return isMatched;
}

function hasFreePartner<N extends Node>(node: N, member: i32): bool {
  for (let cursor = node.first(member); cursor >= 0; cursor = node.next(member, cursor)) {
    if (holders.get(node.partnerAt(member, cursor)) == FREE) return true;
  }
  return false;
}

/** Frees the mate of each member that could move on. The rest hold all their partners, and are counted. */
function keepReserved<N extends Node>(node: N, count: i32): i32 {
  let holding = count;
  for (let before = -1; before != holding && holding > 0;) {
    before = holding;
    for (let index = count - 1; index >= 0; index--) {
      const mate = mates.get(index);
      if (holders.get(mate) == FREE || !hasFreePartner(node, needy.get(index))) continue;
      holders.set(mate, FREE);
      holding--;
    }
  }
  return holding;
}

/** Drops the reserved partners from the other members that are apart. */
function dropReserved<N extends Node>(node: N, from: i32, until: i32): i32 {
  let outcome = UNCHANGED;
  for (let at = from; at < until; at++) {
    const member = node.memberOf(apart.get(at));
    // A member that reserves has no free partner, and any other has one: its mate, or one to spare.
    if (member < 0 || node.countOf(member) <= 1 || !hasFreePartner(node, member)) continue;
    for (let cursor = node.first(member); cursor >= 0; cursor = node.next(member, cursor)) {
      if (holders.get(node.partnerAt(member, cursor)) == FREE) continue;
      node.drop(member, cursor);
      outcome = DROPPED;
    }
  }
  return outcome;
}

function countOneSpace<N extends Node>(node: N, from: i32, until: i32): i32 {
  const count = listNeedy(node, from, until);
  let matched = 0;
  while (matched < count && match(node, matched)) matched++;
  let outcome = matched < count ? DEAD_END : UNCHANGED;
  if (outcome == UNCHANGED && keepReserved(node, count) > 0) {
    outcome = dropReserved(node, from, until);
  }
  for (let index = 0; index < matched; index++) {
    const mate = mates.get(index);
    if (outcome == DROPPED && holders.get(mate) != FREE) addToCore(node.slotOf(needy.get(index)));
    holders.set(mate, FREE);
  }
  if (outcome != UNCHANGED) tally(outcome == DEAD_END ? Rule.Shortage : Rule.Reservation);
  return outcome;
}

/** Applies both rules to both spaces. At a depth where that has not paid of late, it often passes. */
export function applyCounting<N extends Node>(node: N): i32 {
  const depth = Trail.depth;
  if (rests.get(depth) > 0) {
    rests.set(depth, rests.get(depth) - 1);
    return UNCHANGED;
  }
  let outcome = countOneSpace(node, 0, apartOfX);
  if (outcome != DEAD_END) outcome = max(outcome, countOneSpace(node, apartOfX, apartCount));
  failures.set(depth, outcome == UNCHANGED ? failures.get(depth) + 1 : 0);
  rests.set(depth, failures.get(depth) / max(patience, 1));
  return outcome;
}
