import type { DistanceSets } from '../../../workers/proof/attainable';
import { MOST_DISTINCT } from '../../../workers/whole/distinct';
import type { Site, Work } from './site';
import { Sweep } from './sweep';

/** The largest difference below the level of a value in `larger` over one in `smaller`. */
function largestExcess(smaller: Float64Array, larger: Float64Array, level: number): number {
  let [largest, at] = [0, 0];
  for (const value of smaller) {
    while (at + 1 < larger.length && larger[at + 1] - value < level) at++;
    largest = Math.max(largest, larger[at] - value);
  }
  return largest;
}

/** Gathers the distinct distances of both spaces, unless there are many. Levels are lifted by them. */
export class Lifts implements Work {
  /** Only once every row has been read. */
  sets: DistanceSets | undefined;
  private readonly seen = [new Set([0]), new Set([0])];
  private readonly sweeps: Sweep[];
  private unread = 2;

  constructor(site: Site) {
    const { pool, problem } = site.run;
    this.sweeps = ([0, 1] as const).map((side) => {
      const size = side === 0 ? problem.n : problem.m;
      // The last rows come first, as they are the longest, and show soonest if there are too many.
      const readPart = async (lane: number, from: number, to: number): Promise<boolean> => {
        const part = { side, from: size - to, to: size - from };
        const values = await pool.run('whole.distinct', {
          ...site.post(lane, 'preparing'),
          ...part,
        });
        for (const value of values) this.seen[side].add(value);
        return true;
      };
      return new Sweep(0, size, readPart, () => this.finishSide());
    });
  }

  private get areFew(): boolean {
    return this.seen.every((values) => values.size <= MOST_DISTINCT);
  }

  hasWork(): boolean {
    return this.areFew && this.sweeps.some((sweep) => sweep.hasWork());
  }

  async step(lane: number, milliseconds: number): Promise<void> {
    await this.sweeps.find((sweep) => sweep.hasWork())?.step(lane, milliseconds);
  }

  /**
   * A level as far below this one as asks the same question, since no difference of distances lies
   * between the two, and still above the lower bound. The keys let near misses pass, and so do better at the low end.
   */
  sink(level: number, lower: number): number {
    if (!this.sets) return level;
    const [ofX, ofY] = this.sets;
    const below = Math.max(lower, largestExcess(ofX, ofY, level), largestExcess(ofY, ofX, level));
    const sunk = below + (level - below) / 1024;
    return sunk > below ? sunk : level;
  }

  private finishSide(): void {
    const [ofX, ofY] = this.seen.map((values) => Float64Array.from(values).sort());
    if (--this.unread === 0 && this.areFew) this.sets = [ofX, ofY];
  }
}
