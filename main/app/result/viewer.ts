import { messageOf } from '../../../common/errors';
import type { Outcome, Shown } from '../../../common/ipc/result';
import type { Result } from '../../../common/result';
import type { Space } from '../../../common/space';
import { studyOf } from '../../engine/mapping/study';
import type { AppContext } from '../context';

/** A mapping that improves all the time is drawn again only this often. */
const REDRAW_INTERVAL_MS = 1500;

/** A result to show, with its spaces if they are at hand. */
export interface Exhibit {
  result: Result;
  spaces?: [Space, Space];
  /** Of the two datasets, where they are known. */
  paths?: [string, string];
  runId?: string;
}

/** What the Result view shows. It lives here, so a reloaded window finds it again. */
export class ResultViewer {
  exhibit?: Exhibit;
  shown: Shown | null = null;
  private keys = 0;
  /** Changes are made one after another, so an older study never replaces a newer one. */
  private lastChange: Promise<void> = Promise.resolve();
  private nextRedraw = 0;

  constructor(private readonly context: AppContext) {}

  /** Shows it, and turns the window to it. It never rejects. */
  show(exhibit: Exhibit): Promise<void> {
    return this.change(async () => {
      const outcome = await this.outcomeOf(exhibit);
      const [x, y] = (exhibit.spaces ?? []).map(({ picture, sampling }) => ({ picture, sampling }));
      const subject = { key: ++this.keys, runId: exhibit.runId, spaces: x && { x, y } };
      this.exhibit = exhibit;
      this.shown = { subject, outcome };
      this.context.window.send('result:shown', this.shown);
      this.context.window.send('shell:show', 'result');
    });
  }

  /** Brings a newer result of a run, if that run is shown. It never rejects. */
  update(runId: string, result: Result): Promise<void> {
    return this.change(async () => {
      if (!this.shown || this.exhibit?.runId !== runId) return;
      const { subject } = this.shown;
      const exhibit = { ...this.exhibit, result };
      const outcome = await this.outcomeOf(exhibit);
      this.exhibit = exhibit;
      this.shown = { subject, outcome };
      this.context.window.send('result:updated', { key: subject.key, outcome });
    });
  }

  /** Called at each report of a run. Now and then, a better mapping pair is drawn. */
  follow(runId: string, upper: number, resultNow: () => Result): void {
    const isBehind = this.exhibit?.runId === runId && upper < this.exhibit.result.upper;
    if (!isBehind || performance.now() < this.nextRedraw) return;
    this.nextRedraw = Infinity;
    void this.update(runId, resultNow()).then(() => {
      this.nextRedraw = performance.now() + REDRAW_INTERVAL_MS;
    });
  }

  /** The run was deleted. */
  forget(runId: string): void {
    void this.change(() => {
      if (this.exhibit?.runId !== runId) return;
      this.exhibit = undefined;
      this.shown = null;
      this.context.window.send('result:shown', null);
    });
  }

  private change(work: () => Promise<void> | void): Promise<void> {
    this.lastChange = this.lastChange.then(work).catch((error: unknown) => {
      this.context.window.notify('error', `The result could not be shown: ${messageOf(error)}`);
    });
    return this.lastChange;
  }

  private async outcomeOf({ result, spaces }: Exhibit): Promise<Outcome> {
    if (!spaces) return { result };
    const study = await studyOf(this.context.engine.pool, spaces, result, 'best');
    return { result, study };
  }
}
