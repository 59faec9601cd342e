import type { RatedCover } from '../../../workers/whole/cover';
import { amountOf, fieldOf } from '../strategies/notes';
import { FairShare } from '../strategies/proof/fair-share';
import { Finals } from './finals';
import { heatsOf, Seeds } from './heats';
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
  bound: 'upper' | 'lower';
  /** Its part of that bound's time, before there is a mapping pair of the whole spaces and after. */
  parts: [early: number, late: number];
}

/** Tasks grow with the run, from about this long to that. */
const SHORTEST_MS = 10;
const LONGEST_MS = 250;

/** The upper bound's share of the time: while it moves, at least, and where no pass over all slots fits. */
const UPPER_SHARES = { most: 0.75, least: 0.5, impractical: 0.1 };
const NOTABLE_GAIN = 0.02;

/** Joins the scales from coarse to fine, and divides the lanes' time between them and the keys. */
export class Schedule {
  private readonly account: IterationAccount;
  private readonly finals: Finals;
  private readonly prover: KeyProver;
  private readonly jobs = new Map<string, Job>();
  private readonly turns: FairShare<string>;
  private began: number | undefined;
  /** When the upper bound last moved by a notable part of the gap. */
  private lastGainAt: number;
  private upperAtLastGain: number;

  constructor(
    private readonly site: Site,
    scales: Scales,
    notes: unknown,
    isResumed: boolean,
  ) {
    const { run } = site;
    const add = (name: string, work: Work, bound: Job['bound'], ...parts: Job['parts']): void =>
      void this.jobs.set(name, { work, bound, parts });
    const [seeds, lifts] = [new Seeds(), new Lifts(site)];
    const account = (this.account = new IterationAccount(run));
    // Only the samples use up a budget of iterations.
    const lateRestarts = run.settings.iterations === null ? 0.06 : 0.6;
    add(
      'restarts',
      new Restarts(site, scales.restarts, seeds, account),
      'upper',
      0.3,
      lateRestarts,
    );
    const heats = heatsOf(site, scales.heats, seeds);
    heats.forEach((heat, scale) => add(`heat ${scale}`, heat, 'upper', 0.22, 0.1));
    add('sample', new SampleRun(site, scales.sampleRun, seeds, account), 'upper', 0.04, 0.04);
    const continuesBest = isResumed || typeof run.settings.start !== 'string';
    const finals = (this.finals = new Finals(site, heats, continuesBest));
    add('finals', finals, 'upper', 0.6, 0.6);
    // The first covers have too few keys to be a good start.
    const onCover = (cover: RatedCover): void => {
      if (!finals.isEmpty) seeds.add('keys', cover);
    };
    this.prover = new KeyProver(
      { site, lifts, suspects: () => finals.jury, onCover },
      fieldOf(notes, 'keys'),
    );
    add('lifts', lifts, 'lower', 4, 4);
    add('keys', this.prover, 'lower', 1, 1);
    this.turns = new FairShare([...this.jobs.keys()], undefined);
    this.lastGainAt = amountOf(notes, 'lastGainAt') ?? 0;
    this.upperAtLastGain = run.best.distortion;
  }

  /** The next task for a lane, if there is one. */
  step(lane: number, seconds: number): Promise<void> | undefined {
    const { finals, turns, jobs } = this;
    const { time, threads } = this.site.run.settings;
    const millisecondsLeft = 1000 * ((time ?? Infinity) - seconds);
    const upper = this.upperShare(seconds);
    this.prover.aim(Math.ceil(threads * (1 - upper)));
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
    const share = job.parts[finals.isEmpty ? 0 : 1] * (job.bound === 'upper' ? upper : 1 - upper);
    return turns.charge(name, share, planned, () => job.work.step(lane, planned));
  }

  save(): Record<string, unknown> {
    return { lastGainAt: this.lastGainAt, keys: this.prover.save() };
  }

  /** More time for mapping pairs while they get better. */
  private upperShare(seconds: number): number {
    const { best, lower } = this.site.run;
    if (this.finals.isEmpty && !this.finals.isPractical) return UPPER_SHARES.impractical;
    if (
      this.finals.isPromising ||
      this.upperAtLastGain - best.distortion > NOTABLE_GAIN * (best.distortion - lower)
    ) {
      this.upperAtLastGain = best.distortion;
      this.lastGainAt = seconds;
    }
    return Math.max(
      UPPER_SHARES.least,
      UPPER_SHARES.most * Math.min(1, (this.lastGainAt + 0.01) / seconds),
    );
  }
}
