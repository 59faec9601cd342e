import type { Pointer } from '../../common/problem';
import { opposite, type Desk, type Side } from './desk';

/** Some slots, each with a partner anywhere in the whole other space. */
export interface Cover {
  slots: Int32Array;
  partners: Int32Array;
}

export interface RatedCover extends Cover {
  /** About the distortion of these slots alone. It is no bound. */
  distortion: number;
}

/** A cover in a lane's scratch, where the kernels can hold a pair against all its slots. */
export class LoadedCover {
  readonly count: number;
  /** For each side, each slot's point there. */
  readonly ends: [Int32Array, Int32Array];
  readonly slots: Int32Array;

  /** It replaces the one before. */
  constructor(
    private readonly desk: Desk,
    { slots, partners }: Cover,
  ) {
    const { at } = desk;
    this.slots = slots;
    this.count = slots.length;
    this.ends = [desk.integers(at.inX, this.count), desk.integers(at.inY, this.count)];
    for (let place = 0; place < this.count; place++) {
      this.ends[desk.sideOf(slots[place])][place] = desk.ownPoint(slots[place]);
    }
    this.setPartners(partners);
    desk.kernels.bindSlots(at.inX, at.inY, at.ceilings, at.conflicts);
  }

  partnerAt(place: number): number {
    return this.ends[opposite(this.desk.sideOf(this.slots[place]))][place];
  }

  setPartner(place: number, partner: number): void {
    this.ends[opposite(this.desk.sideOf(this.slots[place]))][place] = partner;
  }

  partners(): Int32Array {
    const partners = new Int32Array(this.count);
    for (let place = 0; place < this.count; place++) partners[place] = this.partnerAt(place);
    return partners;
  }

  setPartners(partners: Int32Array): void {
    for (let place = 0; place < this.count; place++) this.setPartner(place, partners[place]);
  }

  /** A point's row, right at every slot's point on that side. */
  rowOf(side: Side, point: number): Pointer {
    return this.desk.rowAt(side, point, this.ends[side], 0, this.count);
  }
}
