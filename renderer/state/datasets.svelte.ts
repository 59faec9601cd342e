import type { Bench, Card, Cards } from '../../common/ipc/datasets';
import type { Side } from '../../common/overrides';
import type { LoadProgress } from '../../common/reading';
import { listen, request } from '../bridge';

function isUsable(card: Card | undefined): boolean {
  return card?.isReading === false && card.inspection?.refusal === undefined;
}

class Datasets {
  cards: Cards = $state.raw({});
  steps: Bench['steps'] = $state.raw({});
  progress: Record<Side, LoadProgress | null> = $state({ x: null, y: null });
  readonly areReady = $derived(isUsable(this.cards.x) && isUsable(this.cards.y));

  async attach(): Promise<void> {
    listen('datasets:changed', (bench) => this.accept(bench));
    listen('datasets:progress', ({ side, progress }) => (this.progress[side] = progress));
    this.accept(await request('datasets:get'));
  }

  private accept({ cards, steps }: Bench): void {
    this.cards = cards;
    this.steps = steps;
    // What was being read may have left its card. What still is reports again.
    this.progress = { x: null, y: null };
  }
}

export const datasets = new Datasets();
