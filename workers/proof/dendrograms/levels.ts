import { lift, type DistanceSets } from '../attainable';
import { both, type Both, type Dendrogram } from './dendrogram';
import { heightsOf } from './heights';

function greatestExcess(
  smaller: Float64Array,
  larger: Float64Array,
  fits: (excess: number) => boolean,
): number {
  let [greatest, at] = [0, 0];
  for (const value of smaller) {
    while (at < larger.length && fits(larger[at] - value)) at++;
    if (at > 0) greatest = Math.max(greatest, larger[at - 1] - value);
  }
  return greatest;
}

/** The distortions that two dendrograms can have. No other level need be asked. */
export class Levels {
  /** The highest level at which one side outnumbers the other. */
  readonly counted: number;
  private readonly sets: DistanceSets;

  constructor(trees: Both<Dendrogram>) {
    this.sets = both((side) => Float64Array.from(new Set([0, ...trees[side].merges])).sort());
    const [x, y] = both((side) => heightsOf(trees[side].merges));
    const [longer, shorter] = x.length > y.length ? [x, y] : [y, x];
    const differences = longer.map((height, k) => Math.abs(height - (shorter[k] ?? 0)));
    this.counted = differences.reduce((most, one) => Math.max(most, one), 0);
  }

  /** The least that is above `lower`, and not below `wanted`. */
  next(lower: number, wanted: number): number {
    // This rounds to the next double.
    const above = lower + Math.max(Number.MIN_VALUE, 0.51 * Number.EPSILON * lower);
    return lift(Math.max(above, wanted), this.sets);
  }

  /** The greatest that is at most `upper`, and less than `reached`. */
  last(upper: number, reached: number): number {
    const fits = (excess: number): boolean => excess <= upper && excess < reached;
    const [x, y] = this.sets;
    return Math.max(greatestExcess(x, y, fits), greatestExcess(y, x, fits));
  }
}
