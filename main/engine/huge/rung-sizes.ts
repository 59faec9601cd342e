import { geometryOf } from '../../../workers/spaces/geometry-of';
import type { LargeProblem } from '../../../workers/tasks/large';
import { usableMemory } from '../running/memory';

/** The points a side of the samples grow by this factor, from the first size to the last. */
const GROWTH = 3;
const [FEWEST_POINTS, FIRST_POINTS, LAST_POINTS] = [8, 100, 5000];
/** The first sample has fewer points if their rows would take more steps. Most of a cloud's are spared. */
const FIRST_STEPS = { paths: 1e8, others: 3e8 };
/** A sample's matrix is there several times over, while it is made and solved. */
const BYTES_PER_ENTRY = 64;

export function rungSizes({ sources, n, m }: LargeProblem): number[] {
  const affordable = sources.map(
    ({ data }) =>
      FIRST_STEPS[data.type === 'paths' ? 'paths' : 'others'] / geometryOf(data).rowCost,
  );
  const sizes = [Math.floor(Math.max(FEWEST_POINTS, Math.min(FIRST_POINTS, ...affordable)))];
  const fitting = Math.floor(Math.sqrt(Math.max(0, usableMemory()) / BYTES_PER_ENTRY));
  const last = Math.min(LAST_POINTS, fitting, Math.max(n, m));
  for (let size = sizes[0]; size < last;) sizes.push((size = Math.min(last, GROWTH * size)));
  return sizes;
}
