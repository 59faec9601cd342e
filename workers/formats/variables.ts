// The named arrays of a MATLAB or NumPy file, as items.
import type { Context } from './context';
import type { Dataset } from './dataset';
import type { Item, Items } from './items';
import { checkLimit } from './limits';
import { listed, quote, refuse } from './refuse';
import { Surface } from './surface';
import { interpretArray } from './table/array';

export interface Dense {
  type: 'dense';
  name: string;
  shape: number[];
  isColumnMajor: boolean;
  /** Unpacks the array, and gives its numbers by their place in storage. */
  load: () => (index: number) => number;
}

export type Variable =
  | Dense
  /** One that is a dataset by itself, such as a sparse matrix. */
  | { type: 'dataset'; name: string; read: (context: Context) => Dataset }
  | { type: 'texts'; name: string; count: number; load: () => string[] }
  /** `what` is such as "complex numbers". */
  | { type: 'unread'; name: string; what: string };

/** What differs between MATLAB and NumPy. */
export interface Conventions {
  noun: string;
  /** The number of a mesh's first vertex. MATLAB's is 1. */
  firstIndex: 0 | 1;
  /** The name of one matrix of a stack, from 0. */
  sliceName: (name: string, index: number, isLastAxis: boolean) => string;
  /** How to save what is not read. */
  advice: string;
}

const FACES = /^(?:triv|faces|f|tris?|triangles)$/i;
const VERTICES = /^(?:verts?|vertices|v|pos|points)$/i;

export function sizeOf(shape: number[]): number {
  return shape.reduce((product, length) => product * length, 1);
}

/** The axes that are longer than 1, each with the step between its neighbours in storage. */
function axesOf({ shape, isColumnMajor }: Dense): { length: number; step: number }[] {
  const stepOf = (axis: number): number =>
    sizeOf(isColumnMajor ? shape.slice(0, axis) : shape.slice(axis + 1));
  const axes = shape.map((length, axis) => ({ length, step: stepOf(axis) }));
  return shape.length > 2 ? axes.filter(({ length }) => length !== 1) : axes;
}

function readPlane(
  array: Dense,
  axes: ReturnType<typeof axesOf>,
  start: number,
  context: Context,
): Dataset {
  const [rows = { length: 1, step: 0 }, columns = { length: 1, step: 0 }] = axes;
  checkLimit('cells', rows.length * columns.length);
  const at = array.load();
  const value = (i: number, j: number): number => at(start + i * rows.step + j * columns.step);
  return interpretArray(rows.length, columns.length, value, context);
}

/** An array of three axes may be a stack of matrices, or anything else, so it is never guessed. */
function slicesOf(array: Dense, { sliceName, firstIndex }: Conventions): Item[] {
  const axes = axesOf(array);
  const [a, b, c] = axes.map(({ length }) => length);
  const isLastAxis = (a === b) === (b === c) ? firstIndex === 1 : a === b;
  const [stack] = axes.splice(isLastAxis ? 2 : 0, 1);
  checkLimit('items', stack.length);
  return Array.from({ length: stack.length }, (_, index) => {
    const name = sliceName(array.name, index, isLastAxis);
    const read = (context: Context): Dataset => {
      if ((context.reading.item ?? context.reading.sheet) === undefined) {
        refuse(`The array has 3 axes (${a} by ${b} by ${c}), but a table has two.`, undefined, [
          { label: `Read the first of its ${stack.length} slices`, reading: { item: name } },
        ]);
      }
      return readPlane(array, axes, index * stack.step, context);
    };
    return { name, read };
  });
}

export function itemsOfArray(array: Dense, conventions: Conventions): Item[] {
  const axes = axesOf(array);
  if (axes.length === 3 && sizeOf(array.shape) > 0) return slicesOf(array, conventions);
  const read = (context: Context): Dataset =>
    axes.length > 2
      ? refuse(`The array has ${axes.length} axes, but a table has two.`)
      : readPlane(array, axes, 0, context);
  return [{ name: array.name, isAside: () => axes.length > 2, read }];
}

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

/** Triangles with their vertices beside them, as in TOSCA's `surface.TRIV` and `surface.X`. */
function meshesAmong(arrays: Dense[], { firstIndex }: Conventions): Map<Variable, Item> {
  const groups = new Map<string, Dense[]>();
  const startOf = ({ name }: Dense): number => name.lastIndexOf('.') + 1;
  for (const array of arrays) {
    const prefix = array.name.slice(0, startOf(array));
    if (groups.get(prefix)?.push(array) === undefined) groups.set(prefix, [array]);
  }
  const meshes = new Map<Variable, Item>();
  for (const [prefix, group] of groups) {
    const named = (pattern: RegExp): Dense[] =>
      group.filter(({ name }) => pattern.test(name.slice(prefix.length)));
    const hasTriples = ({ shape }: Dense): boolean => shape.length === 2 && shape.includes(3);
    const [faces, vertices] = [FACES, VERTICES].map((names) => named(names).find(hasTriples));
    const axes = [/^x$/i, /^y$/i, /^z$/i].flatMap(named);
    const areAxes = axes.length === 3 && axes.every((a) => sizeOf(a.shape) === axes[0].shape[0]);
    const parts = vertices ? [vertices] : areAxes ? axes : [];
    if (!faces || parts.length === 0) continue;
    const name = prefix.slice(0, -1) || `${parts.map((part) => part.name).join('+')}+${faces.name}`;
    const item = { name, read: () => readMesh(faces, parts, firstIndex) };
    for (const part of [faces, ...parts]) meshes.set(part, item);
  }
  return meshes;
}

/** The one list of distinct texts in the file that has a text for each point, if there is one. */
function withNames(dataset: Dataset, variables: Variable[], context: Context): Dataset {
  if (dataset.labels || dataset.type === 'tree' || context.reading.labels) return dataset;
  let points = dataset.type === 'matrix' ? dataset.size : 0;
  if ('nodes' in dataset) points = dataset.nodes;
  else if ('coordinates' in dataset) points = dataset.coordinates.length / dataset.dimensions;
  const lists = variables
    .flatMap((list) => (list.type === 'texts' && list.count === points ? [list.load()] : []))
    .filter((texts) => new Set(texts).size === points);
  return lists.length === 1 ? { ...dataset, labels: lists[0] } : dataset;
}

/** Texts and single numbers are notes, and no items. */
export function itemsOfVariables(
  variables: Variable[],
  conventions: Conventions,
  context: Context,
): Items {
  const { noun, advice } = conventions;
  const arrays = variables.filter((v): v is Dense => v.type === 'dense' && sizeOf(v.shape) > 1);
  const [meshes, isData] = [meshesAmong(arrays, conventions), new Set<Variable>(arrays)];
  const found = new Set<Item>(meshes.values());
  for (const variable of variables) {
    if (variable.type === 'dataset') found.add(variable);
    if (variable.type !== 'dense' || !isData.has(variable) || meshes.has(variable)) continue;
    for (const item of itemsOfArray(variable, conventions)) found.add(item);
    checkLimit('items', found.size);
  }
  const unread = variables.flatMap((v) =>
    v.type === 'unread' ? `${quote(v.name)} (${v.what})` : [],
  );
  const note = unread.length > 0 ? `Not read: ${listed(unread)}. ${advice}` : '';
  if (found.size === 0) refuse(`No ${noun} holds an array of real numbers. ${note}`.trim());
  if (note) context.warn(note);
  const items = [...found].map((item) => ({
    ...item,
    read(own: Context) {
      const content = item.read(own);
      return 'items' in content ? content : withNames(content, variables, own);
    },
  }));
  return { noun, items };
}
