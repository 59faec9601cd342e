import { setImmediate as nextTurn } from 'node:timers/promises';
import * as z from 'zod';
import { count, schemaOf } from '../../../common/schema-of';
import { inSharedMemory } from '../../../common/shared-memory';
import type { Space } from '../../../common/space';
import {
  implicitSchema,
  pictureSchema,
  samplingSchema,
  summarySchema,
} from '../../../common/space-schema';

/** A few milliseconds of copying, after which the main thread gets a turn. */
const ROWS_AT_ONCE = 64;

/** A matrix is symmetric to the bit, so only what lies below its diagonal is stored, row by row. */
export type StoredSpace = Omit<Space, 'distances'> & { triangle?: Float64Array };

function rowStart(row: number): number {
  return (row * (row - 1)) / 2;
}

function holdsTogether(space: StoredSpace): boolean {
  const { size, triangle, implicit, summary, labels, sampling } = space;
  const { points } = summary;
  const areIndices = (list: Int32Array, length: number, limit: number): boolean =>
    list.length === length && list.every((index) => index >= 0 && index < limit);
  return (
    (triangle ? triangle.length === rowStart(size) && !implicit : implicit?.size === size) &&
    !triangle?.some((distance) => !(distance >= 0 && distance < Infinity)) &&
    (labels?.length ?? points) === points &&
    (sampling
      ? areIndices(sampling.indices, size, points) && areIndices(sampling.nearest, points, size)
      : size === points)
  );
}

export const storedSpaceSchema = schemaOf<StoredSpace>({
  size: count.min(1),
  triangle: z.instanceof(Float64Array).optional(),
  implicit: implicitSchema.optional(),
  diameterRange: z.tuple([z.number(), z.number()]).optional(),
  summary: summarySchema,
  labels: z.array(z.string()).optional(),
  sampling: samplingSchema.optional(),
  picture: pictureSchema.optional(),
}).refine(holdsTogether);

export async function packSpace({ distances, ...rest }: Space): Promise<StoredSpace> {
  if (!distances) return rest;
  const { size } = rest;
  const triangle = new Float64Array(rowStart(size));
  for (let row = 1; row < size; row++) {
    if (row % ROWS_AT_ONCE === 0) await nextTurn();
    triangle.set(distances.subarray(row * size, row * size + row), rowStart(row));
  }
  return { ...rest, triangle };
}

export async function unpackSpace({ triangle, ...rest }: StoredSpace): Promise<Space> {
  if (!triangle) return { ...rest, implicit: rest.implicit && inSharedMemory(rest.implicit) };
  const { size } = rest;
  const distances = new Float64Array(new SharedArrayBuffer(size * size * 8));
  for (let row = 1; row < size; row++) {
    if (row % ROWS_AT_ONCE === 0) await nextTurn();
    const values = triangle.subarray(rowStart(row), rowStart(row + 1));
    distances.set(values, row * size);
    for (let column = 0; column < row; column++) distances[column * size + row] = values[column];
  }
  return { ...rest, distances };
}
