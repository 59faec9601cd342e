import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../common/random';
import { placesOf } from '../../workers/mapping/places';
import { rowPair, slotsOf } from '../../workers/mapping/slots';
import { studyMapping } from '../../workers/mapping/study';
import { euclidean, halfDistortion, randomCloud } from '../support/spaces';

const rowsOf = (matrix) => ({ size: matrix.length, row: (at) => Float64Array.from(matrix[at]) });

function randomCase(n: number, m: number, seed: number) {
  const random = seededRandom(seed);
  const map = (from, to) => Array.from({ length: from }, () => Math.floor(random() * to));
  const [x, y] = [euclidean(randomCloud(n, 3, seed)), euclidean(randomCloud(m, 2, seed + 1))];
  const [f, g] = [map(n, m), map(m, n)];
  return {
    x,
    y,
    f,
    g,
    study: studyMapping(
      rowPair(rowsOf(x), rowsOf(y)),
      slotsOf(Int32Array.from([...f, ...g]), n),
      'best',
    ),
  };
}

const size = fc.integer({ min: 1, max: 9 });

test("a point's differences are those of its own slot against all slots", () => {
  fc.assert(
    fc.property(size, size, fc.nat(), (n, m, seed) => {
      const { x, y, f, g, study } = randomCase(n, m, seed);
      const slots = [...f.map((to, from) => [from, to]), ...g.map((to, from) => [to, from])];
      slots.forEach(([a, b], slot) => {
        const [side, point] = slot < n ? ['x', a] : ['y', b];
        const { partner, rms, mean, max } = study.differences[side];
        const errors = slots.map(([c, d]) => x[a][c] - y[b][d]);
        expect(partner[point]).toBe(side === 'x' ? b : a);
        expect(rms[point]).toBeCloseTo(Math.hypot(...errors) / Math.sqrt(n + m), 12);
        expect(mean[point]).toBeCloseTo(errors.reduce((sum, error) => sum + error) / (n + m), 12);
        expect(max[point]).toBe(Math.max(...errors.map(Math.abs)));
      });
    }),
  );
});

test.each([
  [5, 7, true],
  [150, 200, false],
])(
  'the plotted distances of %i and %i points are few, and hold the worst pair',
  (n, m, isComplete) => {
    const { x, y, f, g, study } = randomCase(n, m, 3);
    expect(study.isComplete).toBe(isComplete);
    expect(study.distances.length).toBeLessThanOrEqual(1500);
    const widest = Math.max(...study.distances.map((pair) => Math.abs(pair.x - pair.y)));
    expect(widest).toBe(2 * halfDistortion(x, y, f, g));
  },
);

test.each([1e-200, 1, 1e200])(
  'points on a line get places in their order, at the scale %d',
  (scale) => {
    const line = [0, 2, 3, 7, 8];
    const places = placesOf(rowsOf(line.map((a) => line.map((b) => scale * Math.abs(a - b)))));
    expect([...places]).toEqual([1, 0.75, 0.5625, 0.1875, 0].flatMap((place) => [place, 0.5]));
  },
);

test('a single point has a place', () => {
  expect([...placesOf(rowsOf([[0]]))]).toEqual([0.5, 0.5]);
});
