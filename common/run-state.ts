import type { Findings, Fit } from './findings';
import type { Worst } from './problem';
import type { Improvement, LowerSource, UpperSource } from './result';
import type { MappingPair } from './settings';
import type { Witness } from './witness';

/**
 * What a run needs, with its table of levels, to go on later. Plain JSON. Indices and values refer
 * to the spaces that the solver saw: the samples, if there are any.
 */
export interface RunState {
  /** Proved: no mapping pair has a smaller distortion. */
  lowerDistortion: number;
  lowerSource: LowerSource;
  /** Of the Isogap that proved it, so that a fault found later can be traced to its bounds. */
  lowerVersion: string;
  /** Absent for the trivial bound, and in a state of the first release. */
  lowerWitness?: Witness;
  /** The best mapping pair. Its distortion is computed again, unless `worst` has it. */
  best: MappingPair;
  /** Only for a large pair, where that would take long. */
  worst?: Worst;
  upperSource: UpperSource;
  /** These two are of the whole spaces, as a result has them. Findings are made at a run's end. */
  findings?: Findings;
  fit?: Fit;
  seconds: number;
  iterations: number;
  restarts: number;
  history: Improvement[];
  /** Each strategy's own notes, by its name. The strategy checks them when it reads them. */
  strategies: Record<string, unknown>;
}

export interface SavedRun {
  state: RunState;
  /** n×m: a correspondence that holds the pair (x, y) has at least this distortion. */
  levels?: Float64Array;
}
