import { amountOf, fieldOf } from '../strategies/notes';
import { FairShare } from '../strategies/proof/fair-share';
import { Finals } from './finals';
import { Heat, Seeds } from './heats';
import { IterationAccount } from './iteration-account';
import { KeyProver } from './key-prover';
import { Lifts } from './lifts';
import { SampleRun } from './sample-run';
import { Restarts } from './samples';
import type { Site, Work } from './site';

export interface Scales {
  /** The points a side of the two samples. */
  restarts: number;
  sampleRun: number;
  /** The slots of each heat. */
  heats: number[];
}

interface Job {
  work: Work;
  /** The bound that it serves, and its part of that bound's time. */
  bound: 'upper' | 'lower';
  part: number;
}

/** Tasks grow with the run, from about this long to that. */
const SHORTEST_MS = 10;
const LONGEST_MS = 250;

/** Joins the scales from coarse to fine, and divides the lanes' time between them and the keys. */
export class Schedule {
  private readonly account: IterationAccount;
  private readonly finals: Finals;
  private readonly prover: KeyProver;
  private readonly jobs = new Map<string, Job>();
  private readonly turns: FairShare<string>;
  private began: number | undefined;
  private lastGainAt: number;
  private upperAtLastGain: number;

  constructor(
    private readonly site: Site,
    scales: Scales,
    private readonly notes: unknown,
    isResumed: boolean,
  ) {
    const { run } = site;
    const { jobs } = this;
    const [seeds, lifts] = [new Seeds(), new Lifts(site)];
    const account = (this.account = new IterationAccount(run));
    jobs.set('restarts', {
      work: new Restarts(site, scales.restarts, seeds, account),
      bound: 'upper',
      part: 0.1,
    });
    const heats: Heat[] = [];
    const families: Int32Array[] = [];
    for (const size of scales.heats) {
      if (heats.length > 0 && (2 * size > site.slotCount || size > site.slots.length * 2)) break;
      const heat = new Heat(site, size, heats.at(-1)?.winners ?? seeds, families);
      heats.push(heat);
      jobs.set(`heat ${size}`, { work: heat, bound: 'upper', part: 0.15 });
    }
    jobs.set('sample', {
      work: new SampleRun(site, scales.sampleRun, seeds, account),
      bound: 'upper',
      part: 0.05,
    });
    const finals = (this.finals = new Finals(
      site,
      heats,
      isResumed || typeof run.settings.start !== 'string',
    ));
    jobs.set('finals', { work: finals, bound: 'upper', part: 0.45 });
    this.prover = new KeyProver(
      {
        site,
        lifts,
        suspects: () => finals.jury,
        onCover: (cover) => seeds.add('keys', cover),
      },
      fieldOf(notes, 'keys'),
    );
    jobs.set('lifts', { work: lifts, bound: 'lower', part: 4 });
    jobs.set('keys', { work: this.prover, bound: 'lower', part: 1 });
    this.turns = new FairShare([...jobs.keys()], undefined);
    this.lastGainAt = amountOf(notes, 'lastGainAt') ?? 0;
    this.upperAtLastGain = run.best.distortion;
  }

  /** The next task for a lane, if there is one. */
  step(lane: number, seconds: number): Promise<void> | undefined {
    const { finals, turns, jobs } = this;
    const { time, threads } = this.site.run.settings;
    const millisecondsLeft = 1000 * ((time ?? Infinity) - seconds);
    const upper = this.upperShare(seconds);
    // A run that was resumed is likely to be resumed again, so it does not plan for an end.
    const available = this.notes ? Infinity : millisecondsLeft * threads * (1 - upper);
    this.prover.aim(available, Math.ceil(threads * (1 - upper)));
    const age = seconds - (this.began ??= seconds);
    finals.review(1000 * age * threads, millisecondsLeft);
    if (!finals.isEmpty || !finals.isPractical) this.account.release();

    const planned = Math.max(SHORTEST_MS, Math.min(40 * age, LONGEST_MS));
    const urgent = finals.urgentWork;
    if (urgent) return urgent.step(lane, planned);
    const name = turns.next(
      [...jobs].flatMap(([name, { work }]) => (work.hasWork() ? [name] : [])),
    );
    const job = name && jobs.get(name);
    if (!job) return undefined;
    const share = job.part * (job.bound === 'upper' ? upper : 1 - upper);
    return turns.charge(name, share, planned, () => job.work.step(lane, planned));
  }

  save(): Record<string, unknown> {
    return { lastGainAt: this.lastGainAt, keys: this.prover.save() };
  }

  /** More time for mapping pairs while they get better. */
  private upperShare(seconds: number): number {
    const { best, lower } = this.site.run;
    if (this.finals.isEmpty && !this.finals.isPractical) return 0.1;
    if (
      this.finals.isPromising ||
      this.upperAtLastGain - best.distortion > 0.02 * (best.distortion - lower)
    ) {
      this.upperAtLastGain = best.distortion;
      this.lastGainAt = seconds;
    }
    return Math.max(0.4, 0.7 * Math.min(1, (this.lastGainAt + 0.01) / seconds));
  }
}
