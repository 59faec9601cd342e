// What the cooling sees of a space: its distances, standardised, as a product of two thin matrices.
import type { Random } from '../../../common/random';
import { plain, rowOf, workspace, type Matrix } from '../workspace';

/** The matrix is about imageᵀ · basis. The first rows of the two give a rougher likeness. */
export interface View {
  basis: Matrix;
  image: Matrix;
}

const RANK_BINS = 2048;
const POWER_STEPS = 2;

/** Puts in place of each entry its share of the entries below it, to a fine histogram's accuracy. */
function rank(matrix: Matrix): void {
  const { values, rows, columns, stride } = matrix;
  const scale = (RANK_BINS - 1) / (values.reduce((one, other) => Math.max(one, other)) || 1);
  const below = new Float64Array(RANK_BINS + 1);
  for (let row = 0; row < rows; row++) {
    for (let at = row * stride; at < row * stride + columns; at++)
      below[1 + ((values[at] * scale) | 0)]++;
  }
  for (let bin = 1; bin <= RANK_BINS; bin++) below[bin] += below[bin - 1];
  for (let at = 0; at < values.length; at++) values[at] = below[(values[at] * scale) | 0];
}

function standardise({ values, rows, columns, stride }: Matrix): void {
  let [sum, squares] = [0, 0];
  for (let at = 0; at < values.length; at++) {
    sum += values[at];
    squares += values[at] * values[at];
  }
  const mean = sum / (rows * columns);
  const deviation = Math.sqrt(Math.max(0, squares / (rows * columns) - mean * mean)) || 1;
  for (let row = 0; row < rows; row++) {
    for (let at = row * stride; at < row * stride + columns; at++) {
      values[at] = (values[at] - mean) / deviation;
    }
  }
}

/** Gram–Schmidt on the rows. One that the earlier rows span, but for rounding, becomes zero. */
function orthonormalise(matrix: Matrix): void {
  const space = workspace();
  const { kernels } = space;
  const bytes = 4 * matrix.stride;
  const weight = space.matrix(1, 1);
  for (let row = 0; row < matrix.rows; row++) {
    const at = matrix.at + row * bytes;
    const before = kernels.dot(at, at, bytes);
    // Twice, since 32 bits lose much to cancellation.
    for (let pass = 0; pass < 2 * row; pass++) {
      const earlier = matrix.at + (pass % row) * bytes;
      weight.values[0] = -kernels.dot(at, earlier, bytes);
      kernels.addOuter(at, 1, bytes, weight.at, earlier);
    }
    const after = kernels.dot(at, at, bytes);
    const factor = after > 1e-11 * before ? 1 / Math.sqrt(after) : 0;
    const values = rowOf(matrix, row);
    for (let column = 0; column < values.length; column++) values[column] *= factor;
  }
}

/** By subspace iteration (Halko, Martinsson and Tropp). */
export function viewOf(distances: Matrix, terms: number, isRanked: boolean, random: Random): View {
  const space = workspace();
  const size = distances.rows;
  const [basis, image] = [0, 1].map(() => space.matrix(Math.min(terms, size), size));
  space.scoped(() => {
    const standard = space.matrix(size, size);
    standard.values.set(distances.values);
    if (isRanked) rank(standard);
    standardise(standard);
    for (let at = 0; at < basis.rows * basis.stride; at++) basis.values[at] = random() - 0.5;
    for (let step = 0; step <= POWER_STEPS; step++) {
      space.multiply(image, plain(basis), plain(standard), size);
      if (step === POWER_STEPS) break;
      basis.values.set(image.values);
      orthonormalise(basis);
    }
  });
  return { basis, image };
}
