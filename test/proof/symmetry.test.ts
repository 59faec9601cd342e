import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../common/random';
import { symmetricStart } from '../../main/engine/strategies/proof/search/symmetric-start';
import { findSymmetry } from '../../workers/proof/symmetry';
import { euclidean, randomCloud, spaceOf } from '../support/spaces';
import { chosenIn, kernelFor, symmetric } from './support';

const cycle = (size, noise = () => 0) =>
  symmetric(size, (i, j) => Math.min(i - j, size - i + j) + noise());

const rings = (count, radii) =>
  radii.flatMap((radius) =>
    Array.from({ length: count }, (_, k) =>
      [Math.cos, Math.sin].map((of) => radius * of((2 * Math.PI * k) / count)),
    ),
  );

test('it finds the orbits of symmetric spaces, and none in a random cloud', () => {
  expect(findSymmetry(spaceOf(cycle(12)))).toEqual({ representatives: [0], change: 0 });
  expect(findSymmetry(spaceOf(euclidean(rings(9, [1, 2]))))).toEqual({
    representatives: [0, 9],
    change: expect.closeTo(0, 13),
  });
  expect(findSymmetry(spaceOf(euclidean(randomCloud(30, 2, 1))))).toBeUndefined();
});

/** The least level that all these shares refute, with their slack taken off. */
function provedBy(x, y, start) {
  const { search } = kernelFor(x, y);
  let level = 100;
  for (const share of start.shares) {
    for (let outcome; (outcome = search(level, share)).answer === 'found';) {
      level = chosenIn(outcome.trail, x, y).distortion;
    }
  }
  return level - start.slack;
}

test('trying only representatives proves a true bound, short of the distortion by its slack at most', () => {
  const property = fc.property(
    fc.nat(),
    fc.constantFrom(0, 1e-15, 1e-7),
    fc.boolean(),
    (seed, noise, swaps) => {
      const random = seededRandom(seed);
      const spaces = [cycle(8, () => noise * random()), symmetric(7, () => 4 * random())];
      const [x, y] = swaps ? spaces.reverse() : spaces;
      const symmetries = { x: findSymmetry(spaceOf(x)), y: findSymmetry(spaceOf(y)) };
      const importance = Float32Array.from({ length: 15 }, random);
      const start = symmetricStart(symmetries, { n: x.length, m: y.length }, 100, 1, importance);
      const least = provedBy(x, y, { shares: [{}], slack: 0 });
      expect(start.shares).toHaveLength(1);
      expect(provedBy(x, y, start)).toBeLessThanOrEqual(least);
      expect(provedBy(x, y, start)).toBeGreaterThanOrEqual(least - start.slack);
    },
  );
  fc.assert(property, { numRuns: 150 });
});
