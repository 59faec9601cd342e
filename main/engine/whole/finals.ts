import type { CertifiedMapping } from '../../../common/problem';
import { partnersOf } from '../../../workers/solver/pair';
import type { RatedCover } from '../../../workers/whole/cover';
import { Audit, type Ledger } from './audit';
import { Finalist } from './finalist';
import type { Heat } from './heats';
import type { Site, Work } from './site';
import { Sweep } from './sweep';

/** About what it takes to hold one slot against another, with its share of the two rows. */
const MS_PER_COMPARISON = 3e-6;
/** An audit waits until the repair has taken this many times as long as it will. */
const REPAIR_PER_AUDIT = 3;
/** A new mapping pair takes about two passes. It waits until the repair has gone this many without a gain. */
const WAIT_PER_PASS = 1;
/** It does not wait if its cover's distortion is below this share of all earlier ones. */
const OUTSTANDING = 0.9;
/** The run's best mapping pair is the first to come in if it has beaten so many covers. */
const COVERS_TO_BEAT = 4;
const LONGEST_PASS_MS = 600_000;
const FEWEST_KEPT = 4;
/** A finalist this share above the best one gets half the time. */
const HALVING_DEFICIT = 0.02;
const FRESH_MS = 200;

/** About what one pass over all pairs of so many slots takes, on one lane. */
export const passMillisecondsOf = (slots: number): number => MS_PER_COMPARISON * slots ** 2;

/** The mapping pairs of the whole spaces: how they come in, are repaired and are certified. */
export class Finals implements Work {
  /** Whether a pass over all pairs of slots would end in time. */
  isPractical = true;
  /** The extension or the first audit of the one that is coming in. */
  private admission: Work | undefined;
  private audit: Audit | undefined;
  private finalists: Finalist[] = [];

  /** Milliseconds of repair with no notable gain of the leader's, since the last one came in. */
  private idle = 0;
  /** The least distortion of a cover that has come in, and whether the last one was far below those before. */
  private bestAdmitted = Infinity;
  private isOutstanding = false;
  private leastOffered = Infinity;

  constructor(
    private readonly site: Site,
    private readonly heats: Heat[],
    /** Whether the first is to be the run's best mapping pair, as it was saved or given. */
    private readonly continuesBest: boolean,
  ) {}

  get isEmpty(): boolean {
    return this.finalists.length === 0;
  }

  /** Whether a much better mapping pair can be expected soon. */
  get isPromising(): boolean {
    return this.isEmpty || (this.admission !== undefined && this.isOutstanding);
  }

  private get passMilliseconds(): number {
    return passMillisecondsOf(this.site.slotCount);
  }

  /** The slots that the best finalist has found hard to place. */
  get jury(): number[] {
    return this.finalists[0]?.draft.jury ?? [];
  }

  /** Extends a cover to all slots. */
  private admit(cover: RatedCover): void {
    const { site } = this;
    const partners = new Int32Array(site.slotCount);
    const ceilings = new Float64Array(site.slotCount);
    const extendPart = async (lane: number, from: number, to: number): Promise<boolean> => {
      const slots = Int32Array.from({ length: to - from }, (_, at) => from + at);
      const part = await site.run.pool.run('whole.extend', {
        ...site.post(lane, 'polish'),
        cover,
        slots,
      });
      if (!part) return false;
      partners.set(part.partners, from);
      ceilings.set(part.misfits, from);
      return true;
    };
    this.admission = new Sweep(0, site.slotCount, extendPart, () =>
      this.enter({ partners, ceilings }),
    );
  }

  /** Takes up a mapping pair that came from elsewhere. */
  private adopt(mapping: CertifiedMapping): void {
    const ceilings = new Float64Array(this.site.slotCount);
    for (const slot of mapping.worstSlots) ceilings[slot] = mapping.distortion;
    this.enter({ partners: partnersOf(mapping), ceilings });
  }

  /** Starts what is due, given the lanes' milliseconds so far and the run's that are left. */
  review(worked: number, millisecondsLeft: number): void {
    const lanes = this.site.run.settings.threads;
    this.isPractical = this.passMilliseconds < Math.min(LONGEST_PASS_MS, millisecondsLeft) * lanes;
    if (!this.admission && this.isPractical) this.reviewEntrants(worked);
    if (!this.audit) this.reviewLeader(millisecondsLeft);
  }

  private reviewEntrants(worked: number): void {
    const { isEmpty, finalists } = this;
    const { best } = this.site.run;
    const wait = WAIT_PER_PASS * this.passMilliseconds;
    // The first need not have been through all heats.
    const heats = isEmpty ? [...this.heats].reverse() : this.heats.slice(-1);
    const queue = heats.map(({ winners }) => winners).find((winners) => !winners.isEmpty);
    const isUnbeaten = isEmpty
      ? this.continuesBest || (!queue && this.heats[0].finished >= COVERS_TO_BEAT)
      : best.distortion < Math.min(this.leastOffered, finalists[0].distortion);
    if (isUnbeaten) return this.adopt(best);
    if (!queue) return;
    const isOutstanding = !isEmpty && queue.distortion < OUTSTANDING * this.bestAdmitted;
    const entrant = ((isEmpty ? worked : this.idle) > wait || isOutstanding) && queue.take();
    if (!entrant) return;
    this.bestAdmitted = Math.min(this.bestAdmitted, entrant.distortion);
    this.isOutstanding = isOutstanding;
    this.admit(entrant);
  }

  private reviewLeader(millisecondsLeft: number): void {
    const [leader] = this.finalists;
    if (!leader || leader.distortion >= this.site.run.best.distortion) return;
    const cost = (this.passMilliseconds * leader.suspects) / this.site.slotCount;
    const isLast = leader.distortion <= this.site.run.lower || millisecondsLeft < 2 * cost + 1000;
    if (!isLast && leader.unaudited < REPAIR_PER_AUDIT * cost) return;
    this.audit = leader.audit((mapping) => {
      this.audit = undefined;
      this.offer(mapping);
    });
  }

  /** What gives the run a better bound at once, and so goes before all other work. */
  get urgentWork(): Work | undefined {
    return [this.audit, this.isEmpty ? this.admission : undefined].find((work) => work?.hasWork());
  }

  hasWork(): boolean {
    return this.admission?.hasWork() || this.next() !== undefined;
  }

  async step(lane: number, milliseconds: number): Promise<void> {
    if (this.admission?.hasWork()) return this.admission.step(lane, milliseconds);
    let finalist = this.next();
    if (!finalist) return;
    if (finalist.isBusy) this.finalists.push((finalist = finalist.copy()));
    await finalist.repair(lane, milliseconds);
    if (finalist.idle > 0) this.idle += milliseconds;
    this.rank();
  }

  private get mostKept(): number {
    return Math.max(FEWEST_KEPT, this.site.run.settings.threads);
  }

  /** The one that is best for its time without a gain. A busy one is to be copied. */
  private next(): Finalist | undefined {
    const { finalists } = this;
    const [leader] = finalists;
    if (!leader || leader.distortion <= this.site.run.lower) return undefined;
    const wait = ({ idle, distortion }: Finalist): number =>
      (idle + FRESH_MS) * (1 + (distortion / leader.distortion - 1) / HALVING_DEFICIT);
    const [free] = finalists
      .filter(({ isBusy }) => !isBusy)
      .sort((one, other) => wait(one) - wait(other));
    return free ?? (finalists.length < this.mostKept ? leader : undefined);
  }

  private enter(believed: Ledger): void {
    this.admission = new Audit(this.site, believed, undefined, (mapping, ledger) => {
      [this.admission, this.idle] = [undefined, 0];
      this.finalists = [
        ...this.finalists.slice(0, this.mostKept - 1),
        new Finalist(this.site, ledger),
      ];
      this.rank();
      this.offer(mapping);
    });
  }

  private offer(mapping: CertifiedMapping): void {
    this.leastOffered = Math.min(this.leastOffered, mapping.distortion);
    this.site.run.offer(mapping, 'polish');
  }

  private rank(): void {
    this.finalists.sort((one, other) => one.distortion - other.distortion);
  }
}
