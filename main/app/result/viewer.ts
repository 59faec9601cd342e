import { messageOf } from '../../../common/errors';
import { matchedMatrices } from '../../../common/figures/matched-matrices';
import type { Fit } from '../../../common/findings';
import type { Outcome, Shown } from '../../../common/ipc/result';
import type { MappingKind } from '../../../common/mapping-study';
import type { Result } from '../../../common/result';
import type { Space } from '../../../common/space';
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
  /** The mapping that the user chose, if any. */
  chosen?: MappingKind;
}

/** The best mapping stands in for one that the result does not have yet. */
export function kindOnShow({ result, chosen = 'best' }: Exhibit): MappingKind {
  return { best: true, fit: result.fit, labels: result.byLabel }[chosen] ? chosen : 'best';
}

/** What the Result view shows. It lives here, so a reloaded window finds it again. */
export class ResultViewer {
  exhibit?: Exhibit;
  shown: Shown | null = null;
  private keys = 0;
  /** Changes are made one after another, so an older study never replaces a newer one. */
  private lastChange: Promise<void> = Promise.resolve();
  private nextRedraw = 0;
  /** Of a fit that is looked for apart from any run in the history. */
  private fitting?: AbortController;

  constructor(private readonly context: AppContext) {}

  /** Shows it, and turns the window to it. It never rejects. */
  show(exhibit: Exhibit): Promise<void> {
    return this.change(async () => {
      this.abandonFit();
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
    return this.amend((exhibit) =>
      exhibit.runId === runId
        ? { result: { ...result, fit: result.fit ?? exhibit.result.fit } }
        : undefined,
    );
  }

  choose(chosen: MappingKind): Promise<void> {
    return this.amend(() => ({ chosen }));
  }

  /** The signal of a new search for a fit, which ends with the subject. None if one is under way. */
  beginFit(): AbortSignal | undefined {
    return this.fitting ? undefined : (this.fitting = new AbortController()).signal;
  }

  endFit(signal: AbortSignal, fit: Fit | undefined): Promise<void> {
    return this.amend(({ result }) => {
      if (signal.aborted) return undefined;
      this.fitting = undefined;
      return fit ? { result: { ...result, fit } } : { chosen: 'best' };
    });
  }

  /** Called at each report of a run. Now and then, a better mapping pair is drawn. */
  follow(runId: string, upper: number, resultNow: () => Result): void {
    const { exhibit } = this;
    // A fit improves without a sign in the bounds.
    const isBehind =
      exhibit?.runId === runId && (upper < exhibit.result.upper || exhibit.chosen === 'fit');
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
      this.abandonFit();
      this.exhibit = undefined;
      this.shown = null;
      this.context.window.send('result:shown', null);
    });
  }

  private abandonFit(): void {
    this.fitting?.abort();
    this.fitting = undefined;
  }

  /** Changes what is shown, but not its subject. */
  private amend(changesTo: (exhibit: Exhibit) => Partial<Exhibit> | undefined): Promise<void> {
    return this.change(async () => {
      const changes = this.exhibit && changesTo(this.exhibit);
      if (!this.shown || !this.exhibit || !changes) return;
      const { subject } = this.shown;
      const exhibit = { ...this.exhibit, ...changes };
      const outcome = await this.outcomeOf(exhibit);
      this.exhibit = exhibit;
      this.shown = { subject, outcome };
      this.context.window.send('result:updated', { key: subject.key, outcome });
    });
  }

  private change(work: () => Promise<void> | void): Promise<void> {
    this.lastChange = this.lastChange.then(work).catch((error: unknown) => {
      this.context.window.notify('error', `The result could not be shown: ${messageOf(error)}`);
    });
    return this.lastChange;
  }

  private async outcomeOf(exhibit: Exhibit): Promise<Outcome> {
    const { result, spaces, chosen = 'best' } = exhibit;
    if (!spaces) return { result, chosen };
    const study = await this.context.engine.study(spaces, result, kindOnShow(exhibit));
    return { result, study, chosen, matrices: matchedMatrices(spaces, study) };
  }
}
