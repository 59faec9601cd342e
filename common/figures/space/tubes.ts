import type { Part } from './model';

type Vector = number[];

/** Tubes get coarser as they get longer, to stay within about this many vertices. */
const MOST_VERTICES = 200_000;

const sum = (a: Vector, b: Vector, times = 1): Vector => a.map((v, k) => v + times * b[k]);
const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Vector, b: Vector): Vector =>
  a.map((_, k) => a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3]);

function unit(vector: Vector): Vector {
  const length = Math.hypot(...vector) || 1;
  return vector.map((value) => value / length);
}

/** A Catmull–Rom curve between the middle two of four places. */
function between([before, from, to, after]: Vector[], t: number): Vector {
  return from.map((b, k) => {
    const [a, c, d] = [before[k], to[k], after[k]];
    return b + (t / 2) * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
  });
}

/** Smooth tubes through some runs of points. Each piece takes the colour of the nearest point. */
export function tubesThrough(runs: number[][], positions: Float32Array, radius: number): Part {
  const points = runs.reduce((count, run) => count + run.length, 0);
  const [steps, sides] = [
    [7, 10],
    [3, 6],
  ].find(([a, b]) => a * b * points <= MOST_VERTICES) ?? [1, 4];
  const [vertices, normals, owners, corners]: number[][] = [[], [], [], []];
  for (const run of runs) {
    const placeOf = (at: number): Vector => {
      const point = run[Math.max(0, Math.min(run.length - 1, at))];
      return [...positions.subarray(3 * point, 3 * point + 3)];
    };
    const spine = Array.from({ length: steps * (run.length - 1) + 1 }, (_, at) => {
      const from = Math.floor(at / steps);
      return between([from - 1, from, from + 1, from + 2].map(placeOf), at / steps - from);
    });
    // Carried along from ring to ring, so that the tube does not twist.
    let side = [0.36, 0.48, 0.8];
    spine.forEach((centre, at) => {
      const ahead = unit(sum(spine[at + 1] ?? centre, spine[at - 1] ?? centre, -1));
      side = unit(sum(side, ahead, -dot(side, ahead)));
      const up = cross(ahead, side);
      const first = owners.length;
      for (let k = 0; k < sides; k++) {
        const angle = (2 * Math.PI * k) / sides;
        const normal = side.map((v, axis) => v * Math.cos(angle) + up[axis] * Math.sin(angle));
        vertices.push(...sum(centre, normal, radius));
        normals.push(...normal);
        owners.push(run[Math.round(at / steps)]);
        const [here, next] = [first + k, first + ((k + 1) % sides)];
        if (at > 0) corners.push(here - sides, next - sides, next, here - sides, next, here);
        const isCap = k > 0 && k < sides - 1 && (at === 0 || at === spine.length - 1);
        if (isCap) corners.push(first, here, next);
      }
    });
  }
  return {
    shape: 'faces',
    positions: Float32Array.from(vertices),
    normals: Float32Array.from(normals),
    owners: Int32Array.from(owners),
    corners: Uint32Array.from(corners),
    weight: 1,
  };
}
