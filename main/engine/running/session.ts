import { InputError, messageOf } from '../../../common/errors';
import type { CertifiedMapping, Problem } from '../../../common/problem';
import type { Activity, RestartRecord } from '../../../common/progress';
import type { Improvement, UpperSource } from '../../../common/result';
import type { Settings } from '../../../common/settings';
import { Control } from '../../../common/views';
import type { ProvedBound } from '../../../common/witness';
import { OutOfMemoryError, type Arena } from '../arena';
import { ThreadLostError, type Pool } from '../pool';
import type { RunContext } from '../strategies/strategy';
import type { RunClock } from './clock';
import { ContradictionError, PLEASE_REPORT, type Standing } from './standing';
import type { Stop, StopRule } from './stop-rule';

/** So many lost threads within a minute are a fault, and no accident. */
const MOST_FAILURES = 8;
const FAILURE_WINDOW_SECONDS = 60;

export interface SessionParts {
  pool: Pool;
  arena: Arena;
  problem: Problem;
  settings: Settings;
  standing: Standing;
  rule: StopRule;
  clock: RunClock;
  onImprovement?: (improvement: Improvement) => void;
}

function asFault(cause: unknown): unknown {
  const isExplained = [ContradictionError, InputError, OutOfMemoryError].some(
    (Kind) => cause instanceof Kind,
  );
  const text = `The solver failed (${messageOf(cause)}), so the run has ended. ${PLEASE_REPORT}`;
  return isExplained ? cause : new Error(text, { cause });
}

/** The meeting point of a run's strategies. It takes their findings, and stops them all. */
export class Session implements RunContext {
  readonly pool: Pool;
  readonly arena: Arena;
  readonly problem: Problem;
  readonly settings: Settings;
  readonly activities: Activity[] = [];
  readonly warnings = new Set<string>();
  stop: Stop | undefined;
  fault: Error | undefined;
  /** Whether every distance can be read, exactly and soon. In a large pair that comes later, or never. */
  hasDistances: boolean;
  /** While this is set, the run goes on past its budget. */
  isBudgetHeld = false;
  /** Set once that has happened. */
  isOverBudget = false;
  /** While a large pair's matrices are built: how much of them is done, from 0 to 1. */
  measured: number | undefined;
  readonly clock: RunClock;
  private readonly control: Control;
  private failureTimes: number[] = [];

  constructor(private readonly parts: SessionParts) {
    this.hasDistances = !parts.problem.sources;
    this.clock = parts.clock;
    this.pool = parts.pool;
    this.arena = parts.arena;
    this.problem = parts.problem;
    this.settings = parts.settings;
    this.control = new Control(parts.problem);
    this.control.publish(this.lower, this.best.distortion);
  }

  get lower(): number {
    return this.parts.standing.lower;
  }

  get best(): CertifiedMapping {
    return this.parts.standing.best;
  }

  get upperSource(): UpperSource {
    return this.parts.standing.upperSource;
  }

  get iterations(): number {
    return this.parts.standing.iterations;
  }

  get restarts(): number {
    return this.parts.standing.restarts;
  }

  get stopped(): boolean {
    return this.stop !== undefined;
  }

  offer(mapping: CertifiedMapping, source: UpperSource): boolean {
    return this.announce(this.parts.standing.offer(mapping, source));
  }

  raise(bound: ProvedBound): void {
    // After a fault, what the tasks that were still out have proved is not to be trusted either.
    if (!this.fault) this.announce(this.parts.standing.raise(bound));
  }

  countRestart(record: RestartRecord): void {
    this.parts.standing.countRestart(record);
  }

  setActivity(lane: number, activity: Activity): void {
    this.activities[lane] = activity;
  }

  /** Stops the run if it has reached its goal or used its budget. */
  review(): void {
    if (this.stopped) return;
    const stop = this.parts.rule.check(this.parts.standing, this.clock.seconds);
    const isBudget = stop?.stopReason === 'time' || stop?.stopReason === 'iterations';
    if (isBudget && this.isBudgetHeld) this.isOverBudget = true;
    else if (stop) this.halt(stop);
  }

  halt(stop: Stop): void {
    if (this.stopped) return;
    this.stop = stop;
    this.control.stop();
  }

  abandon(error: unknown): void {
    this.fault ??= error instanceof Error ? error : new Error(messageOf(error));
    this.halt({ stopReason: 'cancelled' });
  }

  /** Ends the run for an error of the solver. */
  fail(error: unknown): void {
    this.abandon(asFault(error));
  }

  /**
   * The pool replaces a thread that died, so the run goes on unless that keeps happening. Any other
   * error is a fault of the solver, and going on could hide a false proof.
   */
  survive(error: unknown): void {
    if (!(error instanceof ThreadLostError)) return this.fail(error);
    const now = this.clock.seconds;
    this.failureTimes = [...this.failureTimes, now].filter(
      (at) => now - at < FAILURE_WINDOW_SECONDS,
    );
    if (this.failureTimes.length > MOST_FAILURES + this.pool.threads) this.abandon(error);
    else if (this.warnings.size < MOST_FAILURES) {
      this.warnings.add(`A worker thread failed (${error.message}), and its task was done again.`);
    }
  }

  private announce(improvement: Improvement | undefined): boolean {
    if (!improvement) return false;
    this.control.publish(this.lower, this.best.distortion);
    this.review();
    this.parts.onImprovement?.(improvement);
    return true;
  }
}
