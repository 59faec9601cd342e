// A run's two spaces, a row of distances at a time, whether their matrices are stored or not.
import type { Pointer, Problem, RowSource } from '../../common/problem';
import type { Rows } from '../../common/space-data';
import { view } from '../../common/views';
import { listMeasurer } from '../kernels/rows';
import { fillBand, type Placed } from './bands';
import { fullBreach, geometryOf } from './geometry-of';

/** A shorter list is computed entry by entry. The kernel is so much faster that a longer one is not. */
const SHARE_FOR_A_FULL_ROW = 0.2;

export function storedRows(distances: Float64Array, size: number, breach = Infinity): Rows {
  const row = (point: number): Float64Array => distances.subarray(point * size, (point + 1) * size);
  return { size, isStored: true, breach, row, rowAt: row };
}

/** A lane's cache: for each place its point plus 1 and its last use, a clock, the rows, a spare row. */
export function cacheBytes(size: number, places: number): number {
  return 64 * Math.ceil((8 * (2 * places + 1 + (places + 1) * size)) / 64);
}

/** The cache lies in the arena, since a lane's next task may run on another thread. */
function computedRows(placed: Placed, breach: number, cache: Pointer, places: number): Rows {
  const { arena, geometry } = placed;
  const { size, data } = geometry;
  const numbers = (offset: number, length: number): Float64Array =>
    view(Float64Array, arena.memory, cache + 8 * offset, length);
  const [held, used, clock] = [numbers(0, places), numbers(places, places), numbers(2 * places, 1)];
  const rowIn = (place: number): Float64Array => numbers(2 * places + 1 + place * size, size);

  function row(point: number): Float64Array {
    let place = held.indexOf(point + 1);
    if (place < 0) {
      place = 0;
      for (let other = 1; other < places; other++) if (used[other] < used[place]) place = other;
      // Marked empty meanwhile, in case the thread dies.
      held[place] = 0;
      const out = rowIn(place).byteOffset;
      fillBand(placed, { first: point, rows: 1, columns: size, out, stride: size });
      held[place] = point + 1;
    }
    used[place] = ++clock[0];
    return rowIn(place);
  }

  const spare = rowIn(places);
  const measureList = data.type === 'cloud' ? listMeasurer(arena, data, placed.blocks) : undefined;
  function rowAt(point: number, points: Int32Array): Float64Array {
    const isShort = data.type !== 'paths' && points.length < SHARE_FOR_A_FULL_ROW * size;
    if (!isShort || (points.length > places && held.includes(point + 1))) return row(point);
    if (measureList && points.buffer === arena.memory.buffer) {
      measureList(point, points, spare.byteOffset);
      return spare;
    }
    const to = geometry.distancesFrom(point);
    for (let at = 0; at < points.length; at++) spare[points[at]] = to(points[at]);
    return spare;
  }

  return { size, isStored: false, breach, row, rowAt };
}

let last: { runId: number; placed: Placed[] } | undefined;

/** A search for paths has working memory, so a thread keeps the geometries of its latest run. */
export function placedOf(problem: Problem, sources: [RowSource, RowSource]): Placed[] {
  const { runId, arenaId, memory } = problem;
  if (last?.runId !== runId) {
    const arena = { arenaId, memory };
    const placed = sources.map(({ data, blocks }) => ({
      arena,
      geometry: geometryOf(data),
      blocks,
    }));
    last = { runId, placed };
  }
  return last.placed;
}

/** The rows of X and of Y, for a task on this lane. */
export function rowsOf(problem: Problem, lane: number): [Rows, Rows] {
  const { memory, n, m, sources } = problem;
  const rowsIn = (side: number, matrix: Pointer, size: number): Rows => {
    const stored = (breach?: number): Rows =>
      storedRows(view(Float64Array, memory, matrix, size * size), size, breach);
    if (!sources) return stored();
    const { longest, cache, cachedRows } = sources[side];
    // Each task has its own handle on the memory, and a list is known to lie there by that handle's buffer.
    const placed = { ...placedOf(problem, sources)[side], arena: problem };
    const breach = fullBreach(placed.geometry, longest);
    if (matrix > 0) return stored(breach);
    return computedRows(placed, breach, cache + lane * cacheBytes(size, cachedRows), cachedRows);
  };
  return [rowsIn(0, problem.x, n), rowsIn(1, problem.y, m)];
}
