import type { Partners } from '../solver/pair';
import { extend } from './jury';
import { someSlots } from './measures';
import { partnersAmong, type RowPair, type Slots } from './slots';

const MOST_ANCHORS = 128;

/** Partners to be heard for the points without a namesake: about a second's worth. */
const MOST_RACES = 1e8;

/** Names that are only numberings of two unrelated files stay far below this. */
const LEAST_CORRELATION = 0.4;

function thinned({ x, y }: Slots): Slots {
  const chosen = someSlots(x.length, MOST_ANCHORS);
  return { x: chosen.map((slot) => x[slot]), y: chosen.map((slot) => y[slot]) };
}

/** Whether the pairing by name tells anything about the distances. */
export function isTelling(pair: RowPair, namesakes: Slots): boolean {
  const { x, y } = thinned(namesakes);
  let [count, sumX, sumY, squaresX, squaresY, products] = [0, 0, 0, 0, 0, 0];
  for (let slot = 1; slot < x.length; slot++) {
    const [fromX, fromY] = [pair.x.row(x[slot]), pair.y.row(y[slot])];
    for (let other = 0; other < slot; other++) {
      const inX = fromX[x[other]] / pair.unit;
      const inY = fromY[y[other]] / pair.unit;
      count++;
      sumX += inX;
      sumY += inY;
      squaresX += inX * inX;
      squaresY += inY * inY;
      products += inX * inY;
    }
  }
  const spread = Math.sqrt((count * squaresX - sumX * sumX) * (count * squaresY - sumY * sumY));
  return count * products - sumX * sumY > LEAST_CORRELATION * spread;
}

/**
 * The pairing by name as a mapping pair. A point without a namesake goes where it agrees best, and if
 * too many lack one, there is no such pair.
 */
export function namedStart(pair: RowPair, namesakes: Slots): Partners | undefined {
  const { x, y } = pair;
  const named = namesakes.x.length;
  if ((x.size - named) * y.size + (y.size - named) * x.size > MOST_RACES) return undefined;
  return extend(pair, thinned(namesakes), partnersAmong(pair, namesakes));
}
