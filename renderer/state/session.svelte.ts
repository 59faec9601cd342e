import type { ViewName } from '../../common/titles';
import { defaultSettings, type Settings } from '../../common/settings';
import { listen, request } from '../bridge';
import { finishEditing } from './editing';
import { attempt, notices } from './notices.svelte';

class Session {
  /** Always valid: a text reaches here only once it is finished and accepted. */
  settings: Settings = $state.raw(defaultSettings(1));
  cores = $state(1);
  private shown: ViewName | undefined = $state();

  get view(): ViewName {
    return this.shown ?? 'datasets';
  }

  set view(view: ViewName) {
    if (view === this.shown) return;
    finishEditing();
    this.shown = view;
    void attempt(request('shell:viewing', view));
  }

  async attach(): Promise<void> {
    listen('shell:show', (view) => (this.view = view));
    listen('shell:finishEditing', () => {
      notices.moveOn();
      finishEditing();
      void request('shell:editingFinished');
    });
    const { settings, cores, view } = await request('shell:attach');
    this.settings = settings;
    this.cores = cores;
    // After a reload or a crash, the page goes back to what it showed, unless it was told otherwise.
    this.shown ??= view;
  }

  changeSettings(changes: Partial<Settings>): void {
    this.settings = { ...this.settings, ...changes };
    void attempt(request('shell:saveSettings', this.settings));
  }
}

export const session = new Session();
