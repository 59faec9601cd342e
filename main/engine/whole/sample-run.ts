import type { CertifiedMapping, Problem } from '../../../common/problem';
import type { Activity, RestartRecord } from '../../../common/progress';
import { mixSeeds } from '../../../common/random';
import type { Settings } from '../../../common/settings';
import { Control } from '../../../common/views';
import type { ProvedBound } from '../../../common/witness';
import type { Arena } from '../arena';
import type { Pool } from '../pool';
import { AutoPlan } from '../running/auto-plan';
import type { RunContext } from '../strategies/strategy';
import type { IterationAccount } from './iteration-account';
import { Samples } from './samples';
import type { Site } from './site';

/** The dense solver sizes its tasks by a run's age. At this age they still end within a moment. */
const OLDEST_SECONDS = 0.5;
/** Covers the rounding of the differences behind a level, and of taking the margin off. */
const ROUNDING = 1e-14;

/** What the dense solver sees of a run on samples. */
class SampleContext implements RunContext {
  readonly pool: Pool;
  readonly arena: Arena;
  readonly settings: Settings;
  lower = 0;
  private readonly run: RunContext;

  constructor(
    site: Site,
    readonly problem: Problem,
    public best: CertifiedMapping,
    private readonly account: IterationAccount,
  ) {
    const run = (this.run = site.run);
    this.pool = run.pool;
    this.arena = run.arena;
    this.settings = {
      ...run.settings,
      time: null,
      start: 'random',
      seed: mixSeeds(...site.nextSeed()),
    };
    this.publish();
  }

  get iterations(): number {
    return this.account.iterations;
  }

  get restarts(): number {
    return this.run.restarts;
  }

  get stopped(): boolean {
    return this.run.stopped;
  }

  offer(mapping: CertifiedMapping): boolean {
    if (mapping.distortion >= this.best.distortion) return false;
    this.best = mapping;
    this.publish();
    return true;
  }

  raise({ level }: ProvedBound): void {
    this.lower = Math.max(this.lower, level);
    this.publish();
  }

  countRestart(record: RestartRecord): void {
    this.account.count(record);
  }

  setActivity(lane: number, activity: Activity): void {
    this.run.setActivity(lane, activity);
  }

  private publish(): void {
    new Control(this.problem).publish(this.lower, this.best.distortion);
  }
}

/** The method "auto" on samples. Its mapping pairs are seeds, and its lower bound counts, less a margin. */
export class SampleRun extends Samples {
  private dense: { context: SampleContext; plan: AutoPlan } | undefined;
  private seconds = 0;

  override hasWork(): boolean {
    const context = this.dense?.context;
    return context ? context.lower < context.best.distortion : super.hasWork();
  }

  protected async solve(lane: number, first: CertifiedMapping): Promise<void> {
    if (!this.dense) {
      const context = new SampleContext(this.site, this.problem, first, this.account);
      this.dense = { context, plan: new AutoPlan(context, undefined) };
    }
    const { context, plan } = this.dense;
    const [began, before] = [performance.now(), context.best];
    await plan.step(lane, Math.min(this.seconds, OLDEST_SECONDS));
    this.seconds += (performance.now() - began) / 1000;
    const { best, lower } = context;
    if (best !== before)
      this.seeds.add('sample', { ...this.coverOf(best), distortion: best.distortion });
    this.raiseWhole(lower);
  }

  /**
   * In a mapping pair of the whole spaces, move each sampled point's partner to the nearest sampled
   * point. That gives one of the samples, and changes a difference by at most twice the larger move.
   */
  private raiseWhole(level: number): void {
    const { site, points } = this;
    const moves = site.orders.map(({ radii, breach }, side) => {
      const isWhole =
        points[side].length === (side === 0 ? site.run.problem.n : site.run.problem.m);
      return isWhole ? 0 : radii[points[side].length - 1] + breach;
    });
    const margin = 2 * Math.max(...moves);
    const [x, y] = points.map((sample) => ({ sample: Array.from(sample) }));
    const left = margin === 0 ? level : level - margin - ROUNDING * level;
    if (left > site.run.lower)
      site.run.raise({
        level: left,
        source: 'samples',
        witness: { x, y, both: { level: [level], margin: [margin] } },
      });
  }
}
