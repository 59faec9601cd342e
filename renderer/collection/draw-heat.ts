import type { Merge } from '../../common/findings/dendrogram';
import {
  NAME_GAP,
  namedRows,
  type HeatLayout,
  type HeatView,
  type layOutTree,
  type TreePoint,
} from '../../common/findings/heat-layout';
import { formatNumber } from '../../common/wording';
import { heatColour } from '../mapping/colours';
import { cssOf } from '../space/frame';
import type { Palette } from '../state/palette.svelte';
import type { CellImages } from './heat';

const FONT = '11px "Inter Variable", system-ui, sans-serif';
const SMALLEST_RULED_CELL = 9;
export const SMALLEST_HATCHED_CELL = 3;
const HATCH_STEP = 7;
const DOT_RADIUS = 3;
const SCALE_WIDTH = 100;
const SCALE_GAP = 8;

type Context = CanvasRenderingContext2D;

/** Everything in it is in the order of the rows. */
export interface HeatPicture {
  layout: HeatLayout;
  view: HeatView;
  cells: CellImages;
  names: string[];
  /** Each row's group's colour. */
  colours: (string | undefined)[];
  tree?: { merges: Merge[]; joints: ReturnType<typeof layOutTree> };
  palette: Palette;
}

export function widestName(names: string[]): number {
  const ruler = new OffscreenCanvas(1, 1).getContext('2d')!;
  ruler.font = FONT;
  return names.reduce((most, name) => Math.max(most, Math.ceil(ruler.measureText(name).width)), 0);
}

/** Where a point of the tree is on the canvas. There is room for a dot at the root. */
export function treePlace(
  { tree, top, side }: HeatLayout,
  view: HeatView,
  { row, rise }: TreePoint,
): [number, number] {
  return [tree - rise * (tree - DOT_RADIUS - 1), top + ((row - view.row) * side) / view.span];
}

function clipped(context: Context, box: [number, number, number, number], draw: () => void): void {
  context.save();
  context.beginPath();
  context.rect(...box);
  context.clip();
  draw();
  context.restore();
}

function strokeLines(context: Context, colour: string, lines: number[][]): void {
  context.beginPath();
  for (const [x1, y1, x2, y2] of lines) {
    context.moveTo(x1, y1);
    context.lineTo(x2, y2);
  }
  context.strokeStyle = colour;
  context.stroke();
}

function rowsInSight(from: number, span: number): number[] {
  const first = Math.floor(from);
  return Array.from({ length: Math.ceil(from + span) - first }, (_, at) => first + at);
}

/** Proved cells are solid, the others are hatched, and those without an answer are blank. */
function drawCells(context: Context, { layout, view, cells, palette }: HeatPicture): void {
  const { left, top, side, count } = layout;
  const cell = side / view.span;
  const [x, y] = [left - view.column * cell, top - view.row * cell];
  context.imageSmoothingEnabled = cell * devicePixelRatio < 1;
  context.drawImage(cells.answered, x, y, count * cell, count * cell);
  if (cells.proved && cell >= SMALLEST_HATCHED_CELL) {
    const steps = Array.from({ length: (2 * side) / HATCH_STEP }, (_, step) => step * HATCH_STEP);
    context.globalCompositeOperation = 'source-atop';
    strokeLines(
      context,
      palette.surface,
      steps.map((at) => [left + at, top, left, top + at]),
    );
    context.globalCompositeOperation = 'source-over';
    context.drawImage(cells.proved, x, y, count * cell, count * cell);
  }
  context.globalCompositeOperation = 'destination-over';
  context.fillStyle = palette.border;
  context.fillRect(left, top, side, side);
  context.globalCompositeOperation = 'source-over';
  if (cell < SMALLEST_RULED_CELL) return;
  strokeLines(context, palette.surface, [
    ...rowsInSight(view.row, view.span).map((at) => [
      left,
      y + at * cell,
      left + side,
      y + at * cell,
    ]),
    ...rowsInSight(view.column, view.span).map((at) => [
      x + at * cell,
      top,
      x + at * cell,
      top + side,
    ]),
  ]);
}

function drawBars(context: Context, { layout, view, colours }: HeatPicture): void {
  const { left, top, side, bar, barOffset } = layout;
  const along = (from: number, fill: (start: number, length: number) => void): void => {
    for (const row of rowsInSight(from, view.span)) {
      const [start, end] = [row, row + 1].map((at) =>
        Math.round(Math.max(0, Math.min(side, ((at - from) * side) / view.span))),
      );
      context.fillStyle = colours[row] ?? 'transparent';
      fill(start, end - start);
    }
  };
  along(view.row, (start, length) => context.fillRect(left - barOffset, top + start, bar, length));
  along(view.column, (start, length) =>
    context.fillRect(left + start, top - barOffset, length, bar),
  );
}

function drawTree(context: Context, { layout, view, tree, palette }: HeatPicture): void {
  const [plain, proved, dots]: number[][][] = [[], [], []];
  tree?.merges.forEach(({ start, end, isProved }, merge) => {
    if (end < view.row || start > view.row + view.span) return;
    const { at, children } = tree.joints[merge];
    const [x, y] = treePlace(layout, view, at);
    const [one, other] = children.map((child) => treePlace(layout, view, child));
    (isProved ? proved : plain).push(
      [...one, x, one[1]],
      [x, one[1], x, other[1]],
      [x, other[1], ...other],
    );
    if (isProved && ((end - start) * layout.side) / view.span >= 2 * DOT_RADIUS) dots.push([x, y]);
  });
  strokeLines(context, palette.muted, plain);
  context.lineWidth = 1.75;
  strokeLines(context, palette.accent, proved);
  context.fillStyle = palette.accent;
  for (const [x, y] of dots) {
    context.beginPath();
    context.arc(x, y, DOT_RADIUS, 0, 2 * Math.PI);
    context.fill();
  }
}

function drawNames(context: Context, { layout, view, names, palette }: HeatPicture): void {
  const { left, top, side, nameWidth, hasColumnNames, height } = layout;
  Object.assign(context, { font: FONT, fillStyle: palette.muted, textBaseline: 'middle' });
  // The end of a name, which often holds its number, tells more than its start.
  const fitted = (row: number): string => {
    let name = names[row];
    while (name.length > 2 && context.measureText(name).width > nameWidth)
      name = `…${name.slice(2)}`;
    return name;
  };
  const middle = (at: number, from: number): number => ((at + 0.5 - from) * side) / view.span;
  for (const row of namedRows(layout, view.row, view.span)) {
    const y = Math.max(NAME_GAP, Math.min(height - NAME_GAP, top + middle(row, view.row)));
    context.fillText(fitted(row), left + side + NAME_GAP, y);
  }
  if (!hasColumnNames) return;
  context.rotate(-Math.PI / 2);
  context.textAlign = 'right';
  for (const column of namedRows(layout, view.column, view.span)) {
    context.fillText(fitted(column), -(top + side + NAME_GAP), left + middle(column, view.column));
  }
}

function sized(canvas: HTMLCanvasElement, width: number, height: number): Context {
  const [across, down] = [width, height].map((size) => Math.round(size * devicePixelRatio));
  if (canvas.width !== across || canvas.height !== down)
    [canvas.width, canvas.height] = [across, down];
  const context = canvas.getContext('2d')!;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, width, height);
  return context;
}

export function drawHeat(canvas: HTMLCanvasElement, picture: HeatPicture): void {
  const { width, height, left, top, side, bar } = picture.layout;
  const context = sized(canvas, width, height);
  clipped(context, [left, top, side, side], () => drawCells(context, picture));
  clipped(context, [0, top, left, side], () => drawTree(context, picture));
  if (bar > 0) drawBars(context, picture);
  clipped(context, [0, 0, width, height], () => drawNames(context, picture));
}

/** The colour scale and the groups' colours, to stand beside the heat map in a saved picture. */
export function drawLegend(
  { cells, layout, palette }: HeatPicture,
  groups: Map<string, string>,
): HTMLCanvasElement {
  const canvas = document.createElement('canvas');
  const groupsWidth = groups.size > 0 ? 3 * SCALE_GAP + widestName([...groups.keys()]) : 0;
  const context = sized(canvas, SCALE_WIDTH + groupsWidth, layout.height);
  const [top, bottom] = [layout.top + SCALE_GAP, layout.top + layout.side - SCALE_GAP];
  for (let y = top; y < bottom; y++) {
    context.fillStyle = cssOf(heatColour((bottom - y) / (bottom - top)));
    context.fillRect(2 * SCALE_GAP, y, 2 * SCALE_GAP, 2);
  }
  [...groups.values()].forEach((colour, at) => {
    context.fillStyle = colour;
    context.fillRect(SCALE_WIDTH, top + (2 * at - 0.5) * SCALE_GAP, SCALE_GAP, SCALE_GAP);
  });
  Object.assign(context, { font: FONT, fillStyle: palette.muted, textBaseline: 'middle' });
  for (const share of [0, 0.5, 1]) {
    context.fillText(
      formatNumber(share * cells.largest, 3),
      5 * SCALE_GAP,
      bottom - share * (bottom - top),
    );
  }
  [...groups.keys()].forEach((name, at) =>
    context.fillText(name, SCALE_WIDTH + 2 * SCALE_GAP, top + 2 * at * SCALE_GAP),
  );
  return canvas;
}
