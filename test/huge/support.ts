import { randomOrder, type Random } from '../../common/random';
import { inSharedMemory } from '../../common/shared-memory';
import type { Space } from '../../common/space';
import { CLOUD_METRICS, ROUNDING_RULES, type SpaceData } from '../../common/space-data';
import { geometryOf } from '../../workers/spaces/geometry-of';
import { pathGeometry } from '../../workers/spaces/paths';
import { spaceOf } from '../support/spaces';

export const SEED = Number(process.env.ISOGAP_TEST_SEED ?? 1);

export const below = (random: Random, count: number) => Math.floor(random() * count);
export const pick = <T>(random: Random, list: readonly T[]) => list[below(random, list.length)];
const listOf = <T>(length: number, make: (at: number) => T) =>
  Array.from({ length }, (_, at) => make(at));

export function cloudOf(points: number[][], metric = 'euclidean', unit = 1): SpaceData {
  const placed = points.map((p) => (metric === 'angle' ? p.map((v) => v / Math.hypot(...p)) : p));
  const coordinates = Float64Array.from(placed.flat());
  const dimensions = points[0].length;
  return { type: 'cloud', size: points.length, dimensions, coordinates, metric, unit } as SpaceData;
}

export function graphOf(nodes: number, edges: number[][], points?: Int32Array): SpaceData {
  const ends = Int32Array.from(edges.flatMap(([one, other]) => [one, other]));
  const lengths = Float64Array.from(edges, (edge) => edge[2]);
  return pathGeometry({ nodes, ends, lengths }, points).data;
}

/** Each distance as measured from its later point, which is how a space is defined. */
export function matrixOf(data: SpaceData): number[][] {
  const geometry = geometryOf(data);
  const rows = listOf(data.size, (point) => listOf(data.size, geometry.distancesFrom(point)));
  return rows.map((row, one) =>
    row.map((_, other) => rows[Math.max(one, other)][Math.min(one, other)]),
  );
}

export function implicitSpace(data: SpaceData): Space {
  const space = spaceOf(matrixOf(data));
  if (data.type === 'matrix') return space;
  return { size: data.size, summary: space.summary, implicit: inSharedMemory(data) };
}

/** A product of reflections, or one that only exchanges and reverses axes. */
export function randomTurn(random: Random, width: number, keepsAxes = false) {
  const order = [...randomOrder(width, random)];
  const signs = listOf(width, () => pick(random, [-1, 1]));
  const normals = listOf(keepsAxes ? 0 : width, () => listOf(width, () => random() - 0.5));
  const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);
  return (point: number[]): number[] =>
    normals.reduce(
      (p, n) => p.map((value, k) => value - (2 * dot(p, n) * n[k]) / dot(n, n)),
      order.map((axis, k) => signs[k] * point[axis]),
    );
}

function randomPoints(random: Random, size: number, width: number): number[][] {
  const value = pick(random, [() => random() - 0.4, () => 1 + below(random, 4)]);
  return listOf(size, () => listOf(width, value));
}

function randomEdges(random: Random, nodes: number): number[][] {
  const length = pick(random, [
    () => 1,
    () => below(random, 3),
    () => below(random, 4) / 10,
    random,
  ]);
  const tree = listOf(nodes - 1, (at) => [at + 1, Math.max(0, at - below(random, 3)), length()]);
  const extra = listOf(below(random, nodes), () => [
    below(random, nodes),
    below(random, nodes),
    length(),
  ]);
  return [...tree, ...extra.filter(([one, other]) => one !== other)];
}

/** The edges of a bumpy sheet of triangles, three vertices wide. */
function meshEdges(random: Random, nodes: number): number[][] {
  const places = listOf(nodes, (at) => [at % 3, Math.floor(at / 3), random()]);
  const length = (a, b) => Math.hypot(...places[a].map((value, k) => value - places[b][k]));
  return places.flatMap((_, at) =>
    (at % 3 > 0 ? [at - 1, at - 3, at - 4] : [at - 3])
      .filter((other) => other >= 0)
      .map((other) => [at, other, length(at, other)]),
  );
}

export const KINDS = [...CLOUD_METRICS, 'rounded', 'graph', 'mesh', 'mixed'] as const;

function randomSpace(random: Random, kind: string, size: number): SpaceData {
  if (kind === 'mixed') {
    return randomSpace(random, pick(random, ['euclidean', 'manhattan', 'graph', 'matrix']), size);
  }
  if (kind === 'matrix') {
    const lower = listOf(size, (row) => listOf(row, () => random() ** 3));
    const rows = listOf(size, (a) => listOf(size, (b) => lower[a][b] ?? lower[b][a] ?? 0));
    return { type: 'matrix', size, distances: spaceOf(rows).distances as Float64Array };
  }
  if (kind === 'mesh') return graphOf(size, meshEdges(random, size));
  if (kind === 'graph') {
    const hidden = pick(random, [0, 0, 3]);
    const points = hidden ? randomOrder(size + hidden, random).slice(0, size) : undefined;
    return graphOf(size + hidden, randomEdges(random, size + hidden), points);
  }
  if (kind !== 'rounded') return cloudOf(randomPoints(random, size, 1 + below(random, 4)), kind);
  const rule = pick(random, ROUNDING_RULES);
  const span = rule === 'GEO' ? 0.1 : 12;
  const coordinates = Float64Array.from(listOf(2 * size, () => span * random()));
  return { type: 'rounded', size, dimensions: 2, coordinates, rule };
}

/** The same space, moved, scaled and shaken a little or not at all. Point i becomes `order[i]`. */
function nearCopy(random: Random, data: SpaceData, order: Int32Array): SpaceData {
  const noise = pick(random, [0, 1e-13, 1e-3, 0.05]);
  const scale = pick(random, [1, 1, 1.5, 0.99]);
  if (data.type === 'paths') {
    const { starts, targets, lengths } = data;
    const edges = listOf(data.size, (node) =>
      listOf(starts[node + 1] - starts[node], (at) => starts[node] + at)
        .filter((edge) => targets[edge] < node)
        .map((edge) => [
          order[node],
          order[targets[edge]],
          scale * lengths[edge] * (1 + noise * random()),
        ]),
    );
    return graphOf(data.size, edges.flat());
  }
  const { coordinates, dimensions, metric } = data as SpaceData & { type: 'cloud' };
  const turn = randomTurn(random, dimensions, random() < 0.5);
  const shift = metric === 'angle' ? 0 : pick(random, [0, 7, 1e6]);
  const points: number[][] = [];
  order.forEach((to, from) => {
    const point = [...coordinates.subarray(from * dimensions, (from + 1) * dimensions)];
    points[to] = turn(point).map((value) => scale * (value + noise * random()) + shift);
  });
  return cloudOf(points, metric, pick(random, [1, 1, 4]));
}

/** Half of them are near copies, with the mapping pair that shows it or one that is slightly off. */
export function randomPair(random: Random, kind: string, most: number) {
  const sized = () => 2 + below(random, most - 1);
  const divided = (data) =>
    data.type !== 'matrix' && random() < 0.2 ? { ...data, divisor: 0.3 + random() } : data;
  const x = randomSpace(random, kind, sized());
  const canCopy = x.type === 'cloud' || (x.type === 'paths' && !x.points);
  const isCopy = canCopy && random() < 0.5;
  const order = randomOrder(x.size, random);
  const y = isCopy ? nearCopy(random, x, order) : randomSpace(random, kind, sized());
  const f = order.map((to) => (isCopy ? to : below(random, y.size)));
  const g = new Int32Array(y.size).map((_, to) =>
    isCopy ? order.indexOf(to) : below(random, x.size),
  );
  if (random() < 0.2) g[0] = below(random, x.size);
  return { x: divided(x) as SpaceData, y: divided(y) as SpaceData, f, g, isCopy };
}
