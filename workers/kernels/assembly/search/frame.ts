// A frame is one node's domains, renumbered so that each pair left is one bit. A member's bits fill
// whole 32-bit words. For a pair, its "row" holds the bits of all pairs that agree with it, so to
// choose a pair is to AND its row into the domains. Rows are made on first use. All nodes below
// have domains within the frame's, so they share its numbering and its rows.
import { Budget } from './budget';
import { wordsFor } from './codes';
import { MaskNode } from './mask-node';
import { COVERED } from './node';
import { bothAgree, ownDistance, partnerDistances, Question } from './question';
import { Rule, tally } from './tally';

/** Bitsets are handled a cache line at a time. */
export const BLOCK_BYTES: i32 = 64;

export class Frame {
  /** How many bits fit. */
  static capacity: i32 = 0;
  /** The share of bits² that a node spends on masks before it gets a frame. */
  static rent: f64 = 0;
  static memberCount: i32 = 0;
  /** Of one bitset. */
  static bytes: i32 = 0;
  /** Four i32 for each member: its slot, its first word, its number of partners, and padding. */
  static members: usize = 0;
  /** i32 for each slot: its member, or -1. */
  static places: usize = 0;
  /** i32 for each word: its member. */
  static owners: usize = 0;
  /** u16 for each bit. */
  static partners: usize = 0;
  /** For each bit: the address of its row, or 0. */
  static rowAddresses: usize = 0;
  static rows: usize = 0;
  static nextRow: usize = 0;
  /** For each depth: a bitset, then an i32 count for each member. */
  static states: usize = 0;
  static stateBytes: i32 = 0;
  /** f32 for each member: its turn in the propagation, lowest first, or infinity. */
  static turns: usize = 0;
}

export function setFrame(
  capacity: i32,
  rent: f64,
  members: usize,
  places: usize,
  owners: usize,
  partners: usize,
  rowAddresses: usize,
  rows: usize,
  states: usize,
  turns: usize,
): void {
  Frame.capacity = capacity;
  Frame.rent = rent;
  Frame.members = members;
  Frame.places = places;
  memory.fill(places, 0xff, (<usize>(Question.n + Question.m)) << 2);
  Frame.owners = owners;
  Frame.partners = partners;
  Frame.rowAddresses = rowAddresses;
  Frame.rows = rows;
  Frame.states = states;
  Frame.turns = turns;
}

export function slotOf(member: i32): i32 {
  return load<i32>(Frame.members + ((<usize>member) << 4));
}

export function memberOf(slot: i32): i32 {
  return load<i32>(Frame.places + ((<usize>slot) << 2));
}

export function firstWord(member: i32): i32 {
  return load<i32>(Frame.members + ((<usize>member) << 4), 4);
}

function sizeOf(member: i32): i32 {
  return load<i32>(Frame.members + ((<usize>member) << 4), 8);
}

export function endWord(member: i32): i32 {
  return firstWord(member) + wordsFor(sizeOf(member));
}

export function ownerOf(word: i32): i32 {
  return load<i32>(Frame.owners + ((<usize>word) << 2));
}

export function partnerOf(bit: i32): i32 {
  return load<u16>(Frame.partners + ((<usize>bit) << 1));
}

export function wordAddress(state: usize, word: i32): usize {
  return state + ((<usize>word) << 2);
}

export function countAddress(state: usize, member: i32): usize {
  return state + <usize>Frame.bytes + ((<usize>member) << 2);
}

function roundUpToBlock(bytes: i32): i32 {
  return (bytes + BLOCK_BYTES - 1) & -BLOCK_BYTES;
}

function addMember(node: MaskNode, place: i32, first: i32): void {
  const count = node.countOf(place);
  assert(count > 0);
  const member = Frame.memberCount++;
  const record = Frame.members + ((<usize>member) << 4);
  store<i32>(record, node.slotOf(place));
  store<i32>(record, first, 4);
  store<i32>(record, count, 8);
  let at = Frame.partners + ((<usize>first) << 6);
  for (let partner = node.first(place); partner >= 0; partner = node.next(place, partner)) {
    store<u16>(at, partner);
    at += 2;
  }
  // Rows are made eight bits at a time.
  for (; (at & 15) != 0; at += 2) store<u16>(at, 0);
  for (let word = first, left = count; left > 0; word++, left -= 32) {
    store<i32>(Frame.owners + ((<usize>word) << 2), member);
    store<u32>(wordAddress(Frame.states, word), left >= 32 ? 0xffffffff : (1 << left) - 1);
  }
  store<i32>(countAddress(Frame.states, member), count);
}

/** Makes a frame of a node's domains, which take this many words. Its first state has them all. */
export function openFrame(node: MaskNode, words: i32): void {
  assert(words << 5 <= Frame.capacity);
  tally(Rule.Frame);
  Frame.bytes = roundUpToBlock(words << 2);
  Frame.memberCount = 0;
  Frame.nextRow = Frame.rows;
  memory.fill(Frame.states, 0, Frame.bytes);
  memory.fill(Frame.rowAddresses, 0, (<usize>words) << 7);
  for (let place = 0, first = 0; place < node.size(); place++) {
    const slot = node.slotOf(place);
    const count = node.countOf(place);
    store<i32>(Frame.places + ((<usize>slot) << 2), count == COVERED ? -1 : Frame.memberCount);
    if (count == COVERED) continue;
    addMember(node, place, first);
    first += wordsFor(count);
  }
  Frame.stateBytes = Frame.bytes + roundUpToBlock(Frame.memberCount << 2);
}

function twoAgree(partners: usize, distances: usize, own: v128, level: v128): v128 {
  const first = v128.load64_zero(distances + ((<usize>load<u16>(partners)) << 3));
  const both = v128.load64_lane(distances + ((<usize>load<u16>(partners, 2)) << 3), first, 1);
  return bothAgree(own, both, level);
}

/** Bits past a member's last partner are left as they come. No state ever has them set. */
function makeRow(row: usize, x: i32, y: i32): void {
  const level = f64x2.splat(Question.level);
  for (let member = 0; member < Frame.memberCount; member++) {
    const slot = slotOf(member);
    const own = f64x2.splat(ownDistance(slot, x, y));
    const distances = partnerDistances(slot, x, y);
    let out = wordAddress(row, firstWord(member));
    let at = Frame.partners + ((<usize>firstWord(member)) << 6);
    for (const end = at + ((<usize>sizeOf(member)) << 1); at < end; at += 16, out++) {
      const low = i16x8.narrow_i32x4_s(
        twoAgree(at, distances, own, level),
        twoAgree(at + 4, distances, own, level),
      );
      const high = i16x8.narrow_i32x4_s(
        twoAgree(at + 8, distances, own, level),
        twoAgree(at + 12, distances, own, level),
      );
      store<u8>(out, i16x8.bitmask(i16x8.narrow_i32x4_s(low, high)));
    }
  }
  Budget.comparing += <f64>(Frame.bytes << 2);
}

export function rowOf(slot: i32, bit: i32): usize {
  const address = Frame.rowAddresses + ((<usize>bit) << 2);
  let row = load<usize>(address);
  if (row != 0) return row;
  row = Frame.nextRow;
  Frame.nextRow += Frame.bytes;
  assert(Frame.nextRow - Frame.rows <= <usize>(Frame.capacity >> 3) * <usize>Frame.capacity);
  if (slot < Question.n) makeRow(row, slot, partnerOf(bit));
  else makeRow(row, partnerOf(bit), slot - Question.n);
  store<usize>(address, row);
  return row;
}
