// Ranks the partners of one slot by their squared error against a jury of slots. The table has a
// row for each point, with its distance to each juror's end on its own side.
import { total } from './product';

/** The jurors that are heard before each decision. */
const BLOCK_BYTES: usize = 64;

/** A partner is dropped when its error so far is 1 + this / √blocks times the pace-setter's. */
const DOUBT: f32 = 1.5;

function errorAt(own: usize, other: usize, heard: usize, at: usize): v128 {
  return v128.and(f32x4.sub(v128.load(own + at), v128.load(other + at)), v128.load(heard + at));
}

/**
 * The squared error of a partner, or infinity once one square passes `limit` or the sum passes the
 * pace. With `setsPace` it writes the pace instead.
 */
function hear(
  own: usize,
  other: usize,
  heard: usize,
  bytes: usize,
  limit: v128,
  pace: usize,
  setsPace: bool,
): f32 {
  let sum: f32 = 0;
  for (let at: usize = 0; at < bytes; at += BLOCK_BYTES) {
    let a = errorAt(own, other, heard, at);
    let b = errorAt(own, other, heard, at + 16);
    let c = errorAt(own, other, heard, at + 32);
    let d = errorAt(own, other, heard, at + 48);
    a = f32x4.mul(a, a);
    b = f32x4.mul(b, b);
    c = f32x4.mul(c, c);
    d = f32x4.mul(d, d);
    sum += total(f32x4.add(f32x4.add(a, b), f32x4.add(c, d)));
    const block = at / BLOCK_BYTES;
    if (setsPace) store<f32>(pace + block * 4, sum * (1 + DOUBT / sqrt<f32>(<f32>(block + 1))));
    else {
      if (sum > load<f32>(pace + block * 4)) return Infinity;
      const worst = f32x4.pmax(f32x4.pmax(a, b), f32x4.pmax(c, d));
      if (v128.any_true(f32x4.gt(worst, limit))) return Infinity;
    }
  }
  return sum;
}

/**
 * Lists the partners that beat the present one and differ from no juror by more than `bound`: at most
 * `room` of them, the best first. Returns how many. `heard` masks out the slot's own seat.
 */
export function race(
  own: usize,
  partners: usize,
  count: i32,
  present: i32,
  heard: usize,
  bytes: usize,
  bound: f32,
  pace: usize,
  list: usize,
  errors: usize,
  room: i32,
): i32 {
  const limit = f32x4.splat(bound * bound);
  let toBeat = hear(own, partners + usize(present) * bytes, heard, bytes, limit, pace, true);
  let listed = 0;
  for (let partner = 0; partner < count && toBeat > 0; partner++) {
    const error = hear(own, partners + usize(partner) * bytes, heard, bytes, limit, pace, false);
    if (!(error < toBeat)) continue;
    if (listed < room) listed++;
    let place = listed - 1;
    for (; place > 0 && load<f32>(errors + 4 * (place - 1)) > error; place--) {
      store<f32>(errors + 4 * place, load<f32>(errors + 4 * (place - 1)));
      store<i32>(list + 4 * place, load<i32>(list + 4 * (place - 1)));
    }
    store<f32>(errors + 4 * place, error);
    store<i32>(list + 4 * place, partner);
    if (listed < room) continue;
    const last = load<i32>(list + 4 * (room - 1));
    toBeat = hear(own, partners + usize(last) * bytes, heard, bytes, limit, pace, true);
  }
  return listed;
}
