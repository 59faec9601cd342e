import type { SavedRun } from '../../../common/run-state';
import { ImproveStrategy } from '../strategies/improve';
import { amountOf } from '../strategies/notes';
import { FairShare } from '../strategies/proof/fair-share';
import { Prover } from '../strategies/proof/prover';
import type { RunContext } from '../strategies/strategy';
import type { MemoryNeed, Plan } from './plan';

const JOBS = ['improve', 'prove'] as const;
type Job = (typeof JOBS)[number];

const LARGE_PAIR = 375_000;

const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));

/** Tasks grow with the run: short ones settle easy pairs at once, and long ones waste less. */
function millisecondsFor(job: Job, seconds: number): number {
  return job === 'improve' ? clamp(125 * seconds, 3, 500) : clamp(200 * seconds, 3, 3000);
}

/** The method "auto": all lanes shared between better mapping pairs and proofs. */
export class AutoPlan implements Plan {
  private readonly improver: ImproveStrategy;
  private readonly prover: Prover;
  private preparing: Promise<void> | undefined;
  private isPrepared = false;
  private hasImproved = false;
  private readonly turns: FairShare<Job>;
  /** When the upper bound last moved by a noticeable part of the gap. */
  private lastGainAt: number;
  private upperAtLastGain: number;

  static bytesNeeded(n: number, m: number): MemoryNeed {
    const [one, other] = [ImproveStrategy.bytesNeeded(n, m), Prover.bytesNeeded(n, m)];
    return { shared: one.shared + other.shared, perLane: one.perLane + other.perLane };
  }

  constructor(
    private readonly context: RunContext,
    private readonly saved: SavedRun | undefined,
  ) {
    const notes = saved?.state.strategies;
    this.improver = new ImproveStrategy(context, notes?.improve);
    this.prover = new Prover(context, saved);
    this.lastGainAt = amountOf(notes?.schedule, 'lastGainAt') ?? 0;
    this.upperAtLastGain = context.best.distortion;
    this.turns = new FairShare(JOBS, notes?.schedule);
  }

  async step(lane: number, seconds: number): Promise<void> {
    if (!this.isPrepared) return this.prepare(lane, seconds);
    const { time, threads } = this.context.settings;
    // A run that was resumed is likely to be resumed again, so it does not plan for an end.
    const secondsLeft = this.saved ? Infinity : (time ?? Infinity) - seconds;
    const improve = this.improvingShare(seconds);
    this.prover.aim({ seconds, secondsLeft, lanes: threads * (1 - improve) });
    const job = this.turns.next(this.prover.hasWork() ? [...JOBS] : ['improve']) ?? 'improve';
    const planned = millisecondsFor(job, seconds);
    const [strategy, share] =
      job === 'improve' ? [this.improver, improve] : [this.prover, 1 - improve];
    await this.turns.charge(job, share, planned, () => strategy.step(lane, planned));
  }

  save(): Record<string, unknown> {
    const schedule = { lastGainAt: this.lastGainAt, ...this.turns.save() };
    return { improve: this.improver.save(), ...this.prover.save(), schedule };
  }

  levels(): Float64Array | undefined {
    return this.isPrepared ? this.prover.levels() : this.saved?.levels;
  }

  private async prepare(lane: number, seconds: number): Promise<void> {
    const { n, m } = this.context.problem;
    // Preparing a large pair takes a while, and a short budget should still give a good mapping.
    if (n * m > LARGE_PAIR && (this.preparing || !this.hasImproved)) {
      this.hasImproved = true;
      return this.improver.step(lane, millisecondsFor('improve', seconds));
    }
    // The lane that starts it reports a failure. The others only wait.
    if (this.preparing) return this.preparing.catch(() => undefined);
    this.context.setActivity(lane, 'preparing');
    this.preparing = this.prover.prepare().then(() => void (this.isPrepared = true));
    await this.preparing.finally(() => (this.preparing = undefined));
  }

  /** More time for what pays: mapping pairs while they get better, proofs once they are near. */
  private improvingShare(seconds: number): number {
    const { best, lower, settings } = this.context;
    if (this.upperAtLastGain - best.distortion > 0.01 * (best.distortion - lower)) {
      this.upperAtLastGain = best.distortion;
      this.lastGainAt = seconds;
    }
    const least = settings.iterations === null ? 0.45 - 0.4 * this.prover.nearness : 0.5;
    const most = this.prover.nearness < 1 ? 0.6 : 0.15;
    return Math.max(least, most * Math.min(1, (this.lastGainAt + 0.01) / seconds));
  }
}
