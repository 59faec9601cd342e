// A soft matching with even margins, by Sinkhorn's scaling of the rows and columns of exp(gain).
import { addScaled, dot } from './product';

/** No entry falls below 2 to this power of its row's largest: subnormal numbers are very slow. */
const LOWEST_POWER: f32 = -40;

/** 2^x for x ≤ 0, to three digits. */
function powerOfTwo(x: v128): v128 {
  // Adding this rounds to a whole number, and leaves that number in the lowest bits.
  const rounder = f32x4.splat(12582912);
  const shifted = f32x4.add(x, rounder);
  const rest = f32x4.sub(x, f32x4.sub(shifted, rounder));
  let power = f32x4.add(f32x4.mul(rest, f32x4.splat(0.0555)), f32x4.splat(0.2426));
  power = f32x4.add(f32x4.mul(rest, power), f32x4.splat(0.6932));
  power = f32x4.add(f32x4.mul(rest, power), f32x4.splat(1));
  return i32x4.add(power, i32x4.shl(shifted, 23));
}

function largest(values: v128): f32 {
  return max(
    max(f32x4.extract_lane(values, 0), f32x4.extract_lane(values, 1)),
    max(f32x4.extract_lane(values, 2), f32x4.extract_lane(values, 3)),
  );
}

/** Replaces each row by 2^(sharpness · gain + shift), scaled so that its largest entry is 1. */
export function exponentiate(
  matrix: usize,
  rows: usize,
  bytes: usize,
  sharpness: f32,
  shifts: usize,
): void {
  const factor = f32x4.splat(sharpness);
  const lowest = f32x4.splat(LOWEST_POWER);
  for (let row = matrix; row < matrix + rows * bytes; row += bytes) {
    let peaks = f32x4.splat(-Infinity);
    for (let at: usize = 0; at < bytes; at += 16) {
      const power = f32x4.add(f32x4.mul(factor, v128.load(row + at)), v128.load(shifts + at));
      peaks = f32x4.pmax(peaks, power);
      v128.store(row + at, power);
    }
    const peak = f32x4.splat(largest(peaks));
    for (let at: usize = 0; at < bytes; at += 16) {
      v128.store(row + at, powerOfTwo(f32x4.pmax(lowest, f32x4.sub(v128.load(row + at), peak))));
    }
  }
}

/** Sums the columns as they would be if, after the columns' scales, each row were scaled to 1. */
export function balance(
  matrix: usize,
  rows: usize,
  bytes: usize,
  scales: usize,
  sums: usize,
): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(sums + at, f32x4.splat(0));
  for (let row = matrix; row < matrix + rows * bytes; row += bytes) {
    addScaled(sums, row, bytes, 1 / dot(row, scales, bytes));
  }
}

/** Applies the columns' scales, and scales each row to the sum 1. */
export function rescale(matrix: usize, rows: usize, bytes: usize, scales: usize): void {
  const negligible = f32x4.splat(1e-12);
  for (let row = matrix; row < matrix + rows * bytes; row += bytes) {
    const factor = f32x4.splat(1 / dot(row, scales, bytes));
    for (let at: usize = 0; at < bytes; at += 16) {
      const share = f32x4.mul(f32x4.mul(factor, v128.load(scales + at)), v128.load(row + at));
      v128.store(row + at, v128.and(share, f32x4.gt(share, negligible)));
    }
  }
}
