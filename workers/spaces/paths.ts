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
  const { size, points, isWhole } = data;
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
    roundoff: (longest) => (isWhole && longest < 2 ** 52 ? 0 : nodes * Number.EPSILON * longest),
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
    isWhole: network.lengths.every(Number.isInteger),
  });
}

/** Whether a path's length is the same to the bit from either end. `longest` bounds the distances. */
export function hasSymmetricSums(data: PathSpace, longest: number): boolean {
  return (data.isWhole && longest * (data.divisor ?? 1) < 2 ** 51) || hasEqualLengths(data);
}
