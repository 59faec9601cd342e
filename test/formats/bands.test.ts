import { expect, test } from 'vitest';
import { seededRandom } from '../../common/random';
import { eachLowerRow } from '../../workers/spaces/bands';
import { cloudGeometry } from '../../workers/spaces/cloud';
import { geometryOf } from '../../workers/spaces/geometry-of';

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
