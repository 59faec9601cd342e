import { expect, it } from 'vitest';
import { seededRandom } from '../../common/random';
import { view } from '../../common/views';
import { Arena } from '../../main/engine/arena';
import { blockBytes, listMeasurer, writeBlocks } from '../../workers/kernels/rows';
import { geometryOf } from '../../workers/spaces/geometry-of';

it.each(['euclidean', 'manhattan', 'chebyshev'] as const)(
  'measures a list of points by the %s metric to the bit, and no other point',
  (metric) => {
    const random = seededRandom(1);
    const arena = new Arena();
    const memory = { arenaId: arena.id, memory: arena.memory };
    for (const [dimensions, unit, divisor] of [
      [1, 1, undefined],
      [3, 1, 0.3],
      [11, 2 ** 40, 7],
    ]) {
      const size = 37;
      const coordinates = Float64Array.from({ length: size * dimensions }, random);
      const cloud = {
        type: 'cloud' as const,
        size,
        dimensions,
        coordinates,
        metric,
        unit,
        divisor,
      };
      const [blocks, list, out] = [blockBytes(cloud), 64, 8 * size].map((bytes) =>
        arena.allocate(bytes),
      );
      writeBlocks(memory, cloud, blocks);
      const points = view(Int32Array, arena.memory, list, 5);
      points.set([36, 0, 9, 9, 20]);
      listMeasurer(memory, cloud, blocks)(13, points, out);
      const to = geometryOf(cloud).distancesFrom(13);
      const wanted = Array.from({ length: size }, (_, point) =>
        points.includes(point) ? to(point) : 0,
      );
      expect([...view(Float64Array, arena.memory, out, size)]).toEqual(wanted);
    }
  },
);
