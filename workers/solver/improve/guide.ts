import type { Pointer, Problem } from '../../../common/problem';
import type { Rows } from '../../../common/space-data';
import { view } from '../../../common/views';
import { someSlots } from '../../mapping/measures';
import { rowPair, slotsOf, type RowPair } from '../../mapping/slots';
import { plain, transposed, workspace } from '../../mapping/workspace';
import { storedRows } from '../../spaces/rows';
import type { Partners } from '../pair';

/** The toll for an average partner. A conflict costs its slot's weight, from 1 to 48. */
const AVERAGE_TOLL = 14;
const MOST_SLOTS_HEARD = 400;

/** For each point of X and of Y, their squared error against some slots. */
function squaredErrors(pair: RowPair, partners: Partners): Float32Array {
  const space = workspace();
  const [n, m] = [pair.x.size, pair.y.size];
  const slots = slotsOf(partners, n);
  const heard = someSlots(n + m, MOST_SLOTS_HEARD);
  return space.scoped(() => {
    const [x, y] = (['x', 'y'] as const).map((side) => {
      const { size } = pair[side];
      const matrix = space.matrix(heard.length, size);
      const squares = new Float64Array(size);
      heard.forEach((slot, seat) => {
        const row = pair[side].row(slots[side][slot]);
        for (let point = 0; point < size; point++) {
          const distance = row[point] / pair.unit;
          matrix.values[seat * matrix.stride + point] = distance;
          squares[point] += distance * distance;
        }
      });
      return { matrix, squares };
    });
    const products = space.matrix(n, m);
    space.multiply(products, transposed(x.matrix), plain(y.matrix), heard.length);
    const errors = new Float32Array(n * m);
    for (let one = 0; one < n; one++) {
      for (let other = 0; other < m; other++) {
        const product = products.values[one * products.stride + other];
        errors[one * m + other] = x.squares[one] + y.squares[other] - 2 * product;
      }
    }
    return errors;
  });
}

/** Writes a toll for each slot and partner: 0 for the one that agrees best with a mapping pair. */
export function writeTolls(
  { memory, n, m, x, y }: Pick<Problem, 'memory' | 'n' | 'm' | 'x' | 'y'>,
  partners: Partners,
  to: Pointer,
): void {
  const rowsAt = (at: Pointer, size: number): Rows =>
    storedRows(view(Float64Array, memory, at, size * size), size);
  const errors = squaredErrors(rowPair(rowsAt(x, n), rowsAt(y, m)), partners);
  const tolls = view(Uint8Array, memory, to, 2 * n * m);
  for (let slot = 0, at = 0; slot < n + m; slot++) {
    const [first, step, count] = slot < n ? [slot * m, 1, m] : [slot - n, m, n];
    let [least, sum] = [Infinity, 0];
    for (let partner = 0; partner < count; partner++) {
      const error = errors[first + partner * step];
      sum += error;
      if (error < least) least = error;
    }
    const rate = AVERAGE_TOLL / (sum / count - least || 1);
    for (let partner = 0; partner < count; partner++) {
      tolls[at++] = Math.min(255, rate * (errors[first + partner * step] - least));
    }
  }
}
