import { scaleLinear } from 'd3-scale';
import type { Scale } from '../mapping-study';
import { formatNumber } from '../wording';
import { placeColour, type Colours, type Ramp } from './colours';
import { shortened, widthOf, wrapped } from './lettering';
import { line, path, rectangle, text } from './scene';
import type { Box, Mark, Place, Scene, Size } from './scene';

export const LEGEND_WIDTH = 88;
const [LENGTH, THICKNESS, SIZE, LEADING] = [150, 12, 11, 14];

/** A cell without a colour is clear. */
export function cellsOf(
  box: Box,
  { width, height }: Size,
  colourAt: (column: number, row: number) => Colours | undefined,
): Mark {
  const data = new Uint8ClampedArray(4 * width * height);
  for (let row = 0, at = 0; row < height; row++) {
    for (let column = 0; column < width; column++, at += 4) {
      const colour = colourAt(column, row);
      for (let part = 0; colour && part < 4; part++)
        data[at + part] = part < 3 ? colour[part] : 255;
    }
  }
  return { type: 'image', box, pixels: { width, height, data }, isCells: true };
}

/** Round values within a scale, each with its share of the way. */
export function ticksOn({ least, most }: Scale, count = 4): { label: string; share: number }[] {
  if (!(most > least)) return [{ label: formatNumber(least), share: 0 }];
  const scale = scaleLinear([least, most], [0, 1]);
  return scale
    .ticks(count)
    .map((value) => ({ label: formatNumber(value, 6), share: scale(value) }));
}

function upright(title: string, drawAt: (top: number) => Mark[]): Scene {
  const lines = wrapped(title, LEGEND_WIDTH, SIZE);
  const top = LEADING * lines.length + 12;
  const words = lines.map((one, at) => text(0, 8 + LEADING * at, one, { size: SIZE }));
  return {
    title,
    width: LEGEND_WIDTH,
    height: top + LENGTH + 8,
    marks: [...words, ...drawAt(top)],
  };
}

export function uprightBar(title: string, ramp: Ramp, scale: Scale): Scene {
  return upright(title, (top) => [
    cellsOf(
      { x: 0, y: top, width: THICKNESS, height: LENGTH },
      { width: 1, height: LENGTH },
      (_, row) => ramp(1 - row / (LENGTH - 1)),
    ),
    ...ticksOn(scale).flatMap(({ label, share }) => {
      const y = top + (1 - share) * LENGTH;
      return [
        path(line([THICKNESS, y], [THICKNESS + 3, y]), { stroke: 'muted' }),
        text(THICKNESS + 6, y, label, { size: SIZE, ink: 'muted' }),
      ];
    }),
  ]);
}

export function matchLegend(): Scene {
  const cells = { width: 24, height: 64 };
  return upright('Matched points share a colour', (top) => [
    cellsOf({ x: 0, y: top, width: 48, height: LENGTH }, cells, (column, row) =>
      placeColour(1 - row / (cells.height - 1), column / (cells.width - 1)),
    ),
  ]);
}

export const LYING_BAR_HEIGHT = 48;

export function lyingBar(title: string, ramp: Ramp, scale: Scale, width: number): Mark[] {
  const box = { x: 0, y: 0, width, height: THICKNESS - 2 };
  const centred = { size: SIZE, anchor: 'middle' } as const;
  return [
    cellsOf(box, { width: LENGTH, height: 1 }, (column) => ramp(column / (LENGTH - 1))),
    path(rectangle(box), { stroke: 'border', width: 0.5 }),
    ...ticksOn(scale).flatMap(({ label, share }) => [
      path(line([share * width, box.height], [share * width, box.height + 3]), { stroke: 'muted' }),
      text(share * width, box.height + 11, label, { ...centred, ink: 'muted' }),
    ]),
    text(width / 2, box.height + 28, title, centred),
  ];
}

/** An entry of a key: a name, and what draws its sample around a place. */
export interface KeyEntry {
  name: string;
  sample: (place: Place) => Mark[];
}

/** The entries in as many lines as they need. */
export function keyOf(entries: KeyEntry[], width: number): Scene {
  const marks: Mark[] = [];
  let [x, y] = [0, 8];
  for (const { name, sample } of entries) {
    const shown = shortened(name, width - 26, SIZE);
    const length = 26 + widthOf(shown, SIZE);
    if (x > 0 && x + length > width) [x, y] = [0, y + LEADING + 2];
    marks.push(...sample([x + 10, y]), text(x + 24, y, shown, { size: SIZE }));
    x += length + 10;
  }
  return { width, height: entries.length > 0 ? y + 10 : 0, marks };
}
