// Two axes of an array, as a table.
import { InputError } from '../../common/errors';
import type { Context } from './context';
import type { Dataset, MatrixData } from './dataset';
import type { Axis, Dense } from './dense';
import { checkLimit } from './limits';
import { interpretArray, placeInArray } from './table/array';

type Value = (row: number, column: number) => number;

const CORNER = 200;
const TILE = 64;
const OPTIONS_OF_TABLES = ['header', 'labels', 'columns', 'transpose', 'edges'] as const;

/** In tiles, so that neither order of storage misses the cache. */
function copyOf(size: number, value: Value): Float64Array {
  const values = new Float64Array(size * size);
  for (let left = 0; left < size; left += TILE) {
    const right = Math.min(size, left + TILE);
    for (let i = 0; i < size; i++) {
      for (let j = left; j < right; j++) values[i * size + j] = value(i, j);
    }
  }
  return values;
}

/**
 * A square table is judged by its top left corner. If that is a plain matrix, a large array is
 * spared the table's own copy of its cells, which takes a third of the time and half the memory.
 */
function asLargeMatrix(size: number, value: Value, context: Context): MatrixData | undefined {
  if (size <= CORNER || OPTIONS_OF_TABLES.some((option) => context.reading[option]))
    return undefined;
  const trial = context.fork();
  let corner: Dataset;
  try {
    corner = interpretArray(CORNER, CORNER, value, trial);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
  if (corner.type !== 'matrix' || corner.layout !== 'square' || corner.size !== CORNER)
    return undefined;
  if (corner.labels ?? trial.warnings.length > context.warnings.length) return undefined;
  checkLimit('side', size);
  context.preview = trial.preview;
  for (const guess of trial.guesses) {
    context.record(guess.field === 'columns' ? { ...guess, value: `1-${size}` } : guess);
  }
  return { ...corner, size, values: copyOf(size, value), place: placeInArray };
}

/** `start` is where the first cell is stored. A missing axis has the length 1. */
export function readPlane(array: Dense, axes: Axis[], start: number, context: Context): Dataset {
  const [rows = { length: 1, step: 0 }, columns = { length: 1, step: 0 }] = axes;
  checkLimit('cells', rows.length * columns.length);
  const at = array.load();
  const value: Value = (i, j) => at(start + i * rows.step + j * columns.step);
  const matrix = rows.length === columns.length && asLargeMatrix(rows.length, value, context);
  return matrix || interpretArray(rows.length, columns.length, value, context);
}
