import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../common/random';
import { packingBound } from '../../workers/proof/packing/bound';
import { Clusterings } from '../../workers/proof/packing/clusters';
import { separationOf, spreadApart } from '../../workers/proof/packing/separation';
import { bruteForceDistance, euclidean, randomCloud, spaceOf } from '../support/spaces';
import { pairs, referenceDecides, symmetric } from './support';

function boundOf(x, y, tries = 40) {
  const effort = { lower: 0, upper: Infinity, seed: 1, hasTime: () => tries-- > 0 };
  return packingBound(spaceOf(x), spaceOf(y), effort).level;
}

test('the bound never passes the true distortion', () => {
  const tiny = fc.property(pairs(1, 5), ([x, y]) => {
    expect(boundOf(x, y)).toBeLessThanOrEqual(2 * bruteForceDistance(x, y));
  });
  fc.assert(tiny, { numRuns: 1500 });
  const small = fc.property(pairs(4, 9), ([x, y]) => {
    expect(referenceDecides(x, y, boundOf(x, y))).toBe(false);
  });
  fc.assert(small, { numRuns: 150 });
});

test('three tight clusters cannot hold four points that are far apart', () => {
  const clusters = symmetric(12, (i, j) => (i % 3 === j % 3 ? 1 : 10));
  const corners = symmetric(4, () => 10);
  expect([boundOf(clusters, corners), boundOf(corners, clusters)]).toEqual([9, 9]);
});

test('the clusters are those of complete linkage, merged one by one', () => {
  const property = fc.property(fc.integer({ min: 1, max: 15 }), fc.nat(), (size, seed) => {
    const rows = euclidean(randomCloud(size, 2, seed));
    const diameter = (points) => Math.max(...points.flatMap((a) => points.map((b) => rows[a][b])));
    const expected = [0];
    for (let clusters = rows.map((_, point) => [point]); clusters.length > 1;) {
      const [merged] = clusters
        .flatMap((one, at) => clusters.slice(0, at).map((other) => [...one, ...other]))
        .sort((one, other) => diameter(one) - diameter(other));
      clusters = [merged, ...clusters.filter(([point]) => !merged.includes(point))];
      expected.unshift(diameter(merged));
    }
    expect([...new Clusterings(spaceOf(rows)).diameters]).toEqual([Infinity, ...expected]);
  });
  fc.assert(property, { numRuns: 100 });
});

test('points are spread as far as a line allows, and no further', () => {
  const line = spaceOf(symmetric(9, (i, j) => i - j));
  const order = Int32Array.from({ length: 9 }, (_, point) => point);
  expect(spreadApart(line, order, 3, 3, seededRandom(1))).toBe(true);
  expect(separationOf(line, order.subarray(0, 3))).toBeGreaterThanOrEqual(3);
  expect(spreadApart(line, order, 3, 5, seededRandom(1))).toBe(false);
});
