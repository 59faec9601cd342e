import path from 'node:path';
import { InputError } from '../../../common/errors';
import type { Recovery, RunEntry, RunList, RunProgress, RunStatus } from '../../../common/ipc/runs';
import type { Source } from '../../../common/reading';
import type { Result } from '../../../common/result';
import type { Settings } from '../../../common/settings';
import type { Space } from '../../../common/space';
import type { RunListing } from '../../engine/store/stored-runs';
import type { AppContext } from '../context';
import type { ResultViewer } from '../result/viewer';
import type { Launcher } from './active-run';
import { Agenda, type Turn } from './agenda';
import { readSavedRun, RunArchive } from './archive';
import { keepInputs } from './inputs';
import { distinctionsOf, titleOf } from './namesakes';
import { RunQueue } from './run-queue';

/** The app's runs: saved ones, waiting ones and the one that goes on. */
export class Runs {
  readonly archive: RunArchive;
  readonly queue: RunQueue;
  latest?: RunProgress;
  private readonly agenda: Agenda;
  /** The run that the user started by hand, which is shown as soon as it has an answer. */
  private awaited?: string;
  private isOfferPutOff = false;

  constructor(
    private readonly context: AppContext,
    private readonly viewer: ResultViewer,
  ) {
    const { window, dataFolder } = context;
    this.archive = new RunArchive(path.join(dataFolder, 'runs'));
    this.agenda = new Agenda(dataFolder);
    this.queue = new RunQueue(context, this.archive, this.agenda, {
      changed: () => this.publish(),
      started: async (runId, run) => {
        if (runId !== this.awaited) return;
        this.awaited = undefined;
        await viewer.show({ runId, result: run.result(), spaces: [run.x, run.y] });
      },
      progressed: (latest, run) => {
        this.latest = latest;
        window.send('runs:progress', latest);
        viewer.follow(latest.id, latest.progress.upper, () => run.result());
      },
      finished: (runId, _run, result) => viewer.update(runId, result),
    });
  }

  async load(): Promise<void> {
    await this.archive.load();
    await this.agenda.load((id) => this.archive.has(id));
  }

  get list(): RunList {
    const { listings } = this.archive;
    const distinctions = distinctionsOf(listings.map(([, listing]) => listing));
    return {
      runs: listings.map(([id, listing]) => ({
        ...this.entryOf(id, listing),
        distinction: distinctions.get(listing),
      })),
      unreadable: this.archive.unreadable,
      unfinished: this.agenda.unfinished.map(({ id }) => id),
      isOfferPutOff: this.isOfferPutOff,
    };
  }

  publish(): void {
    this.context.window.send('runs:changed', this.list);
  }

  async start(
    spaces: [Space, Space],
    settings: Settings,
    sources: [Source, Source],
  ): Promise<void> {
    const id = this.archive.newId();
    const folder = this.archive.folderOf(id);
    const launcher: Launcher = async (options) => {
      // Only the copied command line needs these, so the run does not depend on them.
      await keepInputs(folder, sources).catch(() => undefined);
      return this.context.engine.compare(spaces, settings, { ...options, folder });
    };
    if (this.queue.isIdle) return this.resume({ id }, launcher);

    // A run that is stopped from the start is saved whole, and holds no memory while it waits.
    await (
      await launcher({ signal: AbortSignal.abort() })
    ).finished;
    await this.archive.refresh(id);
    if (!this.archive.has(id)) {
      throw new InputError({ cause: 'The run could not be saved, so it cannot be queued.' });
    }
    this.resume({ id });
  }

  /** Runs it now and shows it, or else queues it. */
  resume(turn: Turn, launcher?: Launcher): void {
    if (this.queue.isIdle) this.awaited = turn.id;
    else this.context.window.notify('info', 'Queued. It starts when the runs before it are done.');
    this.queue.add(turn, launcher);
  }

  async recover(answer: Recovery): Promise<void> {
    const turns = this.agenda.unfinished;
    if (answer === 'continue') turns.forEach((turn) => this.resume(turn));
    else if (answer === 'later') this.isOfferPutOff = true;
    else await this.agenda.remove(...turns.map(({ id }) => id));
    this.publish();
  }

  /** The result so far, from memory if the run goes on, or else from its folder. */
  async read(id: string): Promise<{ result: Result; spaces: [Space, Space] }> {
    const { active } = this.queue;
    if (active?.id === id && active.run) {
      return { result: active.run.result(), spaces: [active.run.x, active.run.y] };
    }
    return readSavedRun(this.context.engine, this.archive.listing(id).folder);
  }

  async delete(id: string): Promise<void> {
    await this.queue.withdraw(id);
    await this.archive.delete(id);
    this.viewer.forget(id);
    this.context.window.withdraw(id);
    this.publish();
  }

  private entryOf(id: string, listing: RunListing): RunEntry {
    const { created, x, y, settings, progress } = listing;
    const stopReason = progress?.stopReason;
    return {
      id,
      title: titleOf(listing),
      status: this.statusOf(id, listing),
      created,
      points: [x.points, y.points],
      secondsLeft:
        stopReason === 'iterations'
          ? 0
          : Math.max(0, (settings.time ?? 0) - (progress?.seconds ?? 0)),
      isSolved:
        stopReason === 'exact' || (stopReason === 'tolerance' && settings.tolerance === null),
      reached: progress && {
        lower: progress.lower,
        upper: progress.upper,
        seconds: progress.seconds,
      },
    };
  }

  private statusOf(id: string, { status }: RunListing): RunStatus {
    if (this.queue.active?.id === id) return 'running';
    if (this.agenda.has(id)) return 'queued';
    if (this.agenda.unfinished.some((turn) => turn.id === id)) return 'interrupted';
    return status === 'running' ? 'elsewhere' : status;
  }
}
