import type { CertifiedMapping, Mapping, Worst } from '../../common/problem';
import type { Metric } from '../../common/space';
import type { Rows } from '../../common/space-data';

export const NO_DIFFERENCE: Worst = { distortion: 0, worstSlots: [0, 0], worstDistances: [0, 0] };

type PlainRows = Pick<Rows, 'size' | 'row'>;

interface AnyMapping {
  f: ArrayLike<number>;
  g: ArrayLike<number>;
}

function checkedIndices(indices: ArrayLike<number>, length: number, limit: number): Int32Array {
  const checked = Int32Array.from(indices);
  const isValid = (index: number, at: number): boolean =>
    index === indices[at] && index >= 0 && index < limit;
  if (checked.length !== length || !checked.every(isValid)) {
    throw new RangeError(`A mapping must send ${length} points to indices below ${limit}.`);
  }
  return checked;
}

export function checkedMapping({ f, g }: AnyMapping, n: number, m: number): Mapping {
  return { f: checkedIndices(f, n, m), g: checkedIndices(g, m, n) };
}

/** The earlier slot that differs most from this one, given the distances from its two ends. */
export function worstBefore(
  slot: number,
  fromX: Float64Array,
  inX: Int32Array,
  fromY: Float64Array,
  inY: Int32Array,
): number {
  let worst = 0;
  let largest = 0;
  for (let other = 0; other < slot; other++) {
    const difference = Math.abs(fromX[inX[other]] - fromY[inY[other]]);
    if (difference > largest) {
      largest = difference;
      worst = other;
    }
  }
  return worst;
}

/** Holds each slot from `from` up to `to` against every earlier one. */
export function worstAmong(
  x: PlainRows,
  y: PlainRows,
  { f, g }: Mapping,
  from: number,
  to: number,
): Worst {
  const [inX, inY] = [new Int32Array(to), new Int32Array(to)];
  for (let slot = 0; slot < to; slot++) {
    inX[slot] = slot < x.size ? slot : g[slot - x.size];
    inY[slot] = slot < x.size ? f[slot] : slot - x.size;
  }
  let worst = NO_DIFFERENCE;
  for (let second = Math.max(1, from); second < to; second++) {
    const fromX = x.row(inX[second]);
    const fromY = y.row(inY[second]);
    const first = worstBefore(second, fromX, inX, fromY, inY);
    const distortion = Math.abs(fromX[inX[first]] - fromY[inY[first]]);
    if (distortion <= worst.distortion) continue;
    worst = {
      distortion,
      worstSlots: [first, second],
      worstDistances: [fromX[inX[first]], fromY[inY[first]]],
    };
  }
  return worst;
}

function plainRows({ size, distances }: Metric): PlainRows {
  return { size, row: (point) => distances.subarray(point * size) };
}

/**
 * The distortion of a mapping pair, by its definition. Every upper bound comes from here, so this
 * stays plain and shares nothing with the kernels.
 */
export function certify(x: Metric, y: Metric, given: AnyMapping): CertifiedMapping {
  const mapping = checkedMapping(given, x.size, y.size);
  return { ...mapping, ...worstAmong(plainRows(x), plainRows(y), mapping, 0, x.size + y.size) };
}
