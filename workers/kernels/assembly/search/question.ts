// The question that the search decides: is there a correspondence with distortion below the level?
// Slot s < n is the point s of X, and slot n + j is the point j of Y. A slot's partners are points
// of the other space. The pair (x, y) has the number x·m + y.
//
// Two pairs agree when the distance between their points in X differs from that in Y by less than
// the level. So the question is whether some pairs that all agree cover every slot. The distances
// are compared as they are, by the same subtraction as the distortion, so no rounding comes between
// a refutation and the value that it bounds. Nothing relies on the triangle inequality.

export class Question {
  static n: i32 = 0;
  static m: i32 = 0;
  static level: f64 = 0;
  static x: usize = 0;
  static y: usize = 0;
  /** f64 for each pair: a correspondence that holds it has at least this distortion. */
  static levels: usize = 0;
  /** f32 for each pair. */
  static profiles: usize = 0;
  /** f32 for each slot. It grows when the slot takes part in a dead end. */
  static weights: usize = 0;
}

export function setQuestion(
  n: i32,
  m: i32,
  level: f64,
  x: usize,
  y: usize,
  levels: usize,
  profiles: usize,
  weights: usize,
): void {
  Question.n = n;
  Question.m = m;
  Question.level = level;
  Question.x = x;
  Question.y = y;
  Question.levels = levels;
  Question.profiles = profiles;
  Question.weights = weights;
}

export function rowOfX(x: i32): usize {
  return Question.x + ((<usize>(x * Question.n)) << 3);
}

export function rowOfY(y: i32): usize {
  return Question.y + ((<usize>(y * Question.m)) << 3);
}

export function distanceAt(row: usize, point: i32): f64 {
  return load<f64>(row + ((<usize>point) << 3));
}

export function agrees(one: f64, other: f64): bool {
  return abs(one - other) < Question.level;
}

/** The same for two distances at once. */
export function bothAgree(one: v128, other: v128, level: v128): v128 {
  return f64x2.lt(f64x2.abs(f64x2.sub(one, other)), level);
}

export function pairOf(slot: i32, partner: i32): i32 {
  assert(<u32>partner < <u32>(slot < Question.n ? Question.m : Question.n));
  return slot < Question.n ? slot * Question.m + partner : partner * Question.m + slot - Question.n;
}

/** Other threads raise levels meanwhile, so the read is atomic. */
export function isAllowed(pair: i32): bool {
  const bits = atomic.load<i64>(Question.levels + ((<usize>pair) << 3));
  return reinterpret<f64>(bits) < Question.level;
}

/** The distance from a slot's own point to the end of the pair (x, y) in the same space. */
export function ownDistance(slot: i32, x: i32, y: i32): f64 {
  return slot < Question.n ? distanceAt(rowOfX(x), slot) : distanceAt(rowOfY(y), slot - Question.n);
}

/** The distances from the other end of the pair (x, y) to the slot's partners. */
export function partnerDistances(slot: i32, x: i32, y: i32): usize {
  return slot < Question.n ? rowOfY(y) : rowOfX(x);
}

export function weightOf(slot: i32): f32 {
  return load<f32>(Question.weights + ((<usize>slot) << 2));
}

export function addWeight(slot: i32, weight: f32): void {
  store<f32>(Question.weights + ((<usize>slot) << 2), weightOf(slot) + weight);
}
