import { InputError } from '../../../common/errors';
import type { Bench, Cards, Step } from '../../../common/ipc/datasets';
import type { Side } from '../../../common/overrides';
import type { Reading } from '../../../common/reading';
import type { Settings } from '../../../common/settings';
import type { Space } from '../../../common/space';
import type { AppContext } from '../context';
import { Dataset, type Origin } from './dataset';
import { UndoHistory } from './undo';

const SIDES = ['x', 'y'] as const;

export type Origins = Partial<Record<Side, Origin>>;

/** The two cards. They live here, so a reloaded window finds them as they were. */
export class Datasets {
  private held: Partial<Record<Side, Dataset>> = {};
  /** It keeps no spaces, which may be large. A dataset that comes back is read again. */
  private readonly history = new UndoHistory<Origins>();

  constructor(private readonly context: AppContext) {}

  get cards(): Cards {
    return { x: this.held.x?.card, y: this.held.y?.card };
  }

  get bench(): Bench {
    return { cards: this.cards, steps: this.history.steps };
  }

  /** Of the files on the cards. */
  get paths(): string[] {
    return Object.values(this.origins).flatMap((origin) =>
      origin && 'path' in origin.source ? [origin.source.path] : [],
    );
  }

  /** Where a dataset goes when the user names no card. With both in use, X stays. */
  get freeSide(): Side {
    return this.held.x ? 'y' : 'x';
  }

  /** Changes these cards, as one step that can be undone. A refusal shows on its card. */
  open(change: string, origins: Origins): Promise<void> {
    this.history.record(change, this.origins);
    return this.arrange({ ...this.origins, ...origins });
  }

  reread(side: Side, reading: Reading): Promise<void> {
    return this.open('the new reading', { [side]: { source: this.origin(side).source, reading } });
  }

  remove(side: Side): Promise<void> {
    return this.open('removing', { [side]: undefined });
  }

  swap(): Promise<void> {
    const { x, y } = this.origins;
    return this.open('the swap', { x: y, y: x });
  }

  async step(step: Step): Promise<void> {
    const origins = this.history.take(step, this.origins);
    if (!origins) return;
    this.context.window.send('shell:show', 'datasets');
    await this.arrange(origins);
  }

  /** What is on a card, and how it is read. */
  origin(side: Side): Origin {
    return this.require(side).origin;
  }

  /** The cards' spaces, sampled and normalised as the settings say. Refuses if a card is empty. */
  async spaces(
    settings: Settings = this.context.preferences.current.settings,
  ): Promise<[Space, Space]> {
    const [x, y] = [this.require('x'), this.require('y')];
    return Promise.all([x.space(settings), y.space(settings)]);
  }

  private get origins(): Origins {
    return { x: this.held.x?.origin, y: this.held.y?.origin };
  }

  private require(side: Side): Dataset {
    const dataset = this.held[side];
    if (!dataset) throw new InputError({ cause: `Choose dataset ${side.toUpperCase()} first.` });
    return dataset;
  }

  /** A dataset that stays on either card is not read again. */
  private async arrange(origins: Origins): Promise<void> {
    const before = [this.held.x, this.held.y];
    const [x, y] = SIDES.map((side) => {
      const origin = origins[side];
      return origin && (before.find((held) => held?.origin === origin) ?? this.read(origin, side));
    });
    this.held = { x, y };
    for (const held of before) if (held !== x && held !== y) held?.discard();
    this.publish();
    const fresh = [x, y].filter((held) => !before.includes(held));
    await Promise.all(fresh.map(async (held) => held?.inspected.then(() => this.publish())));
  }

  private read(origin: Origin, side: Side): Dataset {
    const former = this.held[side];
    const earlier = former?.origin.source === origin.source ? former.card.inspection : undefined;
    const dataset: Dataset = new Dataset(this.context.engine, origin, earlier, (progress) => {
      // It may have been swapped or replaced since.
      const now = SIDES.find((candidate) => this.held[candidate] === dataset);
      if (now) this.context.window.send('datasets:progress', { side: now, progress });
    });
    return dataset;
  }

  private publish(): void {
    this.context.window.send('datasets:changed', this.bench);
  }
}
