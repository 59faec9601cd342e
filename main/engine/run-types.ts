import type { DetailedProgress } from '../../common/progress';
import type { Improvement, Result } from '../../common/result';
import type { RunState, SavedRun } from '../../common/run-state';

export interface RunOptions {
  /** Aborting stops the run, which then finishes with its best result so far. */
  signal?: AbortSignal;
  /** Called about four times a second. If it throws or rejects, the run ends with that error. */
  onProgress?: (progress: DetailedProgress) => unknown;
  onImprovement?: (improvement: Improvement) => void;
  /** Where to go on from. The budgets in the settings are totals, and include what this used. */
  saved?: SavedRun;
  /**
   * A run for a collection settles its mapping pair, but has no findings. One that serves another run
   * does not settle it either.
   */
  purpose?: 'collection' | 'bounds';
}

/** A run that has started. Its methods also work after it has finished. */
export interface Run {
  readonly finished: Promise<Result>;
  /** Resolves once there is a first mapping pair. Only then can the run be read. */
  readonly ready: Promise<void>;
  stop(): void;
  /** From 1 to the number that it started with. */
  setThreads(threads: number): void;
  progress(): DetailedProgress;
  /** The result so far. While the run goes on, its stop reason reads "cancelled". */
  result(): Result;
  state(): RunState;
  /** A copy of the table of levels, if the run has one that can still help. */
  levels(): Float64Array | undefined;
}
