import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distanceSets, lift } from '../../workers/proof/attainable';
import { extentBound } from '../../workers/proof/extents';
import { slotFloors, writeProfileFloors } from '../../workers/proof/profiles';
import { bruteForceDistance, euclidean, randomCloud, spaceOf } from '../support/spaces';
import { nextUp, pairs, referenceDecides } from './support';

function floorsOf(x, y) {
  const floors = new Float64Array(x.length * y.length);
  writeProfileFloors(spaceOf(x), spaceOf(y), floors);
  return floors;
}

function hausdorff(a: number[], b: number[]) {
  const from = (one, other) =>
    Math.max(...one.map((p) => Math.min(...other.map((q) => Math.abs(p - q)))));
  return Math.max(from(a, b), from(b, a));
}

test('no lower bound passes the true distortion', () => {
  const property = fc.property(pairs(1, 5), ([x, y]) => {
    const least = 2 * bruteForceDistance(x, y);
    expect(extentBound(spaceOf(x), spaceOf(y)).level).toBeLessThanOrEqual(least);
    expect(Math.max(...slotFloors(floorsOf(x, y), x.length, y.length))).toBeLessThanOrEqual(least);
  });
  fc.assert(property, { numRuns: 1000 });
});

test('a pair forces its floor, which on small spaces is the Hausdorff distance of the profiles', () => {
  const property = fc.property(pairs(1, 5), ([x, y]) => {
    floorsOf(x, y).forEach((floor, pair) => {
      const [a, b] = [Math.floor(pair / y.length), pair % y.length];
      expect(floor).toBe(hausdorff(x[a], y[b]));
      expect(referenceDecides(x, y, floor, [[a, b]])).toBe(false);
    });
  });
  fc.assert(property, { numRuns: 200 });
});

test('probing only some distances stays below the Hausdorff distance', () => {
  const [x, y] = [euclidean(randomCloud(150, 2, 1)), euclidean(randomCloud(130, 2, 2))];
  const floors = floorsOf(x, y);
  for (let pair = 0; pair < floors.length; pair += 397) {
    expect(floors[pair]).toBeLessThanOrEqual(hausdorff(x[Math.floor(pair / 130)], y[pair % 130]));
  }
});

test('a lift gives the least difference of distances that is not below the level', () => {
  const property = fc.property(pairs(1, 6), fc.nat(), ([x, y], pick) => {
    const values = x.flat().flatMap((a) => y.flat().map((b) => Math.abs(a - b)));
    const sets = distanceSets(spaceOf(x), spaceOf(y));
    const value = values[pick % values.length];
    for (const level of [value, nextUp(value), 0.9 * value]) {
      expect(lift(level, sets)).toBe(Math.min(...values.filter((other) => other >= level)));
    }
  });
  fc.assert(property, { numRuns: 300 });
});
