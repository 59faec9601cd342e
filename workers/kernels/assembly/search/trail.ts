// The trail is the search's whole position: the pairs chosen (their numbers) and the pairs struck
// out (the complements of their numbers), in order. A strike says that no correspondence
// below the level fits the entries before it and holds its pair. So the trail alone is enough to go
// on later, on any thread, with other slots to cover, or at a lower level, where fewer pairs agree.
// What the rules drop without a choice is not on it, and is found again.
import { agrees, distanceAt, Question, rowOfX, rowOfY } from './question';

/** A partner's fit is judged against this many of the first chosen pairs. */
const JUDGING_PAIRS: i32 = 8;

export class Trail {
  /** i32 each. */
  static entries: usize = 0;
  static length: i32 = 0;
  /** The entries from here on come from an earlier call, and are yet to be applied. */
  static applied: i32 = 0;
  /** The first entries mark out this thread's share of the search, and are never taken back. */
  static fixed: i32 = 0;
  /** The chosen pairs alone, as two i32 each. */
  static chosen: usize = 0;
  static depth: i32 = 0;
}

export function setTrail(entries: usize, length: i32, fixed: i32, chosen: usize): void {
  assert(fixed <= length);
  Trail.entries = entries;
  Trail.length = length;
  Trail.applied = 0;
  Trail.fixed = fixed;
  Trail.chosen = chosen;
  Trail.depth = 0;
}

export function trailLength(): i32 {
  return Trail.length;
}

export function entryAt(position: i32): i32 {
  return load<i32>(Trail.entries + ((<usize>position) << 2));
}

/** Puts an entry at a position, and drops all that came after it. */
export function endTrailWith(position: i32, entry: i32): void {
  assert(position >= Trail.fixed && position <= Trail.length);
  assert(position < Question.n * Question.m);
  store<i32>(Trail.entries + ((<usize>position) << 2), entry);
  Trail.length = position + 1;
  Trail.applied = position + 1;
}

export function enter(x: i32, y: i32): void {
  assert(Trail.depth < Question.n + Question.m);
  const at = Trail.chosen + ((<usize>Trail.depth) << 3);
  store<i32>(at, x);
  store<i32>(at, y, 4);
  Trail.depth++;
}

export function leave(): void {
  assert(Trail.depth > 0);
  Trail.depth--;
}

function distanceInX(x: i32, index: i32): f64 {
  return distanceAt(rowOfX(load<i32>(Trail.chosen + ((<usize>index) << 3))), x);
}

function distanceInY(y: i32, index: i32): f64 {
  return distanceAt(rowOfY(load<i32>(Trail.chosen + ((<usize>index) << 3), 4)), y);
}

export function agreesWithChosen(x: i32, y: i32): bool {
  for (let index = 0; index < Trail.depth; index++) {
    if (!agrees(distanceInX(x, index), distanceInY(y, index))) return false;
  }
  return true;
}

/** Low for a partner that is likely to lead to a correspondence. */
export function misfit(slot: i32, partner: i32): f64 {
  const x = slot < Question.n ? slot : partner;
  const y = slot < Question.n ? partner : slot - Question.n;
  let total = <f64>load<f32>(Question.profiles + ((<usize>(x * Question.m + y)) << 2));
  const judges = min(Trail.depth, JUDGING_PAIRS);
  for (let index = 0; index < judges; index++)
    total += abs(distanceInX(x, index) - distanceInY(y, index));
  return total;
}
