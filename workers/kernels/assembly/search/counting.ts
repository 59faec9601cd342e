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
import {
  hasFreePartner,
  keepReserved,
  match,
  needy,
  nextHeld,
  reached,
  release,
  setMatching,
} from './matching';
import { Node } from './node';
import { addWeight, agrees, distanceAt, Question, rowOfX, rowOfY } from './question';
import { Table, tableAt } from './table';
import { Rule, tally } from './tally';
import { Trail } from './trail';

export const UNCHANGED: i32 = 0;
export const DROPPED: i32 = 1;
export const DEAD_END: i32 = 2;

/** What a shortage adds to the weights of its slots in all. Any other dead end adds about as much. */
const SHORTAGE_WEIGHT: f32 = 2;

/** After this many tries in vain at a depth, it rests there for one more node each time. 0 is never to count. */
let patience: i32 = 0;
/** The slots that are apart: those of X, and then those of Y. */
let apart = changetype<Table>(0);
let apartOfX: i32 = 0;
let apartCount: i32 = 0;
/** For each depth: the tries in vain in a row, and the nodes still to be passed over. */
let failures = changetype<Table>(0);
let rests = changetype<Table>(0);

/** `tables` has room for eleven. */
export function setCounting(tries: i32, tables: usize): void {
  patience = tries;
  apart = tableAt(tables, 0, 0);
  failures = tableAt(tables, 1, 0);
  rests = tableAt(tables, 2, 0);
  setMatching(tables, 3);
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

/** Drops the partners that are still held from the other members that are apart. */
function dropReserved<N extends Node>(node: N, from: i32, until: i32): i32 {
  let outcome = UNCHANGED;
  for (let at = from; at < until; at++) {
    const member = node.memberOf(apart.get(at));
    // A member that reserves has no free partner, and any other has one: its mate, or one to spare.
    if (member < 0 || node.countOf(member) <= 1 || !hasFreePartner(node, member)) continue;
    for (let cursor = nextHeld(node, member, -1); cursor >= 0;) {
      node.drop(member, cursor);
      outcome = DROPPED;
      cursor = nextHeld(node, member, cursor);
    }
  }
  return outcome;
}

function countOneSpace<N extends Node>(node: N, from: i32, until: i32): i32 {
  const count = listNeedy(node, from, until);
  let matched = 0;
  let short = 0;
  while (matched < count && (short = match(node, matched)) == 0) matched++;
  for (let at = 0; at < short; at++) {
    const slot = node.slotOf(needy.get(reached.get(at)));
    addToCore(slot);
    addWeight(slot, SHORTAGE_WEIGHT / <f32>short);
  }
  let outcome = short > 0 ? DEAD_END : UNCHANGED;
  if (short == 0 && keepReserved(node, count) > 0) outcome = dropReserved(node, from, until);
  for (let index = 0; index < matched; index++) {
    if (release(index) && outcome == DROPPED) addToCore(node.slotOf(needy.get(index)));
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
