import type { CertifiedMapping } from '../../../../../common/problem';
import type { Facts, ProvedBound, Witness } from '../../../../../common/witness';
import type { Both, Dendrogram } from '../../../../../workers/proof/dendrograms/dendrogram';
import { Levels } from '../../../../../workers/proof/dendrograms/levels';
import type { RunContext } from '../../strategy';
import type { Groundwork } from '../groundwork';

/** As a share of the gap's top. */
const NARROW = 0.03;

/**
 * The levels that are still worth asking of two dendrograms. They are no further apart than their
 * spaces, so both of the run's bounds count here, whichever method found them.
 */
export class Gap {
  private readonly levels: Levels;

  constructor(
    readonly trees: Both<Dendrogram>,
    private readonly run: RunContext,
    private readonly groundwork: Groundwork,
    /** The least level below which the dendrograms are known to have a correspondence. */
    public reached: number,
  ) {
    this.levels = new Levels(trees);
  }

  /** To refute this level is to know the dendrograms' distance. */
  get top(): number {
    return this.levels.last(this.run.best.distortion, this.reached);
  }

  get isNarrow(): boolean {
    return this.run.lower > (1 - NARROW) * this.top;
  }

  holds(level: number): boolean {
    return level > this.run.lower && level <= this.top;
  }

  /** A level about this far up the gap, which must be open. */
  levelAt(share: number): number {
    const { levels, top } = this;
    const { lower } = this.run;
    if (levels.counted > lower) return levels.counted;
    return Math.min(top, levels.next(lower, lower + share * (top - lower)));
  }

  reach(level: number, mapping: CertifiedMapping): void {
    this.reached = Math.min(this.reached, level);
    this.run.offer(mapping, 'dendrograms');
  }

  /**
   * The witness has the `level` that was refuted, and each dendrogram as its `leaves` in an order of
   * drawing and the `merges` between them. These fix the blocks of every deal, so the deals can be replayed.
   */
  refute(level: number, hints: Witness): ProvedBound {
    const factsOf = ({ leaves, merges }: Dendrogram): Facts => ({
      leaves: Array.from(leaves),
      merges: Array.from(merges),
    });
    const [x, y] = this.trees.map(factsOf);
    const witness = { x: { ...x, ...hints.x }, y: { ...y, ...hints.y }, both: { level: [level] } };
    return { level: this.groundwork.lift(level), source: 'dendrograms', witness };
  }
}
