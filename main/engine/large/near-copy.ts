// A moved copy of a cloud is matched far sooner by fitting the motion than by any search.
import type { Mapping } from '../../../common/problem';
import type { UpperSource } from '../../../common/result';
import type { LargeProblem } from '../../../workers/tasks/large';
import { Errands, RunStopped } from '../huge/errands';
import { NearCopies } from '../huge/near-copies';
import type { RunContext } from '../strategies/strategy';

/** A near copy's distortion is known well within this. */
const BOUNDING_MS = 500;

/** In more, fitting a motion would hold up the start. */
const MOST_DIMENSIONS = 16;

/** It takes all of the run's lanes, which must be free. */
export async function tryNearCopy(run: RunContext, problem: LargeProblem): Promise<void> {
  const isFlat = problem.sources.every(
    ({ data }) => 'dimensions' in data && data.dimensions <= MOST_DIMENSIONS,
  );
  if (!isFlat) return;
  const errands = new Errands(run);
  const hear = async (mapping: Mapping, source: UpperSource): Promise<number> => {
    const input = { problem, mapping, milliseconds: BOUNDING_MS };
    const worst = await errands.task('measuring', 'huge.bound', input);
    run.offer({ ...worst, ...mapping }, source);
    return worst.distortion;
  };
  let isOver = false;
  const trial = new NearCopies(problem, errands, { hear })
    .tryMotions([])
    .catch((error: unknown) => {
      if (!(error instanceof RunStopped)) throw error;
    })
    .finally(() => (isOver = true));
  const serve = async (_: unknown, lane: number): Promise<void> => {
    while (!isOver) await errands.step(lane);
  };
  await Promise.all([trial, ...Array.from({ length: run.settings.threads }, serve)]);
}
