import type { Quantity } from '../../common/figures/collection/heat-map';
import type { HeatView } from '../../common/findings/heat-layout';
import type { CollectionState } from '../../common/ipc/collection';
import { listen, request } from '../bridge';
import { attempt } from '../state/notices.svelte';
import { session } from '../state/session.svelte';

/** Two datasets, by their places in the collection. */
export type Cell = [row: number, column: number];

class CollectionStore {
  state: CollectionState | null = $state.raw(null);
  /** These last while the user looks at a pair in another view. */
  quantity: Quantity = $state('upper');
  order: 'clustered' | 'given' = $state('clustered');
  /** Undefined for the whole table. */
  view: HeatView | undefined = $state.raw();
  cell: Cell | undefined = $state.raw();

  readonly isShowing = $derived(session.view === 'collection' && !!this.state?.contents);

  accept(state: CollectionState | null): void {
    const identityOf = (shown: CollectionState | null): string =>
      `${shown?.folder} ${shown?.contents?.tables.names.length}`;
    if (identityOf(state) !== identityOf(this.state))
      [this.cell, this.view] = [undefined, undefined];
    this.state = state;
  }

  async refresh(): Promise<void> {
    this.accept((await attempt(request('collection:get'))) ?? null);
  }
}

export const collection = new CollectionStore();
listen('collection:changed', (state) => collection.accept(state));
$effect.root(() => {
  $effect(() => void attempt(request('collection:viewing', collection.isShowing)));
});
