// What a pair of large spaces keeps in its arena.
import { InputError } from '../../../common/errors';
import { CONTROL, type RowSource } from '../../../common/problem';
import { dataOf, diameterRangeOf, type Space } from '../../../common/space';
import type { SpaceData } from '../../../common/space-data';
import { blockBytes } from '../../../workers/kernels/rows';
import { cacheBytes } from '../../../workers/spaces/rows';
import type { LargeProblem } from '../../../workers/tasks/large';
import type { Arena } from '../arena';
import type { MemoryNeed } from '../running/plan';
import { nextRunId } from '../running/problem-layout';

/** Two matrices of 12,500 points. Past this, a space whose rows are cheap is not stored. */
const MOST_BYTES_BY_CHOICE = 2.5e9;
/** The rest of an arena's 4 GiB is for the solver. */
const MOST_BYTES = 3.5e9;

/** Rows are cheap if holding every slot against every other takes at most this many steps. */
const MOST_STEPS_FOR_ALL_PAIRS = 1e10;

const CACHE_BYTES = 2 ** 26;
const FEWEST_CACHED_ROWS = 8;
const MOST_CACHED_ROWS = 256;

/** How the distances of a large pair are had. */
export interface Storage {
  isStored: [x: boolean, y: boolean];
  /** Whether all distances are exact and within reach, so that no bound needs a margin. */
  isWhole: boolean;
}

const matrixBytes = ({ size }: SpaceData): number => 8 * size * size;

/** `room` is the memory that the matrices may take. With `all`, both are stored or it refuses. */
export function storageFor(x: Space, y: Space, room: number, all = false): Storage {
  const spaces = [dataOf(x), dataOf(y)];
  const bytes = matrixBytes(spaces[0]) + matrixBytes(spaces[1]);
  const areCheap = spaces.map(
    (data) =>
      'dimensions' in data &&
      (x.size + y.size) * data.size * (1 + data.dimensions) <= MOST_STEPS_FOR_ALL_PAIRS,
  );
  const most = all || areCheap.includes(false) ? MOST_BYTES : MOST_BYTES_BY_CHOICE;
  if (bytes <= Math.min(room, most)) return { isStored: [true, true], isWhole: true };
  if (all) {
    const [needed, usable] = [bytes, Math.min(room, most)].map((b) => (b / 2 ** 30).toFixed(1));
    throw new InputError({
      cause: `These spaces need ${needed} GiB, and ${usable} can be used. Lower the most points (--max-points).`,
    });
  }
  const needed = spaces.reduce(
    (sum, data, side) => sum + (areCheap[side] ? 0 : matrixBytes(data)),
    0,
  );
  const isWhole = needed <= Math.min(room, MOST_BYTES);
  return { isStored: [isWhole && !areCheap[0], isWhole && !areCheap[1]], isWhole };
}

function cachedRowsOf({ size }: SpaceData): number {
  const fitting = Math.floor(CACHE_BYTES / (8 * size));
  return Math.max(FEWEST_CACHED_ROWS, Math.min(MOST_CACHED_ROWS, fitting));
}

function bytesOfSide(
  data: SpaceData,
  isStored: boolean,
): Record<'matrix' | 'blocks' | 'cache', number> {
  return {
    matrix: isStored ? matrixBytes(data) : 0,
    blocks: data.type === 'cloud' ? blockBytes(data) : 0,
    cache: isStored ? 0 : cacheBytes(data.size, cachedRowsOf(data)),
  };
}

export function largeNeed(x: Space, y: Space, { isStored }: Storage): MemoryNeed {
  const [ofX, ofY] = [x, y].map((space, side) => bytesOfSide(dataOf(space), isStored[side]));
  return {
    shared: ofX.matrix + ofX.blocks + ofY.matrix + ofY.blocks,
    perLane: ofX.cache + ofY.cache,
  };
}

export function layOutLarge(
  arena: Arena,
  x: Space,
  y: Space,
  { isStored }: Storage,
  lanes: number,
): LargeProblem {
  const allocate = (bytes: number): number => (bytes > 0 ? arena.allocate(bytes) : 0);
  const control = arena.allocate(CONTROL.bytes);
  const [ofX, ofY] = [x, y].map((space, side) => {
    const data = dataOf(space);
    const bytes = bytesOfSide(data, isStored[side]);
    const source: RowSource = {
      data,
      longest: diameterRangeOf(space)[1],
      blocks: allocate(bytes.blocks),
      cache: allocate(lanes * bytes.cache),
      cachedRows: cachedRowsOf(data),
    };
    return { source, matrix: allocate(bytes.matrix) };
  });
  return {
    arenaId: arena.id,
    runId: nextRunId(),
    memory: arena.memory,
    n: x.size,
    m: y.size,
    x: ofX.matrix,
    y: ofY.matrix,
    profiles: 0,
    control,
    sources: [ofX.source, ofY.source],
  };
}
