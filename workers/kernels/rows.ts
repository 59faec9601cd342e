import type { Pointer, Problem } from '../../common/problem';
import type { CloudSpace } from '../../common/space-data';
import { view } from '../../common/views';
import { kernelLoader } from './instance';

export type Memory = Pick<Problem, 'arenaId' | 'memory'>;

/** Some consecutive rows of a matrix, each up to a column, and where they go. */
export interface Band {
  first: number;
  rows: number;
  columns: number;
  out: Pointer;
  /** Numbers from the start of one row to that of the next. */
  stride: number;
}

interface RowKernels {
  measure(
    rule: number,
    blocks: Pointer,
    dimensions: number,
    first: number,
    rows: number,
    columns: number,
    out: Pointer,
    strideBytes: number,
  ): void;
  measureListed(
    rule: number,
    blocks: Pointer,
    dimensions: number,
    point: number,
    list: Pointer,
    count: number,
    out: Pointer,
    unit: number,
    divisor: number,
  ): void;
}

const RULES = { euclidean: 0, manhattan: 1, chebyshev: 2, together: 3 };

const rowKernels = kernelLoader<RowKernels>('rows');

export function blockBytes({ size, dimensions }: CloudSpace): number {
  return 64 * dimensions * Math.ceil(size / 8);
}

/** Lays the coordinates out as the kernel wants them. */
export function writeBlocks({ memory }: Memory, cloud: CloudSpace, blocks: Pointer): void {
  const { size, dimensions, coordinates } = cloud;
  const values = view(Float64Array, memory, blocks, blockBytes(cloud) / 8);
  for (let point = 0; point < size; point++) {
    const start = (point >> 3) * 8 * dimensions + (point & 7);
    for (let axis = 0; axis < dimensions; axis++) {
      values[start + 8 * axis] = coordinates[point * dimensions + axis];
    }
  }
}

/** Fills a band with the same bits as the cloud's geometry gives. */
export function measureBand(arena: Memory, cloud: CloudSpace, blocks: Pointer, band: Band): void {
  const { dimensions, metric, unit, divisor = 1 } = cloud;
  const { first, rows, columns, out, stride } = band;
  const measure = (rule: number): void =>
    rowKernels(arena).measure(rule, blocks, dimensions, first, rows, columns, out, 8 * stride);
  const values = view(Float64Array, arena.memory, out, (rows - 1) * stride + columns);
  let together: Float64Array | undefined;
  if (metric === 'angle') {
    measure(RULES.together);
    together = values.slice();
  }
  measure(RULES[metric === 'angle' ? 'euclidean' : metric]);
  if (!together && unit === 1 && divisor === 1) return;
  for (let row = 0; row < rows; row++) {
    for (let at = row * stride, end = at + columns; at < end; at++) {
      const value = together ? 2 * Math.atan2(values[at], together[at]) : values[at];
      values[at] = (unit * value) / divisor;
    }
  }
}

/** Fills a row at the points of a list that lies in the arena, with the same bits. Angles have no such kernel. */
export function listMeasurer(
  arena: Memory,
  { dimensions, metric, unit, divisor = 1 }: CloudSpace,
  blocks: Pointer,
): ((point: number, points: Int32Array, out: Pointer) => void) | undefined {
  if (metric === 'angle') return undefined;
  const kernels = rowKernels(arena);
  return (point, { byteOffset, length }, out) =>
    kernels.measureListed(
      RULES[metric],
      blocks,
      dimensions,
      point,
      byteOffset,
      length,
      out,
      unit,
      divisor,
    );
}
