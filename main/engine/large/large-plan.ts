import { marginOf } from '../../../common/problem';
import type { SavedRun } from '../../../common/run-state';
import type { Space } from '../../../common/space';
import type { LargeProblem } from '../../../workers/tasks/large';
import type { Plan } from '../running/plan';
import type { Session } from '../running/session';
import { diameterBound } from '../running/whole-spaces';
import { raiseOpeningBounds } from '../strategies/proof/prover';
import { passMillisecondsOf } from '../whole/finals';
import { glance } from './glance';
import { tryNearCopy } from './near-copy';
import { buildMatrices, measureWhole, type Crew } from './survey';

/** With room for a slow machine. */
const PASSES_TO_A_FIRST_MAPPING = 12;
const SPARE_MS = 3000;

export interface LargeParts {
  session: Session;
  problem: LargeProblem;
  spaces: [Space, Space];
  saved: SavedRun | undefined;
  /** Whether all distances are within reach. */
  isWhole: boolean;
  /** The plan that takes over once the distances are there. */
  createSolver(): Plan;
}

/** Opens a large pair: a first mapping pair at once, then the matrices, then the solver proper. */
export class LargePlan implements Plan {
  private opening: Promise<void> | undefined;
  private solver: Plan | undefined;
  private readonly steps = new Set<Promise<void>>();
  private closing: Promise<void> | undefined;

  constructor(private readonly parts: LargeParts) {
    // An upper bound with a margin is no answer while an exact one is in reach, so the budget waits.
    parts.session.isBudgetHeld = true;
    // The diameters of whole spaces say nothing of their samples.
    const [x, y] = parts.spaces;
    if (!x.sampling && !y.sampling) parts.session.raise(diameterBound(x, y));
  }

  async step(lane: number, seconds: number): Promise<void> {
    if (this.solver) return this.solve(this.solver, lane, seconds);
    const { session } = this.parts;
    session.setActivity(lane, 'measuring');
    this.opening ??= this.open()
      .catch((error: unknown) => session.fail(error))
      .finally(() => {
        this.releaseBudget();
        session.measured = undefined;
      });
    await this.opening;
  }

  save(): Record<string, unknown> {
    return this.solver?.save() ?? this.parts.saved?.state.strategies ?? {};
  }

  levels(): Float64Array | undefined {
    return this.solver?.levels();
  }

  private async solve(solver: Plan, lane: number, seconds: number): Promise<void> {
    const { session, isWhole } = this.parts;
    // On a slow machine the solver may have no mapping pair yet when the budget ends.
    if (isWhole && session.isOverBudget) {
      session.setActivity(lane, 'measuring');
      this.closing ??= Promise.allSettled(this.steps)
        .then(() => this.measureBest())
        .finally(() => (session.isBudgetHeld = false));
      return this.closing;
    }
    const step = solver.step(lane, seconds);
    this.steps.add(step);
    await step.finally(() => this.steps.delete(step));
    this.releaseBudget();
  }

  /** The solver for pairs that are not whole lets go by itself, once it has a first mapping pair. */
  private releaseBudget(): void {
    const { session, isWhole } = this.parts;
    if (isWhole && marginOf(session.best) === 0) session.isBudgetHeld = false;
  }

  private get crew(): Crew {
    const { session, problem } = this.parts;
    return { pool: session.pool, problem, lanes: session.settings.threads };
  }

  private async measureBest(): Promise<void> {
    const { session } = this.parts;
    const { best, upperSource } = session;
    const measured = marginOf(best) > 0 ? await measureWhole(this.crew, best) : undefined;
    if (measured) session.offer(measured, upperSource);
  }

  private async open(): Promise<void> {
    const { session, isWhole } = this.parts;
    if (session.settings.method === 'auto') await this.guess();
    if (isWhole && !session.stopped) await this.survey();
    if (session.stopped) return;
    session.hasDistances = isWhole;
    this.solver = this.parts.createSolver();
  }

  private async guess(): Promise<void> {
    const { session, problem, spaces, saved, isWhole } = this.parts;
    const hasAnswer = saved && saved.state.upperSource !== 'start';
    if (hasAnswer) return;
    const same = await session.pool.runAgainIfLost('large.same', problem);
    if (same) session.offer(same, 'start');
    // The other solver's first steps are these.
    else if (isWhole && typeof session.settings.start === 'string') {
      await glance(session, spaces);
      await tryNearCopy(session, problem);
    }
  }

  private async survey(): Promise<void> {
    const { session, problem, saved } = this.parts;
    const { settings } = session;
    const { crew } = this;
    const began = performance.now();
    if (!(await buildMatrices({ ...crew, onProgress: (done) => (session.measured = done) })))
      return;
    session.measured = 1;
    // Or a run that is resumed for a short while would spend all of it here.
    if (saved) session.clock.forgive((performance.now() - began) / 1000);
    if (problem.x > 0 && problem.y > 0) await raiseOpeningBounds(session);

    if (!this.solverHasTime()) await this.measureBest();
    if (saved || problem.n !== problem.m || settings.method !== 'auto') return;
    // Two states of one object often list their points in one order.
    const inPlace = new Int32Array(problem.n).map((_, point) => point);
    const byPlace = await measureWhole(crew, { f: inPlace, g: inPlace }, session.best.distortion);
    if (byPlace) session.offer(byPlace, 'start');
  }

  /** The solver's first mapping pair is exact and better, so measuring the guess would waste a pass. */
  private solverHasTime(): boolean {
    const { session, problem } = this.parts;
    const { method, time, threads } = session.settings;
    const millisecondsLeft = 1000 * ((time ?? Infinity) - session.clock.seconds);
    const needed =
      (PASSES_TO_A_FIRST_MAPPING * passMillisecondsOf(problem.n + problem.m)) / threads;
    return method === 'auto' && millisecondsLeft > needed + SPARE_MS;
  }
}
