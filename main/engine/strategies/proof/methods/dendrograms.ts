import { metricsOf } from '../../../../../common/views';
import { looksUltrametric } from '../../../../../workers/proof/dendrograms/dendrogram';
import { amountOf, fieldOf } from '../../notes';
import { Campaign } from '../dendrograms/campaign';
import { Gap } from '../dendrograms/gap';
import { DEALS, PLACES } from '../dendrograms/ways';
import { FairShare, millisecondsSince } from '../fair-share';
import type { BoundMethod } from '../method';

/** A position means nothing to a search that deals or numbers in another order. Raise this then. */
const NOTES_VERSION = 1;
/** The way that last moved a bound gets this many times the other's time. */
const FAVOUR = 2;

/** Decides levels for the spaces' single-linkage dendrograms, by deals and by places in turn. */
export const dendrograms: BoundMethod = {
  name: 'dendrograms',
  stage: 'turns',
  startsAfter: 10,
  // Where it applies, it does far more than the other methods.
  leastWeight: 4,
  start(run, groundwork, notes) {
    const { problem, pool } = run;
    if (!metricsOf(problem).every(looksUltrametric)) return undefined;
    const saved = amountOf(notes, 'version') === NOTES_VERSION ? notes : undefined;
    const campaigns = new Map<string, Pick<Campaign<unknown>, 'step' | 'save'>>([
      [DEALS.name, new Campaign(DEALS, run, fieldOf(saved, DEALS.name))],
      [PLACES.name, new Campaign(PLACES, run, fieldOf(saved, PLACES.name))],
    ]);
    const turns = new FairShare([...campaigns.keys()], undefined);
    const reached = amountOf(saved, 'reached');
    let spent = amountOf(saved, 'spent') ?? 0;
    let favourite = DEALS.name;
    let isDrawing = false;
    let gap: Gap | undefined;

    const draw = async (): Promise<undefined> => {
      isDrawing = true;
      const trees = await pool.run('dendrograms.draw', problem).finally(() => (isDrawing = false));
      gap = new Gap(trees, run, groundwork, reached ?? Number.MAX_VALUE);
    };

    return {
      hasWork: () => (gap ? gap.top > run.lower : !isDrawing),
      get nearness() {
        return gap && gap.top > run.lower ? 1 : 0;
      },
      async step(lane, milliseconds) {
        run.setActivity(lane, 'search');
        const open = gap;
        if (!open) return draw();
        const ways = [DEALS, PLACES].filter((way) => way.startsAfter(problem) <= spent);
        const name = turns.next(ways.map((way) => way.name)) ?? DEALS.name;
        const [began, before] = [performance.now(), open.reached];
        const bound = await turns.charge(
          name,
          name === favourite ? FAVOUR : 1,
          milliseconds,
          async () => campaigns.get(name)?.step(open, milliseconds),
        );
        spent += millisecondsSince(began);
        if (bound || open.reached < before) favourite = name;
        return bound;
      },
      save: () => ({
        version: NOTES_VERSION,
        spent,
        reached: gap?.reached ?? reached,
        ...Object.fromEntries([...campaigns].map(([name, campaign]) => [name, campaign.save()])),
      }),
    };
  },
};
