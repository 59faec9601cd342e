import type { Outcome, Shown, Subject } from '../../common/ipc/result';
import type { RunEntry, RunList, RunProgress } from '../../common/ipc/runs';
import { listen, request } from '../bridge';

/** The main process's runs and shown result, as last told. */
class Runs {
  list: RunList = $state.raw({ runs: [], unreadable: [], unfinished: [], isOfferPutOff: false });
  /** Of the run that goes on, or else of the last one that did. */
  latest: RunProgress | undefined = $state.raw();
  // Apart, so that a better mapping does not reset the pictures.
  subject: Subject | undefined = $state.raw();
  outcome: Outcome | undefined = $state.raw();

  readonly running = $derived(this.list.runs.find(({ status }) => status === 'running'));
  readonly queued = $derived(this.list.runs.filter(({ status }) => status === 'queued'));

  entry(id: string | undefined): RunEntry | undefined {
    return this.list.runs.find((run) => run.id === id);
  }

  /** Its progress, if it is going on. */
  live(id: string | undefined): RunProgress | undefined {
    return id === this.running?.id && id === this.latest?.id ? this.latest : undefined;
  }

  async attach(): Promise<void> {
    listen('runs:changed', (list) => (this.list = list));
    listen('runs:progress', (latest) => (this.latest = latest));
    listen('result:shown', (shown) => this.show(shown));
    listen('result:updated', ({ key, outcome }) => {
      if (key === this.subject?.key) this.outcome = outcome;
    });
    const { list, latest } = await request('runs:get');
    this.list = list;
    this.latest = latest;
    this.show(await request('result:get'));
  }

  private show(shown: Shown | null): void {
    this.subject = shown?.subject;
    this.outcome = shown?.outcome;
  }
}

export const runs = new Runs();
