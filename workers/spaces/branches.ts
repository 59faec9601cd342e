// The tree of a space, and where its branches are drawn.
import { cladeOf, placeRows } from '../../common/figures/trees/rows';
import type { Metric, RootedTree } from '../../common/space';
import type { TreeData } from '../formats/dataset';

/** A matrix counts as a tree's if no distance is off by more than this share of the diameter. */
const TOLERANCE = 1e-4;
/** Any three points are the leaves of a tree. */
const FEWEST_LEAVES = 4;

/** Node 0 is the root, and a reader numbers a parent before its children. */
export function rootedTree({ nodes, ends, lengths, leaves }: TreeData): RootedTree {
  const parents = new Int32Array(nodes).fill(-1);
  const depths = new Float64Array(nodes);
  lengths.forEach((length, edge) => {
    const child = Math.max(ends[2 * edge], ends[2 * edge + 1]);
    parents[child] = Math.min(ends[2 * edge], ends[2 * edge + 1]);
    depths[child] = Math.max(0, length);
  });
  for (let node = 1; node < nodes; node++) depths[node] += depths[parents[node]];
  return { parents, depths, leaves: leaves.slice() };
}

/**
 * The tree whose paths give these distances, if there is one, rooted at the middle of its longest
 * path. For an ultrametric, that is its dendrogram. Two leaves part at half of what their depths
 * exceed their distance by, so each leaf in turn forks off from the one it stays with longest.
 */
export function treeOfMatrix({ size, distances }: Metric): RootedTree | undefined {
  const rowOf = (point: number): Float64Array =>
    distances.subarray(point * size, (point + 1) * size);
  const farthestIn = (row: Float64Array): number =>
    row.reduce((best, value, point) => (value > row[best] ? point : best), 0);
  const fromOne = rowOf(farthestIn(rowOf(0)));
  const fromOther = rowOf(farthestIn(fromOne));
  const diameter = fromOne[farthestIn(fromOne)];
  if (size < FEWEST_LEAVES || diameter === 0) return undefined;
  const slack = TOLERANCE * diameter;
  // The leaves are the first nodes, and the root is the next.
  const depths = [...fromOne.map((one, at) => Math.max(one, fromOther[at]) - diameter / 2), 0];
  const parents = [...depths.keys()].map((node) => (node < size ? size : -1));
  const parting = (a: number, b: number): number =>
    (depths[a] + depths[b] - distances[a * size + b]) / 2;
  for (let leaf = 1; leaf < size; leaf++) {
    let mate = 0;
    for (let other = 1; other < leaf; other++)
      if (parting(leaf, other) > parting(leaf, mate)) mate = other;
    const depth = parting(leaf, mate);
    for (let other = 0; other < leaf; other++) {
      const expected = other === mate ? depth : Math.min(depth, parting(mate, other));
      if (!(Math.abs(parting(leaf, other) - expected) <= slack)) return undefined;
    }
    let below = mate;
    while (parents[below] !== size && depths[parents[below]] > depth + slack)
      below = parents[below];
    parents[leaf] = parents[below];
    if (depths[parents[below]] >= depth - slack) continue;
    parents[leaf] = parents[below] = parents.push(parents[below]) - 1;
    depths.push(depth);
  }
  // Points along a line, or along a neuron, are no leaves.
  const onBranches = parents.filter(
    (up, at) => at < size && depths[at] - depths[up] <= slack,
  ).length;
  const isLevel = depths.slice(0, size).every((depth) => diameter / 2 - depth <= slack);
  if (!isLevel && onBranches > size / 3) return undefined;
  const renumbered = (node: number): number =>
    node < size ? parents.length - size + node : node - size;
  const nodes = [...parents.keys()].sort((a, b) => renumbered(a) - renumbered(b));
  return {
    parents: Int32Array.from(nodes, (node) => (node === size ? -1 : renumbered(parents[node]))),
    depths: Float64Array.from(nodes, (node) => depths[node]),
    leaves: new Int32Array(size).map((_, point) => renumbered(point)),
  };
}

/** The root at the left and the leaves in rows, in a box of one unit by two thirds. */
export function phylogramOf(tree: RootedTree): Record<'positions' | 'branches', Float32Array> {
  const root = cladeOf(tree);
  const { length: count } = placeRows(root);
  const deepest = tree.depths.reduce((most, depth) => Math.max(most, depth)) || 1;
  const placeOf = (depth: number, row: number): number[] => [
    depth / deepest,
    -row / (1.5 * count),
    0,
  ];
  const positions = new Float32Array(3 * count);
  const branches: number[] = [];
  root.eachBefore(({ data: { depth, row, point }, parent, children }) => {
    if (point !== undefined) positions.set(placeOf(depth, row), 3 * point);
    if (parent) branches.push(...placeOf(parent.data.depth, row), ...placeOf(depth, row));
    for (const child of children ? [children[0], children.at(-1)!] : [])
      branches.push(...placeOf(depth, child.data.row));
  });
  return { positions, branches: Float32Array.from(branches) };
}
