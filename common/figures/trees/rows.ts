// A tree as d3's hierarchy, with its leaves in rows.
import { hierarchy, type HierarchyNode } from 'd3-hierarchy';
import type { RootedTree } from '../../space';

export interface Fork {
  depth: number;
  /** Only at a leaf. */
  point?: number;
  children: Fork[];
  /** Leaves stand in whole rows from 0, and a fork midway between its outer branches. */
  row: number;
}

export type Clade = HierarchyNode<Fork>;

export function cladeOf({ parents, depths, leaves }: RootedTree): Clade {
  const forks = Array.from(depths, (depth): Fork => ({ depth, children: [], row: 0 }));
  parents.forEach((parent, node) => parent >= 0 && forks[parent].children.push(forks[node]));
  leaves.forEach((node, point) => {
    const { depth, children } = forks[node];
    // A point that is an ancestor of others hangs beside them.
    if (children.length > 0) children.unshift({ depth, point, children: [], row: 0 });
    else forks[node].point = point;
  });
  return hierarchy(forks[0]);
}

/** Gives every fork its row, by the present order of the branches. Returns the row of each point. */
export function placeRows(root: Clade): Int32Array {
  const rows: number[] = [];
  let next = 0;
  root.eachAfter(({ data, children }) => {
    data.row = children ? (children[0].data.row + children.at(-1)!.data.row) / 2 : next++;
    if (data.point !== undefined) rows[data.point] = data.row;
  });
  return Int32Array.from(rows);
}
