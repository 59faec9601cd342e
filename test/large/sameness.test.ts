import { expect, test } from 'vitest';
import { randomOrder, seededRandom } from '../../common/random';
import { sameness } from '../../workers/large/sameness';
import { certify } from '../../workers/solver/distortion';
import { cloudGeometry } from '../../workers/spaces/cloud';
import { pathGeometry } from '../../workers/spaces/paths';
import { sampleOf } from '../../workers/spaces/sample';
import { storedGeometry } from '../../workers/spaces/geometry';

const matrixOf = (geometry) => sampleOf(geometry, Infinity, () => undefined);

/** Whether a match was found. One that is found must be as good as it says. */
function matches(x, y): boolean {
  const found = sameness(x.data, y.data, 100);
  if (found)
    expect(certify(matrixOf(x), matrixOf(y), found).distortion).toBeLessThanOrEqual(
      found.distortion,
    );
  expect(found?.distortion ?? 0).toBeLessThan(1e-10);
  return found !== undefined;
}

const cloud = (points: number[][], metric = 'euclidean') =>
  cloudGeometry({ coordinates: Float64Array.from(points.flat()), dimensions: 2 }, metric);

function graph(nodes: number, edges: number[][], order?: Int32Array) {
  const ends = Int32Array.from(
    edges.flatMap(([a, b]) => [a, b]),
    (node) => order?.[node] ?? node,
  );
  return pathGeometry({ nodes, ends, lengths: Float64Array.from(edges, ([, , length]) => length) });
}

test('clouds are the same in any order, with repeats, but not under another metric', () => {
  const points = [
    [0, 1],
    [2, -0],
    [5, 3],
    [2, 0],
  ];
  expect(
    matches(
      cloud(points),
      cloud([
        [5, 3],
        [2, 0],
        [0, 1],
      ]),
    ),
  ).toBe(true);
  expect(matches(cloud(points), cloud(points, 'manhattan'))).toBe(false);
  expect(matches(cloud(points), cloud([...points, [9, 9]]))).toBe(false);
  expect(matches(cloud([...points, [9, 9]]), cloud(points))).toBe(false);
});

test('a shuffled matrix is the same, and one with a changed entry is not', () => {
  const points = [
    [0, 1],
    [2, 0],
    [5, 3],
    [7, 7],
  ];
  const [x, y] = [points, [...points].reverse()].map((rows) => matrixOf(cloud(rows)));
  expect(matches(storedGeometry(x), storedGeometry(y))).toBe(true);
  y.distances[1] = y.distances[4] = 3;
  expect(matches(storedGeometry(x), storedGeometry(y))).toBe(false);
});

test('shuffled graphs are found, and a changed one is never taken for the same', () => {
  let found = 0;
  for (let seed = 0; seed < 600; seed++) {
    const random = seededRandom(seed);
    const below = (limit: number) => Math.floor(limit * random());
    const nodes = 2 + below(14);
    const length = [() => 1, () => below(3), () => random() / 3][seed % 3];
    const edges = Array.from({ length: nodes - 1 + below(6) }, (_, at) =>
      at < nodes - 1 ? [at + 1, below(at + 1), length()] : [below(nodes), below(nodes), length()],
    );
    const order = randomOrder(nodes, random);
    found += Number(matches(graph(nodes, edges), graph(nodes, [...edges].reverse(), order)));
    const [a, b, old] = edges[0];
    matches(graph(nodes, edges), graph(nodes, [[a, b, old + 1], ...edges.slice(1)], order));
  }
  expect(found).toBe(600);
});

test('a shuffled grid is found, despite its symmetries', () => {
  const edges = Array.from({ length: 144 }, (_, node) => [
    ...(node % 12 < 11 ? [[node, node + 1, 1]] : []),
    ...(node < 132 ? [[node, node + 12, 1]] : []),
  ]).flat();
  expect(matches(graph(144, edges), graph(144, edges, randomOrder(144, seededRandom(1))))).toBe(
    true,
  );
});
