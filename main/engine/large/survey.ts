// Passes over all distances of a large pair, shared out among the threads.
import type { CertifiedMapping, Mapping, Worst } from '../../../common/problem';
import { inSharedMemory } from '../../../common/shared-memory';
import type { Space } from '../../../common/space';
import { Control } from '../../../common/views';
import { checkedMapping, NO_DIFFERENCE } from '../../../workers/solver/distortion';
import { BAND_ROWS } from '../../../workers/spaces/bands';
import type { LargeProblem } from '../../../workers/tasks/large';
import type { Pool } from '../pool';
import { lanesThatFit, usableMemory } from '../running/memory';
import { largeNeed, layOutLarge, storageFor } from './layout';

/** Pairs of slots in one task: a few hundredths of a second. */
const PAIRS_AT_ONCE = 2e7;

export interface Crew {
  pool: Pool;
  problem: LargeProblem;
  lanes: number;
  /** Told how much of a pass is done, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

/** Says whether all parts were done before the run stopped. */
async function shareOut<Part>(
  { problem, lanes, onProgress }: Crew,
  parts: Part[],
  work: (part: Part, lane: number) => Promise<unknown>,
): Promise<boolean> {
  const control = new Control(problem);
  let next = 0;
  const lane = async (_: unknown, index: number): Promise<void> => {
    while (next < parts.length && !control.stopped) {
      onProgress?.(next / parts.length);
      await work(parts[next++], index);
    }
  };
  // No lane may still be writing when a failure frees the arena.
  const outcomes = await Promise.allSettled(Array.from({ length: lanes }, lane));
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  return !control.stopped;
}

/** Fills the matrices that are stored. Says whether it got to the end. */
export function buildMatrices(crew: Crew): Promise<boolean> {
  const { pool, problem } = crew;
  const parts = problem.sources.flatMap(({ data: { size } }, side) => {
    const bands = [problem.x, problem.y][side] > 0 ? Math.ceil(size / BAND_ROWS) : 0;
    return Array.from({ length: bands }, (_, band) => ({
      side,
      from: band * BAND_ROWS,
      to: Math.min(size, (band + 1) * BAND_ROWS),
    }));
  });
  return shareOut(crew, parts, (part) => pool.runAgainIfLost('large.build', { problem, ...part }));
}

/** The distortion by its definition, or nothing if the run stops first or it reaches `limit`. */
export async function measureWhole(
  crew: Crew,
  given: Record<keyof Mapping, ArrayLike<number>>,
  limit = Infinity,
): Promise<CertifiedMapping | undefined> {
  const { pool, problem } = crew;
  const { n, m } = problem;
  const mapping = inSharedMemory(checkedMapping(given, n, m));
  const slots = Math.ceil(PAIRS_AT_ONCE / (n + m));
  const starts = Array.from({ length: Math.ceil((n + m) / slots) }, (_, part) => part * slots);
  const worsts: Worst[] = [];
  let isBeaten = false;
  const isDone = await shareOut(crew, starts, async (from, lane) => {
    if (isBeaten) return;
    const part = { problem, lane, mapping, from, to: Math.min(n + m, from + slots) };
    worsts[from / slots] = (await pool.runAgainIfLost('large.measure', part)) ?? NO_DIFFERENCE;
    isBeaten ||= worsts[from / slots].distortion >= limit;
  });
  if (!isDone || isBeaten) return undefined;
  const worst = worsts.reduce((one, other) => (other.distortion > one.distortion ? other : one));
  return { ...mapping, ...worst };
}

/** Gives `work` the rows of two spaces, outside a run. Each of its lanes may run one task at a time. */
export async function withRows<T>(
  pool: Pool,
  x: Space,
  y: Space,
  work: (crew: Crew) => Promise<T>,
): Promise<T> {
  const storage = storageFor(x, y, usableMemory());
  const need = largeNeed(x, y, storage);
  const lanes = lanesThatFit(pool.threads, need);
  const arena = pool.takeArena();
  try {
    const used = arena.rewind(need.shared + lanes * need.perLane);
    const crew = { pool, lanes, problem: layOutLarge(arena, x, y, storage, lanes) };
    await pool.runAgainIfLost('large.open', { problem: crew.problem, used });
    await buildMatrices(crew);
    return await work(crew);
  } finally {
    pool.returnArena(arena);
  }
}
