import os from 'node:os';
import { InputError } from '../../../common/errors';
import { isLargePair } from '../../../common/space';
import { ARENA_CAPACITY } from '../arena';
import type { Method } from '../../../common/settings';
import type { MemoryNeed } from './plan';
import { PLANNERS } from './planners';
import { problemBytes } from './problem-layout';

/** Other programs, the threads' heaps and the window need the rest. */
const USABLE_SHARE = 0.7;

/** Bytes that a run may take. macOS counts its caches as used, so free memory there says little. */
export function usableMemory(): number {
  const free = process.platform === 'darwin' ? os.totalmem() / 2 : os.freemem();
  // Missing before Node 18.15, and 0 or undefined without a container's limit.
  const limit = process.constrainedMemory?.() || Infinity;
  return USABLE_SHARE * Math.min(free, limit - process.memoryUsage.rss());
}

/** As many of the wanted lanes as fit in memory. One lane is always tried, if it can be addressed. */
export function lanesThatFit(
  wanted: number,
  { shared, perLane }: MemoryNeed,
  usable?: number,
): number {
  if (shared + perLane > ARENA_CAPACITY) {
    const gibibytes = ((shared + perLane) / 2 ** 30).toFixed(1);
    throw new InputError({
      cause: `These spaces need ${gibibytes} GiB, and a run can use 4. Lower the most points (--max-points).`,
    });
  }
  // Asking the system takes longer than solving a tiny pair.
  if (usable === undefined && shared + wanted * perLane < 2 ** 25) return wanted;
  const room = Math.min(usable ?? usableMemory(), ARENA_CAPACITY) - shared;
  return Math.max(1, Math.min(wanted, Math.floor(room / perLane)));
}

/** What a run on spaces of these sizes needs in all. */
export function memoryNeed(n: number, m: number, method: Method): MemoryNeed {
  const { shared, perLane } = PLANNERS[method].bytesNeeded(n, m);
  return { shared: shared + problemBytes(n, m, method), perLane };
}

/** How many runs on spaces of these sizes fit in memory at once, with a lane each. */
export function runsThatFit(wanted: number, n: number, m: number, method: Method): number {
  // A large pair keeps all threads busy, and its matrices take much of the memory.
  if (isLargePair({ size: n }, { size: m })) return 1;
  const { shared, perLane } = memoryNeed(n, m, method);
  return Math.max(1, Math.min(wanted, Math.floor(usableMemory() / (shared + perLane))));
}
