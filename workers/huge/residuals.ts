// Let a motion multiply all distances of X by s, and leave slot i at most e(i) from its end in Y. Then
// two slots that are d apart in X are s·d apart in Y, give or take e(i) + e(j). That holds for any
// motion, so a bad fit can only make the bound weak.
import type { CloudSpace } from '../../common/space-data';
import { centred, fitMotion, pairsToFit, thinned, turned } from './motion';
import type { Tally } from './tally';

export interface Residuals {
  /** At least |s − 1|. */
  stretch: number;
  /** At least e(i), by slot. */
  misses: Float64Array;
}

/** At least the norm of the matrix less the nearest orthogonal one, rounding aside. */
function skewOf(turn: Float64Array, width: number): number {
  let squares = 0;
  for (let one = 0; one < width; one++) {
    for (let other = 0; other < width; other++) {
      let sum = one === other ? -1 : 0;
      for (let k = 0; k < width; k++) sum += turn[one * width + k] * turn[other * width + k];
      squares += sum * sum;
    }
  }
  return Math.sqrt(squares);
}

const factorOf = ({ unit, divisor = 1 }: CloudSpace): number => unit / divisor;

/** Only for two clouds under one metric. */
export function residualsOf({ x, y, slots }: Tally): Residuals | undefined {
  const [ofX, ofY] = [x.geometry.data, y.geometry.data];
  if (ofX.type !== 'cloud' || ofY.type !== 'cloud' || ofX.metric !== ofY.metric) return undefined;
  const { metric } = ofX;
  const width = Math.max(ofX.dimensions, ofY.dimensions);
  const some = thinned(slots, pairsToFit(width));
  const pairs = [x, y].map(({ ends }) => some.map((slot) => ends[slot]));
  const motion = fitMotion([ofX, ofY], pairs, metric === 'angle');
  if (motion.turn && (metric === 'manhattan' || metric === 'chebyshev')) {
    // These metrics are kept only by exchanging and reversing axes.
    motion.turn = motion.turn.map(Math.round);
    if (skewOf(motion.turn, width) !== 0) motion.turn = undefined;
  }
  const error =
    2 * (motion.turn ? skewOf(motion.turn, width) : 0) + 4 * (width + 4) ** 2 * Number.EPSILON;
  const factor = factorOf(ofY);
  const scale = (motion.scale * factor) / factorOf(ofX);
  if (!Number.isFinite(error + scale)) return undefined;

  const misses = new Float64Array(x.ends.length);
  const [here, moved, there] = [0, 1, 2].map(() => new Float64Array(width));
  for (let at = 0; at < slots.length; at++) {
    const slot = slots[at];
    centred(ofX, x.ends[slot], motion.from, here);
    centred(ofY, y.ends[slot], motion.to, there);
    turned(motion, here, moved);
    let miss = 0;
    let size = 0;
    for (let axis = 0; axis < width; axis++) {
      const gap = Math.abs(moved[axis] - there[axis]);
      if (metric === 'chebyshev') miss = Math.max(miss, gap);
      else miss += metric === 'manhattan' ? gap : gap * gap;
      size += motion.scale * Math.abs(here[axis]) + Math.abs(there[axis]);
    }
    if (metric === 'euclidean' || metric === 'angle') miss = Math.sqrt(miss);
    miss += error * size;
    if (metric === 'angle') miss = 2 * Math.asin(Math.min(1, miss / 2)) + error;
    misses[slot] = factor * miss;
    if (!Number.isFinite(misses[slot])) return undefined;
  }
  return { stretch: Math.abs(scale - 1) + 8 * Number.EPSILON * (scale + 1), misses };
}
