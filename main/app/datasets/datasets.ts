import { InputError } from '../../../common/errors';
import type { Card, Cards } from '../../../common/ipc/datasets';
import type { Side } from '../../../common/overrides';
import type { LoadRequest, Reading, Source } from '../../../common/reading';
import type { Settings } from '../../../common/settings';
import type { Space } from '../../../common/space';
import type { AppContext } from '../context';
import { Dataset } from './dataset';

const SIDES = ['x', 'y'] as const;

/** The two cards. They live here, so a reloaded window finds them as they were. */
export class Datasets {
  private held: Partial<Record<Side, Dataset>> = {};

  constructor(private readonly context: AppContext) {}

  get cards(): Cards {
    return { x: this.held.x?.card, y: this.held.y?.card };
  }

  /** Of the files on the cards. */
  get paths(): string[] {
    return Object.values(this.held).flatMap((held) =>
      held && 'path' in held.source ? [held.source.path] : [],
    );
  }

  /** Where a dataset goes when the user names no card. With both in use, X stays. */
  get freeSide(): Side {
    return this.held.x ? 'y' : 'x';
  }

  /** Puts a dataset on a card. A refusal shows on the card. */
  open(side: Side, source: Source, reading: Reading = {}): Promise<void> {
    return this.place(side, source, { reading });
  }

  async reread(side: Side, reading: Reading): Promise<void> {
    const { source, card } = this.require(side);
    await this.place(side, source, { reading, inspection: card.inspection });
  }

  remove(side: Side): void {
    this.held[side]?.discard();
    delete this.held[side];
    this.publish();
  }

  swap(): void {
    this.held = { x: this.held.y, y: this.held.x };
    this.publish();
  }

  /** What is on a card, and how it is read. */
  origin(side: Side): Pick<LoadRequest, 'source' | 'reading'> {
    const { source, card } = this.require(side);
    return { source, reading: card.reading };
  }

  /** The cards' spaces, sampled and normalised as the settings say. Refuses if a card is empty. */
  async spaces(
    settings: Settings = this.context.preferences.current.settings,
  ): Promise<[Space, Space]> {
    const [x, y] = [this.require('x'), this.require('y')];
    return Promise.all([x.space(settings), y.space(settings)]);
  }

  private require(side: Side): Dataset {
    const dataset = this.held[side];
    if (!dataset) throw new InputError({ cause: `Choose dataset ${side.toUpperCase()} first.` });
    return dataset;
  }

  private async place(
    side: Side,
    source: Source,
    start: Pick<Card, 'reading' | 'inspection'>,
  ): Promise<void> {
    const dataset: Dataset = new Dataset(this.context.engine, source, start, (progress) => {
      // It may have been swapped or replaced since.
      const now = SIDES.find((candidate) => this.held[candidate] === dataset);
      if (now) this.context.window.send('datasets:progress', { side: now, progress });
    });
    this.held[side]?.discard();
    this.held[side] = dataset;
    this.publish();
    await dataset.inspect();
    this.publish();
  }

  private publish(): void {
    this.context.window.send('datasets:changed', this.cards);
  }
}
