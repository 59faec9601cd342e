import type { Problem } from '../../common/problem';
import type { Rows } from '../../common/space-data';
import { metricsOf, view } from '../../common/views';

let pretence: { breaches: number[]; spares: number[] | undefined };

/** With a spare row for each side, the rows pass for computed ones. */
export function pretend(breaches: number[], spares: number[] | undefined): void {
  pretence = { breaches, spares };
}

/** Rows that keep the least that is promised. What was not asked for is far too long, or 0. */
export function strictRows(problem: Problem): Rows[] {
  const { breaches, spares } = pretence;
  return metricsOf(problem).map(({ size, distances }, side) => {
    const row = (point: number) => distances.subarray(point * size, (point + 1) * size);
    const spare = spares && view(Float64Array, problem.memory, spares[side], size);
    const rowAt = (point: number, points: Int32Array) => {
      if (!spare) return row(point);
      spare.fill(point % 2 ? 1e100 : 0);
      for (const other of points) spare[other] = distances[point * size + other];
      return spare;
    };
    return { size, isStored: !spare, breach: breaches[side], row, rowAt };
  });
}
