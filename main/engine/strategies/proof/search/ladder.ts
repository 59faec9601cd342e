/** Each refutation from below should cost about this many times the one before. */
const COST_GROWTH = 3;
/** Below this, a refutation's cost is mostly overhead, and says nothing of the next. */
const CHEAP_MS = 3;
const KEPT_RUNGS = 8;

export interface Rung {
  level: number;
  milliseconds: number;
}

/**
 * Chooses the levels to refute from below. The cost grows about exponentially with the level, and a
 * refutation is of no help to the next. So few, well-spaced rungs waste the least.
 */
export class Ladder {
  constructor(
    /** How far above the lower bound the next level lies. 0 before the first. */
    public stride = 0,
    readonly rungs: Rung[] = [],
  ) {}

  get lastCost(): number {
    return Math.max(CHEAP_MS, this.rungs.at(-1)?.milliseconds ?? 0);
  }

  /** `available` is the time that the refutation may take. */
  nextLevel(lower: number, upper: number, available: number): number {
    const gap = upper - lower;
    // Near copies fall at once at a tiny level, and are slow at a large one.
    if (this.stride === 0) this.stride = Math.max(gap / 1024, lower / 4);
    this.stride = Math.min(this.stride, gap);
    return lower + Math.min(this.stride * Math.min(1, this.rungsWithin(available)), 0.6 * gap);
  }

  /** About how many rungs fill a gap, given that one `rise` above the last has cost this much so far. */
  rungsIn(gap: number, rise: number, milliseconds: number): number {
    const rungsSoFar = Math.log(milliseconds / this.lastCost) / Math.log(COST_GROWTH);
    return Math.max(gap / this.stride, (rungsSoFar * gap) / rise);
  }

  /** How many rungs higher a refutation can be that takes this long. */
  rungsWithin(milliseconds: number): number {
    return Math.log(Math.max(1.2, milliseconds / this.lastCost)) / Math.log(COST_GROWTH);
  }

  /** Whether an attempt has cost so much more than planned that it should aim lower. */
  isOverdue(milliseconds: number, retreats: number): boolean {
    return milliseconds > 3 * COST_GROWTH * this.lastCost * 2 ** retreats;
  }

  record(rung: Rung): void {
    const earlier = this.rungs.filter((other) => 5 * other.milliseconds <= rung.milliseconds).pop();
    const base = earlier ?? this.rungs[0];
    this.rungs.push(rung);
    if (this.rungs.length > KEPT_RUNGS) this.rungs.shift();
    const growth = base
      ? Math.log(rung.milliseconds / Math.max(CHEAP_MS / 3, base.milliseconds))
      : 0;
    const isMeasured = rung.milliseconds > CHEAP_MS && growth > 0;
    const planned = isMeasured
      ? (Math.log(COST_GROWTH) * (rung.level - base.level)) / growth
      : Infinity;
    this.stride = Math.max(this.stride / 2, Math.min(2 * this.stride, planned));
  }
}
