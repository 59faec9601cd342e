import type { Pointer } from '../../../common/problem';
import { bytesOf, descentPlan } from '../../../workers/solver/scratch';
import type * as tasks from '../../../workers/tasks/frank-wolfe';
import { BaseTrial } from './base-trial';
import { amountOf, fieldOf } from './notes';
import type { RunContext, Strategy } from './strategy';

const LARGEST_BATCH = 2000;

/** Consecutive restarts, for one task. */
interface Batch {
  first: number;
  logBases: number[];
}

/**
 * The paper's algorithm alone. Lanes run restarts ahead of time, and their outcomes enter the run
 * in order, so that it is the run that one thread would have made.
 */
export class FrankWolfeStrategy implements Strategy {
  private readonly trial: BaseTrial;
  private readonly scratches: Pointer[] = [];
  /** Outcomes that wait for an earlier restart, by index. */
  private readonly finished = new Map<number, tasks.RestartOutcome>();
  private readonly toRepeat: Batch[] = [];
  private readonly idleLanes: (() => void)[] = [];
  private nextToStart: number;
  private nextToCommit: number;
  private batchSize = 1;
  /** The run has reached its goal or used its iterations, so later restarts never happened. */
  private isComplete = false;

  static bytesNeeded(n: number, m: number): { shared: number; perLane: number } {
    return { shared: 0, perLane: bytesOf(descentPlan(n, m)) };
  }

  constructor(
    private readonly context: RunContext,
    saved: unknown,
  ) {
    this.nextToStart = Math.max(context.restarts, Math.floor(amountOf(saved, 'next') ?? 0));
    this.nextToCommit = this.nextToStart;
    this.trial = new BaseTrial(context.settings.c, fieldOf(saved, 'bases'), this.nextToStart);
  }

  async step(lane: number, milliseconds: number): Promise<void> {
    const batch = this.claim();
    if (!batch) return new Promise((wake) => this.idleLanes.push(wake));
    try {
      const began = performance.now();
      const outcomes = await this.run(lane, batch);
      const fitting = (outcomes.length * milliseconds) / (performance.now() - began);
      this.batchSize = Math.max(
        1,
        Math.min(Math.round(fitting), 4 * outcomes.length, LARGEST_BATCH),
      );
      outcomes.forEach((outcome, offset) => this.finished.set(batch.first + offset, outcome));
      if (this.context.stopped) this.commitAll();
      else this.commitInOrder();
    } finally {
      for (const wake of this.idleLanes.splice(0)) wake();
    }
  }

  save(): unknown {
    return { next: this.nextToCommit, bases: this.trial.save() };
  }

  private get iterationsLeft(): number {
    return (this.context.settings.iterations ?? Infinity) - this.context.iterations;
  }

  /** No fewer iterations than will be left when this restart's turn comes. */
  private budgetFor(index: number): number {
    let budget = this.iterationsLeft;
    for (const [earlier, { record }] of this.finished) {
      if (earlier < index) budget -= record.iterations;
    }
    return Math.max(0, budget);
  }

  private claim(): Batch | undefined {
    if (this.toRepeat.length > 0) return this.toRepeat.shift();
    const first = this.nextToStart;
    if (this.budgetFor(first) === 0) return undefined;
    const logBases: number[] = [];
    while (logBases.length < this.batchSize) {
      const logBase = this.trial.logBaseOf(this.nextToStart);
      if (logBase === undefined) break;
      logBases.push(logBase);
      this.nextToStart++;
    }
    return logBases.length > 0 ? { first, logBases } : undefined;
  }

  private async run(lane: number, batch: Batch): Promise<tasks.RestartOutcome[]> {
    const { context } = this;
    const { problem } = context;
    const { seed, start, gapTolerance } = context.settings;
    try {
      const { perLane } = FrankWolfeStrategy.bytesNeeded(problem.n, problem.m);
      const scratch = (this.scratches[lane] ??= context.arena.allocate(perLane));
      context.setActivity(lane, 'frank-wolfe');
      return await context.pool.run('frank-wolfe.restarts', {
        ...batch,
        problem,
        scratch,
        seed,
        start: batch.first === 0 ? start : 'random',
        gapTolerance,
        budget: this.budgetFor(batch.first),
      });
    } catch (error) {
      this.toRepeat.push(batch);
      throw error;
    }
  }

  private commitInOrder(): void {
    while (!this.isComplete) {
      const index = this.nextToCommit;
      const outcome = this.finished.get(index);
      if (!outcome) return;
      if (outcome.record.iterations > this.iterationsLeft) {
        this.finished.delete(index);
        this.toRepeat.unshift({ first: index, logBases: [outcome.record.logBase] });
        return;
      }
      this.commit(index, outcome);
      this.isComplete = this.context.stopped || this.iterationsLeft === 0;
    }
  }

  /** Time ran out or the user stopped the run. All that was found counts, in any order. */
  private commitAll(): void {
    if (this.isComplete) return;
    for (const [index, outcome] of this.finished) this.commit(index, outcome);
  }

  private commit(index: number, { record, mapping }: tasks.RestartOutcome): void {
    const { context } = this;
    const iterations = Math.min(record.iterations, this.iterationsLeft);
    this.finished.delete(index);
    this.nextToCommit = Math.max(this.nextToCommit, index + 1);
    this.trial.record(record.logBase, record.upper);
    context.countRestart({ ...record, iterations, index: context.restarts });
    if (mapping) context.offer(mapping, 'frank-wolfe');
  }
}
