import fc from 'fast-check';
import { seededRandom } from '../../common/random';
import { pairs, symmetric } from '../proof/support';
import { euclidean } from '../support/spaces';

function shortestPaths(size: number, edges: number[][]): number[][] {
  const rows = symmetric(size, () => Infinity);
  for (const [a, b, length] of edges) rows[a][b] = rows[b][a] = Math.min(rows[a][b], length);
  for (const via of rows.keys()) {
    for (const row of rows) {
      for (const to of rows.keys()) row[to] = Math.min(row[to], row[via] + rows[via][to]);
    }
  }
  return symmetric(size, (i, j) => rows[i][j]);
}

export const cloud = (size: number, random: () => number, dimensions = 2) =>
  euclidean(Array.from({ length: size }, () => Array.from({ length: dimensions }, random)));

/** An unweighted graph: a random tree with a few more edges. */
export function graph(size: number, random: () => number): number[][] {
  const edges = [];
  for (let node = 1; node < size; node++) {
    do edges.push([node, Math.max(0, node - 1 - Math.floor(4 * random())), 1]);
    while (random() < 0.2);
  }
  return shortestPaths(size, edges);
}

/** Paths along the edges of a crumpled band of triangles. */
export function mesh(size: number, random: () => number): number[][] {
  const straight = euclidean(
    Array.from({ length: size }, (_, at) => [(at >> 1) + random(), (at % 2) + random(), random()]),
  );
  const edges = [...straight.keys()].flatMap((to) =>
    [to - 1, to - 2].filter((from) => from >= 0).map((from) => [from, to, straight[from][to]]),
  );
  return shortestPaths(size, edges);
}

/** Clouds, graphs with ties and meshes. */
export function shapes(leastSize: number, mostSize: number) {
  const size = fc.integer({ min: leastSize, max: mostSize });
  return fc
    .tuple(fc.constantFrom(cloud, graph, mesh), size, size, fc.nat())
    .map(([make, n, m, seed]) =>
      [n, m].map((count, side) => make(count, seededRandom(seed, side))),
    );
}

/** Those, and the search's awkward kinds at all scales, some without a triangle inequality. */
export const anyPairs = (leastSize: number, mostSize: number) =>
  fc.oneof(shapes(leastSize, mostSize), pairs(leastSize, mostSize));
