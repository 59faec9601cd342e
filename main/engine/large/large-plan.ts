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

  constructor(private readonly parts: LargeParts) {
    // An upper bound with a margin is no answer while an exact one is in reach, so the budget waits.
    parts.session.isBudgetHeld = true;
    // The diameters of whole spaces say nothing of their samples.
    const [x, y] = parts.spaces;
    if (!x.sampling && !y.sampling) parts.session.raise(diameterBound(x, y));
  }

  async step(lane: number, seconds: number): Promise<void> {
    if (this.solver) return this.solver.step(lane, seconds);
    const { session } = this.parts;
    session.setActivity(lane, 'measuring');
    this.opening ??= this.open()
      .catch((error: unknown) => session.fail(error))
      .finally(() => {
        // The solver for the other pairs lets go once it has a first mapping pair.
        if (this.parts.isWhole) session.isBudgetHeld = false;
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
    // The other solver's first step is such a glance.
    else if (isWhole && typeof session.settings.start === 'string') await glance(session, spaces);
  }

  private async survey(): Promise<void> {
    const { session, problem, saved } = this.parts;
    const { pool, settings } = session;
    const crew: Crew = { pool, problem, lanes: settings.threads };
    const began = performance.now();
    if (!(await buildMatrices({ ...crew, onProgress: (done) => (session.measured = done) })))
      return;
    session.measured = 1;
    // Or a run that is resumed for a short while would spend all of it here.
    if (saved) session.clock.forgive((performance.now() - began) / 1000);
    if (problem.x > 0 && problem.y > 0) await raiseOpeningBounds(session);

    const { best, upperSource } = session;
    const isOwed = marginOf(best) > 0 && !this.solverHasTime();
    const measured = isOwed ? await measureWhole(crew, best) : undefined;
    if (measured) session.offer(measured, upperSource);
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
