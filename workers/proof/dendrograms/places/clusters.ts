import type { Dendrogram } from '../dendrogram';
import { heightsOf, type Heights } from '../heights';

/** A run of leaves that is a branch of a dendrogram. A tie of several branches is taken two at a time. */
export interface Cluster {
  /** 0 for X, 1 for Y. */
  side: number;
  /** Its number among the clusters of both sides. */
  id: number;
  /** Places in the drawing. The last is in it. */
  first: number;
  last: number;
  height: number;
  heights: Heights;
  children: Cluster[];
  parent: Cluster | undefined;
}

/** The leaves come first, in the order of drawing, and the root is last. */
export function clustersOf(
  { leaves, merges }: Dendrogram,
  side: number,
  firstId: number,
): Cluster[] {
  const clusters: Cluster[] = [];
  const add = (first: number, last: number, children: Cluster[]): Cluster => {
    const heights = heightsOf(merges.subarray(first, last));
    const [id, height] = [firstId + clusters.length, heights[0] ?? 0];
    const cluster = { side, id, first, last, height, heights, children, parent: undefined };
    for (const child of children) child.parent = cluster;
    clusters.push(cluster);
    return cluster;
  };
  const endingAt = Array.from(leaves, (_, at) => add(at, at, []));
  for (const at of [...merges.keys()].sort((one, other) => merges[one] - merges[other])) {
    const [left, right] = [endingAt[at], endingAt[at + 1]];
    endingAt[left.first] = endingAt[right.last] = add(left.first, right.last, [left, right]);
  }
  return clusters;
}
