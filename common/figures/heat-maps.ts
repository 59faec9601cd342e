// Two matrices in matched order, and their difference.
import type { Side } from '../overrides';
import { HEAT, SIGNED } from './colours';
import { captionOf, nameOf, SIDES, unitOfPair } from './compared';
import type { Compared, MatchedMatrices } from './compared';
import { cellsOf, LYING_BAR_HEIGHT, lyingBar } from './legend';
import { shortened, widthOf } from './lettering';
import { group, path, rectangle, text, type Mark, type Scene, type Spot } from './scene';

const [TOP, GAP, RIGHT] = [22, 16, 4];
const LONGEST_NAME = 84;

const largestOf = (values: Float64Array): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

export function heatMaps(compared: Compared, matrices: MatchedMatrices, width: number): Scene {
  const { points, distances } = matrices;
  const count = points.x.length;
  const names = (side: Side): string[] =>
    Array.from(points[side], (point) => nameOf(compared, side, point));
  const sideWith = (margin: number): number => (width - 2 * (margin + GAP) - RIGHT) / 3;
  const longest = Math.max(...SIDES.flatMap(names).map((name) => widthOf(name, 1)));
  const marginFor = (size: number): number => Math.min(LONGEST_NAME, longest * size + 5);
  // Rows are named if the letters stay legible.
  const size = [11, 10, 9, 8, 7, 6].find((one) => one * count <= sideWith(marginFor(one)));
  const margin = size ? marginFor(size) : 0;
  const side = sideWith(margin);
  const lefts = [margin, 2 * margin + side + GAP, 2 * (margin + side + GAP)];
  const pitch = side / count;

  const difference = distances.x.map((value, at) => value - distances.y[at]);
  const [most, reach] = [
    Math.max(...SIDES.map((s) => largestOf(distances[s]))),
    largestOf(difference),
  ];
  const panels = [
    ...SIDES.map((one) => ({
      title: captionOf(compared, one),
      colourAt: (at: number) => HEAT(distances[one][at] / most),
    })),
    { title: 'X − Y', colourAt: (at: number) => SIGNED(0.5 + (difference[at] / reach / 2 || 0)) },
  ];
  const marks = panels.flatMap(({ title, colourAt }, panel): Mark[] => {
    const box = { x: lefts[panel], y: TOP, width: side, height: side };
    return [
      text(box.x, 9, shortened(title, side, 13), { isBold: true }),
      cellsOf(box, { width: count, height: count }, (column, row) =>
        colourAt(row * count + column),
      ),
      path(rectangle(box), { stroke: 'muted', width: 0.5 }),
    ];
  });
  (size ? SIDES : []).forEach((one, panel) =>
    names(one).forEach((name, row) => {
      const [x, y] = [lefts[panel] - 4, TOP + (row + 0.5) * pitch];
      marks.push(text(x, y, shortened(name, margin - 4, size), { size, anchor: 'end' }));
    }),
  );
  const unit = unitOfPair(compared);
  const [below, length] = [TOP + side + 12, 0.8 * side];
  const signed = { least: -reach || -1, most: reach || 1 };
  marks.push(
    group(
      (lefts[0] + lefts[1] + side - length) / 2,
      below,
      lyingBar(`Distance (${unit})`, HEAT, { least: 0, most }, length),
    ),
    group(lefts[2] + 0.1 * side, below, lyingBar(`Difference (${unit})`, SIGNED, signed, length)),
  );
  const spots = Array.from(points.x).flatMap((_, row): Spot[] => {
    const boxes = lefts.map((x) => ({ x, y: TOP + row * pitch, width: side, height: pitch }));
    const outline = boxes.map(rectangle).join('');
    return boxes.map((box, panel) => {
      const of = panel === 1 ? 'y' : 'x';
      return { box, side: of, point: points[of][row], path: outline };
    });
  });
  const title = 'The distances in X and in Y, in matched order, and their difference';
  return { title, width, height: below + LYING_BAR_HEIGHT, marks, spots };
}
