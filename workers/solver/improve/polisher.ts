import { randomOrder, type Random } from '../../../common/random';
import { view } from '../../../common/views';
import { descentKernels, type DescentKernels } from '../../kernels/descent';
import type { Pair, Partners, ShouldStop } from '../pair';
import type { Layout, polishPlan } from '../scratch';
import { writeTolls } from './guide';
import {
  FINEST_MARGIN,
  isHopeless,
  marginAfterGain,
  marginAfterMiss,
  newAttempt,
  type Job,
} from './job';

const MOVES_AT_ONCE = 32;

/** The last step to a goal is taken from this share above it, where the table still tells them apart. */
const TIE_MARGIN = 0.001;
const NEAR_GOAL = 0.05;

/** Lowers the true distortion of a mapping pair by moving one slot at a time. */
export class Polisher {
  private readonly kernels: DescentKernels;
  private readonly owners: Int32Array;
  private readonly mates: Int32Array;
  private readonly weights: Uint16Array;

  constructor(
    private readonly pair: Pick<Pair, 'arenaId' | 'memory' | 'n' | 'm' | 'x' | 'y' | 'diameter'>,
    private readonly layout: Layout<typeof polishPlan>,
    private readonly random: Random,
  ) {
    const count = pair.n + pair.m;
    this.kernels = descentKernels(pair);
    this.owners = view(Int32Array, pair.memory, layout.owners, count);
    this.mates = view(Int32Array, pair.memory, layout.mates, count);
    this.weights = view(Uint16Array, pair.memory, layout.weights, count);
  }

  /** Takes up a job, and measures its distortion if that is NaN. */
  load(job: Job): void {
    const { kernels, layout, owners, random } = this;
    const { n, m, x, y, diameter } = this.pair;
    const { weights } = job;
    kernels.bindSlots(n, m, x, y, diameter, layout.table, layout.owners, layout.mates);
    kernels.bindPolish(
      layout.weights,
      layout.placed,
      layout.queue,
      layout.candidates,
      random() * 2 ** 32,
    );
    kernels.bindTolls(job.isGuided ? layout.tolls : 0);
    if (job.isGuided) writeTolls(this.pair, job.partners, layout.tolls);
    // With the hardest slots in the first blocks, most candidates for a move are ruled out early.
    owners.set(weights ? heaviestFirst(weights, random) : randomOrder(n + m, random));
    const partners = job.walk ?? job.partners;
    for (let slot = 0; slot < owners.length; slot++) {
      this.weights[slot] = weights ? weights[owners[slot]] : 1;
      kernels.writeOwner(slot);
      kernels.setMate(slot, this.mateIn(partners, slot));
    }
    if (Number.isNaN(job.distortion)) job.distortion = kernels.measure();
  }

  /** Works on the loaded job, but never aims below `floor`. Says whether the job is finished. */
  polish(job: Job, floor: number, shouldStop: ShouldStop): boolean {
    const isFinished = this.descend(job, floor, shouldStop);
    job.walk = isFinished ? undefined : this.partners();
    job.weights = new Uint16Array(this.owners.length);
    for (const [slot, owner] of this.owners.entries()) job.weights[owner] = this.weights[slot];
    return isFinished;
  }

  /** Polishes the loaded job until it is as good as `goal`, with which it may tie, and no further. */
  lowerTo(job: Job, goal: number, shouldStop: ShouldStop): void {
    this.descend(job, goal * (1 + TIE_MARGIN), shouldStop);
    if (job.distortion <= goal || job.distortion > goal * (1 + NEAR_GOAL)) return;
    this.returnTo(job.partners);
    Object.assign(job, { margin: FINEST_MARGIN, attempt: newAttempt() });
    if (!this.reach(goal * (1 + Number.EPSILON) + Number.MIN_VALUE, job, shouldStop)) return;
    job.distortion = this.kernels.measure();
    job.partners = this.partners();
  }

  private descend(job: Job, floor: number, shouldStop: ShouldStop): boolean {
    while (job.distortion > floor * (1 + FINEST_MARGIN)) {
      // Just above the floor, the table would take the ties at the floor for conflicts.
      const gain = Math.min(job.distortion * job.margin, 0.9 * (job.distortion - floor));
      if (this.reach(job.distortion - gain, job, shouldStop)) {
        job.distortion = this.kernels.measure();
        job.partners = this.partners();
        job.source = 'polish';
        job.margin = marginAfterGain(job);
      } else if (job.movesLeft <= 0) return true;
      else if (!isHopeless(job)) return false;
      else if (job.margin <= job.lastMargin) return true;
      else {
        job.margin = marginAfterMiss(job);
        this.returnTo(job.partners);
      }
      job.attempt = newAttempt();
    }
    return true;
  }

  private reach(level: number, job: Job, shouldStop: ShouldStop): boolean {
    if (shouldStop()) return false;
    const { attempt } = job;
    const displaced = this.kernels.aim(level);
    attempt.displaced ||= displaced;
    do {
      const fewest = this.kernels.move(MOVES_AT_ONCE);
      job.movesLeft -= MOVES_AT_ONCE;
      if (fewest === 0) return true;
      attempt.moves += MOVES_AT_ONCE;
      attempt.idleMoves = fewest < attempt.fewest ? 0 : attempt.idleMoves + MOVES_AT_ONCE;
      attempt.fewest = Math.min(attempt.fewest, fewest);
    } while (job.movesLeft > 0 && !isHopeless(job) && !shouldStop());
    return false;
  }

  private returnTo(partners: Partners): void {
    for (let slot = 0; slot < partners.length; slot++) {
      const mate = this.mateIn(partners, slot);
      if (mate !== this.mates[slot]) this.kernels.setMate(slot, mate);
    }
  }

  private mateIn(partners: Partners, slot: number): number {
    const owner = this.owners[slot];
    return partners[owner] + (owner < this.pair.n ? this.pair.n : 0);
  }

  private partners(): Partners {
    const { owners, mates } = this;
    const { n } = this.pair;
    const partners = new Int32Array(owners.length);
    for (let slot = 0; slot < owners.length; slot++) {
      partners[owners[slot]] = mates[slot] - (owners[slot] < n ? n : 0);
    }
    return partners;
  }
}

/** Equal weights come in a random order, since neighbours in a file are often neighbours in space. */
function heaviestFirst(weights: Uint16Array, random: Random): Int32Array {
  return randomOrder(weights.length, random).sort((one, other) => weights[other] - weights[one]);
}
