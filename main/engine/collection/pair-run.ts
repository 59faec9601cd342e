import type { DetailedProgress } from '../../../common/progress';
import type { Result } from '../../../common/result';
import type { Settings } from '../../../common/settings';
import type { Pool } from '../pool';
import { startRun } from '../run';
import type { Run } from '../run-types';
import type { Stop } from '../running/stop-rule';
import type { Collection } from './collection';
import type { PairRecord, PairWork } from './pair-record';
import { STAGE } from './pair-table';
import { removeWork, writeWork } from './work-files';

const SAVE_BOUND_AFTER_MS = 2000;
const SAVE_ALL_AFTER_MS = 30_000;

/** A save that takes long is repeated only after so many times as long. */
const PAUSE_PER_SAVE_TIME = 20;

/** A finished pair's table of levels is kept if it is no larger than this for each second spent. */
const LEVEL_BYTES_PER_SECOND = 20_000;

export interface PairOptions {
  /** The budget in all, for a pair that has had this many seconds. */
  budget(seconds: number): Partial<Pick<Settings, 'time' | 'iterations'>>;
  signal: AbortSignal;
  onSaveFailure(error: unknown): void;
}

/** One run on one pair of a collection. It goes on from what is stored, and stores what it finds. */
export class PairRun {
  private run: Run | undefined;
  private threads = 1;
  private settings: Settings;
  private hasWorkFile = false;
  private saving: Promise<void> | undefined;
  private lastSave = { at: performance.now(), took: 0, width: Infinity };

  constructor(
    private readonly collection: Collection,
    private readonly cell: number,
    private readonly options: PairOptions,
  ) {
    this.settings = collection.manifest.settings;
  }

  setThreads(threads: number): void {
    this.threads = threads;
    this.run?.setThreads(threads);
  }

  async solve(pool: Pool): Promise<void> {
    const { collection, cell, options } = this;
    const [x, y] = await Promise.all(
      collection.table.keysOf(cell).map((key) => collection.shelf.take(key)),
    );
    const before = await collection.workOn(cell);
    this.hasWorkFile = before !== undefined;
    const budget = options.budget(before?.record.state.seconds ?? 0);
    this.settings = { ...this.settings, ...budget };
    const run = startRun(pool, x, y, this.settings, {
      signal: options.signal,
      purpose: 'collection',
      saved: before && { state: before.record.state, levels: before.levels },
      onProgress: (progress) => this.tick(run, progress),
    });
    this.run = run;
    // It has lanes for all threads, and takes them over only when no other pair is left.
    run.setThreads(this.threads);
    const result = await run.finished.finally(() => this.saving);
    await this.finish(run, result);
  }

  private recordOf(
    run: Run,
    { lower, upper }: Pick<Result, 'lower' | 'upper'>,
    stop: Stop,
  ): PairRecord {
    const [x, y] = this.collection.table.keysOf(this.cell);
    const state = lower === upper ? { ...run.state(), strategies: {} } : run.state();
    return { x, y, lower, upper, stop, settings: this.settings, state };
  }

  private tick(run: Run, progress: DetailedProgress): void {
    const at = performance.now();
    const width = progress.upper - progress.lower;
    const pause = width < this.lastSave.width ? SAVE_BOUND_AFTER_MS : SAVE_ALL_AFTER_MS;
    const due = this.lastSave.at + Math.max(pause, PAUSE_PER_SAVE_TIME * this.lastSave.took);
    if (this.saving || at < due) return;
    const record = this.recordOf(run, progress, { stopReason: 'cancelled' });
    this.saving = this.save({ record, levels: run.levels() }).then(() => {
      this.lastSave = { at, took: performance.now() - at, width };
      this.saving = undefined;
    });
  }

  private async save(work: PairWork): Promise<void> {
    this.hasWorkFile = true;
    await writeWork(this.collection.folders[0], work).catch((error: unknown) =>
      this.options.onSaveFailure(error),
    );
  }

  private async finish(run: Run, result: Result): Promise<void> {
    const { collection, cell } = this;
    const { stopReason, stopDetail, seconds } = result;
    const record = this.recordOf(run, result, { stopReason, stopDetail });
    collection.add(cell, record);
    const levels = collection.table.stage[cell] === STAGE.closed ? undefined : run.levels();
    const room = stopReason === 'cancelled' ? Infinity : seconds * LEVEL_BYTES_PER_SECOND;
    if (levels && levels.byteLength <= room) await this.save({ record, levels });
    else if (this.hasWorkFile) {
      // The file may go only once the journal has what it held.
      await collection.journal
        .flush()
        .then(() => removeWork(collection.folders[0], record))
        .catch((error: unknown) => this.options.onSaveFailure(error));
    }
  }
}
