// A triangle listed in one row or column: the upper as SciPy and R do, or the lower as Ripser does.
import { findBreach } from '../../spaces/triangle-inequality';
import type { Context } from '../context';
import type { MatrixData } from '../dataset';
import { checkLimit, limitOf } from '../limits';
import { AS_MATRIX, AS_POINTS, refuse } from '../refuse';
import { range } from './grid';
import type { Table } from './table';
import { formatCount } from '../../../common/wording';

/** What programs call a column that has no name, or one of distances. */
const UNTELLING_NAME = /^(?:|0|x|v1|d|values?)$|dist/i;

/** More digits than this are seldom measured, and more likely computed. */
const MEASURED_DIGITS = 4;
const SHUFFLES = 200;
/** A longer list that makes a metric is taken not to do so by chance. */
const MOST_SHUFFLED = 20;

interface List {
  size: number;
  at: (index: number) => number;
  name: string;
}

function listIn(table: Table, labelColumn: number): List | undefined {
  const { grid, rows, top, types, header } = table;
  const left = Number(labelColumn === 0 && types.length === 2 && table.isIndex(0));
  const count = rows * (types.length - left);
  const size = (1 + Math.sqrt(1 + 8 * count)) / 2;
  if (Math.min(rows, types.length - left) > 1 || count < 3 || !Number.isInteger(size))
    return undefined;
  const at = (index: number): number =>
    rows > 1 ? grid.numberOrBlank(top + index, left) : grid.numberOrBlank(top, index);
  return { size, at, name: header?.[left] ?? '' };
}

function matrixOf({ size, at }: List, lower: boolean): MatrixData {
  checkLimit('side', size);
  const values = new Float64Array(size * size);
  for (let i = 0, index = 0; i < size; i++) {
    for (let j = lower ? 0 : i + 1; j < (lower ? i : size); j++) {
      values[i * size + j] = values[j * size + i] = at(index++);
    }
  }
  return { type: 'matrix', size, values };
}

/** For a table that is known to hold a matrix. */
export function condensedIn(
  table: Table,
  labelColumn: number,
  lower: boolean,
  context: Context,
): MatrixData | undefined {
  const list = listIn(table, labelColumn);
  if (!list) return undefined;
  table.checkWidths();
  context.warn(
    `The list of numbers was read as the ${lower ? 'lower' : 'upper'} triangle, row by row.`,
  );
  return matrixOf(list, lower);
}

function hasFewDigits(value: number): boolean {
  const rounded = Number(value.toPrecision(MEASURED_DIGITS));
  return value === rounded || value === Math.fround(rounded);
}

/** Whether the same numbers in other orders seldom make a metric. The orders are fixed ones. */
function beatsChance(list: List, largest: number): boolean {
  const { size } = list;
  const values = range(0, (size * (size - 1)) / 2).map(list.at);
  let [state, metrics] = [1, 0];
  for (let trial = 0; trial < SHUFFLES; trial++) {
    for (let last = values.length - 1; last > 0; last--) {
      state = (state * 48271) % 2147483647;
      const other = state % (last + 1);
      [values[last], values[other]] = [values[other], values[last]];
    }
    const shuffled = matrixOf({ ...list, at: (index) => values[index] }, false);
    metrics += Number(!findBreach(shuffled.values, size, largest));
  }
  return metrics <= SHUFFLES / 50;
}

/** Unasked, a list is a matrix only if it makes a metric. Otherwise it is points on a line. */
export function guessCondensed(
  table: Table,
  labelColumn: number,
  context: Context,
): MatrixData | undefined {
  const list = table.types.includes('text') ? undefined : listIn(table, labelColumn);
  if (!list || list.size < 4 || list.size > limitOf('side') || !UNTELLING_NAME.test(list.name))
    return undefined;
  const { size, at } = list;
  const count = (size * (size - 1)) / 2;
  let [least, largest, rises, falls, isMeasured] = [Infinity, 0, false, false, true];
  for (let index = 0; index < count; index++) {
    if (!(at(index) >= 0 && at(index) < Infinity)) return undefined;
    [least, largest] = [Math.min(least, at(index)), Math.max(largest, at(index))];
    rises ||= index > 0 && at(index) > at(index - 1);
    falls ||= index > 0 && at(index) < at(index - 1);
    isMeasured &&= hasFewDigits(at(index));
  }
  const matrix = matrixOf(list, false);
  const pairs = `the condensed distances between ${formatCount(size)} points, as from SciPy's pdist`;
  // Any numbers this close together make a metric, so that tells nothing.
  const areClose = largest <= 2 * least;
  const mayBeChance = (): boolean =>
    areClose || (size <= MOST_SHUFFLED && !beatsChance(list, largest));
  const arePoints =
    table.grid.source.isPassed ||
    (isMeasured && table.rows > 1 && !/dist/i.test(list.name) && mayBeChance());
  if (arePoints || !rises || !falls || findBreach(matrix.values, size, largest)) {
    context.warn(
      `The ${formatCount(count)} numbers were read as coordinates. If they are ${pairs}, set the kind to matrix.`,
      [AS_MATRIX],
    );
    return undefined;
  }
  table.checkWidths();
  if (areClose) {
    refuse(`The ${formatCount(count)} numbers may be points on a line, or ${pairs}.`, undefined, [
      AS_MATRIX,
      AS_POINTS,
    ]);
  }
  context.warn(
    `The ${formatCount(count)} numbers were read as ${pairs}. If they are points on a line, set the kind.`,
    [AS_POINTS],
  );
  return matrix;
}
