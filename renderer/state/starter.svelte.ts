import { SvelteSet } from 'svelte/reactivity';
import type { Settings } from '../../common/settings';
import { listen, request } from '../bridge';
import { datasets } from './datasets.svelte';
import { attempt, notices } from './notices.svelte';
import { session } from './session.svelte';

/** Starts a run on the two cards, for the button, the menu and the examples. */
class Starter {
  isStarting = $state(false);
  private readonly invalidFields = new SvelteSet<string>();

  /** Why a run cannot start now. */
  get obstacle(): string | undefined {
    const { x, y } = datasets.cards;
    if (!x || !y) return x || y ? 'Add the second dataset.' : 'Add two datasets.';
    if (this.isStarting || x.isReading || y.isReading) return 'Reading the datasets…';
    if (!datasets.areReady) return 'Mend the refused dataset.';
    return this.invalidFields.size > 0 ? 'Mend the marked setting.' : undefined;
  }

  noteValidity(field: string, isValid: boolean): void {
    if (isValid) this.invalidFields.delete(field);
    else this.invalidFields.add(field);
  }

  /** The cards may be out of date here, so the main process judges them, once they are read. */
  async startOrExplain(): Promise<void> {
    const { x, y } = datasets.cards;
    if (this.isStarting) return;
    const obstacle = x && y && this.invalidFields.size === 0 ? undefined : this.obstacle;
    if (obstacle) notices.add({ tone: 'error', text: obstacle });
    else await this.start();
    if (obstacle || !datasets.areReady) session.view = 'datasets';
  }

  async start(settings: Settings = session.settings): Promise<void> {
    this.isStarting = true;
    await attempt(request('runs:start', settings));
    this.isStarting = false;
  }
}

export const starter = new Starter();

listen('shell:start', () => void starter.startOrExplain());
