import type { Experience } from '../../../../../workers/proof/explore';
import {
  firstFreeChoice,
  leadingStrikes,
  split,
  wholeSearch,
  type Share,
} from '../../../../../workers/proof/share';

/** A split fixes a choice for good, so it waits until the choices are informed. */
const WARM_UP_MS = 30;

function choicesFixed({ trail, fixed }: Share): number {
  return trail.subarray(0, fixed).reduce((count, entry) => count + Number(entry >= 0), 0);
}

/**
 * An attempt to refute one level. Every correspondence below the level, or a symmetric image of
 * it, lies in one of its shares. So the level is refuted when none is left.
 */
export class Attempt {
  private readonly taken = new Set<Share>();
  /** The time spent when a share last ended, or struck a pair for good. */
  private spentAtProgress: number;

  constructor(
    private currentLevel: number,
    public experience: Experience,
    private readonly free: Share[] = [wholeSearch()],
    /** With shares that rest on a near symmetry: refuting them proves only the level less this. */
    readonly slack = 0,
  ) {
    this.spentAtProgress = experience.spent;
  }

  get level(): number {
    return this.currentLevel;
  }

  get shares(): Share[] {
    return [...this.free, ...this.taken];
  }

  /** Milliseconds without progress. The hardest pairs come first, so this shows early how hard a level is. */
  get stuck(): number {
    return this.experience.spent - this.spentAtProgress;
  }

  get hasFreeShare(): boolean {
    return this.free.length > 0;
  }

  /** What is out at one level is out at all lower ones, so no work is lost. It can never rise. */
  lowerTo(level: number): void {
    this.currentLevel = Math.min(this.currentLevel, level);
  }

  take(): Share | undefined {
    const share = this.free.pop();
    if (share) this.taken.add(share);
    return share;
  }

  /** Ends the work on a share. What is left of it comes back, unless it was refuted. */
  settle(share: Share, rest: Share | undefined): void {
    this.taken.delete(share);
    if (rest) this.free.push(rest);
    const hasMoved = !rest || firstFreeChoice(rest) > firstFreeChoice(share);
    if (hasMoved) this.spentAtProgress = this.experience.spent;
  }

  /** Splits free shares, the largest first, until there is one for each lane. */
  spreadOver(lanes: number): void {
    while (this.experience.spent > WARM_UP_MS && this.free.length + this.taken.size < lanes) {
      const largest = [...this.free].sort((a, b) => choicesFixed(a) - choicesFixed(b)).find(split);
      if (!largest) return;
      this.free.splice(this.free.indexOf(largest), 1, ...(split(largest) ?? []));
    }
  }

  /** The pairs that every share leaves out. Only these are out whatever another thread finds. */
  struckPairs(): number[] {
    const [first = [], ...others] = this.shares.map(leadingStrikes);
    const sets = others.map((strikes) => new Set(strikes));
    return Array.from(first).filter((pair) => sets.every((set) => set.has(pair)));
  }
}
