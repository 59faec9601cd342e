import type { CertifiedMapping, Problem } from '../../../common/problem';
import type { MappingPair, Settings } from '../../../common/settings';
import { isLargePair, metricOf, type Space } from '../../../common/space';
import { countOf } from '../../../common/wording';
import type { Arena } from '../arena';
import type { Pool } from '../pool';
import type { RunOptions } from '../run-types';
import { raiseOpeningBounds } from '../strategies/proof/prover';
import type { RunClock } from './clock';
import { lanesThatFit, memoryNeed } from './memory';
import type { Plan } from './plan';
import { PLANNERS } from './planners';
import { layOutProblem } from './problem-layout';
import { Session } from './session';
import { Standing } from './standing';
import { StopRule } from './stop-rule';
import { restrictToSamples, wideningOf } from './whole-spaces';

export interface RunRequest extends RunOptions {
  pool: Pool;
  x: Space;
  y: Space;
  settings: Settings;
}

export interface OpenRun {
  standing: Standing;
  session: Session;
  plan: Plan;
}

/** A pair in its arena, with a first mapping pair. */
export interface Opening {
  problem: Problem;
  threads: number;
  best: CertifiedMapping;
  /** Raises the first lower bounds, and sets up the plan. */
  begin(session: Session): Plan | Promise<Plan>;
}

async function openDense(
  { pool, x, y, saved, settings: { method } }: RunRequest,
  arena: Arena,
  wanted: number,
  start: MappingPair | undefined,
): Promise<Opening> {
  const need = memoryNeed(x.size, y.size, method);
  const threads = lanesThatFit(wanted, need);
  const used = arena.rewind(need.shared + threads * need.perLane);
  const problem = layOutProblem(arena, x.size, y.size, method);
  const best = await pool.runAgainIfLost('opening.open', {
    problem,
    used,
    x: metricOf(x),
    y: metricOf(y),
    given: saved?.state.best ?? start,
    mayGuess: method === 'auto',
  });
  const begin = async (session: Session): Promise<Plan> => {
    await raiseOpeningBounds(session);
    return PLANNERS[method].create(session, saved);
  };
  return { problem, threads, best, begin };
}

/** Puts the spaces into the arena, finds the first bounds, and sets up the method's plan. */
export async function openRun(
  request: RunRequest,
  arena: Arena,
  clock: RunClock,
): Promise<OpenRun> {
  const { pool, x, y, saved, onImprovement } = request;
  const { start } = request.settings;
  const wanted = Math.min(request.settings.threads, pool.threads);
  const sampleStart = typeof start === 'string' ? undefined : restrictToSamples(start, x, y);
  const open = isLargePair(x, y) ? (await import('../large/open-large')).openLarge : openDense;
  const opening = await open(request, arena, wanted, sampleStart);
  const { problem, threads, best } = opening;
  const standing = new Standing(best, wideningOf(x, y), clock, saved?.state);

  const settings = { ...request.settings, threads, start: sampleStart ?? start };
  const rule = new StopRule(settings, Math.max(x.summary.diameter, y.summary.diameter));
  const session = new Session({
    pool,
    arena,
    problem,
    settings,
    standing,
    rule,
    clock,
    onImprovement,
  });
  if (wanted < request.settings.threads)
    session.warnings.add(`The run uses ${countOf(wanted, 'thread')}, one for each core.`);
  if (threads < wanted)
    session.warnings.add(`Memory is short, so the run uses ${threads} of its threads.`);
  return { standing, session, plan: await opening.begin(session) };
}
