// The one way in for the command line, the library and the app. They parse, call and show.
import type { Nearest } from '../../common/collection';
import type { InspectRequest, Inspection } from '../../common/inspection';
import type { LoadRequest } from '../../common/reading';
import type { Settings } from '../../common/settings';
import type { Space } from '../../common/space';
import type { MatrixJson, runMatrix, runMerge } from './collection/jobs';
import type { findNearest } from './collection/nearest/nearest';
import { inspectSource, loadSpace, type LoadOptions } from './load-space';
import type { studyOf } from './mapping/study';
import { availableThreads, Pool } from './pool';
import { startRun } from './run';
import type { Run } from './run-types';
import type { KeptRun, KeptRunOptions } from './store/kept-run';
import type { ResumeChanges } from './store/resume-settings';
import type { analyzeSpaces } from './theory/analyze';
import type { generate } from './theory/generate';
import type { sweepSpaces } from './theory/sweep';
import type { openRun, RunListing } from './store/stored-runs';
import type { upperBoundOf, verifyClaim } from './verify';

/** A job is a function of the pool. The engine's method for it takes the rest of its arguments. */
type Job<Work> = Work extends (pool: Pool, ...rest: infer Rest) => infer Outcome
  ? (...rest: Rest) => Outcome
  : never;

/** Owns the threads. A job's code is loaded when it is first asked for, so a tiny run starts quickly. */
export class Engine {
  readonly pool: Pool;

  constructor(threads: number) {
    this.pool = new Pool(threads);
  }

  /** Describes a dataset. A refusal is part of the answer, not an error. */
  inspect(request: InspectRequest, options?: LoadOptions): Promise<Inspection> {
    return inspectSource(this.pool, request, options);
  }

  /** Reads a dataset. Rejects with an `InputError` if it cannot be compared. */
  load(request: LoadRequest, options?: LoadOptions): Promise<Space> {
    return loadSpace(this.pool, request, options);
  }

  /** Starts to compare two spaces. With a folder, which must hold no run yet, the run saves itself. */
  compare(
    spaces: [Space, Space],
    settings: Settings,
    options: KeptRunOptions & { folder: string },
  ): Promise<KeptRun>;
  compare(
    spaces: [Space, Space],
    settings: Settings,
    options?: KeptRunOptions & { folder?: string },
  ): Promise<Run | KeptRun>;
  async compare(
    [x, y]: [Space, Space],
    settings: Settings,
    { folder, ...options }: KeptRunOptions & { folder?: string } = {},
  ): Promise<Run> {
    if (folder === undefined) return startRun(this.pool, x, y, settings, options);
    const { startKeptRun } = await import('./store/kept-run');
    return startKeptRun(this.pool, folder, { x, y, settings }, options);
  }

  async resume(folder: string, changes: ResumeChanges, options: KeptRunOptions): Promise<KeptRun> {
    return (await import('./store/kept-run')).resumeKeptRun(this.pool, folder, changes, options);
  }

  /** What a list shows of a saved run. It needs no thread. */
  static async describe(folder: string): Promise<RunListing> {
    return (await import('./store/stored-runs')).describeRun(folder);
  }

  /** `compare` refuses a folder that holds a run too, but only once the spaces are read. */
  static async requireNoRun(folder: string): Promise<void> {
    return (await import('./store/kept-run')).refuseExistingRun(folder);
  }

  readonly open: Job<typeof openRun> = async (...rest) =>
    (await import('./store/stored-runs')).openRun(this.pool, ...rest);

  readonly verify: Job<typeof verifyClaim> = async (...rest) =>
    (await import('./verify')).verifyClaim(this.pool, ...rest);

  readonly upperBoundOf: Job<typeof upperBoundOf> = async (...rest) =>
    (await import('./verify')).upperBoundOf(this.pool, ...rest);

  /** Every pair of many datasets, as tables. `matrix` gives the same as JSON. */
  readonly matrixReport: Job<typeof runMatrix> = async (...rest) =>
    (await import('./collection/jobs')).runMatrix(this.pool, ...rest);

  async matrix(...rest: Parameters<Job<typeof runMatrix>>): Promise<MatrixJson> {
    return (await import('./collection/jobs')).jsonOf(await this.matrixReport(...rest));
  }

  readonly mergeReport: Job<typeof runMerge> = async (...rest) =>
    (await import('./collection/jobs')).runMerge(this.pool, ...rest);

  async merge(...rest: Parameters<Job<typeof runMerge>>): Promise<MatrixJson> {
    return (await import('./collection/jobs')).jsonOf(await this.mergeReport(...rest));
  }

  /** The nearest candidates, with a way to open their pairs. `nearest` gives only the JSON. */
  readonly findNearest: Job<typeof findNearest> = async (...rest) =>
    (await import('./collection/nearest/nearest')).findNearest(this.pool, ...rest);

  async nearest(...rest: Parameters<Job<typeof findNearest>>): Promise<Nearest> {
    return (await this.findNearest(...rest)).answer;
  }

  readonly study: Job<typeof studyOf> = async (...rest) =>
    (await import('./mapping/study')).studyOf(this.pool, ...rest);

  readonly analyze: Job<typeof analyzeSpaces> = async (...rest) =>
    (await import('./theory/analyze')).analyzeSpaces(this.pool, ...rest);

  readonly sweep: Job<typeof sweepSpaces> = async (...rest) =>
    (await import('./theory/sweep')).sweepSpaces(this.pool, ...rest);

  readonly generate: Job<typeof generate> = async (...rest) =>
    (await import('./theory/generate')).generate(this.pool, ...rest);

  /** Ends every thread. */
  close(): Promise<void> {
    return this.pool.close();
  }
}

/** Runs `work` on a new engine, and leaves no thread behind. More threads than cores would starve it. */
export async function withEngine<T>(
  threads: number,
  work: (engine: Engine) => Promise<T>,
): Promise<T> {
  const engine = new Engine(Math.min(threads, availableThreads()));
  try {
    return await work(engine);
  } finally {
    await engine.close();
  }
}
