import type { Pointer } from '../../../../common/problem';
import { mixSeeds } from '../../../../common/random';
import { searchPlan } from '../../../../workers/kernels/search';
import { lift, type DistanceSets } from '../../../../workers/proof/attainable';
import type { Exploration } from '../../../../workers/proof/explore';
import { leadingStrikes, wholeSearch } from '../../../../workers/proof/share';
import { bytesOf } from '../../../../workers/solver/scratch';
import { amountOf, fieldOf } from '../notes';
import type { RunContext } from '../strategy';
import { Attempt } from './attempt';
import type { Ladder } from './ladder';
import { LevelTable } from './level-table';
import { PackingTurns } from './packing-turns';
import { Probes } from './probes';
import { readAttempt, readLadder, saveAttempt } from './saved-proof';
import { symmetricStart, type Symmetries } from './symmetric-start';

/** "close" asks at the best known distortion. "climb" asks from below. */
export type Goal = 'close' | 'climb';

/** While lanes wait for a share, tasks return this soon, so that their shares can be split. */
const SPREADING_MS = 25;
const SYMMETRY_AFTER_MS = 20;

/** Raises the lower bound by profiles, packing and exact search, which also finds better mapping pairs. */
export class Prover {
  private readonly table: LevelTable;
  private readonly ladder: Ladder;
  private readonly packing: PackingTurns;
  private readonly probes: Probes;
  private readonly attempts: Partial<Record<Goal, Attempt>>;
  private readonly scratches: Pointer[] = [];
  private sets: DistanceSets | undefined;
  private symmetries: Symmetries | undefined;
  private importance: Float32Array;
  private retreats: number;

  static bytesNeeded(n: number, m: number): { shared: number; perLane: number } {
    return { shared: 8 * n * m, perLane: bytesOf(searchPlan(n, m)) };
  }

  constructor(
    private readonly context: RunContext,
    saved: unknown,
    savedLevels: Float64Array | undefined,
  ) {
    const { problem } = context;
    this.table = new LevelTable(context.arena, problem.n * problem.m, savedLevels);
    this.ladder = readLadder(fieldOf(saved, 'ladder'));
    this.packing = new PackingTurns(context);
    this.probes = new Probes(problem, mixSeeds(context.settings.seed, context.restarts));
    this.retreats = amountOf(saved, 'retreats') ?? 0;
    this.importance = new Float32Array(problem.n + problem.m);
    this.attempts = {
      close: readAttempt(fieldOf(saved, 'close'), problem),
      climb: readAttempt(fieldOf(saved, 'climb'), problem),
    };
  }

  /** About how many more refutations from below would close the gap, beyond those that fit the time. */
  rungsBeyond(milliseconds: number): number {
    const { lower, best } = this.context;
    const { climb } = this.attempts;
    if (!climb || climb.level <= lower) return 0;
    const { ladder } = this;
    const rungs = ladder.rungsIn(
      best.distortion - lower,
      climb.level - lower,
      climb.experience.spent,
    );
    return Math.max(0, rungs - ladder.rungsWithin(milliseconds));
  }

  /** Must end before the first step. */
  async prepare(): Promise<void> {
    const { pool, problem } = this.context;
    const input = { problem, levels: this.table.pointer };
    const { floors, sets } = await pool.run('proof.prepare', input);
    this.sets = sets;
    const lower = floors.reduce((most, floor) => Math.max(most, floor));
    // Until there are dead ends to learn from, points with no good partner are the best guess.
    if (lower > 0) this.importance = Float32Array.from(floors, (floor) => (1e-3 * floor) / lower);
    this.context.raise(lower, 'profiles');
  }

  /** Brings the attempts up to date with the bounds. `available` is the time left for a climb. */
  aim(available: number): void {
    const { attempts, ladder } = this;
    const { lower, best } = this.context;
    if (attempts.close && attempts.close.level < best.distortion) attempts.close = undefined;
    attempts.close ??= this.newAttempt(best.distortion, 0);
    attempts.close.lowerTo(best.distortion);

    const { climb } = attempts;
    if (climb && ladder.isOverdue(climb.experience.spent, this.retreats)) {
      this.retreats++;
      ladder.stride = (climb.level - lower) / 2;
      if (lower + ladder.stride > lower) climb.lowerTo(lift(lower + ladder.stride, this.sets));
    }
    const isOpen = climb && climb.shares.length > 0 && climb.level - climb.slack > lower;
    if (isOpen && climb.level < best.distortion) return;
    const level = lift(ladder.nextLevel(lower, best.distortion, available), this.sets);
    const isUseful = level > lower && level < best.distortion;
    attempts.climb = isUseful ? this.newAttempt(level, (level - lower) / 100) : undefined;
    this.retreats = 0;
  }

  hasWork(goal: Goal): boolean {
    return this.attempts[goal]?.hasFreeShare ?? false;
  }

  /** `lanes` is how many lanes the goal should keep busy. */
  async step(goal: Goal, lane: number, lanes: number, milliseconds: number): Promise<void> {
    const { context } = this;
    const { problem, arena } = context;
    if (!this.symmetries && this.ladder.lastCost > SYMMETRY_AFTER_MS)
      return this.lookForSymmetries();
    if (this.packing.isDue) return this.packing.take(lane, milliseconds);
    const scratch = (this.scratches[lane] ??= arena.allocate(
      bytesOf(searchPlan(problem.n, problem.m)),
    ));
    const attempt = this.attempts[goal];
    if (attempt && this.probes.isDueFor(attempt)) return this.probe(attempt, lane, scratch);
    const share = attempt?.take();
    if (!attempt || !share) return;
    context.setActivity(lane, 'search');
    const { level, experience } = attempt;
    const isSpreading = attempt.shares.length < lanes;
    const limit = goal === 'climb' ? 3 * this.ladder.lastCost + experience.spent : Infinity;
    const exploration = await context.pool
      .run('proof.search', {
        problem,
        levels: this.table.pointer,
        scratch,
        level,
        share,
        experience,
        milliseconds: Math.min(milliseconds, limit, isSpreading ? SPREADING_MS : Infinity),
      })
      .catch((error: unknown) => {
        attempt.settle(share, share);
        throw error;
      });
    attempt.settle(share, exploration.answer === 'refuted' ? undefined : exploration.share);
    this.conclude(goal, attempt, exploration, exploration.experience.spent - experience.spent);
    attempt.spreadOver(lanes);
  }

  save(): unknown {
    const { close, climb } = this.attempts;
    return {
      close: close && saveAttempt(close),
      climb: climb && saveAttempt(climb),
      ladder: { stride: this.ladder.stride, rungs: [...this.ladder.rungs] },
      retreats: this.retreats,
    };
  }

  levels(): Float64Array {
    return this.table.copy();
  }

  private newAttempt(level: number, mostSlack: number): Attempt {
    const { importance, symmetries = {} } = this;
    const start = symmetricStart(symmetries, this.context.problem, level, mostSlack, importance);
    return new Attempt(level, { importance, focus: 0, spent: 0 }, start?.shares, start?.slack);
  }

  /** Done once, and only for a pair that is not settled at once. */
  private async lookForSymmetries(): Promise<void> {
    const { pool, problem } = this.context;
    this.symmetries = {};
    this.symmetries = await pool.run('proof.symmetries', problem);
  }

  private async probe(attempt: Attempt, lane: number, scratch: Pointer): Promise<void> {
    const { context, probes, table } = this;
    const { level } = attempt;
    context.setActivity(lane, 'search');
    const { answer, mapping, share, experience } = await context.pool.run('proof.search', {
      problem: context.problem,
      levels: table.pointer,
      scratch,
      level,
      share: wholeSearch(),
      ...probes.next(),
    });
    if (answer !== 'undecided') probes.countSuccess();
    if (mapping) context.offer(mapping, 'search');
    if (answer !== 'refuted') return table.raise(Array.from(leadingStrikes(share)), level);
    this.importance = experience.importance;
    context.raise(lift(level, this.sets), 'search');
  }

  private conclude(goal: Goal, attempt: Attempt, exploration: Exploration, took: number): void {
    const spent = attempt.experience.spent + took;
    this.packing.countSearch(took);
    this.probes.countSearch(took);
    attempt.experience = { ...exploration.experience, spent };
    if (goal === 'climb') this.importance = exploration.experience.importance;
    if (exploration.mapping) this.context.offer(exploration.mapping, 'search');
    if (attempt.shares.length > 0) {
      this.table.raise(attempt.struckPairs(), attempt.level);
      return;
    }
    if (attempt === this.attempts.climb)
      this.ladder.record({ level: attempt.level, milliseconds: spent });
    this.context.raise(lift(attempt.level - attempt.slack, this.sets), 'search');
  }
}
