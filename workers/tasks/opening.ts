import type { Problem } from '../../common/problem';
import type { MappingPair } from '../../common/settings';
import type { Metric } from '../../common/space';
import { metricsOf } from '../../common/views';
import { wipe, type Region } from '../kernels/wipe';
import { extentBound } from '../proof/extents';
import { constantMapping, orderedMappings } from '../proof/first-guesses';
import { certify } from '../solver/distortion';
import { task } from '../task';

interface OpeningInput {
  problem: Problem;
  /** What an earlier run left in the memory. */
  used: Region;
  x: Metric;
  y: Metric;
  /** A saved best mapping pair, or the user's start. */
  given: MappingPair | undefined;
  mayGuess: boolean;
}

/** Writes the matrices into the run's memory, and finds the first mapping pair. */
export const open = task(({ problem, used, x, y, given, mayGuess }: OpeningInput) => {
  wipe(problem.memory, used);
  const [sharedX, sharedY] = metricsOf(problem);
  sharedX.distances.set(x.distances);
  sharedY.distances.set(y.distances);
  const candidates = given ? [given] : mayGuess ? orderedMappings(x, y) : [constantMapping(x, y)];
  return candidates
    .map((mapping) => certify(x, y, mapping))
    .reduce((one, other) => (other.distortion < one.distortion ? other : one));
});

export const extents = task((problem: Problem) => extentBound(...metricsOf(problem)));

export const measure = task(({ x, y, mapping }: { x: Metric; y: Metric; mapping: MappingPair }) =>
  certify(x, y, mapping),
);
