import type { Mapping, RowSource, Worst } from '../../common/problem';
import { NO_DIFFERENCE } from '../solver/distortion';
import type { Geometry } from '../spaces/geometry';
import { fullBreach, geometryOf } from '../spaces/geometry-of';

export type Extent = Pick<RowSource, 'data' | 'longest'>;

/** As a share of the longest distance, this covers the rounding of the few sums behind a bound. */
export const ROUNDING = 32 * Number.EPSILON;

export interface Side extends Extent {
  geometry: Geometry;
  /** By how much computed distances may break the triangle inequality. */
  breach: number;
  /** Each slot's point in this space. */
  ends: Int32Array;
}

export interface Goal {
  /** A bound of this much is enough. */
  level: number;
  /** Asked often, with what is proved so far and the largest difference that was seen. */
  isOver(worst: Worst, seen: number): boolean;
}

/** A mapping pair that is being measured: the largest difference seen, and a bound on all. */
export class Tally {
  readonly x: Side;
  readonly y: Side;
  /** The slots, without those of Y that repeat one of X. */
  readonly slots: Int32Array;
  readonly rounding: number;
  seen = 0;
  bound: number;
  private pair = NO_DIFFERENCE;

  constructor(
    extents: Extent[],
    { f, g }: Mapping,
    readonly goal: Goal,
  ) {
    const [n, m] = [f.length, g.length];
    [this.x, this.y] = extents.map(({ data, longest }) => {
      const geometry = geometryOf(data);
      const breach = fullBreach(geometry, longest);
      return { data, longest, geometry, breach, ends: new Int32Array(n + m) };
    });
    const slots = new Int32Array(n + m);
    let count = 0;
    for (let slot = 0; slot < n + m; slot++) {
      const inX = (this.x.ends[slot] = slot < n ? slot : g[slot - n]);
      const inY = (this.y.ends[slot] = slot < n ? f[slot] : slot - n);
      if (slot < n || f[inX] !== inY) slots[count++] = slot;
    }
    this.slots = slots.subarray(0, count);
    this.bound = Math.max(this.x.longest, this.y.longest);
    this.rounding = ROUNDING * this.bound;
  }

  get worst(): Worst {
    return { ...this.pair, distortion: Math.max(this.seen, this.bound) };
  }

  get isOver(): boolean {
    const { goal, bound, seen } = this;
    return bound <= Math.max(seen, goal.level) || goal.isOver(this.worst, seen);
  }

  /** Notes how far apart two slots are in X and in Y. */
  see(one: number, other: number, inX: number, inY: number): void {
    const difference = Math.abs(inX - inY);
    if (!(difference > this.seen)) return;
    this.seen = difference;
    this.pair = {
      distortion: difference,
      worstSlots: [Math.min(one, other), Math.max(one, other)],
      worstDistances: [inX, inY],
    };
  }

  prove(bound: number): void {
    if (bound < this.bound) this.bound = bound;
  }
}
