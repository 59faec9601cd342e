// A matrix of distances, a band of rows at a time. Threads can fill different bands at once.
import type { Pointer } from '../../common/problem';
import { view } from '../../common/views';
import { blockBytes, measureBand, writeBlocks, type Band, type Memory } from '../kernels/rows';
import type { Geometry } from './geometry';

/** Few enough that a band's columns are written from the cache when it is mirrored. */
export const BAND_ROWS = 64;

const PAGE = 65_536;

/** Below this many steps in all, starting the kernel takes longer than it saves. */
const WORTH_A_KERNEL = 1e7;

/** A geometry with its place in a memory. `blocks` holds a cloud's coordinates, or is 0. */
export interface Placed {
  arena: Memory;
  geometry: Geometry;
  blocks: Pointer;
}

export function fillBand({ arena, geometry, blocks }: Placed, band: Band): void {
  const { data } = geometry;
  if (data.type === 'cloud' && blocks > 0) return measureBand(arena, data, blocks, band);
  const { first, rows, columns, out, stride } = band;
  const values = view(Float64Array, arena.memory, out, (rows - 1) * stride + columns);
  for (let row = 0; row < rows; row++) {
    const to = geometry.distancesFrom(first + row);
    for (let column = 0; column < columns; column++) values[row * stride + column] = to(column);
  }
}

/**
 * Copies what lies below the diagonal in some rows to its place above. Each distance is thus that from
 * the later point, and the matrix is symmetric to the bit.
 */
export function mirrorBand(matrix: Float64Array, size: number, first: number, end: number): void {
  for (let column = 0; column < end; column++) {
    for (let row = Math.max(first, column + 1); row < end; row++) {
      matrix[column * size + row] = matrix[row * size + column];
    }
  }
}

/** For work outside a run. No arena has the number 0. */
let ownMemory: Memory | undefined;

function memoryOf(bytes: number): Memory {
  ownMemory ??= {
    arenaId: 0,
    memory: new WebAssembly.Memory({ initial: 1, maximum: 65_536, shared: true }),
  };
  const { memory } = ownMemory;
  memory.grow(Math.max(0, Math.ceil((PAGE + bytes - memory.buffer.byteLength) / PAGE)));
  return ownMemory;
}

/** Calls `visit` with each point's distances to the points before it, on this thread alone. */
export function eachLowerRow(
  geometry: Geometry,
  visit: (point: number, distances: Float64Array) => void,
): void {
  const { size, data } = geometry;
  if (data.type !== 'cloud' || size * geometry.rowCost < WORTH_A_KERNEL) {
    const row = new Float64Array(size);
    for (let point = 1; point < size; point++) {
      const to = geometry.distancesFrom(point);
      for (let other = 0; other < point; other++) row[other] = to(other);
      visit(point, row.subarray(0, point));
    }
    return;
  }
  const arena = memoryOf(blockBytes(data) + 8 * BAND_ROWS * size);
  const out = PAGE + blockBytes(data);
  writeBlocks(arena, data, PAGE);
  for (let first = 0; first < size; first += BAND_ROWS) {
    const rows = Math.min(BAND_ROWS, size - first);
    measureBand(arena, data, PAGE, { first, rows, columns: first + rows, out, stride: size });
    for (let row = 0; row < rows; row++) {
      visit(first + row, view(Float64Array, arena.memory, out + 8 * row * size, first + row));
    }
  }
}
