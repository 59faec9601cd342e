// Near the root, a domain is a mask: a bit for each point of the other space. There is one mask for
// each member, whatever the depth. What it loses goes on a log, and is put back from there. Each
// entry takes at least one bit away, so the log never outgrows the pairs.
import { findDisagreeing, wordsOfSlot } from './codes';
import { COVERED } from './node';
import { isAllowed, Question } from './question';

/** In the log, this word stands for a member's count, from before it was covered. */
const COUNT: i32 = 0xffff;

export class Masks {
  /** The slots that must be covered in this call, heaviest first, as i32. They are the members. */
  static slots: usize = 0;
  static memberCount: i32 = 0;
  /** i32 for every slot: its member, or -1. */
  static members: usize = 0;
  /** For each member: its count as i32, and the address of its mask. */
  static domains: usize = 0;
  static words: usize = 0;
  /** An entry is a member and a word, as u16, and the bits that the word has lost. */
  static log: usize = 0;
  static logEnd: usize = 0;
  /** For each depth: the log's end before the present choice. */
  static marks: usize = 0;
  /** Scratch for two masks. */
  static spare: usize = 0;
}

export function setMasks(
  slots: usize,
  slotCount: i32,
  members: usize,
  domains: usize,
  words: usize,
  log: usize,
  marks: usize,
  spare: usize,
): void {
  Masks.slots = slots;
  Masks.memberCount = slotCount;
  Masks.members = members;
  Masks.domains = domains;
  Masks.words = words;
  Masks.log = Masks.logEnd = log;
  Masks.marks = marks;
  Masks.spare = spare;
}

export function slotOfMember(member: i32): i32 {
  return load<i32>(Masks.slots + ((<usize>member) << 2));
}

export function memberOfSlot(slot: i32): i32 {
  return load<i32>(Masks.members + ((<usize>slot) << 2));
}

export function countOfMember(member: i32): i32 {
  return load<i32>(Masks.domains + ((<usize>member) << 3));
}

function setCount(member: i32, count: i32): void {
  store<i32>(Masks.domains + ((<usize>member) << 3), count);
}

export function maskOf(member: i32): usize {
  return load<usize>(Masks.domains + ((<usize>member) << 3), 4);
}

function allow(member: i32, partner: i32, isIn: bool): void {
  const address = maskOf(member) + ((<usize>(partner >> 5)) << 2);
  store<i32>(address, load<i32>(address) | ((<i32>isIn) << partner));
  setCount(member, countOfMember(member) + <i32>isIn);
}

/** Gives each member the partners that the table of levels still allows. */
export function fillMasks(): void {
  const n = Question.n;
  const m = Question.m;
  memory.fill(Masks.members, 0xff, (<usize>(n + m)) << 2);
  let end = Masks.words;
  for (let member = 0; member < Masks.memberCount; member++) {
    const slot = slotOfMember(member);
    if (!ASC_NO_ASSERT) assert(<u32>slot < <u32>(n + m) && memberOfSlot(slot) < 0);
    store<i32>(Masks.members + ((<usize>slot) << 2), member);
    store<usize>(Masks.domains + ((<usize>member) << 3), end, 4);
    setCount(member, 0);
    end += (<usize>wordsOfSlot(slot)) << 2;
  }
  memory.fill(Masks.words, 0, end - Masks.words);
  // In the order of the points, so that neighbouring columns of the table share cache lines.
  for (let slot = 0; slot < n + m; slot++) {
    const member = memberOfSlot(slot);
    if (member < 0) continue;
    if (slot < n) for (let y = 0; y < m; y++) allow(member, y, isAllowed(slot * m + y));
    else for (let x = 0; x < n; x++) allow(member, x, isAllowed(x * m + slot - n));
  }
}

/** Returns the log's new end. An entry with nothing in it is written over by the next. */
function writeEntry(end: usize, member: i32, word: i32, lost: i32): usize {
  assert(end - Masks.log <= (<usize>(2 * Question.n * Question.m + Question.n + Question.m)) << 3);
  store<i32>(end, member | (word << 16));
  store<i32>(end, lost, 4);
  return end + ((<usize>(lost != 0)) << 3);
}

export function dropFromMask(member: i32, partner: i32): void {
  const address = maskOf(member) + ((<usize>(partner >> 5)) << 2);
  if (!ASC_NO_ASSERT) assert((load<i32>(address) & (1 << partner)) != 0);
  store<i32>(address, load<i32>(address) ^ (1 << partner));
  setCount(member, countOfMember(member) - 1);
  Masks.logEnd = writeEntry(Masks.logEnd, member, partner >> 5, 1 << partner);
}

/** The count is logged as its complement, which is never 0. */
export function cover(member: i32): void {
  Masks.logEnd = writeEntry(Masks.logEnd, member, COUNT, ~countOfMember(member));
  setCount(member, COVERED);
}

/** Puts back all that was lost since the log ended here. */
export function undoUntil(mark: usize): void {
  for (let at = Masks.logEnd; at > mark; at -= 8) {
    const member = <i32>load<u16>(at - 8);
    const word = <i32>load<u16>(at - 6);
    const lost = load<i32>(at - 4);
    if (word == COUNT) setCount(member, ~lost);
    else {
      const address = maskOf(member) + ((<usize>word) << 2);
      store<i32>(address, load<i32>(address) | lost);
      setCount(member, countOfMember(member) + popcnt(lost));
    }
  }
  Masks.logEnd = mark;
}

/** Keeps the partners of a member that agree with the pair (x, y), and counts them. */
export function keepAgreeing(member: i32, x: i32, y: i32): i32 {
  const slot = slotOfMember(member);
  const mask = maskOf(member);
  const spare = Masks.spare;
  let count = countOfMember(member);
  if (!findDisagreeing(mask, slot, x, y, spare)) return count;
  let end = Masks.logEnd;
  for (let word = 0, words = wordsOfSlot(slot); word < words; word++) {
    const lost = load<i32>(spare + (word << 2));
    store<i32>(mask + (word << 2), load<i32>(mask + (word << 2)) ^ lost);
    count -= popcnt(lost);
    end = writeEntry(end, member, word, lost);
  }
  Masks.logEnd = end;
  setCount(member, count);
  return count;
}
