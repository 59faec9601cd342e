import type { DetailedProgress } from '../../common/progress';
import type { Result } from '../../common/result';
import type { RunState } from '../../common/run-state';
import type { Settings } from '../../common/settings';
import type { Space } from '../../common/space';
import type { Arena } from './arena';
import { MappingWork } from './mapping/mapping-work';
import type { Pool } from './pool';
import type { Run, RunOptions } from './run-types';
import { buildResult } from './running/build-result';
import { RunClock } from './running/clock';
import { Lanes } from './running/lanes';
import { openRun, type OpenRun, type RunRequest } from './running/open-run';
import { goalReached, type Stop } from './running/stop-rule';

const TICK_MS = 250;

type Opened = OpenRun & { lanes: Lanes; mappings: MappingWork };

class LiveRun implements Run {
  readonly ready: Promise<void>;
  readonly finished: Promise<Result>;
  private readonly clock: RunClock;
  private opened: Opened | undefined;
  private isCancelled = false;
  private threads: number;
  private timer: NodeJS.Timeout | undefined;
  /** Taken at the end, because the arena then goes to another run. */
  private last: { strategies: RunState['strategies']; levels?: Float64Array } | undefined;

  constructor(private readonly request: RunRequest) {
    const { pool, saved, settings } = request;
    this.clock = new RunClock(saved?.state.seconds ?? 0);
    this.threads = settings.threads;
    const arena = pool.takeArena();
    this.ready = this.open(arena);
    this.finished = this.ready.then(() => this.solve()).finally(() => pool.returnArena(arena));
  }

  stop(): void {
    this.isCancelled = true;
    this.opened?.session.halt({ stopReason: 'cancelled' });
    this.opened?.mappings.cancel();
  }

  setThreads(threads: number): void {
    this.threads = threads;
    this.opened?.lanes.setActive(threads);
  }

  progress(): DetailedProgress {
    const { standing, session, lanes } = this.parts;
    const { seconds } = this.clock;
    const { time } = this.request.settings;
    return {
      ...standing.interval,
      lowerSource: standing.lowerSource,
      upperSource: standing.upperSource,
      seconds,
      secondsLeft: time === null ? null : Math.max(0, time - seconds),
      iterations: standing.iterations,
      restarts: standing.restarts,
      ...(session.measured !== undefined && { measured: session.measured }),
      threads: Array.from({ length: lanes.count }, (_, lane) => session.activities[lane] ?? 'idle'),
      history: [...standing.history],
      recentRestarts: [...standing.recentRestarts],
    };
  }

  result(): Result {
    const { standing, session, mappings } = this.parts;
    const { x, y, settings } = this.request;
    // Tasks that were still out when the budget ended may have reached the goal.
    const stop: Stop = goalReached(settings, standing) ??
      session.stop ?? { stopReason: 'cancelled' };
    const warnings = [...session.warnings];
    const { seconds } = this.clock;
    return buildResult({ x, y, settings, standing, stop, seconds, warnings, ...mappings.soFar() });
  }

  state(): RunState {
    const { standing, plan, mappings } = this.parts;
    return mappings.addTo(standing.toState(this.last?.strategies ?? plan.save()));
  }

  levels(): Float64Array | undefined {
    if (this.parts.standing.isDiscredited) return undefined;
    return this.last ? this.last.levels?.slice() : this.parts.plan.levels();
  }

  private get parts(): Opened {
    if (!this.opened) throw new Error('A run can be read only once it is ready.');
    return this.opened;
  }

  private async open(arena: Arena): Promise<void> {
    const opened = await openRun(this.request, arena, this.clock);
    const { session } = opened;
    const mappings = new MappingWork(this.request, opened, this.clock);
    const lanes = new Lanes(
      session.settings.threads,
      () => session.stopped && mappings.isFitOver,
      (lane) => this.step(lane),
    );
    lanes.setActive(this.threads);
    this.opened = { ...opened, lanes, mappings };
  }

  private async solve(): Promise<Result> {
    const { session, plan, lanes, standing, mappings } = this.parts;
    const { signal } = this.request;
    const cancel = (): void => this.stop();
    signal?.addEventListener('abort', cancel);
    if (this.isCancelled || signal?.aborted) cancel();
    this.tick();
    await lanes.run();
    if (!session.fault) {
      await mappings
        .conclude((request) => new LiveRun(request))
        .catch((error: unknown) => session.survive(error));
    }

    signal?.removeEventListener('abort', cancel);
    clearTimeout(this.timer);
    this.clock.stop();
    const isOpen = standing.lower < standing.best.distortion;
    this.last = { strategies: plan.save(), levels: isOpen ? plan.levels() : undefined };
    if (session.fault) throw session.fault;
    return this.result();
  }

  private async step(lane: number): Promise<void> {
    const { session, plan, mappings } = this.parts;
    const work = mappings.step(lane) ?? plan.step(lane, this.clock.seconds);
    await work.catch((error: unknown) => session.survive(error));
    session.setActivity(lane, 'idle');
    session.review();
  }

  /** Reports progress, and comes back in time to end the budget. */
  private tick(): void {
    const { session, mappings } = this.parts;
    session.review();
    const report = async (): Promise<void> =>
      void (await this.request.onProgress?.(this.progress()));
    report().catch((error: unknown) => session.abandon(error));
    if (session.stopped && mappings.isFitOver) return;
    const left = 1000 * ((this.request.settings.time ?? Infinity) - this.clock.seconds);
    this.timer = setTimeout(() => this.tick(), Math.max(1, Math.min(TICK_MS, left)));
  }
}

/** Starts to compare two spaces. Several runs may share a pool. */
export function startRun(
  pool: Pool,
  x: Space,
  y: Space,
  settings: Settings,
  options: RunOptions = {},
): Run {
  return new LiveRun({ ...options, pool, x, y, settings });
}
