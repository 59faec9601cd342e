import type { CertifiedMapping, Problem } from '../../../common/problem';
import type { Activity, RestartRecord } from '../../../common/progress';
import type { UpperSource } from '../../../common/result';
import type { Settings } from '../../../common/settings';
import type { ProvedBound } from '../../../common/witness';
import type { Arena } from '../arena';
import type { Pool } from '../pool';

/** What a run shows to its strategies. All values here are distortions: twice the distance. */
export interface RunContext {
  readonly pool: Pool;
  readonly arena: Arena;
  readonly problem: Problem;
  readonly settings: Settings;
  readonly lower: number;
  readonly best: CertifiedMapping;
  /** Totals, with those from before a resume. */
  readonly iterations: number;
  readonly restarts: number;
  /** True once the stop flag is set. */
  readonly stopped: boolean;
  /** Keeps the mapping pair if it is better than the best, and says whether it was. */
  offer(mapping: CertifiedMapping, source: UpperSource): boolean;
  /** Raises the lower bound to a proved value. */
  raise(bound: ProvedBound): void;
  /** Adds a finished restart to the counters and the charts. */
  countRestart(record: RestartRecord): void;
  setActivity(lane: number, activity: Activity): void;
}

/** One way to move a bound. A lane is one thread's worth of work, with scratch memory of its own. */
export interface Strategy {
  /**
   * Runs one task of about this length on a lane, and folds its outcome into the run. Lanes call it
   * at the same time. If the thread dies it rejects, and leaves the strategy fit to go on.
   */
  step(lane: number, milliseconds: number): Promise<void>;
  /** Plain JSON of bounded size, which the constructor gets back when the run is resumed. */
  save(): unknown;
}
