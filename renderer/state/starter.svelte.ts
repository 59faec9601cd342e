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
    // A card that is read again is no obstacle. Pressing Start is often what hands in its new
    // option, and the run waits for it.
    if (this.isStarting || !x.inspection || !y.inspection) return 'Reading the datasets…';
    if ([x, y].some(({ inspection, isReading }) => inspection?.refusal && !isReading)) {
      return 'Mend the refused dataset.';
    }
    return this.invalidFields.size > 0 ? 'Mend the marked setting.' : undefined;
  }

  noteValidity(field: string, isValid: boolean): void {
    if (isValid) this.invalidFields.delete(field);
    else this.invalidFields.add(field);
  }

  /** For the menu's Start, which is never greyed out. It also waits for a first reading. */
  startOrExplain(): void {
    const { x, y } = datasets.cards;
    if (this.isStarting) return;
    const canWait = x && y && (x.isReading || y.isReading) && this.invalidFields.size === 0;
    const obstacle = canWait ? undefined : this.obstacle;
    if (obstacle === undefined) return void this.start();
    session.view = 'datasets';
    notices.add({ tone: 'error', text: obstacle });
  }

  async start(settings: Settings = session.settings): Promise<void> {
    this.isStarting = true;
    await attempt(request('runs:start', settings));
    this.isStarting = false;
  }
}

export const starter = new Starter();

listen('shell:start', () => starter.startOrExplain());
