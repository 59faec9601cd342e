// The solver sees samples and distortions. Users see the whole spaces and distances.
import { InputError } from '../../../common/errors';
import type { Mapping } from '../../../common/problem';
import type { MappingPair } from '../../../common/settings';
import { diameterRangeOf, type Space } from '../../../common/space';
import type { ProvedBound } from '../../../common/witness';
import { formatCount } from '../../../common/wording';

export interface Interval {
  lower: number;
  upper: number;
}

/**
 * Computed distances keep the triangle inequality only up to rounding. This share covers that,
 * and is so much larger than the last place of a sum that a widened bound is rounded outward.
 */
const ROUNDING_ALLOWANCE = 1e-11;

function withAllowance(margin: number, x: Space, y: Space): number {
  const diameter = Math.max(x.summary.diameter, y.summary.diameter);
  return margin > 0 ? margin + ROUNDING_ALLOWANCE * diameter : 0;
}

/** How far the distance of the whole spaces can be from that of the samples. */
export function samplingMargin(x: Space, y: Space): number {
  const radii = [x, y].map(({ sampling }) => sampling?.radius ?? 0);
  const changes = [x, y].map(({ sampling }) => sampling?.largestChange);
  const margin = changes.every((change) => change === undefined)
    ? Math.max(...radii)
    : ((changes[0] ?? 2 * radii[0]) + (changes[1] ?? 2 * radii[1])) / 2;
  return withAllowance(margin, x, y);
}

export function widen({ lower, upper }: Interval, margin: number): Interval {
  return { lower: Math.max(0, lower - margin), upper: upper + margin };
}

/** The ends of the larger diameter have partners no farther apart than the smaller. */
export function diameterBound(x: Space, y: Space): ProvedBound {
  const [ofX, ofY] = [x, y].map(diameterRangeOf);
  return { level: Math.max(0, ofX[0] - ofY[1], ofY[0] - ofX[1]), source: 'diameter', witness: {} };
}

/** What turns the solver's bounds into those of the whole spaces. */
export interface Widening {
  margin: number;
  /** For samples: what the diameters alone give, with any mapping pair. */
  limits?: Interval;
}

export function wideningOf(x: Space, y: Space): Widening {
  const margin = samplingMargin(x, y);
  // The first release stored no bounds on a sampled space's diameter.
  const isKnown = [x, y].every(({ sampling, diameterRange }) => !sampling || diameterRange);
  if (margin === 0 || !isKnown) return { margin };
  const upper = Math.max(diameterRangeOf(x)[1], diameterRangeOf(y)[1]) / 2;
  return { margin, limits: { lower: diameterBound(x, y).level / 2, upper } };
}

export function ofWholeSpaces(bounds: Interval, { margin, limits }: Widening): Interval {
  const { lower, upper } = widen(bounds, margin);
  if (!limits) return { lower, upper };
  return { lower: Math.max(lower, limits.lower), upper: Math.min(upper, limits.upper) };
}

/** A net is a sample of its continuous space, so the same widening holds. */
export function continuousBounds(bounds: Interval, x: Space, y: Space): Interval | undefined {
  const [netX, netY] = [x.summary.net, y.summary.net];
  if (!netX || !netY) return undefined;
  return widen(bounds, withAllowance(Math.max(netX.coveringRadius, netY.coveringRadius), x, y));
}

export function wholeIndex(space: Space, sampled: number): number {
  return space.sampling?.indices[sampled] ?? sampled;
}

export function sampleIndex(space: Space, whole: number): number {
  return space.sampling?.nearest[whole] ?? whole;
}

/** Each point goes where its nearest sampled point goes. */
export function extendToWhole({ f, g }: Mapping, x: Space, y: Space): MappingPair {
  const extend = (map: Int32Array, from: Space, to: Space): number[] =>
    Array.from({ length: from.summary.points }, (_, point) =>
      wholeIndex(to, map[sampleIndex(from, point)]),
    );
  return { f: extend(f, x, y), g: extend(g, y, x) };
}

function checkMap(name: string, map: number[], from: Space, to: Space): void {
  if (map.length !== from.summary.points) {
    throw new InputError({
      cause: `${name} has ${formatCount(map.length)} entries, but ${from.summary.name} has ${formatCount(from.summary.points)} points.`,
    });
  }
  const { points, name: target } = to.summary;
  const at = map.findIndex((index) => !Number.isInteger(index) || index < 0 || index >= points);
  if (at >= 0) {
    throw new InputError({
      cause: `${name}[${at}] is ${map[at]}, but the points of ${target} are numbered 0 to ${points - 1}.`,
    });
  }
}

/** A user's mapping pair of the whole spaces, checked, as one of the samples. */
export function restrictToSamples({ f, g }: MappingPair, x: Space, y: Space): MappingPair {
  checkMap('f', f, x, y);
  checkMap('g', g, y, x);
  const restrict = (map: number[], from: Space, to: Space): number[] =>
    Array.from({ length: from.size }, (_, point) => sampleIndex(to, map[wholeIndex(from, point)]));
  return { f: restrict(f, x, y), g: restrict(g, y, x) };
}
