// Spends a pool's threads on a collection: first every pair's own budget, and then, while a total
// budget lasts, rounds that double the time of the pairs that are still open, the widest first.
import { setMaxListeners } from 'node:events';
import type { Shard } from '../../../common/collection';
import { messageOf } from '../../../common/errors';
import { countOf } from '../../../common/wording';
import type { Pool } from '../pool';
import { RunClock } from '../running/clock';
import { fileFailure } from '../store/file-errors';
import { inFolder } from '../store/read-run';
import { isInShard, type Collection } from './collection';
import { prepareFolder } from './manifest';
import { PairRun, type PairOptions } from './pair-run';
import { STAGE } from './pair-table';
import { seatsFor, takeTurns } from './seats';

const FLUSH_EVERY_MS = 500;

/** While saving fails, results wait in memory. Past this many bytes, the work stops. */
const MOST_UNSAVED_BYTES = 64 * 2 ** 20;

/** The first round shortens its runs so as to fit in this share of the total. The rest is slack. */
const FIRST_ROUND_SHARE = 0.9;
const SHORTEST_RUN_SECONDS = 0.001;
const SHORTEST_EXTENSION_SECONDS = 0.1;

const MOST_NAMED_FAILURES = 10;

interface SolveOptions {
  /** Seconds for all pairs together, counted from now. */
  totalTime?: number;
  shard?: Shard;
  /** Aborting stops the runs, and saves them. */
  signal?: AbortSignal;
}

/** The budget of a pair that has had `seconds`, when each thread has `turns` pairs ahead of it. */
type BudgetRule = (seconds: number, turns: number) => ReturnType<PairOptions['budget']>;

class Solver {
  private readonly clock = new RunClock(0);
  private readonly stopper = new AbortController();
  private readonly failed = new Set<number>();
  private isSavingFailing = false;

  constructor(
    private readonly pool: Pool,
    private readonly collection: Collection,
    private readonly options: SolveOptions,
  ) {}

  async solve(): Promise<void> {
    const { signal, totalTime } = this.options;
    const { owed, open } = this.collection.tally(this.options.shard);
    if ((totalTime === undefined ? owed : open) > 0) {
      const [folder] = this.collection.folders;
      await inFolder(folder, 'keep the collection here', () => prepareFolder(folder));
    }
    const stop = (): void => this.stopper.abort();
    // Each run listens to it, and Node would take more than ten for a leak.
    setMaxListeners(Infinity, this.stopper.signal);
    if (signal?.aborted) stop();
    signal?.addEventListener('abort', stop);
    const flushes = setInterval(() => this.flush(), FLUSH_EVERY_MS);
    try {
      await this.firstRound();
      while (totalTime !== undefined && (await this.laterRound()));
    } finally {
      signal?.removeEventListener('abort', stop);
      clearInterval(flushes);
    }
    await this.collection.journal.flush().catch((error: unknown) => {
      throw new Error(`The last results are not saved: ${fileFailure(error)}.`);
    });
    if (this.failed.size > 0) throw new Error(`${countOf(this.failed.size, 'pair')} failed.`);
  }

  private get threads(): number {
    return Math.min(this.collection.manifest.settings.threads, this.pool.threads);
  }

  private get secondsLeft(): number {
    return (this.options.totalTime ?? Infinity) - this.clock.seconds;
  }

  private get isOver(): boolean {
    return this.stopper.signal.aborted || this.secondsLeft <= 0;
  }

  private cellsBelow(stage: number): Uint32Array {
    const { table } = this.collection;
    return table.select(
      (cell) =>
        table.stage[cell] < stage && isInShard(cell, this.options.shard) && !this.failed.has(cell),
    );
  }

  /** Pairs that were cut off come first, then new ones, then those whose budget was raised. */
  private firstRound(): Promise<void> {
    const { stage } = this.collection.table;
    const urgency = (cell: number): number => (stage[cell] === STAGE.begun ? -1 : stage[cell]);
    const cells = this.cellsBelow(STAGE.paid).sort((a, b) => urgency(a) - urgency(b) || a - b);
    const { totalTime } = this.options;
    const { time } = this.collection.manifest.settings;
    return this.round(cells, (seconds, turns) => {
      if (totalTime === undefined) return {};
      const share = (this.secondsLeft - (1 - FIRST_ROUND_SHARE) * totalTime) / turns;
      return { time: Math.min(time ?? Infinity, seconds + Math.max(SHORTEST_RUN_SECONDS, share)) };
    });
  }

  /** Says whether there was anything to do. */
  private async laterRound(): Promise<boolean> {
    const { table } = this.collection;
    const cells = this.cellsBelow(STAGE.closed);
    if (this.isOver || cells.length === 0) return false;
    cells.sort((a, b) => table.widthOf(b) - table.widthOf(a) || a - b);
    const isEveryPairRunning = cells.length <= this.runsAtOnce();
    await this.round(cells, (seconds) => {
      const wanted = isEveryPairRunning ? Infinity : Math.max(SHORTEST_EXTENSION_SECONDS, seconds);
      const extension = Math.max(SHORTEST_RUN_SECONDS, Math.min(wanted, this.secondsLeft));
      return { time: seconds + extension, iterations: null };
    });
    return true;
  }

  private runsAtOnce(): number {
    const { members, settings } = this.collection.manifest;
    return seatsFor(members, settings, this.threads);
  }

  private round(cells: Uint32Array, budget: BudgetRule): Promise<void> {
    return takeTurns(cells, { seats: this.runsAtOnce(), threads: this.threads }, (cell, turns) => {
      if (this.isOver) return undefined;
      const run = this.pairRun(cell, (seconds) => budget(seconds, turns));
      const done = run.solve(this.pool).catch((error: unknown) => this.fail(cell, error));
      return { setThreads: (threads) => run.setThreads(threads), done };
    });
  }

  private pairRun(cell: number, budget: PairOptions['budget']): PairRun {
    return new PairRun(this.collection, cell, {
      budget,
      signal: this.stopper.signal,
      onSaveFailure: (error) => this.noteSaveFailure(error),
    });
  }

  private fail(cell: number, error: unknown): void {
    if (this.failed.add(cell).size > MOST_NAMED_FAILURES) return;
    this.collection.warn(`${this.collection.describe(cell)} failed. ${messageOf(error)}`);
  }

  private flush(): void {
    // The clock takes a long silence for sleep, so it is looked at here.
    void this.clock.seconds;
    const { journal } = this.collection;
    if (journal.unsavedBytes > MOST_UNSAVED_BYTES) this.stopper.abort();
    journal.flush().catch((error: unknown) => this.noteSaveFailure(error));
  }

  private noteSaveFailure(error: unknown): void {
    if (this.isSavingFailing) return;
    this.isSavingFailing = true;
    this.collection.warn(`Cannot save: ${fileFailure(error)}. Saving will be tried again.`);
  }
}

/**
 * Computes the pairs that the collection still owes. It rejects if a pair failed or results could not
 * be saved, but only after doing all that it could: the collection's tables are good even then.
 */
export function solveCollection(
  pool: Pool,
  collection: Collection,
  options: SolveOptions = {},
): Promise<void> {
  return new Solver(pool, collection, options).solve();
}
