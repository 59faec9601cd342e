// The distortion of a mapping pair of two clouds, by branch and bound over pairs of cells of slots.
// Two cells are passed over if no pair of their slots can differ by more than the level, by either rule:
//  - In each space, their distances are within the two radii of that of their centres.
//  - Their residuals from a motion are small (residuals.ts).
// Each pass has a lower level than the one before, and the last has the largest difference seen.
import { Cells, type Cell } from './cells';
import { residualsOf, type Residuals } from './residuals';
import type { Tally } from './tally';

const LEAF_SLOTS = 12;
/** A pass leaves this share of the margin, and none once that is below a share of the distortion. */
const MARGIN_LEFT = 0.35;
const NEGLIGIBLE = 1e-3;
const SLOTS_BETWEEN_LOOKS = 4096;

class Pass {
  /** The largest bound of the pairs that were passed over. */
  loosest = 0;
  private unlooked = 0;
  private readonly allowance: number;

  constructor(
    private readonly tally: Tally,
    private readonly cells: Cells,
    private readonly residuals: Residuals | undefined,
    private readonly margin: number,
    private readonly leafSlots: number,
  ) {
    const { x, y, rounding } = tally;
    // Each end moves to its centre in each space.
    this.allowance = 2 * (x.breach + y.breach) + rounding;
  }

  /** Says whether it got to the end. */
  visit(one: Cell, other: Cell): boolean {
    const { tally, cells, leafSlots } = this;
    const { x, y } = tally;
    const inX = x.geometry.distancesFrom(x.ends[one.centre])(x.ends[other.centre]);
    const inY = y.geometry.distancesFrom(y.ends[one.centre])(y.ends[other.centre]);
    tally.see(one.centre, other.centre, inX, inY);
    const playX = one.radiusX + other.radiusX;
    const playY = one.radiusY + other.radiusY;
    const mostX = Math.min(x.longest, inX + playX);
    const mostY = Math.min(y.longest, inY + playY);
    const byRadii = Math.max(mostX - Math.max(0, inY - playY), mostY - Math.max(0, inX - playX));
    const byScale = (this.residuals?.stretch ?? 0) * (mostX + this.allowance);
    if (this.passes(Math.min(byRadii, byScale + one.miss + other.miss))) return true;

    const isOneLeaf = one.slots.length <= leafSlots;
    const isOtherLeaf = other.slots.length <= leafSlots;
    if (isOneLeaf && isOtherLeaf) return this.compare(one, other, byScale);
    const isOneWider = one.radiusX + one.radiusY >= other.radiusX + other.radiusY;
    const wide = isOtherLeaf || (isOneWider && !isOneLeaf) ? one : other;
    if (!this.goesOn(wide.halves ? 1 : wide.slots.length)) return false;
    const halves = cells.halvesOf(wide);
    const [left, right] = [halves[0], halves[1]];
    if (one === other) {
      return this.visit(left, right) && this.visit(left, left) && this.visit(right, right);
    }
    const kept = wide === one ? other : one;
    return this.visit(left, kept) && this.visit(right, kept);
  }

  private passes(rawBound: number): boolean {
    const { seen, goal } = this.tally;
    const bound = rawBound + this.allowance;
    if (!(bound <= seen + this.margin || bound <= goal.level)) return false;
    if (bound > this.loosest) this.loosest = bound;
    return true;
  }

  private compare(one: Cell, other: Cell, byScale: number): boolean {
    const { tally, residuals } = this;
    const { x, y } = tally;
    for (let at = 0; at < one.slots.length; at++) {
      const slot = one.slots[at];
      if (residuals && this.passes(byScale + residuals.misses[slot] + other.miss)) continue;
      const toX = x.geometry.distancesFrom(x.ends[slot]);
      const toY = y.geometry.distancesFrom(y.ends[slot]);
      for (let k = 0; k < other.slots.length; k++) {
        const second = other.slots[k];
        tally.see(slot, second, toX(x.ends[second]), toY(y.ends[second]));
      }
    }
    return this.goesOn(one.slots.length);
  }

  private goesOn(slots: number): boolean {
    if ((this.unlooked += slots) < SLOTS_BETWEEN_LOOKS) return true;
    this.unlooked = 0;
    return !this.tally.isOver;
  }
}

export function boundByCells(tally: Tally, leafSlots = LEAF_SLOTS): void {
  const residuals = residualsOf(tally);
  const cells = new Cells(tally, residuals?.misses);
  while (!tally.isOver) {
    const left = MARGIN_LEFT * (tally.bound - tally.seen);
    const margin = left < NEGLIGIBLE * tally.seen ? 0 : left;
    const pass = new Pass(tally, cells, residuals, margin, leafSlots);
    if (!pass.visit(cells.root, cells.root)) return;
    tally.prove(Math.max(pass.loosest, tally.seen));
  }
}
