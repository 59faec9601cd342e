import type { PathSpace } from '../../common/space-data';
import type { Network } from '../formats/dataset';
import type { Geometry } from './geometry';
import { type Adjacency, anyLengths, breadthFirst } from './path-searches';

function adjacencyOf(network: Network): Adjacency {
  const { nodes, ends } = network;
  const starts = new Int32Array(nodes + 1);
  for (const node of ends) starts[node + 1]++;
  for (let node = 0; node < nodes; node++) starts[node + 1] += starts[node];
  const free = starts.slice();
  const [targets, lengths] = [new Int32Array(ends.length), new Float64Array(ends.length)];
  ends.forEach((node, end) => {
    targets[free[node]] = ends[end ^ 1];
    lengths[free[node]++] = network.lengths[end >> 1];
  });
  return { starts, targets, lengths };
}

function hasEqualLengths({ lengths }: PathSpace): boolean {
  return lengths.every((length) => length === lengths[0]);
}

export function geometryOfPaths(data: PathSpace): Geometry {
  const { size, points, grain } = data;
  const [nodes, edges] = [data.starts.length - 1, data.lengths.length / 2];
  const isSimple = edges === nodes - 1 || hasEqualLengths(data);
  const search = (isSimple ? breadthFirst : anyLengths)(data);
  const distances = new Float64Array(nodes);
  const [toNode, toPoint] = [
    (other: number): number => distances[other],
    (other: number): number => distances[points?.[other] ?? other],
  ];
  return {
    size,
    data,
    distancesFrom(point) {
      const source = points?.[point] ?? point;
      distances.fill(Infinity)[source] = 0;
      search(source, distances);
      return points ? toPoint : toNode;
    },
    breach: 0,
    // A path has fewer edges than there are nodes, and each sum rounds once.
    roundoff: (longest) => (longest < 2 ** 52 * grain ? 0 : nodes * Number.EPSILON * longest),
    rowCost: (isSimple ? 2 : 4) * (nodes + edges),
  };
}

/** Shortest paths in a connected network. With `points`, only those nodes belong to the space. */
export function pathGeometry(network: Network, points?: Int32Array): Geometry {
  return geometryOfPaths({
    type: 'paths',
    size: points?.length ?? network.nodes,
    ...adjacencyOf(network),
    ...(points && { points }),
    grain: network.lengths.every(Number.isInteger) ? 1 : 0,
  });
}

/**
 * A path's sum depends on the end that it starts from, so rows that are computed one by one are not
 * symmetric. With the lengths rounded to a fine grain they are. Then no distance is further than
 * `error` from that in the matrix. `longest` bounds the distances, as divided.
 */
export function withExactSums(
  data: PathSpace,
  longest: number,
): { data: PathSpace; error: number } {
  const reach = 2 * longest * (data.divisor ?? 1);
  if (reach < 2 ** 52 * data.grain || hasEqualLengths(data) || reach === 0)
    return { data, error: 0 };
  const grain = Math.max(Number.MIN_VALUE, 2 ** (Math.ceil(Math.log2(reach)) - 51));
  // An edge that is longer than any distance lies on no shortest path.
  const lengths = data.lengths.map((length) => Math.round(Math.min(length, reach) / grain) * grain);
  const error = data.starts.length * (grain / (data.divisor ?? 1) + 2 * Number.EPSILON * longest);
  return { data: { ...data, lengths, grain }, error };
}
