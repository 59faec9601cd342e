import type { Picture, RootedTree } from '../../common/space';
import type { Coordinates } from '../formats/dataset';
import { storedGeometry, type Geometry } from './geometry';
import { pickPoints } from './mesh';
import type { Sample } from './sample';
import type { Outline } from './whole-space';

/** More would only blacken the picture, and swell a stored run. A sparse graph keeps all its edges. */
const [MOST_EDGES, EDGES_OF_A_SPARSE_NODE] = [50_000, 2];
const MOST_LEAVES = 50_000;

/** Centred before they are rounded to 32 bits, since survey coordinates run into the millions. */
function placed(
  { coordinates, dimensions }: Coordinates,
  isGlobe = false,
): Pick<Picture, 'dimensions' | 'positions' | 'origin'> {
  const positions = new Float32Array((3 * coordinates.length) / dimensions);
  const origin = [0, 0, 0];
  for (let axis = 0; axis < dimensions; axis++) {
    const values = coordinates.filter((_, at) => at % dimensions === axis);
    const middle =
      values.reduce((a, b) => Math.min(a, b)) / 2 + values.reduce((a, b) => Math.max(a, b)) / 2;
    origin[axis] = isGlobe ? 0 : middle;
    values.forEach((value, point) => (positions[3 * point + axis] = value - origin[axis]));
  }
  return { dimensions: dimensions === 3 ? 3 : 2, positions, origin };
}

/**
 * Moves each corner of an edge or a triangle to its nearest sampled point, and drops what collapses
 * or repeats. What is left is a coarse version of the graph or the mesh.
 */
function simplified(corners: Int32Array, width: number, nearest?: Int32Array): Uint32Array {
  if (!nearest) return Uint32Array.from(corners);
  const seen = new Set<string>();
  const kept: number[] = [];
  for (let start = 0; start < corners.length; start += width) {
    const moved = Array.from(corners.subarray(start, start + width), (corner) => nearest[corner]);
    if (moved[0] === moved[1] || moved[0] === moved[2] || moved[1] === moved[2]) continue;
    const key = [...moved].sort((a, b) => a - b).join();
    if (!seen.has(key)) kept.push(...moved);
    seen.add(key);
  }
  return Uint32Array.from(kept);
}

function thinned(edges: Uint32Array, nodes: number): Uint32Array {
  const stride = edges.length / 2 / Math.max(MOST_EDGES, EDGES_OF_A_SPARSE_NODE * nodes);
  return stride > 1 ? edges.filter((_, end) => (end >> 1) % stride < 1) : edges;
}

export function ownPositions({ positions }: Outline): Coordinates | undefined {
  return positions && positions.dimensions <= 3 ? positions : undefined;
}

/** A sample of a tree's leaves has a tree of its own, which its distances tell. */
async function treeOf({ tree }: Outline, sample?: Sample): Promise<RootedTree | undefined> {
  const { rootedTree, treeOfMatrix } = await import('./branches');
  if (tree && !sample?.sampling)
    return tree.leaves.length <= MOST_LEAVES ? rootedTree(tree) : undefined;
  return sample && treeOfMatrix(sample);
}

/** Without a sample, every point is drawn. The layouts are loaded only here, as most commands draw nothing. */
export async function pictureOf(
  outline: Outline,
  whole: Geometry,
  sample?: Sample,
): Promise<Picture> {
  const { isGlobe, atoms } = outline;
  const { indices, nearest } = sample?.sampling ?? {};
  const geometry = sample ? storedGeometry(sample) : whole;
  const edges = outline.edges && thinned(simplified(outline.edges, 2, nearest), geometry.size);
  const own = ownPositions(outline);
  if (own) {
    return {
      ...placed(indices ? pickPoints(own, indices) : own, isGlobe),
      layout: isGlobe ? 'globe' : 'coordinates',
      ...(edges && { edges }),
      ...(outline.triangles && { triangles: simplified(outline.triangles, 3, nearest) }),
      ...(atoms && { atoms: indices ? Array.from(indices, (point) => atoms[point]) : atoms }),
    };
  }
  if (edges) {
    const { graphLayout } = await import('./graph-layout');
    return { ...placed(graphLayout(geometry, edges)), layout: 'scaling', edges };
  }
  const tree = outline.positions ? undefined : await treeOf(outline, sample);
  if (tree) {
    const { phylogramOf } = await import('./branches');
    return { dimensions: 2, ...phylogramOf(tree), layout: 'tree', tree };
  }
  const { layoutOf } = await import('./scaling');
  return { ...placed(layoutOf(geometry)), layout: 'scaling' };
}
