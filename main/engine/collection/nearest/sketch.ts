// A few numbers for each point of a space. They give first bounds without the space itself.
import { diameterRangeOf, type Space } from '../../../../common/space';
import {
  diameterBound,
  ofWholeSpaces,
  wideningOf,
  type Interval,
} from '../../running/whole-spaces';

const QUANTILES = 16;

export interface Sketch {
  space: Space;
  /** Each point's distance to the farthest point, and to the average one. Both are sorted. Without a matrix, guesses. */
  farthest: Float64Array;
  mean: Float64Array;
}

export function sketchOf(space: Space): Sketch {
  const { size, distances } = space;
  if (!distances) {
    const { diameter } = space.summary;
    return { space, farthest: Float64Array.of(diameter), mean: Float64Array.of(diameter / 2) };
  }
  const [farthest, mean] = [new Float64Array(size), new Float64Array(size)];
  for (let point = 0; point < size; point++) {
    let [most, sum] = [0, 0];
    for (let at = point * size; at < (point + 1) * size; at++) {
      sum += distances[at];
      if (distances[at] > most) most = distances[at];
    }
    [farthest[point], mean[point]] = [most, sum / size];
  }
  return { space, farthest: farthest.sort(), mean: mean.sort() };
}

/** How far a value of one sorted list can be from all values of the other. */
function farthestFrom(values: Float64Array, others: Float64Array): number {
  let [farthest, at] = [0, 0];
  for (const value of values) {
    while (at + 1 < others.length && others[at + 1] <= value) at++;
    const above = at + 1 < others.length ? others[at + 1] - value : Infinity;
    farthest = Math.max(farthest, Math.min(Math.abs(value - others[at]), above));
  }
  return farthest;
}

/**
 * Every point has a partner, and two partners' distances to their farthest points differ by no more
 * than the distortion. No mapping pair distorts by more than the larger diameter.
 */
export function firstBounds(x: Sketch, y: Sketch): Interval {
  if (x.space.implicit || y.space.implicit) {
    const longest = Math.max(diameterRangeOf(x.space)[1], diameterRangeOf(y.space)[1]);
    return { lower: diameterBound(x.space, y.space).level / 2, upper: longest / 2 };
  }
  const lower = Math.max(
    farthestFrom(x.farthest, y.farthest),
    farthestFrom(y.farthest, x.farthest),
  );
  const upper = Math.max(x.farthest[x.farthest.length - 1], y.farthest[y.farthest.length - 1]);
  return ofWholeSpaces({ lower: lower / 2, upper: upper / 2 }, wideningOf(x.space, y.space));
}

/** Small for spaces that look alike. It proves nothing, and only decides who is tried first. */
export function unlikeness(x: Sketch, y: Sketch): number {
  let sum = 0;
  for (let step = 0; step <= QUANTILES; step++) {
    const of = (list: Float64Array): number =>
      list[Math.round(((list.length - 1) * step) / QUANTILES)];
    sum += Math.abs(of(x.farthest) - of(y.farthest)) + Math.abs(of(x.mean) - of(y.mean));
  }
  return sum;
}
