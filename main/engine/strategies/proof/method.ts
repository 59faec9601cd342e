import type { ProvedBound } from '../../../../common/witness';
import type { MemoryNeed } from '../../running/plan';
import type { RunContext } from '../strategy';
import type { Groundwork } from './groundwork';

/** How much time a method can expect. */
export interface Outlook {
  /** The run's age, and what remains of its budget. That may be infinite. */
  seconds: number;
  secondsLeft: number;
  /** How many lanes it gets on average. It need not be whole. */
  lanes: number;
}

/** A method at work on one run. */
export interface BoundWork {
  /** Called before every turn is given out, to catch up with the bounds. */
  aim?(outlook: Outlook): void;
  /** Whether one more lane would have something to do now. */
  hasWork(): boolean;
  /**
   * Runs one task of about this length, and gives what it has proved. Lanes call it at the same
   * time. It may offer mapping pairs too. If the thread dies it rejects, and stays fit to go on.
   */
  step(lane: number, milliseconds: number): Promise<ProvedBound | undefined>;
  /** Plain JSON of bounded size, which `start` gets back when the run is resumed. */
  save?(): unknown;
  /**
   * From 0 to 1: how near it is to closing the gap. Better mapping pairs then get less time. At 1 it
   * finds them better by itself, so a falling upper bound earns the polish little.
   */
  readonly nearness?: number;
}

/** A way to prove a lower bound. */
export interface BoundMethod {
  /** Its notes are saved under this name. */
  name: string;
  /**
   * "opening" is one step before any other work, whatever the run's method. "groundwork" is one
   * step that the later ones wait for. The rest take turns, and get time by what they pay.
   */
  stage: 'opening' | 'groundwork' | 'turns';
  /** It waits until the turns have taken this many milliseconds, as most small pairs are settled by then. */
  startsAfter?: number;
  /** Its weight never falls below this, even if it has long proved nothing. Paying earns up to 1. */
  leastWeight?: number;
  /** What it will allocate in the arena. */
  bytesNeeded?(n: number, m: number): MemoryNeed;
  /** Gives nothing if the method does not apply. A costly test belongs in the first step. */
  start(run: RunContext, groundwork: Groundwork, saved: unknown): BoundWork | undefined;
}

/** The work of a method that has one step. It is done again if its thread dies. */
export function oneStep(step: () => Promise<ProvedBound>): BoundWork {
  return { hasWork: () => true, step };
}
