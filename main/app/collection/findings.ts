import type { Tables } from '../../../common/collection';
import type { Findings } from '../../../common/ipc/collection';
import type { Pool } from '../../engine/pool';

/**
 * A collection's map, dendrogram and groups' agreement. A worker makes them, so they lag a moment
 * behind the tables. What was proved of wider intervals holds for narrower ones.
 */
export class FollowedFindings {
  private findings?: Findings;
  private studied?: number;
  private isBusy = false;
  private resets = 0;

  constructor(
    private readonly pool: Pool,
    private readonly onChange: () => void,
  ) {}

  /** The datasets or their groups are about to be others. */
  reset(): void {
    [this.findings, this.studied] = [undefined, undefined];
    this.resets++;
  }

  /** The latest. If the tables have a new revision, the next are begun. */
  follow(tables: Tables, groups: string[], revision: number): Findings | undefined {
    if (this.isBusy || revision === this.studied || tables.names.length < 2) return this.findings;
    [this.isBusy, this.studied] = [true, revision];
    const { resets } = this;
    void this.pool
      .run('collection-map.study', { tables, groups, before: this.findings?.map })
      // Without them, the table still stands.
      .catch(() => undefined)
      .then((findings) => {
        this.isBusy = false;
        if (resets === this.resets) this.findings = findings;
        this.onChange();
      });
    return this.findings;
  }
}
