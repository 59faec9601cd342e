// Ranks the partners of one slot by their squared error against a jury of slots. A side's table holds
// each point's distances to the jurors' ends on that side, a block of jurors after another. Most
// partners drop out in the first block, which so stays in the cache.
import { total } from './product';

/** The jurors that are heard before each decision. */
const BLOCK_BYTES: usize = 64;

/** A partner is dropped when its error so far is 1 + this / √blocks times the pace-setter's. */
const DOUBT: f32 = 1.5;

// Of the race under way: the slot's own distances, the jurors that are heard, and the bytes from one
// block to the next in the two tables.
let own: usize = 0;
let heard: usize = 0;
let ownStep: usize = 0;
let otherStep: usize = 0;
let blocks: usize = 0;
let pace: usize = 0;

function squareAt(mine: usize, theirs: usize, mask: usize, at: usize): v128 {
  const error = v128.and(
    f32x4.sub(v128.load(mine + at), v128.load(theirs + at)),
    v128.load(mask + at),
  );
  return f32x4.mul(error, error);
}

/**
 * The squared error of a partner, or infinity once one square passes `limit` or the sum passes the
 * pace. With `setsPace` it writes the pace instead.
 */
function hear(other: usize, limit: f32, setsPace: bool): f32 {
  let sum: f32 = 0;
  for (let block: usize = 0; block < blocks; block++) {
    const mine = own + block * ownStep;
    const theirs = other + block * otherStep;
    const mask = heard + block * BLOCK_BYTES;
    const a = squareAt(mine, theirs, mask, 0);
    const b = squareAt(mine, theirs, mask, 16);
    const c = squareAt(mine, theirs, mask, 32);
    const d = squareAt(mine, theirs, mask, 48);
    sum += total(f32x4.add(f32x4.add(a, b), f32x4.add(c, d)));
    if (setsPace) store<f32>(pace + block * 4, sum * (1 + DOUBT / sqrt<f32>(<f32>(block + 1))));
    else {
      if (sum > load<f32>(pace + block * 4)) return Infinity;
      const worst = f32x4.pmax(f32x4.pmax(a, b), f32x4.pmax(c, d));
      if (v128.any_true(f32x4.gt(worst, f32x4.splat(limit)))) return Infinity;
    }
  }
  return sum;
}

/** Sets the slot whose partners race next. `heardAt` masks out its own seat. */
export function bindRace(
  ownAt: usize,
  ownCount: usize,
  heardAt: usize,
  blockCount: usize,
  paceAt: usize,
): void {
  own = ownAt;
  ownStep = ownCount * BLOCK_BYTES;
  heard = heardAt;
  blocks = blockCount;
  pace = paceAt;
}

/**
 * Lists the partners whose error is below `share` of the present one's, and that differ from no juror
 * by more than `bound`: at most `room` of them, the best first. Returns how many.
 */
export function race(
  partners: usize,
  count: i32,
  present: i32,
  share: f32,
  bound: f32,
  list: usize,
  errors: usize,
  room: i32,
): i32 {
  const limit = bound * bound;
  otherStep = usize(count) * BLOCK_BYTES;
  let toBeat = share * hear(partners + usize(present) * BLOCK_BYTES, limit, true);
  let listed = 0;
  for (let partner = 0; partner < count && toBeat > 0; partner++) {
    const error = hear(partners + usize(partner) * BLOCK_BYTES, limit, false);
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
    toBeat = hear(partners + usize(last) * BLOCK_BYTES, limit, true);
  }
  return listed;
}
