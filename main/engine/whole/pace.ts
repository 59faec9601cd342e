import { amountOf } from '../strategies/notes';

/** Shares of the gap: the first stride, and the widest that is not a try at closing it. */
const FIRST_STRIDE = 1 / 8;
const WIDEST_STRIDE = 1 / 2;
/** Closing is tried once the gap is below this share of the upper bound. */
const CLOSING_GAP = 0.05;

const FIRST_PATIENCE_MS = 100;
/** A level may cost this many times as much as the last one that fell. */
const COST_GROWTH = 3;
const PATIENCE_AFTER_RETREAT = 1.3;

/**
 * Chooses the levels for the keys. One above the true distortion only gathers keys without end, and
 * looks just like a hard one. So each level has a budget, after which the stride is halved.
 */
export class Pace {
  /** Milliseconds at the present level. */
  spent: number;
  private patience: number;
  /** How far above the lower bound the next level lies. 0 before the first. */
  private stride: number;

  constructor(saved: unknown) {
    this.spent = amountOf(saved, 'spent') ?? 0;
    this.patience = amountOf(saved, 'patience') ?? FIRST_PATIENCE_MS;
    this.stride = amountOf(saved, 'stride') ?? 0;
  }

  get millisecondsLeft(): number {
    return this.patience - this.spent;
  }

  /** No budget is less than this, however quickly the last level fell. */
  allow(milliseconds: number): void {
    this.patience = Math.max(this.patience, milliseconds);
  }

  nextLevel(lower: number, upper: number): number {
    const gap = upper - lower;
    this.spent = 0;
    this.stride = Math.min(gap, this.stride || FIRST_STRIDE * gap);
    if (this.stride === gap && gap <= CLOSING_GAP * upper) return upper;
    this.stride = Math.min(this.stride, WIDEST_STRIDE * gap);
    return lower + this.stride > lower ? lower + this.stride : upper;
  }

  /** A level halfway down from one that has used its budget. */
  retreat(lower: number, level: number): number {
    this.spent = 0;
    this.patience *= PATIENCE_AFTER_RETREAT;
    this.stride = (level - lower) / 2;
    return lower + this.stride > lower ? lower + this.stride : level;
  }

  countRefutation(): void {
    if (COST_GROWTH * this.spent < this.patience) this.stride *= 2;
    this.patience = Math.max(this.patience, COST_GROWTH * this.spent);
  }

  save(): unknown {
    const { spent, patience, stride } = this;
    return { spent, patience, stride };
  }
}
