import { expect, test } from 'vitest';
import { seededRandom } from '../../common/random';
import { eachLowerRow } from '../../workers/spaces/bands';
import { cloudGeometry } from '../../workers/spaces/cloud';
import { geometryOf } from '../../workers/spaces/geometry-of';
import { pathGeometry, withExactSums } from '../../workers/spaces/paths';

test.each([
  ['euclidean', 133, 601, 1],
  ['euclidean', 1900, 3, 1e150],
  ['manhattan', 203, 257, 1],
  ['chebyshev', 205, 257, 1],
  ['angular', 202, 259, 1],
])(
  'the kernel gives the bits of the plain code: %s, %i in %i',
  (metric, size, dimensions, scale) => {
    const random = seededRandom(size);
    const coordinates = Float64Array.from(
      { length: size * dimensions },
      () => scale * (random() - 0.5),
    );
    const { data } = cloudGeometry({ coordinates, dimensions }, metric);
    const geometry = geometryOf({ ...data, divisor: 3.7 });
    let [compared, different] = [0, 0];
    eachLowerRow(geometry, (point, row) => {
      // Only the kernel writes to shared memory.
      expect(row.buffer).toBeInstanceOf(SharedArrayBuffer);
      const to = geometry.distancesFrom(point);
      row.forEach((distance, other) => (different += Number(distance !== to(other))));
      compared += row.length;
    });
    expect([compared, different]).toEqual([(size * (size - 1)) / 2, 0]);
  },
);

test('with exact sums a graph’s rows are symmetric, and stay within the error', () => {
  const random = seededRandom(5);
  const nodes = 60;
  const ends = Int32Array.from({ length: 160 }, (_, end) =>
    end < 2 * (nodes - 1) ? (end + 1) >> 1 : nodes * random(),
  );
  const plain = pathGeometry({
    nodes,
    ends,
    lengths: Float64Array.from({ length: 80 }, () => random() / 3),
  });
  const rowsOf = (geometry) =>
    Array.from({ length: nodes }, (_, point) => {
      const to = geometry.distancesFrom(point);
      return Array.from({ length: nodes }, (_, other) => to(other));
    });
  const isSymmetric = (rows) => rows.every((row, i) => row.every((d, j) => d === rows[j][i]));
  const before = rowsOf(plain);
  const { data, error } = withExactSums(plain.data, Math.max(...before.flat()));
  const after = rowsOf(geometryOf(data));
  expect([isSymmetric(before), isSymmetric(after)]).toEqual([false, true]);
  const changes = before.flat().map((distance, at) => Math.abs(distance - after.flat()[at]));
  expect(Math.max(...changes)).toBeLessThanOrEqual(error);
  expect(error).toBeLessThan(1e-11);
});
