// Dense algebra in 32 bits. Every matrix is padded with zeros to whole tiles of 4 rows by 8 columns.

/** The terms of a product that are summed in one go. Their strip of 8 columns stays in the cache. */
const STRIP_TERMS: usize = 256;

export function total(sums: v128): f32 {
  return (
    f32x4.extract_lane(sums, 0) +
    f32x4.extract_lane(sums, 1) +
    (f32x4.extract_lane(sums, 2) + f32x4.extract_lane(sums, 3))
  );
}

export function dot(one: usize, other: usize, bytes: usize): f32 {
  let low = f32x4.splat(0);
  let high = low;
  for (let at: usize = 0; at < bytes; at += 32) {
    low = f32x4.add(low, f32x4.mul(v128.load(one + at), v128.load(other + at)));
    high = f32x4.add(high, f32x4.mul(v128.load(one + at, 16), v128.load(other + at, 16)));
  }
  return total(f32x4.add(low, high));
}

export function addScaled(to: usize, row: usize, bytes: usize, weight: f32): void {
  const factor = f32x4.splat(weight);
  for (let at: usize = 0; at < bytes; at += 32) {
    const low = f32x4.mul(factor, v128.load(row + at));
    const high = f32x4.mul(factor, v128.load(row + at, 16));
    v128.store(to + at, f32x4.add(v128.load(to + at), low));
    v128.store(to + at, f32x4.add(v128.load(to + at, 16), high), 16);
  }
}

/** Adds column · row to a matrix. */
export function addOuter(to: usize, rows: usize, bytes: usize, column: usize, row: usize): void {
  for (let at: usize = 0; at < rows; at++) {
    addScaled(to + at * bytes, row, bytes, load<f32>(column + at * 4));
  }
}

function fillStrip(strip: usize, from: usize, down: usize, across: usize, terms: usize): void {
  for (let term: usize = 0; term < terms; term++) {
    const to = strip + term * 32;
    const row = from + term * down;
    if (across == 4) {
      v128.store(to, v128.load(row));
      v128.store(to, v128.load(row, 16), 16);
    } else {
      for (let at: usize = 0; at < 8; at++) store<f32>(to + at * 4, load<f32>(row + at * across));
    }
  }
}

function finishRow(out: usize, low: v128, high: v128, first: bool): void {
  v128.store(out, first ? low : f32x4.add(low, v128.load(out)));
  v128.store(out, first ? high : f32x4.add(high, v128.load(out, 16)), 16);
}

function tile(
  out: usize,
  outBytes: usize,
  left: usize,
  down: usize,
  across: usize,
  strip: usize,
  terms: usize,
  first: bool,
): void {
  let a0 = f32x4.splat(0);
  let a1 = a0;
  let b0 = a0;
  let b1 = a0;
  let c0 = a0;
  let c1 = a0;
  let d0 = a0;
  let d1 = a0;
  const twice = down * 2;
  const thrice = down * 3;
  const end = strip + terms * 32;
  do {
    const low = v128.load(strip);
    const high = v128.load(strip, 16);
    let factor = v128.load32_splat(left);
    a0 = f32x4.add(a0, f32x4.mul(factor, low));
    a1 = f32x4.add(a1, f32x4.mul(factor, high));
    factor = v128.load32_splat(left + down);
    b0 = f32x4.add(b0, f32x4.mul(factor, low));
    b1 = f32x4.add(b1, f32x4.mul(factor, high));
    factor = v128.load32_splat(left + twice);
    c0 = f32x4.add(c0, f32x4.mul(factor, low));
    c1 = f32x4.add(c1, f32x4.mul(factor, high));
    factor = v128.load32_splat(left + thrice);
    d0 = f32x4.add(d0, f32x4.mul(factor, low));
    d1 = f32x4.add(d1, f32x4.mul(factor, high));
    left += across;
    strip += 32;
  } while (strip != end);
  finishRow(out, a0, a1, first);
  finishRow(out + outBytes, b0, b1, first);
  finishRow(out + 2 * outBytes, c0, c1, first);
  finishRow(out + 3 * outBytes, d0, d1, first);
}

/**
 * out = left · right. Each factor comes with the bytes from one entry to the next, down and across,
 * so either may be read transposed.
 */
export function product(
  out: usize,
  rows: usize,
  outBytes: usize,
  terms: usize,
  left: usize,
  leftDown: usize,
  leftAcross: usize,
  right: usize,
  rightDown: usize,
  rightAcross: usize,
  strip: usize,
): void {
  for (let done: usize = 0; done < terms; done += STRIP_TERMS) {
    const count = min(STRIP_TERMS, terms - done);
    for (let column: usize = 0; column * 4 < outBytes; column += 8) {
      const from = right + done * rightDown + column * rightAcross;
      fillStrip(strip, from, rightDown, rightAcross, count);
      for (let row: usize = 0; row < rows; row += 4) {
        const to = out + row * outBytes + column * 4;
        const factors = left + row * leftDown + done * leftAcross;
        tile(to, outBytes, factors, leftDown, leftAcross, strip, count, done == 0);
      }
    }
  }
}
