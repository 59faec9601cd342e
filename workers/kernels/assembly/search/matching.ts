// A largest matching of some members to different partners, for counting.ts. It is built afresh
// each time, since most members find a free partner at once.
import { isInSet, Node } from './node';
import { Table, tableAt } from './table';

const NONE: i32 = -1;

/** The members to be matched. The other tables know them by their index in this one. */
export let needy = changetype<Table>(0);
let mates = changetype<Table>(0);
/** For each partner that is held: the index that holds it. */
let holders = changetype<Table>(0);
/** The indices that a path has reached, in order, and for each index the one that it came from. */
export let reached = changetype<Table>(0);
let cameFrom = changetype<Table>(0);
/** Sets of partners: those that are free, held, and not yet reached. */
let free = changetype<Table>(0);
let held = changetype<Table>(0);
let unreached = changetype<Table>(0);

export function setMatching(tables: usize, first: usize): void {
  needy = tableAt(tables, first, 0);
  mates = tableAt(tables, first + 1, 0);
  holders = tableAt(tables, first + 2, 0);
  reached = tableAt(tables, first + 3, 0);
  cameFrom = tableAt(tables, first + 4, 0);
  free = tableAt(tables, first + 5, 0xff);
  held = tableAt(tables, first + 6, 0);
  unreached = tableAt(tables, first + 7, 0xff);
}

/** Gives an index a free partner, and hands its old one back along the path that reached it. */
function shiftAlongPath(index: i32, partner: i32): void {
  free.flip(partner);
  held.flip(partner);
  while (partner != NONE) {
    const old = mates.get(index);
    mates.set(index, partner);
    holders.set(partner, index);
    partner = old;
    index = cameFrom.get(index);
  }
}

/**
 * Matches one more index, by a shortest path, and returns 0. If there is no path, it returns how
 * many it has `reached`. All their partners are held by those after the first, so they are one short.
 */
export function match<N extends Node>(node: N, start: i32): i32 {
  mates.set(start, NONE);
  reached.set(0, start);
  let count = 1;
  let last = start;
  let cursor = node.nextIn(needy.get(start), -1, free.address);
  for (let at = 0; at < count && cursor < 0; at++) {
    const member = needy.get(reached.get(at));
    for (let step = node.nextIn(member, -1, unreached.address); step >= 0 && cursor < 0;) {
      const partner = node.partnerAt(member, step);
      unreached.flip(partner);
      last = holders.get(partner);
      cameFrom.set(last, reached.get(at));
      reached.set(count++, last);
      cursor = node.nextIn(needy.get(last), -1, free.address);
      step = node.nextIn(member, step, unreached.address);
    }
  }
  for (let at = 1; at < count; at++) unreached.flip(mates.get(reached.get(at)));
  if (cursor < 0) return count;
  shiftAlongPath(last, node.partnerAt(needy.get(last), cursor));
  return 0;
}

export function hasFreePartner<N extends Node>(node: N, member: i32): bool {
  return node.nextIn(member, -1, free.address) >= 0;
}

export function nextHeld<N extends Node>(node: N, member: i32, cursor: i32): i32 {
  return node.nextIn(member, cursor, held.address);
}

/** Frees the mate of an index. False if that was done before. */
export function release(index: i32): bool {
  const mate = mates.get(index);
  if (!isInSet(held.address, mate)) return false;
  free.flip(mate);
  held.flip(mate);
  return true;
}

/** Frees the mate of each index that could move on. The rest hold all their partners, and are counted. */
export function keepReserved<N extends Node>(node: N, count: i32): i32 {
  let holding = count;
  for (let before = -1; before != holding && holding > 0;) {
    before = holding;
    for (let index = count - 1; index >= 0; index--) {
      const isHolding = isInSet(held.address, mates.get(index));
      if (isHolding && hasFreePartner(node, needy.get(index))) holding -= <i32>release(index);
    }
  }
  return holding;
}
