import type { Context } from '../formats/context';
import type { Coordinates, MeshData, Network } from '../formats/dataset';
import { counted } from '../formats/refuse';
import { cloudGeometry } from './cloud';
import { renumbered, renumbering } from './components';
import { firstAcrossSeams } from './seams';

/** For each vertex, the first one at exactly the same position. */
function firstAtSamePosition({ coordinates, dimensions }: Coordinates): Int32Array {
  const count = coordinates.length / dimensions;
  // Adding zero turns −0 into 0, so that equal positions have equal bits.
  const words = new Int32Array(coordinates.map((value) => value + 0).buffer);
  const width = 2 * dimensions;
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * count))).fill(-1);
  const isSame = (a: number, b: number): boolean => {
    for (let k = 0; k < width; k++) if (words[a * width + k] !== words[b * width + k]) return false;
    return true;
  };
  return new Int32Array(count).map((_, vertex) => {
    let hash = 0;
    for (let k = 0; k < width; k++) {
      hash = Math.imul(hash ^ words[vertex * width + k], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] < 0) slots[slot] = vertex;
      if (isSame(slots[slot], vertex)) return slots[slot];
    }
  });
}

export function pickPoints(
  { coordinates, dimensions }: Coordinates,
  kept: Int32Array,
): Coordinates {
  const picked = new Float64Array(kept.length * dimensions).map(
    (_, at) => coordinates[kept[Math.floor(at / dimensions)] * dimensions + (at % dimensions)],
  );
  return { dimensions, coordinates: picked };
}

/** Once vertices are left out, labels give the others' numbers in the file. */
export function submesh(mesh: MeshData, kept: Int32Array): MeshData {
  const count = mesh.coordinates.length / mesh.dimensions;
  if (kept.length === count) return mesh;
  const { firstVertex, labels } = mesh;
  const labelOf = (vertex: number): string => labels?.[vertex] ?? `v${vertex + (firstVertex ?? 0)}`;
  return {
    ...mesh,
    ...pickPoints(mesh, kept),
    triangles: renumbered(mesh.triangles, renumbering(kept, count)),
    labels: firstVertex === undefined ? undefined : Array.from(kept, labelOf),
  };
}

/** Merges vertices that coincide or nearly do, and leaves out those that no face uses. */
export function welded(mesh: MeshData, context: Context): MeshData {
  const same = firstAtSamePosition(mesh);
  const near = firstAcrossSeams({
    ...mesh,
    triangles: mesh.triangles.map((corner) => same[corner]),
  });
  const first = same.map((vertex) => near[vertex]);
  const triangles = mesh.triangles.map((corner) => first[corner]);
  const warnOfMerged = (targets: Int32Array, how: string): void => {
    const count = targets.reduce((sum, target, vertex) => sum + Number(target !== vertex), 0);
    if (count > 0)
      context.warn(`Merged into others: ${counted(count, 'vertex', 'vertices')} ${how}.`);
  };
  // A format that does not number its vertices has to repeat them.
  if (mesh.firstVertex !== undefined) warnOfMerged(same, 'at the same position');
  warnOfMerged(near, 'whose position differs only by rounding');
  const used = new Uint8Array(first.length);
  for (const corner of triangles) used[corner] = 1;
  const distinct = first.filter((original, vertex) => original === vertex);
  const kept = distinct.filter((vertex) => used[vertex]);
  if (kept.length < distinct.length) {
    const unused = counted(distinct.length - kept.length, 'vertex', 'vertices');
    context.warn(`Left out: ${unused} that no face uses. Check that the file is not cut short.`);
  }
  return submesh({ ...mesh, triangles }, kept);
}

/** Each side of a triangle once, with its length. */
export function skeletonOf(mesh: MeshData): Network {
  const { triangles } = mesh;
  const straight = cloudGeometry(mesh, 'euclidean');
  const nodes = straight.size;
  const keys = Float64Array.from(triangles, (a, at) => {
    const b = triangles[at % 3 === 2 ? at - 2 : at + 1];
    return a === b ? -1 : Math.min(a, b) * nodes + Math.max(a, b);
  }).sort();
  const sides = keys.filter((key, at) => key >= 0 && key !== keys[at - 1]);
  const ends = new Int32Array(2 * sides.length);
  const lengths = sides.map((key, side) => {
    const [a, b] = [Math.floor(key / nodes), key % nodes];
    ends[2 * side] = a;
    ends[2 * side + 1] = b;
    return straight.distancesFrom(a)(b);
  });
  return { nodes, ends, lengths };
}
