import type { RowPair, Slots } from './slots';

/** Over all ordered pairs of some slots, each with itself too. Nothing here is halved. */
export interface Errors {
  rms: number;
  worst: number;
  /** If only some slots were compared with all others. `worst` is then no bound. */
  isEstimate: boolean;
}

/** Up to this many slots, all pairs of them are visited. */
export const MOST_EXACT_SLOTS = 25_000;
const ESTIMATE_PAIRS = 2e7;
const FEWEST_ROWS = 48;

/** At most this many slots, at even steps. */
export function someSlots(count: number, most: number): Int32Array {
  const length = Math.min(count, Math.floor(most));
  return new Int32Array(length).map((_, at) => Math.floor(((at + 0.5) * count) / length));
}

/** All slots if there are no more than `most`, or else enough for an estimate. */
export function rowsToVisit(count: number, most = MOST_EXACT_SLOTS): Int32Array {
  return someSlots(count, count <= most ? count : Math.max(FEWEST_ROWS, ESTIMATE_PAIRS / count));
}

export function errorsOf(pair: RowPair, { x, y }: Slots, most = MOST_EXACT_SLOTS): Errors {
  const count = x.length;
  const rows = rowsToVisit(count, most);
  const isEstimate = rows.length < count;
  const scale = 1 / pair.unit;
  let squares = 0;
  let worst = 0;
  for (const slot of rows) {
    const fromX = pair.x.row(x[slot]);
    const fromY = pair.y.row(y[slot]);
    const end = isEstimate ? count : slot;
    let sum = 0;
    for (let other = 0; other < end; other++) {
      const difference = Math.abs(fromX[x[other]] - fromY[y[other]]);
      if (difference > worst) worst = difference;
      sum += difference * scale * (difference * scale);
    }
    squares += isEstimate ? sum : 2 * sum;
  }
  return { rms: Math.sqrt(squares / (rows.length * count)) * pair.unit, worst, isEstimate };
}
