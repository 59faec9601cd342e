// A hierarchical clustering as the list of its merges: two clusters, a height, and perhaps a size.
import type { Context } from '../context';
import type { TreeData } from '../dataset';
import { checkLimit } from '../limits';
import { AS_POINTS, refuse } from '../refuse';
import { type Grid, range } from './grid';
import { MOST_ROWS_ABOVE } from './header';

/** A cluster's number as SciPy has it: the leaves from 0, and then the merges in their order. */
type Numbering = (written: number, leaves: number) => number;

const NUMBERINGS: Numbering[] = [
  (written) => written,
  // MATLAB counts from 1.
  (written) => written - 1,
  // R's hclust has negative leaves, and counts merges from 1.
  (written, leaves) => (written < 0 ? -written - 1 : written > 0 ? leaves + written - 1 : NaN),
];

const MAY_BE_LINKAGE =
  'If the rows are the merges of a hierarchical clustering (a linkage), set the kind to tree.';

/** Where the merges start in a grid, below a header and beside an index. */
interface Corner {
  top: number;
  left: number;
}

function treeOf(grid: Grid, { top, left }: Corner, numbering: Numbering): TreeData | undefined {
  const merges = grid.rows - top;
  const [leaves, root] = [merges + 1, 2 * merges];
  const width = grid.width(top);
  const clusterAt = (merge: number, side: number): number =>
    numbering(grid.number(top + merge, left + side), leaves);
  const isLeaf = (cluster: number): boolean => Number.isInteger(cluster) && cluster < leaves;
  if (![0, 1].every((side) => isLeaf(clusterAt(0, side)))) return undefined;
  const [heights, sizes] = [
    new Float64Array(root + 1),
    new Int32Array(root + 1).fill(1, 0, leaves),
  ];
  const [ends, lengths] = [new Int32Array(2 * root), new Float64Array(root)];
  for (let merge = 0; merge < merges; merge++) {
    const [row, made] = [top + merge, leaves + merge];
    heights[made] = grid.number(row, left + 2);
    if (grid.width(row) !== width || !(heights[made] >= 0 && heights[made] < Infinity))
      return undefined;
    for (const side of [0, 1]) {
      const part = clusterAt(merge, side);
      // A cluster that is used up, or not yet made, has no size.
      if (!(part < made && sizes[part] > 0)) return undefined;
      sizes[made] += sizes[part];
      sizes[part] = 0;
      // Nodes count down from the root, so that a child comes after its parent.
      const child = root - part;
      ends.set([root - made, child], 2 * (child - 1));
      lengths[child - 1] = (heights[made] - heights[part]) / 2;
    }
    if (width > left + 3 && grid.number(row, left + 3) !== sizes[made]) return undefined;
  }
  checkLimit('points', leaves);
  return {
    type: 'tree',
    nodes: root + 1,
    ends,
    lengths,
    leaves: Int32Array.from(range(0, leaves), (leaf) => root - leaf),
    lengthsAre: 'two leaves are as far apart as the height at which they merge',
  };
}

/** Heights that rise, clusters that are used once, and sizes from 2: all but a whole tree. */
function isDamaged(grid: Grid, { top, left }: Corner): boolean {
  if (grid.width(top) !== left + 4 || grid.rows - top < 4) return false;
  if (grid.number(top, left + 3) !== 2) return false;
  const seen = new Set<number>();
  return range(top, grid.rows).every((row) => {
    const [a, b, height, size] = range(left, left + 4).map((column) => grid.number(row, column));
    const rises = row === top || height >= grid.number(row - 1, left + 2);
    const areNew = seen.size + 2 === seen.add(a).add(b).size;
    return rises && areNew && [a, b, size].every(Number.isInteger) && Math.min(a, b, size - 2) >= 0;
  });
}

/** R's `merge` by itself: two columns that name each leaf, as a negative number, and each merge once. */
function lacksHeights(grid: Grid, top: number): boolean {
  const merges = grid.rows - top;
  if (grid.width(top) !== 2 || merges < 4) return false;
  const seen = new Set<number>();
  for (let row = top; row < grid.rows; row++) {
    for (const part of [grid.number(row, 0), grid.number(row, 1)]) {
      const exists = Number.isInteger(part) && part >= -merges - 1 && part <= row - top;
      if (!exists || part === 0 || seen.size === seen.add(part).size) return false;
    }
  }
  return true;
}

/** The dendrogram that a table lists, if it is one or is `certain` to be one. */
export function linkageIn(grid: Grid, certain: boolean, context: Context): TreeData | undefined {
  const last = grid.rows - 1;
  const isNumeric = (row: number): boolean =>
    range(0, grid.width(row)).every((column) => grid.type(row, column) === 'number');
  const first = range(0, Math.min(grid.rows, MOST_ROWS_ABOVE)).find(isNumeric) ?? last;
  const isHeader = range(0, grid.width(first)).every((c) => grid.number(first, c) === c);
  const corners = (isHeader && first < last ? [first, first + 1] : [first])
    .flatMap((top) => [0, 1].map((left) => ({ top, left })))
    .filter(({ top, left }) => {
      const columns = grid.width(top) - left;
      const isIndexed = grid.number(last, 0) - grid.number(top, 0) === last - top;
      return (columns === 3 || columns === 4) && (left === 0 || isIndexed);
    });
  for (const corner of corners) {
    for (const numbering of NUMBERINGS) {
      const tree = treeOf(grid, corner, numbering);
      if (!tree) continue;
      // So few rows of small numbers can be a linkage by chance.
      const merges = grid.rows - corner.top;
      const isEnough = merges >= (grid.width(corner.top) - corner.left === 4 ? 2 : 4);
      if (!certain && (!isEnough || grid.source.isPassed)) {
        if (merges > 1) context.warn(MAY_BE_LINKAGE);
        return undefined;
      }
      if (!certain) {
        context.warn(
          'The rows were read as the merges of a hierarchical clustering (a linkage). If they are points, set the kind.',
        );
      }
      return tree;
    }
  }
  if (!grid.source.isPassed && lacksHeights(grid, first)) {
    refuse(
      "These are the merges of R's hierarchical clustering, without heights. Save cbind(h$merge, h$height).",
      undefined,
      [AS_POINTS],
    );
  }
  const isFlawed = !grid.source.isPassed && corners.some((corner) => isDamaged(grid, corner));
  if (!certain && !isFlawed) return undefined;
  return refuse(
    certain
      ? 'As a tree, a table must be a linkage: in each row two clusters, used once each, and the height at which they merge.'
      : 'This looks like the linkage of a hierarchical clustering, but its merges make no whole tree. It may be cut short.',
    undefined,
    [AS_POINTS],
  );
}
