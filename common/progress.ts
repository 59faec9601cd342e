import type { Improvement, LowerSource, UpperSource } from './result';

export type Activity =
  'idle' | 'measuring' | 'preparing' | 'frank-wolfe' | 'polish' | 'search' | 'fit';

/** One Frank–Wolfe restart, for the charts. */
export interface RestartRecord {
  /** Counts from 0 over the whole run. */
  index: number;
  /** The natural logarithm of c. */
  logBase: number;
  iterations: number;
  /** Half the distortion of its projected mapping pair. */
  upper: number;
  /** The objective and the Frank–Wolfe gap along the descent, thinned to at most 64 steps. */
  trace: { iteration: number; objective: number; gap: number }[];
}

/** The state of a run that is going on. Bounds are distances of the whole spaces. */
export interface Progress {
  lower: number;
  upper: number;
  lowerSource: LowerSource;
  upperSource: UpperSource;
  seconds: number;
  /** Null without a time budget. */
  secondsLeft: number | null;
  iterations: number;
  restarts: number;
  /** Only while the matrices of large spaces are built: how much is done, from 0 to 1. */
  measured?: number;
  /** What each thread is doing. */
  threads: Activity[];
}

/** Progress with what the live charts need. Every list has a bounded length. */
export interface DetailedProgress extends Progress {
  history: Improvement[];
  /** The last few hundred restarts. Only the last few keep their trace. */
  recentRestarts: RestartRecord[];
}
