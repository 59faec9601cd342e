import type { Mapping, Problem, RowSource } from '../../common/problem';
import type { SpaceData } from '../../common/space-data';
import { Control, view } from '../../common/views';
import { writeBlocks } from '../kernels/rows';
import { wipe, type Region } from '../kernels/wipe';
import { sameness } from '../large/sameness';
import { worstAmong } from '../solver/distortion';
import { fillBand, mirrorBand } from '../spaces/bands';
import { geometryOf } from '../spaces/geometry-of';
import { placedOf, rowsOf } from '../spaces/rows';
import { sampleOf } from '../spaces/sample';
import { task } from '../task';

export type LargeProblem = Problem & { sources: [RowSource, RowSource] };

/** Clears what an earlier run left, and lays out the clouds' coordinates. */
export const open = task(({ problem, used }: { problem: LargeProblem; used: Region }) => {
  wipe(problem.memory, used);
  for (const { data, blocks } of problem.sources) {
    if (data.type === 'cloud') writeBlocks(problem, data, blocks);
  }
});

export const same = task(({ sources: [x, y] }: LargeProblem) =>
  sameness(x.data, y.data, Math.max(x.longest, y.longest)),
);

export const sample = task(({ data, points }: { data: SpaceData; points: number }) =>
  sampleOf(geometryOf(data), points, () => undefined),
);

interface Part {
  problem: LargeProblem;
  from: number;
  to: number;
}

/** Fills some rows of a stored matrix up to the diagonal, and the same columns. */
export const build = task(({ problem, side, from, to }: Part & { side: number }) => {
  const placed = placedOf(problem, problem.sources)[side];
  const { size, data } = placed.geometry;
  const pointer = side === 0 ? problem.x : problem.y;
  const matrix = view(Float64Array, problem.memory, pointer, size * size);
  if (data.type === 'matrix') {
    return matrix.set(data.distances.subarray(from * size, to * size), from * size);
  }
  const out = pointer + 8 * from * size;
  fillBand(placed, { first: from, rows: to - from, columns: to, out, stride: size });
  mirrorBand(matrix, size, from, to);
});

/** The worst pair whose later slot is in the part. Nothing, if the run has stopped. */
export const measure = task(
  ({ problem, lane, mapping, from, to }: Part & { lane: number; mapping: Mapping }) =>
    new Control(problem).stopped
      ? undefined
      : worstAmong(...rowsOf(problem, lane), mapping, from, to),
);
