import type { Pointer } from '../../../../../common/problem';
import { mixSeeds } from '../../../../../common/random';
import type { ProvedBound } from '../../../../../common/witness';
import { searchPlan } from '../../../../../workers/kernels/search';
import type { Exploration, ExploreInput } from '../../../../../workers/proof/explore';
import { leadingStrikes, wholeSearch } from '../../../../../workers/proof/share';
import { bytesOf } from '../../../../../workers/solver/scratch';
import { amountOf, fieldOf } from '../../notes';
import type { RunContext } from '../../strategy';
import { FairShare } from '../fair-share';
import type { Groundwork } from '../groundwork';
import type { BoundWork, Outlook } from '../method';
import { Attempt } from './attempt';
import type { Ladder } from './ladder';
import { Probes } from './probes';
import { readAttempt, readLadder, saveAttempt } from './saved-proof';
import { symmetricStart, type Symmetries } from './symmetric-start';
import { searchWitness } from './witness';

/** "close" asks at the best known distortion. "climb" asks from below. */
const GOALS = ['climb', 'close'] as const;
type Goal = (typeof GOALS)[number];

/** While lanes wait for a share, tasks return this soon, so that their shares can be split. */
const SPREADING_MS = 25;
const SYMMETRY_AFTER_MS = 20;
const LEAST_NEARNESS = 0.04;
const MOST_NEARNESS = 0.8;

type Question = Pick<ExploreInput, 'level' | 'share' | 'experience' | 'milliseconds'>;

/** Refutes levels by exact search, which also finds better mapping pairs. */
export class ExactSearch implements BoundWork {
  /** Also the share of its time that goes to closing. */
  nearness = MOST_NEARNESS;
  private readonly ladder: Ladder;
  private readonly probes: Probes;
  private readonly attempts: Partial<Record<Goal, Attempt>>;
  private readonly turns: FairShare<Goal>;
  private readonly scratches: Pointer[] = [];
  private symmetries: Symmetries | undefined;
  private importance: Float32Array | undefined;
  private retreats: number;
  private lanes = 1;

  constructor(
    private readonly run: RunContext,
    private readonly groundwork: Groundwork,
    saved: unknown,
  ) {
    const { problem } = run;
    this.ladder = readLadder(fieldOf(saved, 'ladder'), problem.n * problem.m);
    this.probes = new Probes(problem, mixSeeds(run.settings.seed, run.restarts));
    this.retreats = amountOf(saved, 'retreats') ?? 0;
    this.turns = new FairShare(GOALS, fieldOf(saved, 'served'));
    this.attempts = {
      close: readAttempt(fieldOf(saved, 'close'), problem),
      climb: readAttempt(fieldOf(saved, 'climb'), problem),
    };
  }

  aim({ seconds, secondsLeft, lanes }: Outlook): void {
    this.lanes = lanes;
    const { attempts } = this;
    const upper = this.run.best.distortion;
    if (attempts.close && attempts.close.level < upper) attempts.close = undefined;
    attempts.close ??= this.newAttempt(upper, 0);
    attempts.close.lowerTo(upper);
    this.aimClimb(1000 * secondsLeft * lanes * (1 - this.nearness));
    const horizon = 1000 * this.run.settings.threads * Math.min(secondsLeft, 3 * seconds);
    // One pair that outlasts whole rungs is a second sign that the gap is far from closing.
    const stuckRungs = Math.min(2, attempts.close.stuck / this.ladder.lastCost / 2);
    const distance = (1 + this.rungsBeyond(horizon)) * (1 + stuckRungs);
    this.nearness = Math.max(LEAST_NEARNESS, MOST_NEARNESS / distance);
  }

  hasWork(): boolean {
    return GOALS.some((goal) => this.attempts[goal]?.hasFreeShare);
  }

  async step(lane: number, milliseconds: number): Promise<ProvedBound | undefined> {
    if (!this.symmetries && this.ladder.lastCost > SYMMETRY_AFTER_MS) {
      // Done once, and only for a pair that is not settled at once.
      this.symmetries = {};
      this.symmetries = await this.run.pool.run('proof.symmetries', this.run.problem);
      return undefined;
    }
    const goal = this.turns.next(GOALS.filter((one) => this.attempts[one]?.hasFreeShare));
    const attempt = goal && this.attempts[goal];
    if (!attempt) return undefined;
    const share = goal === 'close' ? this.nearness : 1 - this.nearness;
    return this.turns.charge(goal, share, milliseconds, () =>
      this.probes.isDueFor(attempt)
        ? this.probe(attempt.level, lane)
        : this.advance(attempt, lane, Math.ceil(this.lanes * share), milliseconds),
    );
  }

  save(): unknown {
    const { close, climb } = this.attempts;
    return {
      close: close && saveAttempt(close),
      climb: climb && saveAttempt(climb),
      ladder: { stride: this.ladder.stride, rungs: [...this.ladder.rungs] },
      retreats: this.retreats,
      served: this.turns.save(),
    };
  }

  /** About how many more refutations from below would close the gap, beyond those that fit the time. */
  private rungsBeyond(milliseconds: number): number {
    const { lower, best } = this.run;
    const { climb } = this.attempts;
    if (!climb || climb.level <= lower) return 0;
    const { ladder } = this;
    const rise = climb.level - lower;
    const rungs = ladder.rungsIn(best.distortion - lower, rise, climb.experience.spent);
    return Math.max(0, rungs - ladder.rungsWithin(milliseconds));
  }

  /** `available` is the time left for a climb. */
  private aimClimb(available: number): void {
    const { attempts, ladder, groundwork } = this;
    const { lower, best } = this.run;
    const { climb } = attempts;
    if (climb && ladder.isOverdue(climb.experience.spent, this.retreats, climb.stuck)) {
      this.retreats++;
      ladder.stride = (climb.level - lower) / 2;
      if (lower + ladder.stride > lower) climb.lowerTo(groundwork.lift(lower + ladder.stride));
    }
    const isOpen = climb && climb.shares.length > 0 && climb.level - climb.slack > lower;
    if (isOpen && climb.level < best.distortion) return;
    const level = groundwork.lift(ladder.nextLevel(lower, best.distortion, available));
    const isUseful = level > lower && level < best.distortion;
    attempts.climb = isUseful ? this.newAttempt(level, (level - lower) / 100) : undefined;
    this.retreats = 0;
  }

  private newAttempt(level: number, mostSlack: number): Attempt {
    const { importance = this.firstImportance(), symmetries = {} } = this;
    const start = symmetricStart(symmetries, this.run.problem, level, mostSlack, importance);
    return new Attempt(level, { importance, focus: 0, spent: 0 }, start?.shares, start?.slack);
  }

  /** Until there are dead ends to learn from, points with no good partner are the best guess. */
  private firstImportance(): Float32Array {
    const { floors } = this.groundwork;
    const highest = floors.reduce((most, floor) => Math.max(most, floor));
    return Float32Array.from(floors, (floor) => (highest > 0 ? (1e-3 * floor) / highest : 0));
  }

  private async explore(lane: number, question: Question): Promise<Exploration> {
    const { run } = this;
    const { problem } = run;
    this.scratches[lane] ??= run.arena.allocate(bytesOf(searchPlan(problem.n, problem.m)));
    run.setActivity(lane, 'search');
    const places = { levels: this.groundwork.table.pointer, scratch: this.scratches[lane] };
    return run.pool.run('proof.search', { problem, ...places, ...question });
  }

  /** Works on one share of an attempt, which should keep this many lanes busy. */
  private async advance(
    attempt: Attempt,
    lane: number,
    lanes: number,
    longest: number,
  ): Promise<ProvedBound | undefined> {
    const share = attempt.take();
    if (!share) return undefined;
    const { level, experience } = attempt;
    const isClimb = attempt === this.attempts.climb;
    const milliseconds = Math.min(
      longest,
      isClimb ? this.ladder.lastCost + experience.spent / 2 : Infinity,
      attempt.shares.length < lanes ? SPREADING_MS : Infinity,
    );
    const found = await this.explore(lane, { level, share, experience, milliseconds }).catch(
      (error: unknown) => {
        attempt.settle(share, share);
        throw error;
      },
    );
    const took = found.experience.spent - experience.spent;
    const spent = attempt.experience.spent + took;
    this.probes.countSearch(took);
    attempt.experience = { ...found.experience, spent };
    attempt.settle(share, found.answer === 'refuted' ? undefined : found.share);
    if (isClimb) this.importance = found.experience.importance;
    if (found.mapping) this.run.offer(found.mapping, 'search');
    if (attempt.shares.length > 0) {
      this.groundwork.table.raise(attempt.struckPairs(), attempt.level);
      attempt.spreadOver(lanes);
      return undefined;
    }
    if (attempt === this.attempts.climb) {
      this.ladder.record({ level: attempt.level, milliseconds: spent });
    }
    return this.refutation(attempt.level - attempt.slack, found);
  }

  private async probe(level: number, lane: number): Promise<ProvedBound | undefined> {
    const found = await this.explore(lane, { level, share: wholeSearch(), ...this.probes.next() });
    if (found.answer !== 'undecided') this.probes.countSuccess();
    if (found.mapping) this.run.offer(found.mapping, 'search');
    if (found.answer !== 'refuted') {
      this.groundwork.table.raise(Array.from(leadingStrikes(found.share)), level);
      return undefined;
    }
    this.importance = found.experience.importance;
    return this.refutation(level, found);
  }

  private refutation(refuted: number, { experience }: Exploration): ProvedBound {
    const level = this.groundwork.lift(refuted);
    const witness = searchWitness(experience.importance, this.run.problem.n, level);
    return { level, source: 'search', witness };
  }
}
