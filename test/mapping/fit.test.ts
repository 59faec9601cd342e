import { expect, test } from 'vitest';
import { seededRandom } from '../../common/random';
import { Fitter } from '../../workers/mapping/fit/fitter';
import type { Leads } from '../../workers/mapping/fit/leads';
import { plain, rowOf, transposed, workspace } from '../../workers/mapping/workspace';
import { euclidean, halfDistortion, randomCloud } from '../support/spaces';
import { halfRms, mappingIn, pairOf, shuffledCopy } from './support';

let key = 0;

function fitOf(pair, trials: number) {
  const fitter = Fitter.of(++key, pair);
  const leads: Leads = { trials: 0, lastGain: 0 };
  const means = { random: seededRandom(1), shouldStop: () => false };
  const other = new Int32Array(pair.x.size + pair.y.size);
  while (leads.trials < trials) fitter.trial(leads, other, means);
  return { ...leads.best, ...mappingIn(leads.best.partners, pair.x.size) };
}

/** A cube has near symmetries, which this takes away. */
const lopsided = (size, dimensions) =>
  randomCloud(size, dimensions, 1).map((point) =>
    point.map((value, axis) => value ** 2 * (1 + axis / 3)),
  );

test('the product is that of the definition, with either factor transposed', () => {
  const space = workspace();
  space.scoped(() => {
    const random = seededRandom(1);
    const [left, right] = [13, 21].map((columns) => space.matrix(300, columns));
    for (const matrix of [left, right]) {
      for (let row = 0; row < 300; row++) rowOf(matrix, row).set(rowOf(matrix, row).map(random));
    }
    const [inner, outer] = [space.matrix(13, 21), space.matrix(300, 300)];
    space.multiply(inner, transposed(left), plain(right), 300);
    space.multiply(outer, plain(left), transposed(right), 13);
    const sum = (count, term) =>
      [...Array(count).keys()].reduce((total, at) => total + term(at), 0);
    expect(rowOf(inner, 12)[20]).toBeCloseTo(
      sum(300, (at) => rowOf(left, at)[12] * rowOf(right, at)[20]),
      3,
    );
    expect(rowOf(outer, 299)[7]).toBeCloseTo(
      sum(13, (at) => rowOf(left, 299)[at] * rowOf(right, 7)[at]),
      4,
    );
  });
});

test.each([
  ['of one size', 80, 80, 12, 40],
  ['of which the first is larger', 80, 72, 12, 60],
  ['large enough for samples', 420, 420, 3, 25],
])('the true partners are found in noisy copies %s', (_, n, m, dimensions, trials) => {
  const points = lopsided(n, dimensions);
  const { copy, truth } = shuffledCopy(points, 0.002 * dimensions, 2);
  const [x, y] = [points, copy.slice(0, m)].map(euclidean);
  const fit = fitOf(pairOf(x, y), trials);
  expect(fit.isOneToOne).toBe(true);
  expect(fit.f.filter((partner, point) => partner === truth[point]).length).toBeGreaterThan(
    0.95 * m,
  );
  expect(fit.rms / 2).toBeCloseTo(halfRms(x, y, fit), 12);
});

test('a space and a third of it get f and g apart, as good as the nearest points', () => {
  const x = euclidean(lopsided(90, 2));
  const y = x.slice(0, 30).map((row) => row.slice(0, 30));
  const nearest = {
    f: x.map((row) => row.indexOf(Math.min(...row.slice(0, 30)))),
    g: [...y.keys()],
  };
  const fit = fitOf(pairOf(x, y), 30);
  expect(fit.isOneToOne).toBe(false);
  expect(fit.rms / 2).toBeLessThan(1.05 * halfRms(x, y, nearest));
});

test('without all rows, a fit comes with a true bound on its distortion', () => {
  const [x, y] = [1, 2].map((seed) => euclidean(randomCloud(150, 2, seed)));
  const fit = fitOf({ ...pairOf(x, y), costly: { rows: 10, breach: 1e-12 } }, 5);
  expect(new Set(fit.f).size).toBeLessThanOrEqual(60);
  expect(fit.bound).toBeGreaterThanOrEqual(2 * halfDistortion(x, y, fit.f, fit.g));
  expect(fit.bound).toBeLessThan(1);
});

test.each([
  [[[0]], [[0]], 0],
  [
    [[0]],
    [
      [0, 3],
      [3, 0],
    ],
    Math.sqrt(4 * 9) / 3,
  ],
  [
    [
      [0, 0],
      [0, 0],
    ],
    [
      [0, 0],
      [0, 0],
    ],
    0,
  ],
])('degenerate spaces have a fit: %j and %j', (x, y, rms) => {
  expect(fitOf(pairOf(x, y), 8).rms).toBeCloseTo(rms, 12);
});
