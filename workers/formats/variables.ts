// The named arrays of a MATLAB or NumPy file, as items.
import { assembliesAmong } from './assemblies';
import type { Context } from './context';
import type { Dataset } from './dataset';
import { type Dense, axesOf, sizeOf } from './dense';
import type { Item, Items } from './items';
import { checkLimit } from './limits';
import { readPlane } from './plane';
import { listed, quote, refuse } from './refuse';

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
  const [assemblies, isData] = [
    assembliesAmong(arrays, conventions.firstIndex),
    new Set<Variable>(arrays),
  ];
  const found = new Set<Item>();
  for (const variable of variables) {
    if (variable.type === 'dataset') found.add(variable);
    if (variable.type !== 'dense' || !isData.has(variable)) continue;
    for (const item of assemblies.get(variable) ?? itemsOfArray(variable, conventions))
      found.add(item);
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
