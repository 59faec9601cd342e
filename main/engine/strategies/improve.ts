import { parseLogBase } from '../../../common/base';
import type { Pointer } from '../../../common/problem';
import type { Settings } from '../../../common/settings';
import { newCampaign, type Campaign } from '../../../workers/solver/improve/campaign';
import { improveBytes } from '../../../workers/solver/scratch';
import { campaignOf, notesOn } from './improve-notes';
import { amountOf, fieldOf } from './notes';
import type { RunContext, Strategy } from './strategy';

/** An iteration budget is not split between lanes into parts smaller than this. */
const SMALLEST_ALLOWANCE = 32;

/** Lowers the upper bound: many starts, a polish that goes deeper for the better ones. */
export class ImproveStrategy implements Strategy {
  private readonly scratches: Pointer[] = [];
  /** One for each task that has run at the same time as others. The first free one is taken. */
  private readonly campaigns: Campaign[] = [];
  private readonly busy = new Set<number>();
  private readonly logBase: number | undefined;
  private readonly isStartGiven: boolean;
  private start: Settings['start'];
  private steps: number;
  /** The iterations that the running tasks may use. */
  private allowed = 0;

  static bytesNeeded(n: number, m: number): { shared: number; perLane: number } {
    return { shared: 0, perLane: improveBytes(n, m) };
  }

  constructor(
    private readonly context: RunContext,
    saved: unknown,
  ) {
    const { c, start } = context.settings;
    this.logBase = c === 'auto' ? undefined : parseLogBase(c);
    this.start = context.restarts === 0 ? start : 'random';
    this.isStartGiven = typeof this.start !== 'string';
    this.steps = Math.floor(amountOf(saved, 'steps') ?? 0);
    const campaign = newCampaign(this.isStartGiven);
    this.campaigns.push({
      ...campaign,
      ...campaignOf(fieldOf(saved, 'campaign'), context.problem),
    });
  }

  async step(lane: number, milliseconds: number): Promise<void> {
    const { context, campaigns, busy } = this;
    const { problem, settings } = context;
    const scratch = (this.scratches[lane] ??= context.arena.allocate(
      improveBytes(problem.n, problem.m),
    ));
    let index = 0;
    while (busy.has(index)) index++;
    const campaign = (campaigns[index] ??= newCampaign(campaigns[0].isDevoted));
    const iterations = this.allowance();
    const start = index === 0 ? this.start : 'random';
    context.setActivity(lane, campaign.isDevoted || campaign.climb ? 'polish' : 'frank-wolfe');
    busy.add(index);
    if (settings.iterations !== null) this.allowed += iterations;
    try {
      const outcome = await context.pool.run('improve.improve', {
        problem,
        scratch,
        seed: [settings.seed, this.steps++],
        milliseconds,
        best: context.best,
        campaign,
        iterations,
        logBase: this.logBase,
        start,
        gapTolerance: settings.gapTolerance,
      });
      campaigns[index] = outcome.campaign;
      if (index === 0) this.start = outcome.start;
      for (const record of outcome.restarts)
        context.countRestart({ ...record, index: context.restarts });
      if (outcome.mapping) context.offer(outcome.mapping, outcome.source);
    } finally {
      busy.delete(index);
      if (settings.iterations !== null) this.allowed -= iterations;
    }
  }

  save(): unknown {
    return { steps: this.steps, campaign: notesOn(this.campaigns[0]) };
  }

  /** The iterations for one more task, such that all together stay within the budget. */
  private allowance(): number {
    const { settings, iterations } = this.context;
    const left = (settings.iterations ?? Infinity) - iterations;
    const share = Math.max(SMALLEST_ALLOWANCE, Math.ceil(left / settings.threads));
    return Math.max(0, Math.min(share, left - this.allowed));
  }
}
