// A space as dots, lines and faces. three.js draws it in the window, and raster.ts anywhere else.
import type { Picture } from '../../space';
import type { Colours } from '../colours';
import { FACING, moved, type Shot } from './camera';
import { bondsOf, stretchesOf } from './molecule';
import { tubesThrough } from './tubes';

export interface Part {
  shape: 'dots' | 'lines' | 'faces';
  /** x, y and z for each vertex. */
  positions: Float32Array;
  /** Two vertices for each line, or three for each face. None for dots. */
  corners: Uint32Array;
  /** The point whose colour each vertex takes. Without them, a line is grey. */
  owners?: Int32Array;
  /** Only for a smooth surface. */
  normals?: Float32Array;
  /** A line's width, or a dot's size against the usual one. */
  weight: number;
  /** Only for grey lines. */
  opacity?: number;
}

/** It is centred, turned to the side from which it is seen first, and within the unit ball. */
export interface Model extends Pick<Shot, 'reach'> {
  dimensions: 2 | 3;
  /** Of the space's points. */
  positions: Float32Array;
  parts: Part[];
  /** How long one of the model's units was before it was scaled. */
  unit: number;
}

/** A picture, and the motion that brings it into place: a matrix and then a shift. */
export interface Placed {
  picture: Picture;
  matrix: number[];
  shift?: number[];
}

export const LINE_GREY = '#858e9d';
const NO_CORNERS = new Uint32Array();
/** In ångströms. */
const [BACKBONE_RADIUS, BOND_RADIUS] = [0.55, 0.11];

const everyPoint = (count: number): Int32Array => new Int32Array(count).map((_, at) => at);

function dotsAt(positions: Float32Array, owners: Int32Array, weight: number): Part {
  const picked = new Float32Array(3 * owners.length).map(
    (_, at) => positions[3 * owners[Math.floor(at / 3)] + (at % 3)],
  );
  return { shape: 'dots', positions: picked, corners: NO_CORNERS, owners, weight };
}

/** Many lines are drawn fainter, so that they do not bury the points. */
export function greyLines(
  positions: Float32Array,
  corners = new Uint32Array(positions.length / 3).map((_, at) => at) as Uint32Array,
): Part {
  const opacity = Math.min(0.9, Math.max(0.12, 30 / Math.sqrt(corners.length)));
  return { shape: 'lines', positions, corners, weight: 0.9, opacity };
}

function partsOf(picture: Picture, place: (positions: Float32Array) => Float32Array): Part[] {
  const { edges, triangles, branches, atoms, layout } = picture;
  const positions = place(picture.positions);
  const owners = everyPoint(positions.length / 3);
  const dots = (weight: number): Part => dotsAt(positions, owners, weight);
  if (triangles?.length)
    return [{ shape: 'faces', positions, corners: triangles, owners, weight: 1 }];
  if (atoms) {
    const ends = place(Float32Array.of(0, 0, 0, 1, 0, 0));
    const angstrom = Math.hypot(ends[3] - ends[0], ends[4] - ends[1], ends[5] - ends[2]);
    const stretches = stretchesOf(atoms, picture.positions);
    if (stretches.length === 0) {
      const bonds = bondsOf(atoms, picture.positions);
      return [dots(bonds.length ? 1.4 : 1), tubesThrough(bonds, positions, BOND_RADIUS * angstrom)];
    }
    const traced = new Set(stretches.flat());
    const others = owners.filter((point) => !traced.has(point));
    return [
      tubesThrough(stretches, positions, BACKBONE_RADIUS * angstrom),
      dotsAt(positions, others, 0.7),
    ];
  }
  // A neuron is its branches. Its dots only round their joints.
  if (edges && layout === 'coordinates')
    return [{ shape: 'lines', positions, corners: edges, owners, weight: 1.4 }, dots(0.45)];
  if (branches) return [greyLines(place(branches)), dots(layout === 'tree' ? 0.7 : 1)];
  return edges ? [greyLines(positions, edges), dots(0.65)] : [dots(1)];
}

/** One model of some pictures. Its points are those of the first, then those of the next. */
export function modelOf(placed: Placed[]): Model {
  const seen = placed.map(({ picture, matrix, shift }) => moved(picture.positions, matrix, shift));
  const [low, high] = [Infinity, -Infinity].map((end) => [end, end, end]);
  placed.forEach(({ picture: { branches }, matrix, shift }, index) => {
    for (const positions of [seen[index], moved(branches ?? new Float32Array(), matrix, shift)]) {
      positions.forEach((value, at) => {
        low[at % 3] = Math.min(low[at % 3], value);
        high[at % 3] = Math.max(high[at % 3], value);
      });
    }
  });
  const halves = high.map((value, axis) => value / 2 - low[axis] / 2);
  const unit = Math.hypot(...halves) || 1;
  const shrink = FACING.map((value) => value / unit);
  const centring = low.map((value, axis) => -(value + halves[axis]) / unit);
  const positions = new Float32Array(seen.reduce((sum, { length }) => sum + length, 0));
  let first = 0;
  const parts = placed.flatMap(({ picture, matrix, shift }, index) => {
    const offset = first;
    positions.set(moved(seen[index], shrink, centring), 3 * offset);
    first += picture.positions.length / 3;
    return partsOf(picture, (own) => moved(moved(own, matrix, shift), shrink, centring))
      .filter((part) => part.positions.length > 0)
      .map((part) => ({ ...part, owners: part.owners?.map((owner) => owner + offset) }));
  });
  const dimensions = placed.some(({ picture }) => picture.dimensions === 3) ? 3 : 2;
  const [right, up] = halves.map((half) => Math.max(0.1, half / unit));
  return { dimensions, positions, parts, unit, reach: [right, up] };
}

/** Dots shrink as they crowd, and grow a little with the zoom. */
export function dotRadius({ positions }: Model, { size, camera }: Shot): number {
  const room = Math.min(size.width, size.height) / Math.sqrt(Math.max(positions.length / 3, 120));
  return Math.min(8, Math.max(1.1, 0.23 * room * Math.sqrt(camera.zoom)));
}

/** Red, green and blue for each vertex of a part that has owners. */
export function vertexColours(owners: Int32Array, colours: Colours): Colours {
  const picked = new Uint8Array(3 * owners.length);
  for (let at = 0; at < picked.length; at++)
    picked[at] = colours[3 * owners[(at / 3) | 0] + (at % 3)];
  return picked;
}
