import { messageOf } from '../../../common/errors';
import type { RunProgress } from '../../../common/ipc/runs';
import type { Result } from '../../../common/result';
import { describeAnswer, describeStop } from '../../../common/wording';
import type { KeptRun } from '../../engine/store/kept-run';
import type { AppContext } from '../context';
import type { News } from '../workload';
import { ActiveRun, type Launcher } from './active-run';
import type { Agenda, Turn } from './agenda';
import type { RunArchive } from './archive';
import { titleOf } from './namesakes';

interface QueueObserver {
  /** The queue or a run's status has changed. */
  changed(): void;
  started(id: string, run: KeptRun): Promise<void>;
  progressed(latest: RunProgress, run: KeptRun): void;
  finished(id: string, run: KeptRun, result: Result): Promise<void>;
}

/** The share of the budget that is used, if there is one. */
function shareUsed({ progress }: RunProgress, { settings }: KeptRun): number | null {
  const shares = [
    settings.time && progress.seconds / settings.time,
    settings.iterations && progress.iterations / settings.iterations,
  ].filter((share) => share !== null);
  return shares.length > 0 ? Math.min(1, Math.max(...shares)) : null;
}

/** Whoever stopped a run by hand needs no notification of it. */
function newsOf(result: Result, title: string): News | undefined {
  if (result.stopReason === 'cancelled') return undefined;
  return {
    title: describeAnswer(result),
    body: `${title}. ${describeStop(result)}`,
  };
}

/** Gives the machine to one run after another, in the order of the agenda. */
export class RunQueue {
  /** The run that goes on. */
  active?: ActiveRun;
  private working?: Promise<void>;
  private isClosing = false;

  constructor(
    private readonly context: AppContext,
    private readonly archive: RunArchive,
    private readonly agenda: Agenda,
    private readonly observer: QueueObserver,
  ) {}

  get isIdle(): boolean {
    return this.agenda.turns.length === 0 && !this.active;
  }

  /** Adds a saved run. Only a run that starts at once may be new, and bring its own `launcher`. */
  add(turn: Turn, launcher?: Launcher): void {
    if (this.agenda.has(turn.id) || this.isClosing) return;
    void this.agenda.add(turn);
    if (!this.active) this.working = this.work(turn, launcher);
    this.observer.changed();
  }

  /** Stops a run, or takes it out of the queue. It resolves once the run's folder is free. */
  async withdraw(id: string): Promise<void> {
    if (this.active?.id === id) {
      this.active.stop();
      return this.working;
    }
    await this.agenda.remove(id);
    this.observer.changed();
  }

  /** The app is quitting. The agenda stays as it is, to be offered at the next start. */
  private async close(): Promise<void> {
    this.isClosing = true;
    this.active?.stop();
    await this.working;
  }

  private async work(turn: Turn, launcher: Launcher = this.resumer(turn)): Promise<void> {
    const { workload, window } = this.context;
    const job = workload.begin({
      stop: () => this.close(),
      save: async () => active.run?.saveNow(),
    });
    const active: ActiveRun = new ActiveRun(turn.id, (latest, run) => {
      job.setProgress(shareUsed(latest, run));
      this.observer.progressed(latest, run);
    });
    this.active = active;
    window.withdraw(turn.id);

    let news: News | undefined;
    try {
      const result = await this.follow(active, launcher);
      news = newsOf(result, titleOf(this.archive.listing(turn.id)));
    } catch (error) {
      news = { title: 'A run has failed', body: messageOf(error) };
      window.notify('error', `The run could not go on. ${news.body}`, turn.id);
    }
    if (active.warning) window.notify('warning', active.warning, turn.id);

    await this.archive.refresh(turn.id);
    const isCutOff = this.isClosing && !news;
    if (!isCutOff) await this.agenda.remove(turn.id);
    this.active = undefined;
    // The next job begins before this one ends, so that the machine cannot doze off in between.
    const [next] = this.agenda.turns;
    if (next && !this.isClosing) this.working = this.work(next);
    job.end(news);
    this.observer.changed();
  }

  private resumer({ id, time, fit }: Turn): Launcher {
    return (options) => {
      const { folder, progress } = this.archive.listing(id);
      const { threads } = this.context.preferences.current.settings;
      // The run is to go on for as long as the user asked, so no older limit may end it sooner.
      const iterations = time === undefined ? undefined : null;
      const tolerance = time === null || progress?.stopReason === 'tolerance' ? null : undefined;
      const changes = { time, iterations, tolerance, threads, fit };
      return this.context.engine.resume(folder, changes, options);
    };
  }

  private async follow(active: ActiveRun, launcher: Launcher): Promise<Result> {
    const run = await active.launch(launcher);
    const announced = this.announce(active.id, run);
    const result = await run.finished.finally(() => announced);
    active.report(run.progress());
    await this.observer.finished(active.id, run, result);
    return result;
  }

  /** It never rejects, as the run goes on whatever becomes of its display. */
  private async announce(id: string, run: KeptRun): Promise<void> {
    await run.saveNow();
    await this.agenda.begin(id);
    await this.archive.refresh(id, {
      folder: this.archive.folderOf(id),
      status: 'interrupted',
      created: new Date().toISOString(),
      x: run.x.summary,
      y: run.y.summary,
      settings: run.settings,
    });
    this.observer.changed();
    await this.observer.started(id, run);
  }
}
