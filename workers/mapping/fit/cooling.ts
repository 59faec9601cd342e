// Graduated assignment (Gold and Rangarajan): a soft matching P follows exp(X · P · Y / warmth)
// while the warmth falls, and keeps even margins.
import type { ShouldStop } from '../../solver/pair';
import { plain, transposed, workspace, type Matrix } from '../workspace';
import type { View } from './views';

export interface Schedule {
  warmest: number;
  coldest: number;
  steps: number;
  /** How many rows of the views are used. */
  terms: number;
}

/** The columns' scales carry over from step to step, so a few rounds are enough. */
const BALANCING_ROUNDS = 5;

/** Keeps a scale, and the sums that it enters, within 32 bits. */
const WIDEST_SCALE = 1e9;

/** Cools `matching` in place. Each of its rows sums to 1. Says whether it came to the end. */
export function cool(
  matching: Matrix,
  [x, y]: View[],
  { warmest, coldest, steps, terms }: Schedule,
  shouldStop: ShouldStop,
): boolean {
  const space = workspace();
  const { kernels } = space;
  const { rows: n, columns: m } = matching;
  const bytes = 4 * matching.stride;
  const [termsX, termsY] = [x, y].map(({ basis }) => Math.min(terms, basis.rows));
  const [wide, core] = [space.matrix(termsX, m), space.matrix(termsX, termsY)];
  const [shifts, scales, sums] = [0, 1, 2].map(() => space.matrix(1, m));
  shifts.values.fill(-1e30, m);
  const fall = (coldest / warmest) ** (1 / (steps - 1));

  for (let step = 0, warmth = warmest; step < steps; step++, warmth *= fall) {
    if (shouldStop()) return false;
    space.multiply(wide, plain(x.basis), plain(matching), n);
    space.multiply(core, plain(wide), transposed(y.basis), m);
    space.multiply(wide, plain(core), plain(y.image), termsY);
    space.multiply(matching, transposed(x.image), plain(wide), termsX);
    kernels.exponentiate(matching.at, n, bytes, Math.LOG2E / (warmth * n), shifts.at);
    scales.values.fill(1, 0, m);
    for (let round = 0; round < BALANCING_ROUNDS * (step === 0 ? 4 : 1); round++) {
      kernels.balance(matching.at, n, bytes, scales.at, sums.at);
      for (let column = 0; column < m; column++) {
        const scale = n / (m * sums.values[column]);
        scales.values[column] = Math.max(1 / WIDEST_SCALE, Math.min(WIDEST_SCALE, scale));
      }
    }
    kernels.rescale(matching.at, n, bytes, scales.at);
    for (let column = 0; column < m; column++) {
      shifts.values[column] = (shifts.values[column] + Math.log2(scales.values[column])) / fall;
    }
  }
  return true;
}
