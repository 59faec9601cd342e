import { amountOf } from '../../notes';

/** Each probe in vain gives the later ones this much more time. */
const ALLOWANCE_GROWTH = 1.25;
const FARTHEST = 1 / 2;
/** A reach below this goes to the very end of the gap. */
const NEAREST = 1 / 64;

/** The end of the gap from which a probe reaches in. */
export const [BELOW, ABOVE] = [0, 1];

/**
 * Chooses levels to probe. Those near the distance are hard, and those on both sides of it are easy.
 * So it bisects while that works, and backs off to one end of the gap and the other when it does not.
 */
export class Sweep {
  /** The milliseconds that a probe may take. */
  allowance: number;
  end = BELOW;
  /** Shares of the gap. The lower bound is often the distance already, so that is asked first. */
  private readonly reaches = [0, FARTHEST];

  constructor(firstAllowance: number, saved: unknown) {
    this.allowance = Math.max(firstAllowance, amountOf(saved, 'allowance') ?? 0);
  }

  /** Where in the gap the next level lies, from 0 to 1. */
  get share(): number {
    return this.end === BELOW ? this.reaches[BELOW] : 1 - this.reaches[ABOVE];
  }

  record(end: number, isDecided: boolean): void {
    const reach = this.reaches[end];
    if (isDecided) {
      this.reaches[end] = Math.min(FARTHEST, reach > 0 ? 2 * reach : FARTHEST / 2);
      return;
    }
    this.reaches[end] = reach === 0 ? FARTHEST / 2 : reach / 3 < NEAREST ? 0 : reach / 3;
    this.allowance *= ALLOWANCE_GROWTH;
    // From below it backs off all the way at one go, as a good lower bound narrows every later probe.
    if (end === BELOW && reach > 0 && this.reaches[end] > 0) return;
    this.end = 1 - end;
  }
}
