import { randomOrder, type Random } from '../../common/random';
import type { Partners, ShouldStop } from '../solver/pair';
import { Jury, OTHER, type Rules } from './jury';
import { partnersIn, slotsOf, type RowPair, type Slots } from './slots';
import { workspace } from './workspace';

const MOST_SWEEPS = 12;
const SHORTLIST = 4;

/** Up to this many slots, all are on the jury. */
const MOST_FULL_JURY = 1000;

/** A larger pair takes the word of a part of them, for clear gains only. */
const PARTIAL_JURY = { seats: 256, share: 0.96 };

/** Large pairs get fewer sweeps: as many as make this many turns, or two. */
const MOST_TURNS = 8000;

/** A sweep that moves less than this share of the slots is the last. */
const FEW_MOVES = 0.01;

/** A move must gain more than rounding, or equal partners would take turns. */
const CLEARLY_LESS = 1 - 1e-5;

export interface SettleOrders {
  /** No two slots may come to differ by more than this. */
  bound: number;
  random: Random;
  shouldStop: ShouldStop;
  /** For each slot, a partner that it takes whenever the bound allows, or −1. */
  preferred?: Partners;
}

/** Whether a slot, given the distances from its two ends, is within the bound of all others. */
function keepsBound(
  { x, y }: Slots,
  slot: number,
  fromX: Float64Array,
  fromY: Float64Array,
  bound: number,
): boolean {
  for (let other = 0; other < x.length; other++) {
    if (Math.abs(fromX[x[other]] - fromY[y[other]]) > bound && other !== slot) return false;
  }
  return true;
}

class Settler {
  readonly slots: Slots;
  private readonly order: Int32Array;
  private readonly seats: number;
  private readonly jury: Jury;
  private readonly rules: Rules;

  constructor(
    private readonly pair: RowPair,
    partners: Partners,
    private readonly orders: SettleOrders,
  ) {
    this.slots = slotsOf(partners, pair.x.size);
    this.order = randomOrder(partners.length, orders.random);
    const isJuryFull = partners.length <= MOST_FULL_JURY;
    this.seats = isJuryFull ? partners.length : PARTIAL_JURY.seats;
    const seated = this.order.subarray(0, this.seats);
    const [x, y] = [this.slots.x, this.slots.y].map((ends) => seated.map((slot) => ends[slot]));
    this.jury = new Jury(pair, { x, y });
    const { bound } = orders;
    const share = isJuryFull ? CLEARLY_LESS : PARTIAL_JURY.share;
    this.rules = { count: bound < Infinity ? SHORTLIST : 1, share, bound };
  }

  /** Returns how many slots it moved, or 0 if it is stopped. */
  sweep(): number {
    let moves = 0;
    for (let turn = 0; turn < this.order.length; turn++) {
      if (turn % 16 === 15 && this.orders.shouldStop()) return 0;
      if (this.move(this.order[turn], turn < this.seats ? turn : -1)) moves++;
    }
    return moves;
  }

  private move(slot: number, seat: number): boolean {
    const { slots, jury } = this;
    const side = slot < this.pair.x.size ? 'x' : 'y';
    const ends = slots[OTHER[side]];
    const wish = this.orders.preferred?.[slot] ?? -1;
    if (wish === ends[slot]) return false;
    const partner =
      wish >= 0 && this.allows(slot, wish)
        ? wish
        : jury
            .favourites(side, slots[side][slot], ends[slot], this.rules, seat)
            .find((favourite) => this.allows(slot, favourite));
    if (partner === undefined) return false;
    ends[slot] = partner;
    if (seat >= 0) jury.seat(seat, OTHER[side], partner);
    return true;
  }

  private allows(slot: number, partner: number): boolean {
    const { bound } = this.orders;
    if (bound === Infinity) return true;
    const { x, y } = this.pair;
    const [inX, inY] = slot < x.size ? [slot, partner] : [partner, slot - x.size];
    return keepsBound(this.slots, slot, x.row(inX), y.row(inY), bound);
  }
}

/**
 * Moves each slot to its partner of least squared error, among those that keep the bound. A jury
 * makes a shortlist in 32 bits, and the distances as they are decide on the bound.
 */
export function settle(pair: RowPair, partners: Partners, orders: SettleOrders): Partners {
  return workspace().scoped(() => {
    const settler = new Settler(pair, partners, orders);
    const sweeps = Math.min(MOST_SWEEPS, Math.max(2, MOST_TURNS / partners.length));
    for (let sweep = 0; sweep < sweeps; sweep++) {
      if (settler.sweep() <= FEW_MOVES * partners.length) break;
    }
    return partnersIn(settler.slots, pair.x.size);
  });
}
