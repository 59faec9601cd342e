// If k + 1 points of one space are all at least a apart, and k clusters of diameter at most b hold
// the other space, then two of those points have partners in one cluster. So the distortion is at
// least a − b. The search would have to try every order of the points to find that out.
import { seededRandom, type Random } from '../../../common/random';
import type { Metric } from '../../../common/space';
import type { Facts, ProvedBound } from '../../../common/witness';
import { Clusterings } from './clusters';
import { farthestFirst, separationOf, spreadApart } from './separation';

const TRIES = 12;
/** Better points seldom raise the bound of the first ones by more than this factor. */
const MOST_GAIN = 1.5;

export interface PackingEffort {
  /** The bounds so far, on the distortion. They only say where effort is worthwhile. */
  lower: number;
  upper: number;
  seed: number;
  /** Asked between tries. Each space gets one quick look whatever it says. */
  hasTime(): boolean;
}

/** The far-apart points of one space against the clusters of the other. */
class Packer {
  bound = 0;
  private apart: Int32Array = new Int32Array(0);
  private readonly clusterings: Clusterings;

  constructor(
    private readonly spread: Metric,
    clustered: Metric,
    private readonly effort: PackingEffort,
    private readonly random: Random,
  ) {
    this.clusterings = new Clusterings(clustered);
  }

  /** The points that are apart, and the other space's clusters, which are one fewer. */
  get facts(): [Facts, Facts] {
    const apart = Array.from(this.apart);
    return [{ apart }, { clusters: this.bound > 0 ? this.clusterings.cut(apart.length - 1) : [] }];
  }

  /** Starts from a random point, and improves the number of clusters that does best from there. */
  tryOnce(): void {
    const { spread, effort } = this;
    const { diameters } = this.clusterings;
    const anywhere = farthestFirst(spread, Math.floor(this.random() * spread.size));
    // A point in the middle, such as a star's centre, would spoil every separation.
    const { order, separations } = farthestFirst(
      spread,
      anywhere.order[Math.min(1, spread.size - 1)],
    );
    let [bound, clusters] = [0, 0];
    for (let k = 1; k < Math.min(spread.size, diameters.length); k++) {
      const forced = separations[k] - diameters[k];
      if (forced > bound) [bound, clusters] = [forced, k];
    }
    this.keep(bound, order.subarray(0, clusters + 1));
    const hoped = Math.min(effort.upper, MOST_GAIN * bound);
    if (hoped > Math.max(effort.lower, this.bound)) this.bisect(order, clusters, hoped);
  }

  private keep(bound: number, apart: Int32Array): void {
    if (bound > this.bound) [this.bound, this.apart] = [bound, apart.slice()];
  }

  private bisect(order: Int32Array, clusters: number, hoped: number): void {
    const { spread, effort } = this;
    const diameter = this.clusterings.diameters[clusters];
    for (let tries = 0, asked = hoped; tries < TRIES && effort.hasTime(); tries++) {
      const trial = order.slice();
      if (spreadApart(spread, trial, clusters + 1, diameter + asked, this.random)) {
        order.set(trial);
        const apart = order.subarray(0, clusters + 1);
        this.keep(separationOf(spread, apart) - diameter, apart);
      } else hoped = asked;
      if (this.bound >= hoped) return;
      asked = (this.bound + hoped) / 2;
    }
  }
}

/** The witness is the points of one space that are `apart`, and the `clusters` of the other. */
export function packingBound(x: Metric, y: Metric, effort: PackingEffort): ProvedBound {
  const random = seededRandom(effort.seed);
  const packers = [new Packer(x, y, effort, random), new Packer(y, x, effort, random)];
  for (const packer of packers) packer.tryOnce();
  const [best] = [...packers].sort((one, other) => other.bound - one.bound);
  while (isPromising(best.bound, effort.lower) && best.bound < effort.upper && effort.hasTime()) {
    best.tryOnce();
  }
  const [ofX, ofY] = best === packers[0] ? best.facts : best.facts.reverse();
  return { level: best.bound, source: 'packing', witness: { x: ofX, y: ofY } };
}

/** Whether more effort might lift a packing bound above the best lower bound. */
export function isPromising(bound: number, lower: number): boolean {
  return bound > 0.9 * lower;
}
