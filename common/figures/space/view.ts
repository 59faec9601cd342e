// A model in its frame, with what is written over it.
import { scaleLinear } from 'd3-scale';
import { formatNumber } from '../../wording';
import { inkAt, type Colours } from '../colours';
import { shortened, widthOf } from '../lettering';
import { circle, DOTS_PER_UNIT, group, line, path, rectangle, text } from '../scene';
import type { Mark, Place, Scene, Size } from '../scene';
import { magnification, project, type Camera, type Shot } from './camera';
import { dotRadius, LINE_GREY, type Model } from './model';
import { halved, rasterOf } from './raster';

export interface NamedPoint {
  point: number;
  name: string;
}

export interface View {
  model: Model;
  colours: Colours;
  /** Written in the corner. */
  caption?: string;
  /** Of the positions, if they are lengths. Then the view gets a scale bar. */
  unit?: string;
  /** Two points, ringed and joined by a line. */
  pair?: NamedPoint[];
  /** These stand out, and the rest fades. */
  lit?: NamedPoint[];
}

/** More names than this would cover each other. */
const MOST_NAMES = 4;
const MOST_RINGS = 200;
const [NAME_SIZE, LONGEST_NAME] = [11, 170];
/** A flat view of up to this many dots and ends of lines stays a drawing. A larger one is an image. */
const MOST_DRAWN = 20_000;

function nameMarks(name: string, [x, y]: Place, isBelow: boolean, size: Size): Mark[] {
  const shown = shortened(name, LONGEST_NAME, NAME_SIZE);
  const width = widthOf(shown, NAME_SIZE) + 8;
  const left = x + width + 12 < size.width ? x + 10 : Math.max(0, x - width - 10);
  const top = isBelow ? Math.min(size.height - 19, y + 5) : Math.max(2, y - 22);
  return [
    path(rectangle({ x: left, y: top, width, height: 17 }), { fill: 'text', opacity: 0.88 }),
    text(left + width / 2, top + 8.5, shown, { size: NAME_SIZE, ink: 'surface', anchor: 'middle' }),
  ];
}

function scaleBar({ model, unit }: View, shot: Shot): Mark[] {
  const perUnit = magnification(shot) / model.unit;
  const [, length] = scaleLinear([0, 60 / perUnit], [0, 1]).ticks(1.5);
  if (unit === undefined || length === undefined) return [];
  const [end, y] = [10 + length * perUnit, shot.size.height - 11];
  return [
    path(line([10, y], [end, y]), { stroke: 'muted', width: 2 }),
    text(end + 6, y, `${formatNumber(length)} ${unit}`, { size: 11, ink: 'muted' }),
  ];
}

/** All but the model itself. */
export function annotationsOf(view: View, shot: Shot): Mark[] {
  const { model, colours, caption, pair, lit } = view;
  const { size } = shot;
  const marked = (lit ?? pair ?? []).slice(0, MOST_RINGS).map(({ point, name }) => {
    const [x, y] = project(model.positions.subarray(3 * point, 3 * point + 3), shot);
    return { name, place: [x, y] as Place, fill: inkAt(colours, point) };
  });
  // A stroke in the text's colour, on a wider one in the background's, shows on any picture.
  const haloed = (data: string, dash?: number[]): Mark[] => [
    path(data, { stroke: 'surface', width: 3.5, dash }),
    path(data, { stroke: 'text', width: 1.5, dash }),
  ];
  const radius = dotRadius(model, shot) + 3;
  const named = marked.length > MOST_NAMES ? [] : [...marked];
  return [
    ...(lit
      ? [path(rectangle({ x: 0, y: 0, ...size }), { fill: 'surface', opacity: 0.55 })]
      : haloed(line(...marked.map(({ place }) => place)), [5, 4])),
    ...marked.flatMap(({ place, fill }) => [
      path(circle(place, radius), { fill }),
      ...haloed(circle(place, radius)),
    ]),
    // By turns above and below, so that the names of two neighbours stay apart.
    ...named
      .sort((one, other) => one.place[1] - other.place[1])
      .flatMap(({ name, place }, at) => nameMarks(name, place, at % 2 === 1, size)),
    ...scaleBar(view, shot),
    ...(caption ? [text(10, 14, shortened(caption, size.width - 20, 13), { isBold: true })] : []),
  ];
}

function drawing({ model, colours }: View, shot: Shot): Mark[] {
  return model.parts.flatMap(({ shape, positions, corners, owners, weight, opacity }) => {
    const places = project(positions, shot);
    const placeOf = (vertex: number): Place => [places[3 * vertex], places[3 * vertex + 1]];
    if (shape === 'dots') {
      const radius = weight * dotRadius(model, shot);
      return Array.from(owners!, (owner, vertex) =>
        path(circle(placeOf(vertex), radius), { fill: inkAt(colours, owner) }),
      );
    }
    const strokes = Array.from({ length: corners.length / 2 }, (_, at) =>
      line(placeOf(corners[2 * at]), placeOf(corners[2 * at + 1])),
    );
    return [path(strokes.join(''), { stroke: LINE_GREY, width: weight, opacity })];
  });
}

export function viewScene(view: View, camera: Camera, size: Size): Scene {
  const { model, colours } = view;
  const shot = { camera, size, reach: model.reach };
  const box = { x: 0, y: 0, ...size };
  const pieces = model.parts.reduce(
    (sum, { corners, positions }) => sum + (corners.length || positions.length),
    0,
  );
  const isDrawing =
    model.dimensions === 2 &&
    pieces <= MOST_DRAWN &&
    model.parts.every(({ shape, owners }) => shape === 'dots' || !owners);
  const body: Mark[] = isDrawing
    ? drawing(view, shot)
    : [{ type: 'image', box, pixels: halved(rasterOf(model, colours, shot, 2 * DOTS_PER_UNIT)) }];
  const marks = [
    group(0, 0, [...body, ...annotationsOf(view, shot)], size),
    path(rectangle(box), { stroke: 'border' }),
  ];
  return { ...size, marks };
}
