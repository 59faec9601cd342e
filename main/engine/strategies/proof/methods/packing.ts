import { mixSeeds } from '../../../../../common/random';
import { isPromising } from '../../../../../workers/proof/packing/bound';
import { amountOf } from '../../notes';
import type { BoundMethod } from '../method';

/** Tries random starts, for as long as its bound rivals the others. */
export const packing: BoundMethod = {
  name: 'packing',
  stage: 'turns',
  startsAfter: 20,
  start(run, _, saved) {
    let turns = amountOf(saved, 'turns') ?? 0;
    let best = amountOf(saved, 'best');
    let running = 0;
    return {
      hasWork: () => (best === undefined ? running === 0 : isPromising(best, run.lower)),
      async step(lane, milliseconds) {
        run.setActivity(lane, 'search');
        const seed = mixSeeds(run.settings.seed, turns++);
        running++;
        const bound = await run.pool
          .run('proof.packing', { problem: run.problem, seed, milliseconds })
          .finally(() => running--);
        best = Math.max(best ?? 0, bound.level);
        return bound;
      },
      save: () => ({ turns, best }),
    };
  },
};
