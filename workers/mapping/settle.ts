import { randomOrder, type Random } from '../../common/random';
import type { Partners, ShouldStop } from '../solver/pair';
import { Jury, OTHER } from './jury';
import { partnersIn, slotsOf, type RowPair, type Slots } from './slots';
import { workspace } from './workspace';

const MOST_SWEEPS = 12;

/** The jury's table has at most this many entries, or the fewest jurors. */
const TABLE_ENTRIES = 4e6;
const FEWEST_JURORS = 64;
const SHORTLIST = 4;

/** A sweep that takes off less than this share of the squared error is the last. */
const SMALL_GAIN = 0.004;

/** A move must gain more than rounding, or equal partners would take turns. */
const CLEARLY_LESS = 1 - 1e-9;

export interface SettleOrders {
  /** No two slots may come to differ by more than this. */
  bound: number;
  random: Random;
  shouldStop: ShouldStop;
  /** For each slot, a partner that it takes whenever the bound allows, or −1. */
  preferred?: Partners;
}

/** The squared error of a partner against all slots but `own`, or infinity if it breaks the bound. */
function errorOf(
  wanted: Float64Array,
  row: Float64Array,
  ends: Int32Array,
  own: number,
  bound: number,
  scale: number,
): number {
  let sum = 0;
  for (let slot = 0; slot < ends.length; slot++) {
    const difference = Math.abs(wanted[slot] - row[ends[slot]]);
    if (slot === own) continue;
    if (difference > bound) return Infinity;
    sum += difference * scale * (difference * scale);
  }
  return sum;
}

class Settler {
  readonly slots: Slots;
  /** The squared errors before and after the last sweep, of the slots that it moved. */
  private gained = 0;
  private readonly order: Int32Array;
  private readonly jurors: number;
  private readonly jury: Jury;
  private readonly wanted: Float64Array;

  constructor(
    private readonly pair: RowPair,
    partners: Partners,
    private readonly orders: SettleOrders,
  ) {
    const count = partners.length;
    this.slots = slotsOf(partners, pair.x.size);
    this.order = randomOrder(count, orders.random);
    this.jurors = Math.min(count, Math.max(FEWEST_JURORS, Math.floor(TABLE_ENTRIES / count)));
    const seated = this.order.subarray(0, this.jurors);
    const [x, y] = [this.slots.x, this.slots.y].map((ends) => seated.map((slot) => ends[slot]));
    this.jury = new Jury(pair, { x, y });
    this.wanted = new Float64Array(count);
  }

  /** Returns the squared error that it took off, or infinity if a slot took its preferred partner. */
  sweep(): number {
    this.gained = 0;
    for (let turn = 0; turn < this.order.length; turn++) {
      if (turn % 16 === 15 && this.orders.shouldStop()) return 0;
      this.move(this.order[turn], turn < this.jurors ? turn : -1);
    }
    return this.gained;
  }

  private move(slot: number, seat: number): void {
    const { pair, slots, wanted } = this;
    const { bound, preferred } = this.orders;
    const side = slot < pair.x.size ? 'x' : 'y';
    const [own, ends] = [slots[side], slots[OTHER[side]]];
    const wish = preferred ? preferred[slot] : -1;
    if (wish === ends[slot]) return;
    const favourites = this.jury.favourites(side, own[slot], ends[slot], SHORTLIST, bound, seat);
    if (favourites.length === 0 && wish < 0) return;

    const row = pair[side].row(own[slot]);
    for (let other = 0; other < own.length; other++) wanted[other] = row[own[other]];
    const errorWith = (partner: number): number =>
      errorOf(wanted, pair[OTHER[side]].row(partner), ends, slot, bound, 1 / pair.unit);
    const take = (partner: number, gain: number): void => {
      ends[slot] = partner;
      this.gained += gain;
      if (seat >= 0) this.jury.seat(seat, OTHER[side], partner);
    };
    if (wish >= 0 && errorWith(wish) < Infinity) return take(wish, Infinity);
    const before = errorWith(ends[slot]);
    for (const partner of favourites) {
      const after = errorWith(partner);
      if (after < CLEARLY_LESS * before) return take(partner, before - after);
    }
  }
}

/**
 * Moves each slot to its partner of least squared error, among those that keep the bound. A jury
 * makes a shortlist in 32 bits, and the distances as they are decide.
 */
export function settle(pair: RowPair, partners: Partners, orders: SettleOrders): Partners {
  return workspace().scoped(() => {
    const settler = new Settler(pair, partners, orders);
    for (let sweep = 0, total = 0; sweep < MOST_SWEEPS; sweep++) {
      const gained = settler.sweep();
      if (gained < Infinity) total += gained;
      if (gained <= SMALL_GAIN * total) break;
    }
    return partnersIn(settler.slots, pair.x.size);
  });
}
