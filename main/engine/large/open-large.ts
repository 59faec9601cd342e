import type { CertifiedMapping } from '../../../common/problem';
import type { RunState } from '../../../common/run-state';
import type { MappingPair } from '../../../common/settings';
import { diameterRangeOf, type Space } from '../../../common/space';
import { checkedMapping, NO_DIFFERENCE } from '../../../workers/solver/distortion';
import type { Arena } from '../arena';
import { HugePlan } from '../huge/huge-plan';
import { lanesThatFit, usableMemory } from '../running/memory';
import type { Opening, RunRequest } from '../running/open-run';
import type { Plan } from '../running/plan';
import { PLANNERS } from '../running/planners';
import { WholePlan } from '../whole/whole-plan';
import { LargePlan } from './large-plan';
import { largeNeed, layOutLarge, storageFor } from './layout';

/** A mapping pair with what is known of it without a look: no distortion exceeds the diameters. */
function unmeasured(x: Space, y: Space, mapping: MappingPair | undefined): CertifiedMapping {
  const constant = { f: new Int32Array(x.size), g: new Int32Array(y.size) };
  return {
    ...(mapping ? checkedMapping(mapping, x.size, y.size) : constant),
    ...NO_DIFFERENCE,
    distortion: Math.max(diameterRangeOf(x)[1], diameterRangeOf(y)[1]),
  };
}

/** The best mapping pair of a saved run on a large pair. To measure it again is left to `verify`. */
export function savedBest(x: Space, y: Space, { best, worst }: RunState): CertifiedMapping {
  return { ...unmeasured(x, y, best), ...worst };
}

export async function openLarge(
  { pool, x, y, saved, settings: { method } }: RunRequest,
  arena: Arena,
  wanted: number,
  start: MappingPair | undefined,
): Promise<Opening> {
  const solving = (method === 'auto' ? WholePlan : PLANNERS[method]).bytesNeeded(x.size, y.size);
  const room = usableMemory() - solving.shared - solving.perLane;
  const storage = storageFor(x, y, room, method !== 'auto');
  const { isWhole } = storage;
  const holding = largeNeed(x, y, storage);
  const need = {
    shared: holding.shared + solving.shared,
    perLane: holding.perLane + solving.perLane,
  };
  const threads = lanesThatFit(wanted, need);
  const used = arena.rewind(need.shared + threads * need.perLane);
  const problem = layOutLarge(arena, x, y, storage, threads);
  await pool.runAgainIfLost('large.open', { problem, used });
  return {
    problem,
    threads,
    best: saved ? savedBest(x, y, saved.state) : unmeasured(x, y, start),
    begin(session) {
      if (!isWhole && storageFor(x, y, Infinity).isWhole) {
        session.warnings.add('Memory is short for all distances, so the bounds keep a margin.');
      }
      const createSolver = (): Plan => {
        if (!isWhole) return new HugePlan({ session, problem, spaces: [x, y] }, saved);
        return method === 'auto'
          ? new WholePlan(session, saved)
          : PLANNERS[method].create(session, saved);
      };
      return new LargePlan({ session, problem, spaces: [x, y], saved, isWhole, createSolver });
    },
  };
}
