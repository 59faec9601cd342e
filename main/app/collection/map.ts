import type { Tables } from '../../../common/collection';
import type { Pool } from '../../engine/pool';

/** The 2D map of a collection. It is laid out in a worker, and so lags a moment behind the tables. */
export class CollectionMap {
  private positions?: Float32Array;
  private laidOutAt?: number;
  private isBusy = false;

  constructor(
    private readonly pool: Pool,
    private readonly onChange: () => void,
  ) {}

  /** The tables are about to be others. */
  reset(): void {
    this.laidOutAt = undefined;
  }

  /** The latest map. If the tables have a new revision, the next one is begun. */
  follow({ names, lower, upper }: Tables, revision: number): Float32Array | undefined {
    if (this.positions?.length !== 2 * names.length) this.positions = undefined;
    if (this.isBusy || revision === this.laidOutAt) return this.positions;
    [this.isBusy, this.laidOutAt] = [true, revision];
    const input = { size: names.length, lower, upper, before: this.positions };
    void this.pool
      .run('collection-map.layOut', input)
      // Without a map, the table still stands.
      .catch(() => undefined)
      .then((positions) => {
        [this.isBusy, this.positions] = [false, positions];
        this.onChange();
      });
    return this.positions;
  }
}
