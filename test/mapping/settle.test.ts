import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../common/random';
import { chooseMapping } from '../../workers/mapping/choice';
import { errorsOf } from '../../workers/mapping/measures';
import { settle } from '../../workers/mapping/settle';
import { slotsOf } from '../../workers/mapping/slots';
import { euclidean, halfDistortion, randomCloud } from '../support/spaces';
import { errorsBetween, halfRms, mappingIn, pairOf, shuffledCopy } from './support';

const never = () => false;
const scaled = (matrix, by) => matrix.map((row) => row.map((value) => by(value)));
const distortionOf = (x, y, { f, g }) => 2 * halfDistortion(x, y, f, g);

function randomPartners(n, m, random) {
  return new Int32Array(n + m).map((_, slot) => random() * (slot < n ? m : n));
}

test('settling keeps the bound, and leaves no slot a clearly better partner within it', () => {
  const size = fc.integer({ min: 1, max: 8 });
  const shape = fc.constantFrom(
    (value) => value,
    (value) => Math.ceil(4 * value),
  );
  fc.assert(
    fc.property(size, size, fc.nat(), shape, (n, m, seed, by) => {
      const [x, y] = [n, m].map((count, at) =>
        scaled(euclidean(randomCloud(count, 2, seed + at)), by),
      );
      const random = seededRandom(seed);
      const start = randomPartners(n, m, random);
      const bound = distortionOf(x, y, mappingIn(start, n));
      const settled = settle(pairOf(x, y), start, { bound, random, shouldStop: never });
      expect(distortionOf(x, y, mappingIn(settled, n))).toBeLessThanOrEqual(bound);

      const errorAt = (partners, slot) =>
        Math.hypot(...errorsBetween(x, y, mappingIn(partners, n))[slot]);
      settled.forEach((_, slot) => {
        for (let partner = 0; partner < (slot < n ? m : n); partner++) {
          const moved = settled.map((own, at) => (at === slot ? partner : own));
          if (distortionOf(x, y, mappingIn(moved, n)) > bound) continue;
          expect(errorAt(moved, slot)).toBeGreaterThan(0.999 * errorAt(settled, slot) - 1e-6);
        }
      });
    }),
  );
});

test.each([
  [60, 1e-200],
  [60, 1e200],
  [600, 1],
])('%i scrambled points of a copy find their way back, at the scale %d', (size, scale) => {
  const x = scaled(euclidean(randomCloud(size, 3, 1)), (value) => value * scale);
  const random = seededRandom(2);
  const own = new Int32Array(2 * size).map((_, slot) => slot % size);
  const start = own.map((point) => (random() < 0.03 ? random() * size : point));
  const bound = distortionOf(x, x, mappingIn(start, size));
  expect(bound).toBeGreaterThan(0);
  const settled = settle(pairOf(x, x), start, { bound, random, shouldStop: never });
  expect(settled.filter((point, slot) => point !== own[slot]).length).toBeLessThan(0.005 * size);
});

test('the errors are those of the definition, and an estimate says that it is one', () => {
  const [x, y] = [70, 90].map((size) => euclidean(randomCloud(size, 3, size)));
  const partners = randomPartners(70, 90, seededRandom(1));
  const exact = errorsOf(pairOf(x, y), slotsOf(partners, 70));
  expect(exact.rms / 2).toBeCloseTo(halfRms(x, y, mappingIn(partners, 70)), 12);
  expect(exact).toMatchObject({
    worst: distortionOf(x, y, mappingIn(partners, 70)),
    isEstimate: false,
  });
  const costly = { ...pairOf(x, y), costly: { rows: 40, breach: 0 } };
  const estimate = errorsOf(costly, slotsOf(partners, 70));
  expect(estimate.isEstimate).toBe(true);
  expect(estimate.rms / exact.rms).toBeCloseTo(1, 1);
});

test('among equally good mappings, the one by name is chosen', () => {
  const polygon = [...Array(12).keys()].map((a, _, all) =>
    all.map((b) => Math.min(Math.abs(a - b), 12 - Math.abs(a - b))),
  );
  const points = Int32Array.from(polygon.keys());
  const turned = Int32Array.from([
    ...points.map((at) => (at + 5) % 12),
    ...points.map((at) => (at + 7) % 12),
  ]);
  const choices = { best: turned, distortion: 0, random: seededRandom(1), milliseconds: 1e6 };
  const pair = pairOf(polygon, polygon);
  expect(chooseMapping(pair, choices)).toEqual(turned);
  const namesakes = { x: points, y: points };
  expect([...chooseMapping(pair, { ...choices, namesakes })]).toEqual([...points, ...points]);
});

test('names that are only numberings do not pull a point from its place', () => {
  const points = randomCloud(40, 3, 1);
  const { copy, truth } = shuffledCopy(points, 0.01, 2);
  const [x, y] = [points, copy].map(euclidean);
  const best = Int32Array.from([...truth, ...truth.map((_, at) => truth.indexOf(at))]);
  const numbers = Int32Array.from(truth.keys());
  const choices = { best, distortion: 0.5, random: seededRandom(1), milliseconds: 1e6 };
  expect(
    chooseMapping(pairOf(x, y), { ...choices, namesakes: { x: numbers, y: numbers } }),
  ).toEqual(best);
});
