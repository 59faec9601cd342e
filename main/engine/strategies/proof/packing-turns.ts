import { mixSeeds } from '../../../../common/random';
import { isPromising } from '../../../../workers/proof/packing/bound';
import type { RunContext } from '../strategy';

/** Most small pairs are settled by this much search, and need no other bound. */
const FIRST_TURN_MS = 20;
const INTERVAL_GROWTH = 3;

/** Gives the packing bound turns at growing intervals, for as long as it rivals the search. */
export class PackingTurns {
  private searched = 0;
  private nextTurn = FIRST_TURN_MS;

  constructor(private readonly context: RunContext) {}

  get isDue(): boolean {
    return this.searched > this.nextTurn;
  }

  countSearch(milliseconds: number): void {
    this.searched += milliseconds;
  }

  async take(lane: number, milliseconds: number): Promise<void> {
    const { context, searched } = this;
    this.nextTurn = Infinity;
    context.setActivity(lane, 'search');
    const bound = await context.pool.runAgainIfLost('proof.packing', {
      problem: context.problem,
      seed: mixSeeds(context.settings.seed, searched),
      milliseconds: Math.min(milliseconds, searched / 2),
    });
    if (isPromising(bound, context.lower)) this.nextTurn = INTERVAL_GROWTH * searched;
    context.raise(bound, 'packing');
  }
}
