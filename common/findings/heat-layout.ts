// Where the parts of a collection's heat map go, as plain data. Lengths are in pixels.
import type { Dendrogram } from './dendrogram';

const TREE_SHARE = 0.18;
const BAR = 9;
const GAP = 3;
export const NAME_GAP = 6;

/** The height of a name. Smaller cells share one. */
const LINE = 13;
const LARGEST_ZOOMED_CELL = 28;

export interface HeatRequest {
  width: number;
  height: number;
  count: number;
  /** Of the longest name. */
  nameWidth: number;
  hasTree: boolean;
  hasGroups: boolean;
}

/** From the left: the tree, the groups' bar, the square of cells and the names. */
export interface HeatLayout {
  width: number;
  height: number;
  count: number;
  /** Where the tree's leaves end, or 0. Its root is at the left edge. */
  tree: number;
  /** The thickness of the groups' bars, and their distance from the cells. */
  bar: number;
  barOffset: number;
  left: number;
  top: number;
  side: number;
  nameWidth: number;
  /** The columns are named too, below, only if each has room for it. */
  hasColumnNames: boolean;
}

/** The part of the table that is shown: `span` rows and columns, from a place that may be a fraction. */
export interface HeatView {
  row: number;
  column: number;
  span: number;
}

export function layOutHeat(request: HeatRequest): HeatLayout {
  const { count, hasTree, hasGroups } = request;
  const nameWidth = Math.min(request.nameWidth, 0.22 * request.width);
  const names = nameWidth + NAME_GAP;
  const tree = hasTree ? Math.round(TREE_SHARE * request.width) : 0;
  const [bar, top] = hasGroups ? [BAR, BAR + GAP] : [0, 0];
  const left = tree + (hasTree ? GAP : 0) + top;
  const sideAbove = (below: number): number =>
    Math.floor(Math.min(request.width - left - names, request.height - top - below));
  const hasColumnNames = sideAbove(names) / count >= LINE;
  const below = hasColumnNames ? names : 0;
  const side = sideAbove(below);
  const [width, height] = [left + side + names, top + side + below].map(Math.ceil);
  return {
    width,
    height,
    count,
    tree,
    bar,
    barOffset: top,
    left,
    top,
    side,
    nameWidth,
    hasColumnNames,
  };
}

/** The nearest view that lies within the table. */
export function clampView({ count, side }: HeatLayout, view?: HeatView): HeatView {
  if (!view) return { row: 0, column: 0, span: count };
  const span = Math.min(count, Math.max(side / LARGEST_ZOOMED_CELL, view.span));
  const [row, column] = [view.row, view.column].map((at) =>
    Math.max(0, Math.min(count - span, at)),
  );
  return { row, column, span };
}

/** Zooms so that what is at a point stays there. The point is given in shares of the square. */
export function zoomView(
  layout: HeatLayout,
  view: HeatView,
  factor: number,
  [x, y] = [0.5, 0.5],
): HeatView {
  const { span } = clampView(layout, { ...view, span: view.span / factor });
  const lost = view.span - span;
  return clampView(layout, { row: view.row + y * lost, column: view.column + x * lost, span });
}

/** The rows to name: every one in sight, or every second, fifth or tenth. */
export function namedRows({ side, count }: HeatLayout, from: number, span: number): number[] {
  const least = (LINE * span) / side;
  const decade = 10 ** Math.floor(Math.log10(Math.max(1, least)));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
  const rows: number[] = [];
  const end = Math.min(count, from + span - 0.5);
  for (let row = Math.ceil((from - 0.5) / step) * step; row < end; row += step)
    rows.push(Math.abs(row));
  return rows;
}

/** Along the leaves in rows, and towards the root from 0 to 1. */
export interface TreePoint {
  row: number;
  rise: number;
}

/** For each merge, its own point and those of its children. */
export function layOutTree({
  order,
  merges,
}: Dendrogram): { at: TreePoint; children: TreePoint[] }[] {
  const tallest = merges.at(-1)?.height || 1;
  const points: TreePoint[] = order.map(() => ({ row: 0, rise: 0 }));
  order.forEach((leaf, row) => (points[leaf].row = row + 0.5));
  return merges.map((merge) => {
    const children = merge.children.map((node) => points[node]);
    const at = { row: (children[0].row + children[1].row) / 2, rise: merge.height / tallest };
    points.push(at);
    return { at, children };
  });
}

/** The items of a single file go by their own names. */
export function shortNames(names: string[]): string[] {
  const file = /^.*?\.[^#]*#/.exec(names.at(0) ?? '')?.[0] ?? '';
  const isShared = names.every((name) => name.startsWith(file));
  return isShared ? names.map((name) => name.slice(file.length)) : names;
}
