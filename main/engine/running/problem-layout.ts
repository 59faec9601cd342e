import { CONTROL, type Problem } from '../../../common/problem';
import type { Method } from '../../../common/settings';
import type { Arena } from '../arena';

let runs = 0;

export function nextRunId(): number {
  return ++runs;
}

export function problemBytes(n: number, m: number, method: Method): number {
  return 8 * (n * n + m * m) + (method === 'auto' ? 4 * n * m : 0);
}

/** Sets aside the parts of an arena that every task reads. */
export function layOutProblem(arena: Arena, n: number, m: number, method: Method): Problem {
  return {
    arenaId: arena.id,
    runId: nextRunId(),
    memory: arena.memory,
    n,
    m,
    control: arena.allocate(CONTROL.bytes),
    x: arena.allocate(8 * n * n),
    y: arena.allocate(8 * m * m),
    profiles: arena.allocate(method === 'auto' ? 4 * n * m : 0),
  };
}
