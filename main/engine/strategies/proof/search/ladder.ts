/** Each refutation from below should cost about this many times the one before. */
const COST_GROWTH = 3;
/** Below this, a refutation's cost is mostly overhead, and says nothing of the next. */
const CHEAP_MS = 3;
const KEPT_RUNGS = 8;
/** Merely to begin a search takes a millisecond for this many pairs. */
const PAIRS_PER_MS = 20_000;
/** The limit on a rise, as a share of the level, falls from the first to the second as rungs get dear. */
const BOLDEST_RISE = 0.5;
const TIMIDEST_RISE = 0.02;
/** A rung costs about as much as the last however little it rises. So it rises by this share. */
const LEAST_RISE = 0.01;
/** An attempt aims lower when it has been stuck, or has run, for this many times the last cost. */
const MOST_STUCK = COST_GROWTH;
const MOST_SPENT = 5 * COST_GROWTH;
const PATIENCE_GROWTH = 1.5;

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
    /** How many pairs a search begins with. Without it, no rise is too bold. */
    private readonly pairs = Infinity,
  ) {}

  /** Of the last two rungs, since one may have been lucky. */
  get lastCost(): number {
    return Math.max(CHEAP_MS, ...this.rungs.slice(-2).map((rung) => rung.milliseconds));
  }

  /**
   * The cost can stay flat and then meet a wall, where the points that refuted the last level fit at
   * last. To run into it wastes several times the last cost, so dear rungs are kept close.
   */
  private get safeRise(): number {
    const effort = this.lastCost / Math.max(CHEAP_MS, this.pairs / PAIRS_PER_MS);
    return effort < 2 ? Infinity : Math.max(TIMIDEST_RISE, BOLDEST_RISE / Math.sqrt(effort));
  }

  /** `available` is the time that the refutation may take. */
  nextLevel(lower: number, upper: number, available: number): number {
    const gap = upper - lower;
    // Near copies fall at once at a tiny level, and are slow at a large one.
    if (this.stride === 0) this.stride = Math.max(gap / 1024, lower / 4);
    this.stride = Math.min(
      this.stride,
      gap,
      this.safeRise * (this.rungs.at(-1)?.level ?? Infinity),
    );
    const rise = this.stride * Math.min(1, this.rungsWithin(available));
    return lower + Math.min(Math.max(rise, LEAST_RISE * lower), 0.6 * gap);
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
  isOverdue(spent: number, retreats: number, stuck = spent / COST_GROWTH): boolean {
    const unit = this.lastCost * PATIENCE_GROWTH ** retreats;
    return stuck > MOST_STUCK * unit || spent > MOST_SPENT * unit;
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
    const stride = Math.max(this.stride / 2, Math.min(2 * this.stride, planned));
    this.stride = Math.max(stride, LEAST_RISE * rung.level);
  }
}
