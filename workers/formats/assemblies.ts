// Arrays that only make a dataset together: TOSCA's surface.TRIV and surface.X, or x, y and z.
import type { Context } from './context';
import type { Dataset } from './dataset';
import { axesOf, type Dense, sizeOf } from './dense';
import type { Item } from './items';
import { checkLimit } from './limits';
import { refuse } from './refuse';
import { Surface } from './surface';
import { interpretArray } from './table/array';

const FACES = /^(?:triv|faces|f|tris?|triangles)$/i;
const VERTICES = /^(?:verts?|vertices|v|pos|points)$/i;

/** The rows of an array of triples, which may also be stored as its columns. */
function triplesOf(array: Dense): number[][] {
  const axes = axesOf(array);
  const [long, short] = axes[1].length === 3 ? axes : axes.reverse();
  checkLimit('edges', long.length);
  const at = array.load();
  return Array.from({ length: long.length }, (_, row) =>
    [0, 1, 2].map((k) => at(row * long.step + k * short.step)),
  );
}

function readMesh(faces: Dense, parts: Dense[], firstIndex: number): Dataset {
  const surface = new Surface(() => parts[0].name);
  if (parts.length === 1) for (const position of triplesOf(parts[0])) surface.addVertex(position);
  else {
    const [count, axes] = [sizeOf(parts[0].shape), parts.map((part) => part.load())];
    for (let at = 0; at < count; at++) surface.addVertex(axes.map((axis) => axis(at)));
  }
  const triangles = triplesOf(faces);
  const uses = (vertex: number): boolean => triangles.some((corners) => corners.includes(vertex));
  const first = uses(0) ? 0 : uses(surface.vertices) ? 1 : firstIndex;
  triangles.forEach((corners, face) => {
    const isVertex = (v: number): boolean =>
      v % 1 === 0 && v >= first && v < first + surface.vertices;
    if (!corners.every(isVertex)) {
      refuse(
        `A corner is none of the ${surface.vertices} vertices.`,
        `${faces.name}, row ${face + 1}`,
      );
    }
    surface.addFace(corners.map((corner) => corner - first));
  });
  return surface.finish(first);
}

function readColumns(axes: Dense[], context: Context): Dataset {
  const columns = axes.map((axis) => axis.load());
  const names = ['x', 'y', 'z'].slice(0, axes.length);
  return interpretArray(axes[0].shape[0], axes.length, (i, j) => columns[j](i), context, names);
}

/** The arrays of one struct, or of the file's top level, that belong together, and their item. */
function assemblyOf(
  prefix: string,
  group: Dense[],
  firstIndex: number,
): [Dense[], Item] | undefined {
  const named = (pattern: RegExp): Dense[] =>
    group.filter(({ name }) => pattern.test(name.slice(prefix.length)));
  const nameOf = (parts: Dense[]): string =>
    prefix.slice(0, -1) || parts.map(({ name }) => name).join('+');
  const hasTriples = ({ shape }: Dense): boolean => shape.length === 2 && shape.includes(3);
  const [faces, vertices] = [FACES, VERTICES].map((names) => named(names).find(hasTriples));
  const axes = [/^x$/i, /^y$/i, /^z$/i].flatMap((name) => named(name).slice(0, 1));
  const isAxis = ({ shape }: Dense): boolean =>
    [shape[0], sizeOf(shape)].every((n) => n === axes[0].shape[0]);
  const areAxes = axes.length > 1 && axes.every(isAxis) && !/z$/i.test(axes[1].name);
  if (faces && (vertices ?? (areAxes && axes.length === 3))) {
    const positions = vertices ? [vertices] : axes;
    const parts = [...positions, faces];
    return [parts, { name: nameOf(parts), read: () => readMesh(faces, positions, firstIndex) }];
  }
  return areAxes
    ? [axes, { name: nameOf(axes), read: (context) => readColumns(axes, context) }]
    : undefined;
}

/** For each array that is a part, the item that takes its place. */
export function assembliesAmong(arrays: Dense[], firstIndex: number): Map<Dense, Item[]> {
  const groups = new Map<string, Dense[]>();
  for (const array of arrays) {
    const prefix = array.name.slice(0, array.name.lastIndexOf('.') + 1);
    if (!groups.has(prefix)) groups.set(prefix, []);
    groups.get(prefix)?.push(array);
  }
  const items = new Map<Dense, Item[]>();
  for (const [prefix, group] of groups) {
    const assembly = assemblyOf(prefix, group, firstIndex);
    assembly?.[0].forEach((part) => items.set(part, [assembly[1]]));
  }
  return items;
}
