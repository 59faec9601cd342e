import type { CertifiedMapping } from '../../common/problem';
import type { Metric } from '../../common/space';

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

/** The earlier slot that differs most from this one, given the distances from its two ends. */
function worstBefore(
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

/**
 * The distortion of a mapping pair, by its definition. Every upper bound comes from here, so this
 * stays plain and shares nothing with the kernels.
 */
export function certify(x: Metric, y: Metric, mapping: AnyMapping): CertifiedMapping {
  const f = checkedIndices(mapping.f, x.size, y.size);
  const g = checkedIndices(mapping.g, y.size, x.size);
  const inX = new Int32Array(x.size + y.size).map((_, s) => (s < x.size ? s : g[s - x.size]));
  const inY = inX.map((_, s) => (s < x.size ? f[s] : s - x.size));

  let distortion = 0;
  let worstSlots: [number, number] = [0, 0];
  let worstDistances: [number, number] = [0, 0];
  for (let second = 1; second < inX.length; second++) {
    const fromX = x.distances.subarray(inX[second] * x.size);
    const fromY = y.distances.subarray(inY[second] * y.size);
    const first = worstBefore(second, fromX, inX, fromY, inY);
    const difference = Math.abs(fromX[inX[first]] - fromY[inY[first]]);
    if (difference > distortion) {
      distortion = difference;
      worstSlots = [first, second];
      worstDistances = [fromX[inX[first]], fromY[inY[first]]];
    }
  }
  return { f, g, distortion, worstSlots, worstDistances };
}
