import fc from 'fast-check';
import { seededRandom } from '../../common/random';
import { decideByDeals } from '../../workers/proof/dendrograms/deals/search';
import { singleLinkage } from '../../workers/proof/dendrograms/dendrogram';
import { decideByPlaces } from '../../workers/proof/dendrograms/places/search';
import { spaceOf } from '../support/spaces';
import { symmetric } from './support';

const HEIGHTS = [
  (random) => random(),
  // As in many dimensions, where every leaf joins high up.
  (random) => 1 + random(),
  (random) => Math.floor(6 * random()),
  (random) => 2 + Math.floor(5 * random()),
  // Sums such as 0.1 + 0.2, which differ from each other only by rounding.
  (random) => 0.1 * Math.ceil(4 * random()) + 0.2 * Math.floor(3 * random()),
];

/** Joins random clusters at rising heights. With `chaining` near 1, most joins add one leaf to a chain. */
export function dendrogram(size, random, height = HEIGHTS[1], chaining = 0.5): number[][] {
  const rows = symmetric(size, () => 0);
  const clusters = rows.map((_, leaf) => [leaf]);
  const draw = () => clusters.splice(Math.floor(clusters.length * random()), 1)[0];
  const heights = Array.from({ length: size - 1 }, () => height(random)).sort((a, b) => a - b);
  for (const at of heights) {
    const [one, other] = [random() < chaining ? clusters.pop() : draw(), draw()];
    for (const a of one) for (const b of other) rows[a][b] = rows[b][a] = at;
    clusters.push([...one, ...other]);
  }
  return rows;
}

/** Two dendrograms of one kind and of like sizes, at a scale from 1e-12 to 1e12. */
export function dendrogramPairs(leastSize: number, mostSize: number) {
  return fc.noBias(fc.nat()).map((seed) => {
    const random = seededRandom(seed);
    const below = (limit) => Math.floor(limit * random());
    const [height, scale] = [HEIGHTS[below(HEIGHTS.length)], 10 ** (below(25) - 12)];
    const size = leastSize + below(mostSize - leastSize + 1);
    return [size, Math.max(leastSize, size - below(3))].map((count) =>
      dendrogram(count, random, (from) => scale * height(from), random()),
    );
  });
}

export const SEARCHES = {
  deals: (question, position?) => decideByDeals(question, false, position),
  restless: (question, position?) => decideByDeals(question, true, position),
  places: decideByPlaces,
};

export function questionOf(x, y, level, more = {}) {
  const trees = [x, y].map((rows) => singleLinkage(spaceOf(rows)));
  const random = seededRandom(x.length);
  return { trees, level, random, hasTime: () => true, isStopped: () => false, ...more } as never;
}

/** Every positive value that a distortion can have, in rising order. */
export function levelsOf(x: number[][], y: number[][]): number[] {
  const [ofX, ofY] = [x, y].map((rows) => [...new Set(rows.flat())]);
  const all = new Set(ofX.flatMap((a) => ofY.map((b) => Math.abs(a - b))));
  return [...all].filter((level) => level > 0).sort((a, b) => a - b);
}
