// A collection's distances as a heat map, with its dendrogram and its groups.
import type { Tables } from '../../collection';
import type { Merge } from '../../findings/dendrogram';
import { NAME_GAP, namedRows } from '../../findings/heat-layout';
import type { HeatLayout, HeatView, layOutTree, TreePoint } from '../../findings/heat-layout';
import { HEAT } from '../colours';
import { cellsOf } from '../legend';
import { shortened } from '../lettering';
import { circle, group, line, path, rectangle, text } from '../scene';
import type { Ink, Mark, Place, Scene } from '../scene';

export const QUANTITY_NAMES = { upper: 'Upper bound', lower: 'Lower bound', gap: 'Gap' };
export type Quantity = keyof typeof QUANTITY_NAMES;

export const NAME_SIZE = 10.5;
export const DOT_RADIUS = 3;
const [SMALLEST_HATCHED_CELL, SMALLEST_RULED_CELL] = [3, 9];
const HATCH_STEP = 7;
/** With more in sight, some rows stand for their neighbours. */
const MOST_CELLS = 1000;

export interface HeatPicture {
  layout: HeatLayout;
  view: HeatView;
  tables: Tables;
  quantity: Quantity;
  /** The top of the colour scale. */
  largest: number;
  /** The dataset in each row, with its name and its group's colour. */
  order: number[];
  names: string[];
  inks: (Ink | undefined)[];
  tree?: { merges: Merge[]; joints: ReturnType<typeof layOutTree> };
}

/** Both bounds share one scale, so that they can be compared. */
export function largestValue({ lower, upper }: Tables, quantity: Quantity): number {
  let largest = 0;
  for (let at = 0; at < upper.length; at++) {
    const value = quantity === 'gap' ? upper[at] - lower[at] : upper[at];
    if (value > largest) largest = value;
  }
  return largest;
}

export const isHatched = ({ layout, view }: HeatPicture): boolean =>
  layout.side / view.span >= SMALLEST_HATCHED_CELL;

/** There is room for a dot at the root. */
export function treePlace(
  { tree, top, side }: HeatLayout,
  view: HeatView,
  { row, rise }: TreePoint,
): Place {
  return [tree - rise * (tree - DOT_RADIUS - 1), top + ((row - view.row) * side) / view.span];
}

function rowsInSight(from: number, span: number, count: number): number[] {
  const first = Math.floor(from);
  return Array.from(
    { length: Math.min(count, Math.ceil(from + span)) - first },
    (_, at) => first + at,
  );
}

/** Proved cells are solid, the others are hatched, and those without an answer are blank. */
function cellMarks(picture: HeatPicture): Mark[] {
  const { layout, view, tables, quantity, largest, order } = picture;
  const { side, count } = layout;
  const { lower, upper } = tables;
  const cell = side / view.span;
  const [rows, columns] = [view.row, view.column].map((from) =>
    rowsInSight(from, view.span, count),
  );
  const [x, y] = [(columns[0] - view.column) * cell, (rows[0] - view.row) * cell];
  const box = { x, y, width: columns.length * cell, height: rows.length * cell };
  const stride = Math.max(1, view.span / MOST_CELLS);
  const [down, across] = [rows, columns].map((all) =>
    all.filter((_, at) => at % stride < 1).map((row) => order[row]),
  );
  const image = (isShown: (at: number) => boolean): Mark =>
    cellsOf(box, { width: across.length, height: down.length }, (column, row) => {
      const at = down[row] * count + across[column];
      const value = quantity === 'gap' ? upper[at] - lower[at] : tables[quantity][at];
      return isShown(at) ? HEAT(value / largest) : undefined;
    });
  const marks = [image((at) => !Number.isNaN(upper[at]))];
  const hasInterval = (row: number): boolean =>
    across.some((column) => lower[row * count + column] < upper[row * count + column]);
  if (isHatched(picture) && down.some(hasInterval)) {
    const strokes = Array.from({ length: (2 * side) / HATCH_STEP }, (_, step) =>
      line([step * HATCH_STEP, 0], [0, step * HATCH_STEP]),
    );
    marks.push(
      path(strokes.join(''), { stroke: 'surface' }),
      image((at) => lower[at] === upper[at]),
    );
  }
  if (cell < SMALLEST_RULED_CELL) return marks;
  const rules = [
    ...rows.map((_, at) => line([0, y + at * cell], [side, y + at * cell])),
    ...columns.map((_, at) => line([x + at * cell, 0], [x + at * cell, side])),
  ];
  return [...marks, path(rules.join(''), { stroke: 'surface' })];
}

function barMarks({ layout, view, inks }: HeatPicture): Mark[] {
  const { left, top, side, bar, barOffset, count } = layout;
  const boxes = new Map<Ink, string>();
  [view.row, view.column].forEach((from, axis) => {
    for (const row of rowsInSight(from, view.span, count)) {
      const [start, end] = [row, row + 1].map((at) =>
        Math.max(0, Math.min(side, ((at - from) * side) / view.span)),
      );
      const box =
        axis === 0
          ? { x: left - barOffset, y: top + start, width: bar, height: end - start }
          : { x: left + start, y: top - barOffset, width: end - start, height: bar };
      const ink = inks[row];
      if (ink) boxes.set(ink, (boxes.get(ink) ?? '') + rectangle(box));
    }
  });
  return [...boxes].map(([fill, data]) => path(data, { fill }));
}

function treeMarks({ layout, view, tree }: HeatPicture): Mark[] {
  const [plain, proved, dots]: string[][] = [[], [], []];
  tree?.merges.forEach(({ start, end, isProved }, merge) => {
    if (end < view.row || start > view.row + view.span) return;
    const { at, children } = tree.joints[merge];
    const [x, y] = treePlace(layout, view, at);
    const [one, other] = children.map((child) => treePlace(layout, view, child));
    (isProved ? proved : plain).push(line(one, [x, one[1]], [x, other[1]], other));
    const hasRoom = ((end - start) * layout.side) / view.span >= 2 * DOT_RADIUS;
    if (isProved && hasRoom) dots.push(circle([x, y], DOT_RADIUS));
  });
  return [
    path(plain.join(''), { stroke: 'muted' }),
    path(proved.join(''), { stroke: 'accent', width: 1.75 }),
    path(dots.join(''), { fill: 'accent' }),
  ];
}

function nameMarks({ layout, view, names }: HeatPicture): Mark[] {
  const { left, top, side, nameWidth, hasColumnNames, height } = layout;
  const lettering = { size: NAME_SIZE, ink: 'muted' } as const;
  const fitted = (row: number): string => shortened(names[row], nameWidth, NAME_SIZE);
  const middle = (at: number, from: number): number => ((at + 0.5 - from) * side) / view.span;
  return [
    ...namedRows(layout, view.row, view.span).map((row) => {
      const y = Math.max(NAME_GAP, Math.min(height - NAME_GAP, top + middle(row, view.row)));
      return text(left + side + NAME_GAP, y, fitted(row), lettering);
    }),
    ...(hasColumnNames ? namedRows(layout, view.column, view.span) : []).map((column) =>
      text(left + middle(column, view.column), top + side + NAME_GAP, fitted(column), {
        ...lettering,
        anchor: 'end',
        isTurned: true,
      }),
    ),
  ];
}

export function heatScene(picture: HeatPicture): Scene {
  const { width, height, left, top, side } = picture.layout;
  const square = { width: side, height: side };
  const marks = [
    group(left, top, cellMarks(picture), square),
    path(rectangle({ x: left, y: top, ...square }), { stroke: 'border' }),
    group(0, top, [group(0, -top, treeMarks(picture))], { width: left, height: side }),
    ...barMarks(picture),
    ...nameMarks(picture),
  ];
  return { width, height, marks };
}
