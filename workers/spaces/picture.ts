import type { Picture } from '../../common/space';
import type { Coordinates } from '../formats/dataset';
import { branchesOf } from './branches';
import { storedGeometry, type Geometry } from './geometry';
import { pickPoints } from './mesh';
import type { Sample } from './sample';
import type { Outline } from './whole-space';

/** More would only blacken the picture, and swell a stored run. */
const MOST_EDGES = 50_000;

/** Centred before they are rounded to 32 bits, since survey coordinates run into the millions. */
function positionsOf({ coordinates, dimensions }: Coordinates, isGlobe = false): Float32Array {
  const count = coordinates.length / dimensions;
  const positions = new Float32Array(3 * count);
  for (let axis = 0; axis < dimensions; axis++) {
    const values = coordinates.filter((_, at) => at % dimensions === axis);
    const middle =
      values.reduce((a, b) => Math.min(a, b)) / 2 + values.reduce((a, b) => Math.max(a, b)) / 2;
    values.forEach(
      (value, point) => (positions[3 * point + axis] = isGlobe ? value : value - middle),
    );
  }
  return positions;
}

/**
 * Moves each corner of an edge or a triangle to its nearest sampled point, and drops what collapses
 * or repeats. What is left is a coarse version of the graph or the mesh.
 */
function simplified(corners: Int32Array, width: number, nearest?: Int32Array): Uint32Array {
  const seen = new Set<string>();
  const kept: number[] = [];
  for (let start = 0; start < corners.length; start += width) {
    const moved = Array.from(corners.subarray(start, start + width), (c) => nearest?.[c] ?? c);
    if (moved[0] === moved[1] || moved[0] === moved[2] || moved[1] === moved[2]) continue;
    const key = [...moved].sort((a, b) => a - b).join();
    if (!seen.has(key)) kept.push(...moved);
    seen.add(key);
    if (width === 2 && seen.size === MOST_EDGES) break;
  }
  return Uint32Array.from(kept);
}

export function ownPositions({ positions }: Outline): Coordinates | undefined {
  return positions && positions.dimensions <= 3 ? positions : undefined;
}

/** Without a sample, every point is drawn. */
export async function pictureOf(
  outline: Outline,
  geometry: Geometry,
  sample?: Sample,
): Promise<Picture> {
  const { isGlobe, edges, triangles, tree } = outline;
  const { indices, nearest } = sample?.sampling ?? {};
  const own = ownPositions(outline);
  const picked = own && indices ? pickPoints(own, indices) : own;
  // Loaded only here, since most commands draw nothing.
  const layout =
    picked ?? (await import('./scaling')).layoutOf(sample ? storedGeometry(sample) : geometry);
  const positions = positionsOf(layout, isGlobe);
  return {
    dimensions: layout.dimensions === 3 ? 3 : 2,
    positions,
    layout: own ? (isGlobe ? 'globe' : 'coordinates') : 'scaling',
    ...(edges && { edges: simplified(edges, 2, nearest) }),
    ...(triangles && {
      triangles: nearest ? simplified(triangles, 3, nearest) : Uint32Array.from(triangles),
    }),
    ...(tree && !indices && { branches: branchesOf(tree, positions) }),
  };
}
