// Distances between the points of a cloud, eight pairs at a time.
//
// Each lane adds up one pair's terms in the order of the axes, exactly as the plain code in
// workers/spaces/cloud.ts does. So both give the same bits, on which stored results depend.
// The coordinates lie in blocks of eight points: axis by axis, eight numbers each.

const EUCLIDEAN = 0;
const MANHATTAN = 1;
const CHEBYSHEV = 2;
/** The length of the sum of two vectors, which an angle needs beside that of their difference. */
const TOGETHER = 3;

// The compiler makes a copy of a function for each type argument, but not for each constant one. So a
// rule travels as the type whose alignment is its number, and no choice is left in the inner loop.
type Euclidean = u8;
type Manhattan = u16;
type Chebyshev = u32;
type Together = u64;

function withTerm<Rule>(sum: v128, own: v128, other: v128): v128 {
  const term = alignof<Rule>() == TOGETHER ? f64x2.add(own, other) : f64x2.sub(own, other);
  if (alignof<Rule>() == MANHATTAN) return f64x2.add(sum, f64x2.abs(term));
  if (alignof<Rule>() == CHEBYSHEV) return f64x2.pmax(sum, f64x2.abs(term));
  return f64x2.add(sum, f64x2.mul(term, term));
}

function storeTwo<Rule>(out: usize, sum: v128, left: i32): void {
  const value =
    alignof<Rule>() == MANHATTAN || alignof<Rule>() == CHEBYSHEV ? sum : f64x2.sqrt(sum);
  if (left >= 2) v128.store(out, value);
  else if (left == 1) store<f64>(out, f64x2.extract_lane(value, 0));
}

/** From the point whose first coordinate is at `own` to the first `left` points of a block. */
function measureBlock<Rule>(own: usize, block: usize, bytes: usize, out: usize, left: i32): void {
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (let axis: usize = 0; axis < bytes; axis += 64) {
    const from = v128.load64_splat(own + axis);
    const at = block + axis;
    a = inline.always(withTerm<Rule>(a, from, v128.load(at)));
    b = inline.always(withTerm<Rule>(b, from, v128.load(at, 16)));
    c = inline.always(withTerm<Rule>(c, from, v128.load(at, 32)));
    d = inline.always(withTerm<Rule>(d, from, v128.load(at, 48)));
  }
  inline.always(storeTwo<Rule>(out, a, left));
  inline.always(storeTwo<Rule>(out + 16, b, left - 2));
  inline.always(storeTwo<Rule>(out + 32, c, left - 4));
  inline.always(storeTwo<Rule>(out + 48, d, left - 6));
}

/** The same for that point and the next at once, which reads each coordinate half as often. */
function measureBlockTwice<Rule>(
  own: usize,
  block: usize,
  bytes: usize,
  out: usize,
  stride: usize,
  left: i32,
): void {
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  let e = a;
  let f = a;
  let g = a;
  let h = a;
  for (let axis: usize = 0; axis < bytes; axis += 64) {
    const from = v128.load64_splat(own + axis);
    const next = v128.load64_splat(own + axis, 8);
    const at = block + axis;
    let other = v128.load(at);
    a = inline.always(withTerm<Rule>(a, from, other));
    e = inline.always(withTerm<Rule>(e, next, other));
    other = v128.load(at, 16);
    b = inline.always(withTerm<Rule>(b, from, other));
    f = inline.always(withTerm<Rule>(f, next, other));
    other = v128.load(at, 32);
    c = inline.always(withTerm<Rule>(c, from, other));
    g = inline.always(withTerm<Rule>(g, next, other));
    other = v128.load(at, 48);
    d = inline.always(withTerm<Rule>(d, from, other));
    h = inline.always(withTerm<Rule>(h, next, other));
  }
  inline.always(storeTwo<Rule>(out, a, left));
  inline.always(storeTwo<Rule>(out + 16, b, left - 2));
  inline.always(storeTwo<Rule>(out + 32, c, left - 4));
  inline.always(storeTwo<Rule>(out + 48, d, left - 6));
  inline.always(storeTwo<Rule>(out + stride, e, left));
  inline.always(storeTwo<Rule>(out + stride + 16, f, left - 2));
  inline.always(storeTwo<Rule>(out + stride + 32, g, left - 4));
  inline.always(storeTwo<Rule>(out + stride + 48, h, left - 6));
}

/** In many dimensions a block serves all rows while it is in the cache. In few, rows go by faster. */
const BYTES_AT_ONCE = 32768;

function measureBy<Rule>(
  blocks: usize,
  dimensions: i32,
  first: i32,
  rows: i32,
  columns: i32,
  out: usize,
  stride: usize,
): void {
  const bytes = <usize>dimensions * 64;
  const width = 8 * max(1, BYTES_AT_ONCE / <i32>bytes);
  for (let start = 0; start < columns; start += width) {
    const end = min(columns, start + width);
    for (let row = 0; row < rows; row++) {
      const point = first + row;
      const own = blocks + <usize>(point >> 3) * bytes + <usize>(point & 7) * 8;
      const line = out + <usize>row * stride;
      const isTwice = (point & 1) == 0 && row + 1 < rows;
      for (let column = start; column < end; column += 8) {
        const block = blocks + <usize>(column >> 3) * bytes;
        const to = line + <usize>column * 8;
        if (isTwice) measureBlockTwice<Rule>(own, block, bytes, to, stride, end - column);
        else inline.always(measureBlock<Rule>(own, block, bytes, to, end - column));
      }
      if (isTwice) row++;
    }
  }
}

/** Writes the distances from `rows` points, from `first` on, to the first `columns` points. */
export function measure(
  rule: i32,
  blocks: usize,
  dimensions: i32,
  first: i32,
  rows: i32,
  columns: i32,
  out: usize,
  stride: usize,
): void {
  assert(rows == 1 || <usize>columns * 8 <= stride);
  if (rule == EUCLIDEAN)
    measureBy<Euclidean>(blocks, dimensions, first, rows, columns, out, stride);
  else if (rule == MANHATTAN)
    measureBy<Manhattan>(blocks, dimensions, first, rows, columns, out, stride);
  else if (rule == CHEBYSHEV)
    measureBy<Chebyshev>(blocks, dimensions, first, rows, columns, out, stride);
  else measureBy<Together>(blocks, dimensions, first, rows, columns, out, stride);
}

function measureListedBy<Rule>(
  blocks: usize,
  dimensions: i32,
  point: usize,
  list: usize,
  count: usize,
  out: usize,
  unit: f64,
  divisor: f64,
): void {
  const bytes = <usize>dimensions * 64;
  const own = blocks + (point >> 3) * bytes + (point & 7) * 8;
  const isScaled = unit != 1 || divisor != 1;
  for (let index: usize = 0; index < count; index += 2) {
    const one = <usize>load<u32>(list + index * 4);
    const other = <usize>load<u32>(list + min(index + 1, count - 1) * 4);
    const oneAt = blocks + (one >> 3) * bytes + (one & 7) * 8;
    const otherAt = blocks + (other >> 3) * bytes + (other & 7) * 8;
    let sum = f64x2.splat(0);
    for (let axis: usize = 0; axis < bytes; axis += 64) {
      const both = v128.load_lane<f64>(otherAt + axis, v128.load_zero<f64>(oneAt + axis), 1);
      sum = inline.always(withTerm<Rule>(sum, v128.load64_splat(own + axis), both));
    }
    if (alignof<Rule>() == EUCLIDEAN) sum = f64x2.sqrt(sum);
    if (isScaled) sum = f64x2.div(f64x2.mul(f64x2.splat(unit), sum), f64x2.splat(divisor));
    store<f64>(out + one * 8, f64x2.extract_lane(sum, 0));
    store<f64>(out + other * 8, f64x2.extract_lane(sum, 1));
  }
}

/** Writes the distances from a point to those of a list, each at its place in the row `out`. */
export function measureListed(
  rule: i32,
  blocks: usize,
  dimensions: i32,
  point: usize,
  list: usize,
  count: usize,
  out: usize,
  unit: f64,
  divisor: f64,
): void {
  assert(rule != TOGETHER);
  if (rule == EUCLIDEAN)
    measureListedBy<Euclidean>(blocks, dimensions, point, list, count, out, unit, divisor);
  else if (rule == MANHATTAN)
    measureListedBy<Manhattan>(blocks, dimensions, point, list, count, out, unit, divisor);
  else measureListedBy<Chebyshev>(blocks, dimensions, point, list, count, out, unit, divisor);
}
