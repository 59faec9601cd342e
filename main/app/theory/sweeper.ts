import { InputError } from '../../../common/errors';
import type { SweepState } from '../../../common/ipc/theory';
import type { Space } from '../../../common/space';
import { finishedRuns, type Sweep, type SweepOptions } from '../../../common/theory/sweep';
import { describeSweep } from '../../../common/theory/wording';
import type { JobHandle } from '../workload';
import type { Workbench } from '../workbench';
import { isSamePair, theorySettings, theorySpaces } from './spaces';

const PROGRESS_INTERVAL_MS = 250;

/** The one sweep of the app. It goes on while another view shows. */
export class Sweeper {
  private sweep: Sweep | null = null;
  private spaces?: [Space, Space];
  private options?: SweepOptions;
  private running?: AbortController;

  constructor(private readonly workbench: Workbench) {}

  get isRunning(): boolean {
    return this.running !== undefined;
  }

  /** A sweep that has ended is forgotten once the cards hold other spaces. */
  async current(): Promise<SweepState> {
    if (this.running || !this.sweep) return this.state;
    const spaces = await theorySpaces(this.workbench).catch(() => undefined);
    if (spaces && !this.isRunning && !isSamePair(spaces, this.spaces)) this.sweep = null;
    return this.state;
  }

  async start(options: SweepOptions): Promise<void> {
    if (this.running) throw new InputError({ cause: 'A sweep is already going on.' });
    const { signal } = (this.running = new AbortController());
    const job = this.workbench.workload.begin({ stop: () => Promise.resolve(this.stop()) });
    this.sweep = null;
    this.options = options;
    this.publish();
    let news: { title: string; body: string } | undefined;
    try {
      this.sweep = await this.run(options, job, signal);
      if (this.sweep.complete) news = { title: 'Sweep finished', body: describeSweep(this.sweep) };
    } finally {
      this.running = undefined;
      job.end(news);
      this.publish();
    }
  }

  stop(): void {
    this.running?.abort();
  }

  showBest(): void {
    if (this.sweep?.best) this.workbench.showResult(this.sweep.best, this.spaces);
  }

  private get state(): SweepState {
    return { sweep: this.sweep, isRunning: this.isRunning, options: this.options };
  }

  private publish(): void {
    this.workbench.window.send('theory:sweepChanged', this.state);
  }

  private async run(options: SweepOptions, job: JobHandle, signal: AbortSignal): Promise<Sweep> {
    const { engine } = this.workbench;
    const settings = theorySettings(this.workbench);
    this.spaces = await theorySpaces(this.workbench);
    let lastSent = 0;
    const onProgress = (sweep: Sweep): void => {
      this.sweep = sweep;
      if (performance.now() - lastSent < PROGRESS_INTERVAL_MS) return;
      lastSent = performance.now();
      job.setProgress(finishedRuns(sweep.rows) / (options.runs * sweep.options.bases.length));
      this.publish();
    };
    return engine.sweep(this.spaces, options, settings, { signal, onProgress });
  }
}
