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

/** At most this many slots, at even steps. */
export function someSlots(count: number, most: number): Int32Array {
  const length = Math.min(count, Math.floor(most));
  return new Int32Array(length).map((_, at) => Math.floor(((at + 0.5) * count) / length));
}

/** All slots, or those that an estimate can afford. */
export const rowsToVisit = ({ costly }: RowPair, count: number): Int32Array =>
  someSlots(count, costly?.rows ?? count);

export function errorsOf(pair: RowPair, { x, y }: Slots): Errors {
  const count = x.length;
  const rows = rowsToVisit(pair, count);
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
