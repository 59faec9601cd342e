// A fan from the first corner of a concave face can have edges outside it. Ear clipping has none.
import type { Coordinates } from './dataset';
import { counted, refuse } from './refuse';

/** Clipping takes quadratic time, and cubic at worst. */
const MOST_CORNERS = 2000;
/** Of the polygon's area: a triangle that is turned over by less is flat, but for rounding. */
const FLAT = 1e-6;

/** Twice the area of a triangle of corners, which is negative if it faces against the polygon. */
type Turn = (a: number, b: number, c: number) => number;

/** Also gives twice the polygon's area, seen along its mean normal. */
function turnsOf(corners: number[], { coordinates, dimensions }: Coordinates): [Turn, number] {
  const at = (vertex: number, axis: number): number =>
    axis < dimensions ? coordinates[vertex * dimensions + axis] : 0;
  const cross = (a: number, b: number, c: number, axis: number): number => {
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    return (
      (at(b, u) - at(a, u)) * (at(c, v) - at(a, v)) - (at(b, v) - at(a, v)) * (at(c, u) - at(a, u))
    );
  };
  const normal = [0, 0, 0];
  for (let k = 2; k < corners.length; k++) {
    for (let axis = 0; axis < 3; axis++) {
      normal[axis] += cross(corners[0], corners[k - 1], corners[k], axis);
    }
  }
  const area = Math.hypot(...normal);
  const turn: Turn = (a, b, c) =>
    normal.reduce((sum, part, axis) => sum + (part / area) * cross(a, b, c, axis), 0);
  return [turn, area];
}

function clipEars(corners: number[], turn: Turn, flat: number): number[] | undefined {
  const triangles: number[] = [];
  const around = (at: number): number[] =>
    [corners.length - 1, 0, 1].map((step) => corners[(at + step) % corners.length]);
  for (let at = 0, misses = 0; corners.length > 3; at %= corners.length) {
    const [a, b, c] = around(at);
    const isInside = (p: number): boolean =>
      p !== a &&
      p !== b &&
      p !== c &&
      turn(a, b, p) >= 0 &&
      turn(b, c, p) >= 0 &&
      turn(c, a, p) >= 0;
    // A flat ear is clipped only once no other is left.
    const least = misses < corners.length ? flat : -flat;
    if (turn(a, b, c) > least && (least < 0 || !corners.some(isInside))) {
      triangles.push(a, b, c);
      corners.splice(at, 1);
      misses = 0;
    } else if (++misses > 2 * corners.length) return undefined;
    else at++;
  }
  return [...triangles, ...corners];
}

/** Replaces a fan of triangles that leaves its polygon by as many that stay inside. */
export function keepInside(fan: Int32Array, points: Coordinates): void {
  const corners = [fan[0], fan[1]];
  for (let at = 2; at < fan.length; at += 3) corners.push(fan[at]);
  const [turn, area] = turnsOf(corners, points);
  const flat = FLAT * area;
  if (!corners.some((corner, k) => k > 1 && turn(fan[0], corners[k - 1], corner) < -flat)) return;
  if (corners.length > MOST_CORNERS) {
    refuse(
      `A concave face has ${counted(corners.length, 'corner')}. Export the mesh as triangles.`,
    );
  }
  // A face that crosses itself has no inside, and keeps its fan.
  fan.set(clipEars(corners, turn, flat) ?? fan);
}
