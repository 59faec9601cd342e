// Where a surface was meant to close, rounding can leave its two rims a hair apart.
import type { MeshData } from '../formats/dataset';

/** Of the mesh's size: a few steps of a 32-bit float, or the last of six decimals. */
const ROUNDING = 6e-7;
/** Of a typical side. A finer mesh, or one with a far outlier, keeps its detail. */
const MOST_OF_A_SIDE = 1e-3;
const SIDES_SAMPLED = 1000;
const MOST_COMPARED = 200;

/**
 * The vertices on a rim. Around any other, each neighbour occurs in two triangles, so the
 * neighbours' hashes cancel. Short edges inside a closed surface are detail, and stay.
 */
function rimOf({ triangles }: MeshData, count: number): Int32Array {
  const hashOf = (vertex: number): number => {
    const mixed = Math.imul(vertex + 1, 0x9e3779b1);
    return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
  };
  const sums = new Int32Array(count);
  for (let at = 0; at < triangles.length; at++) {
    const [a, b] = [triangles[at], triangles[at % 3 === 2 ? at - 2 : at + 1]];
    sums[a] ^= hashOf(b);
    sums[b] ^= hashOf(a);
  }
  return sums.map((_, vertex) => vertex).filter((vertex) => sums[vertex] !== 0);
}

function gapBetween({ coordinates, dimensions }: MeshData, a: number, b: number): number {
  let gap = 0;
  for (let axis = 0; axis < dimensions; axis++) {
    const along = coordinates[a * dimensions + axis] - coordinates[b * dimensions + axis];
    gap = Math.max(gap, Math.abs(along));
  }
  return gap;
}

function toleranceOf(mesh: MeshData): number {
  const { coordinates, dimensions, triangles } = mesh;
  let [size, largest, isSingle] = [0, 0, true];
  for (let axis = 0; axis < dimensions; axis++) {
    let [low, high] = [Infinity, -Infinity];
    for (let at = axis; at < coordinates.length; at += dimensions) {
      low = Math.min(low, coordinates[at]);
      high = Math.max(high, coordinates[at]);
      isSingle &&= Math.fround(coordinates[at]) === coordinates[at];
    }
    [size, largest] = [Math.max(size, high - low), Math.max(largest, high, -low)];
  }
  const faces = triangles.length / 3;
  const sides = new Float64Array(Math.min(faces, SIDES_SAMPLED)).map((_, step, { length }) => {
    const [a, b, c] = triangles.subarray(3 * Math.floor((step * faces) / length));
    return Math.max(gapBetween(mesh, a, b), gapBetween(mesh, a, c));
  });
  // Far from the origin, 32-bit floats are coarser than the mesh's size suggests.
  const rounding = ROUNDING * Math.max(size, isSingle ? largest / 2 : 0);
  return Math.min(rounding, MOST_OF_A_SIDE * sides.sort()[sides.length >> 1]);
}

/** For each vertex, the first one from which it differs only by rounding. */
export function firstAcrossSeams(mesh: MeshData): Int32Array {
  const { coordinates, dimensions } = mesh;
  const first = new Int32Array(coordinates.length / dimensions).map((_, vertex) => vertex);
  const rim = rimOf(mesh, first.length);
  if (rim.length === 0) return first;
  const tolerance = toleranceOf(mesh);
  // Along a skew direction, the rows of a regular grid do not tie. Its weights sum to under 1.
  const along = new Float64Array(first.length);
  for (const vertex of rim) {
    for (let axis = 0; axis < dimensions; axis++) {
      along[vertex] += coordinates[vertex * dimensions + axis] / Math.E ** (axis + 1);
    }
  }
  rim.sort((a, b) => along[a] - along[b]);
  const rootOf = (start: number): number => {
    let vertex = start;
    while (first[vertex] !== vertex) {
      first[vertex] = first[first[vertex]];
      vertex = first[vertex];
    }
    return vertex;
  };
  rim.forEach((vertex, at) => {
    for (let back = at - 1; back >= Math.max(0, at - MOST_COMPARED); back--) {
      if (along[vertex] - along[rim[back]] > tolerance) break;
      if (!(gapBetween(mesh, vertex, rim[back]) <= tolerance)) continue;
      const [a, b] = [rootOf(vertex), rootOf(rim[back])];
      first[Math.max(a, b)] = Math.min(a, b);
    }
  });
  return first.map((_, vertex) => rootOf(vertex));
}
