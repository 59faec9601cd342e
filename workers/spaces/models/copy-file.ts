import { InputError } from '../../../common/errors';
import type { LoadRequest } from '../../../common/reading';
import type { CopyRecipe, Generated } from '../../../common/theory/recipe';
import { Context } from '../../formats/context';
import type { Coordinates, Dataset } from '../../formats/dataset';
import { readSource } from '../../formats/read';
import { METRIC_NAMES } from '../cloud';
import type { Geometry } from '../geometry';
import { sampleOf } from '../sample';
import { wholeSpaceOf, type WholeSpace } from '../whole-space';
import { cloudText, noisyPoints } from './clouds';
import { noisyMatrix, shuffled, shuffledGraph, shuffledMatrix } from './copies';
import { checkFileSize } from './generate';
import { graphText, type Graph } from './graphs';

export interface CopyRequest extends Pick<LoadRequest, 'source' | 'reading'> {
  recipe: CopyRecipe;
}

function rowsOf(values: Float64Array | Int32Array, width: number): number[][] {
  return Array.from({ length: values.length / width }, (_, row) =>
    Array.from(values.subarray(row * width, (row + 1) * width)),
  );
}

function cloudCopy({ coordinates, dimensions }: Coordinates, { noise, seed }: CopyRecipe): string {
  checkFileSize(coordinates.length);
  return cloudText(shuffled(noisyPoints(rowsOf(coordinates, dimensions), noise, seed), seed));
}

function graphCopy(size: number, ends: Int32Array, { seed }: CopyRecipe): string {
  checkFileSize(ends.length);
  return graphText(shuffledGraph({ size, edges: rowsOf(ends, 2) as Graph['edges'] }, seed));
}

function matrixCopy(geometry: Geometry, { noise, seed }: CopyRecipe): string {
  const { size } = geometry;
  checkFileSize(size ** 2);
  const rows = rowsOf(sampleOf(geometry, size, () => undefined).distances, size);
  const copy = shuffledMatrix(noisyMatrix(rows, noise, seed), seed);
  return copy.map((row) => `${row.join(',')}\n`).join('');
}

/** A Euclidean cloud stays a cloud, and a plain graph a graph. Anything else becomes a matrix. */
function copyText(dataset: Dataset, space: WholeSpace, recipe: CopyRecipe): string {
  const { geometry, outline, details } = space;
  if (outline.positions && details.distance === METRIC_NAMES.euclidean) {
    return cloudCopy(outline.positions, recipe);
  }
  const isPlainGraph = dataset.type === 'graph' && dataset.lengths.every((length) => length === 1);
  if (isPlainGraph && outline.edges?.length && recipe.noise === 0) {
    return graphCopy(geometry.size, outline.edges, recipe);
  }
  return matrixCopy(geometry, recipe);
}

/** The points lose their labels, so nothing but the distances tells which is which. */
export function copyOf({ source, reading = {}, recipe }: CopyRequest): Generated {
  const context = new Context(reading, () => undefined);
  const { origin, dataset } = readSource(source, context);
  const space = wholeSpaceOf(dataset, context);
  if (space.refusal) throw new InputError(space.refusal);
  return {
    name: `${origin.name.replace(/\.\w+$/, '')}-copy.csv`,
    points: space.geometry.size,
    text: copyText(dataset, space, recipe),
    warnings: context.warnings.map((warning) => `${origin.name}: ${warning}`),
  };
}
