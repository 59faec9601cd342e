import type { Activity } from '../../../common/progress';
import type { TaskName, TaskParts } from '../../../workers/task-map';
import { ThreadLostError, type TaskOptions } from '../pool';
import type { Run } from '../run-types';
import type { RunContext } from '../strategies/strategy';

/** A lane that has nothing to do, or helps another run, looks up this often. */
const SLICE_MS = 50;

const slice = (): Promise<void> => new Promise((wake) => setTimeout(wake, SLICE_MS));

/** Ends a line of work when the run has stopped. */
export class RunStopped extends Error {}

/** Lets lines of work be written in order, while the run's lanes decide how much goes on at once. */
export class Errands {
  private readonly waiting: ((lane: number) => Promise<void>)[] = [];
  private readonly sleepers: (() => void)[] = [];
  private guest: { run: Run; lanes: number } | undefined;

  constructor(private readonly run: RunContext) {}

  /** Once the run has stopped, an errand that is still waiting never settles. */
  send<Output>(activity: Activity, work: (lane: number) => Promise<Output>): Promise<Output> {
    return new Promise((resolve, reject) => {
      this.waiting.push((lane) => {
        this.run.setActivity(lane, activity);
        return work(lane).then(resolve, reject);
      });
      this.sleepers.shift()?.();
    });
  }

  task<Name extends TaskName>(
    activity: Activity,
    name: Name,
    input: TaskParts<Name>['input'],
    options?: TaskOptions<TaskParts<Name>['note']>,
  ): Promise<NonNullable<TaskParts<Name>['output']>> {
    return this.taskOnLane(activity, name, () => input, options);
  }

  taskOnLane<Name extends TaskName>(
    activity: Activity,
    name: Name,
    inputFor: (lane: number) => TaskParts<Name>['input'],
    options?: TaskOptions<TaskParts<Name>['note']>,
  ): Promise<NonNullable<TaskParts<Name>['output']>> {
    return this.send(activity, async (lane) => {
      const attempt = (): Promise<TaskParts<Name>['output']> =>
        this.run.pool.run(name, inputFor(lane), options);
      const output = await attempt().catch((error: unknown) => {
        if (error instanceof ThreadLostError) return attempt();
        throw error;
      });
      if (output === undefined || output === null) throw new RunStopped();
      return output;
    });
  }

  /** Sees another run to its end, on one lane and on all that have nothing else to do. */
  host(start: () => Run, onEnd: (run: Run) => void): Promise<Run> {
    return this.send('frank-wolfe', async (lane) => {
      const run = start();
      run.setThreads(1);
      this.guest = { run, lanes: 1 };
      let isOver = false;
      const finished = run.finished.finally(() => (isOver = true));
      try {
        await Promise.race([run.ready, finished]);
        while (!isOver) {
          if (this.run.stopped) run.stop();
          this.mirror(run, lane, 0);
          await Promise.race([finished, slice()]);
        }
        await finished;
      } finally {
        this.guest = undefined;
      }
      onEnd(run);
      return run;
    });
  }

  rest(lane: number): Promise<void> {
    this.run.setActivity(lane, 'idle');
    return new Promise((wake) => {
      const timer = setTimeout(() => {
        this.sleepers.splice(this.sleepers.indexOf(rouse), 1);
        wake();
      }, SLICE_MS);
      const rouse = (): void => {
        clearTimeout(timer);
        wake();
      };
      this.sleepers.push(rouse);
    });
  }

  private get hasWork(): boolean {
    return this.waiting.length > 0;
  }

  async step(lane: number): Promise<void> {
    const errand = this.waiting.shift();
    if (errand) return errand(lane);
    const { guest } = this;
    if (!guest) return this.rest(lane);
    guest.run.setThreads(++guest.lanes);
    try {
      await guest.run.ready.catch(() => undefined);
      while (this.guest === guest && !this.hasWork) {
        this.mirror(guest.run, lane, guest.lanes - 1);
        await slice();
      }
    } finally {
      guest.run.setThreads(--guest.lanes);
    }
  }

  private mirror(guest: Run, lane: number, itsLane: number): void {
    this.run.setActivity(lane, guest.progress().threads[itsLane] ?? 'idle');
  }
}
