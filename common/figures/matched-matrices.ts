import { dendrogramOf } from '../findings/dendrogram';
import type { MappingStudy } from '../mapping-study';
import type { Side } from '../overrides';
import type { Space } from '../space';
import { matchesOf, type MatchedMatrices } from './compared';

/** A heat map of more would have cells finer than a printer's dots. */
const MOST_MATCHES = 500;

function among({ size, distances }: Space, points: Int32Array): Float64Array {
  const picked = new Float64Array(points.length ** 2);
  let at = 0;
  for (const row of points)
    for (const column of points) picked[at++] = distances![row * size + column];
  return picked;
}

/** In the order of an average linkage of both. The worst pair is always among the matches. */
export function matchedMatrices(
  [x, y]: [Space, Space],
  study: MappingStudy,
): MatchedMatrices | undefined {
  if (!x.distances || !y.distances) return undefined;
  const all = matchesOf(study);
  const stride = Math.max(1, all.x.length / MOST_MATCHES);
  const isWorst = (at: number): boolean =>
    [0, 1].some((k) => all.x[at] === study.worst.x[k] && all.y[at] === study.worst.y[k]);
  const kept = [...all.x.keys()].filter((at) => at % stride < 1 || isWorst(at));
  const pointsIn = (matches: number[]): Record<Side, Int32Array> => ({
    x: Int32Array.from(matches, (at) => all.x[at]),
    y: Int32Array.from(matches, (at) => all.y[at]),
  });
  const unordered = pointsIn(kept);
  const both = { lower: among(x, unordered.x), upper: among(y, unordered.y) };
  const points = pointsIn(dendrogramOf(both, kept.length).order.map((at) => kept[at]));
  const distances = { x: among(x, points.x), y: among(y, points.y) };
  return { points, distances, matches: all.x.length };
}
