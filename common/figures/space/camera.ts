import type { Size } from '../scene';

/** 3×3, row by row. Its rows point right, up, and toward the viewer. */
export type Rotation = number[];

/** A parallel projection: turn, then scale, then shift. */
export interface Camera {
  rotation: Rotation;
  /** 1 fits the model to the frame. */
  zoom: number;
  /** In the frame's units. */
  pan: [number, number];
}

/** A camera in a frame. */
export interface Shot {
  camera: Camera;
  size: Size;
  /** How far the model reaches to the right and up, at first sight. */
  reach: [number, number];
}

export const FACING = [1, 0, 0, 0, 1, 0, 0, 0, 1];
export const FIRST_CAMERA: Camera = { rotation: FACING, zoom: 1, pan: [0, 0] };

/** The share of the frame that a model fills. The rest is for names and the caption. */
const FILL = 0.82;
const PICK_RADIUS = 14;

export function multiply(left: Rotation, right: Rotation): Rotation {
  return left.map((_, at) => {
    const [row, column] = [at - (at % 3), at % 3];
    return [0, 1, 2].reduce((sum, k) => sum + left[row + k] * right[3 * k + column], 0);
  });
}

/** Turned as by a drag to the right and down, in radians. */
export function turned(rotation: Rotation, right: number, down: number): Rotation {
  const [cosR, cosD] = [right, down].map(Math.cos);
  const [sinR, sinD] = [right, down].map(Math.sin);
  const aboutUp = [cosR, 0, sinR, 0, 1, 0, -sinR, 0, cosR];
  const aboutRight = [1, 0, 0, 0, cosD, -sinD, 0, sinD, cosD];
  return multiply(aboutRight, multiply(aboutUp, rotation));
}

/** Each position times a matrix, plus a shift. */
export function moved(positions: Float32Array, matrix: number[], shift = [0, 0, 0]): Float32Array {
  const result = new Float32Array(positions.length);
  for (let axis = 0; axis < 3; axis++) {
    const [a, b, c, d] = [...matrix.slice(3 * axis, 3 * axis + 3), shift[axis]];
    for (let at = 0; at < positions.length; at += 3)
      result[at + axis] = a * positions[at] + b * positions[at + 1] + c * positions[at + 2] + d;
  }
  return result;
}

/** The frame's units for one of the model's. */
export function magnification({ camera, size, reach }: Shot): number {
  return ((camera.zoom * FILL) / 2) * Math.min(size.width / reach[0], size.height / reach[1]);
}

/** For each position: from the left, from the top, and toward the viewer, in `density` steps a unit. */
export function project(positions: Float32Array, shot: Shot, density = 1): Float32Array {
  const { camera, size } = shot;
  const scale = density * magnification(shot);
  const matrix = camera.rotation.map((value, at) => (at >= 3 && at < 6 ? -scale : scale) * value);
  const middle = [size.width / 2 + camera.pan[0], size.height / 2 + camera.pan[1], 0];
  return moved(
    positions,
    matrix,
    middle.map((value) => density * value),
  );
}

/** The point under the pointer. Of several, one in front is preferred. */
export function pointAt(places: Float32Array, left: number, top: number): number | undefined {
  let best: { point?: number; cost: number } = { cost: Infinity };
  for (let at = 0; at < places.length; at += 3) {
    if (Math.abs(places[at] - left) > PICK_RADIUS) continue;
    const distance = Math.hypot(places[at] - left, places[at + 1] - top);
    const cost = distance - 0.05 * places[at + 2];
    if (distance <= PICK_RADIUS && cost < best.cost) best = { point: at / 3, cost };
  }
  return best.point;
}
