// Each key has a domain: the points that may still be its partner in a correspondence whose distortion
// is below the level. A point is struck out only if it differs by the level or more from every point
// that is left to some other key. That is arc consistency, and there is no other rule.
//
// Two short cuts make it fast. Neither strikes a point that the plain rule would keep.
//  - If a point misses all of a domain by the level and μ more, then by the triangle inequality so does
//    every point within μ of it, less what the space may break that inequality by. They go together.
//  - While a domain is wide, near misses are let pass, and small changes are not passed on. Cuts narrow
//    it soon enough. Domains of one point are always compared exactly.
import { opposite, type Desk, type Side } from '../desk';

/** A miss by less than this share of the supporting domain's width is let pass. */
const LENIENCE = 0.03;
/** A domain is passed on once it has shrunk to this share. */
const NOTABLE = 0.8;
/** Up to this size, a domain's points are taken one by one. */
const FEW = 4;
/** Covers the rounding of the few subtractions behind a radius. */
const ROUNDING = 1e-14;

/** A support that misses by less than this share of the level also supports many neighbours. */
const GOOD_FIT = 0.5;

/** The partners of a key that are nearer to `one` than to `other`. */
export interface Region {
  key: number;
  one: number;
  other: number;
}

export class Domains {
  readonly slots: number[] = [];
  /** For each key, the dead ends that it had a part in. */
  readonly weights: number[] = [];
  /** For each key, the size of its domain, and that size when it was last passed on. */
  sizes: number[] = [];
  private passedOn: number[] = [];
  private readonly lists: Int32Array[] = [];
  private readonly pointers: number[] = [];
  /** The side of each key's partners. */
  private readonly sides: Side[] = [];
  /** For each key, the distances to the earlier keys of its side. */
  private readonly apart: number[][] = [];

  constructor(
    private readonly desk: Desk,
    private readonly level: number,
  ) {}

  /** A new key, with every point as a possible partner. */
  add(slot: number, weight: number): void {
    const { desk } = this;
    const own = desk.sideOf(slot);
    const { size } = desk.rows[opposite(own)];
    const pointer = desk.at.domains + 4 * Math.max(desk.n, desk.m) * this.slots.length;
    const list = desk.integers(pointer, size);
    for (let point = 0; point < size; point++) list[point] = point;
    const distanceTo = (other: number): number =>
      desk.sideOf(other) === own
        ? desk.distance(own, desk.ownPoint(slot), desk.ownPoint(other))
        : 0;
    this.apart.push(this.slots.map(distanceTo));
    this.slots.push(slot);
    this.weights.push(weight);
    this.lists.push(list);
    this.pointers.push(pointer);
    this.sides.push(opposite(own));
    this.sizes.push(size);
    this.passedOn.push(Infinity);
  }

  /** What `restore` needs to undo all later strikes. */
  mark(): number[] {
    return this.sizes.concat(this.passedOn);
  }

  restore(mark: number[]): void {
    this.sizes = mark.slice(0, mark.length / 2);
    this.passedOn = mark.slice(mark.length / 2);
  }

  /** Has every domain passed on again, as a new key needs. */
  unsettle(): void {
    this.passedOn.fill(Infinity);
  }

  firstPartners(): Int32Array {
    return Int32Array.from(this.lists, (list) => list[0]);
  }

  /** Two far-apart points of a domain. The first is the nearer to `favoured`, if that is a point. */
  poles(key: number, favoured: number): [number, number] {
    const one = this.farthest(key, this.lists[key][0]);
    const other = this.farthest(key, one);
    if (favoured < 0) return [one, other];
    const [near, far] = [one, other].map((pole) =>
      this.desk.distance(this.sides[key], favoured, pole),
    );
    return near <= far ? [one, other] : [other, one];
  }

  /** Confines a key to a region. Says whether any point is left. */
  confine({ key, one, other }: Region): boolean {
    const { kernels, at } = this.desk;
    const [list, size] = [this.pointers[key], this.sizes[key]];
    kernels.gather(this.rowOver(key, one), list, size, at.gathered);
    this.sizes[key] = kernels.halve(at.gathered, this.rowOver(key, other), list, size, one, other);
    this.passedOn[key] = Infinity;
    return this.sizes[key] > 0;
  }

  /** False if a domain is empty. It also ends, with true, when the run stops. */
  propagate(): boolean {
    const { sizes, sides, weights } = this;
    for (let source = this.nextSource(); source >= 0; source = this.nextSource()) {
      this.passedOn[source] = sizes[source];
      const lenience = this.lenienceOf(source);
      for (let key = 0; key < sizes.length; key++) {
        if (key === source) continue;
        if (sides[key] === sides[source]) this.reviseAlike(key, source, lenience);
        else this.reviseAcross(key, source);
        if (sizes[key] > 0) continue;
        weights[key]++;
        weights[source]++;
        return false;
      }
    }
    return true;
  }

  /** The smallest domain that has news. */
  private nextSource(): number {
    const { sizes, passedOn } = this;
    let source = -1;
    for (let key = 0; key < sizes.length; key++) {
      const hasNews = sizes[key] <= NOTABLE * passedOn[key];
      if (hasNews && (source < 0 || sizes[key] < sizes[source])) source = key;
    }
    return this.desk.control.stopped ? -1 : source;
  }

  private lenienceOf(source: number): number {
    const { kernels, rows } = this.desk;
    const size = this.sizes[source];
    if (size <= FEW || rows[this.sides[source]].breach === Infinity) return 0;
    const first = this.lists[source][0];
    const row = this.rowOver(source, first);
    return (
      LENIENCE * kernels.distanceAt(row, kernels.farthest(row, this.pointers[source], size, first))
    );
  }

  /** For keys of different spaces, each of the two distances depends on one partner alone. */
  private reviseAcross(key: number, source: number): void {
    const { desk, sizes, pointers, slots } = this;
    sizes[key] = desk.kernels.strikeGaps(
      this.rowOver(key, desk.ownPoint(slots[source])),
      pointers[key],
      sizes[key],
      this.rowOver(source, desk.ownPoint(slots[key])),
      pointers[source],
      sizes[source],
      this.level,
      desk.at.buckets,
    );
  }

  /** For keys of one space, two partners must be about as far apart as the keys. */
  private reviseAlike(key: number, source: number, lenience: number): void {
    const { desk, level } = this;
    const { kernels } = desk;
    const side = this.sides[key];
    const wanted = key > source ? this.apart[key][source] : this.apart[source][key];
    const [list, pointer, offers] = [this.lists[key], this.pointers[key], this.sizes[source]];
    const passing = level + lenience;
    // The points before this place have passed.
    let passed = 0;
    let size = this.sizes[key];
    for (let offer = 0; offer < (offers <= FEW ? offers : 1) && passed < size; offer++) {
      const row = desk.rowAt(side, this.lists[source][offer], list, passed, size);
      passed = kernels.sift(row, pointer, passed, size, wanted, passing);
    }
    if (offers <= FEW) size = passed;
    while (passed < size && !desk.control.stopped) {
      const point = list[passed];
      const row = this.rowOver(source, point);
      const support = kernels.closestFit(
        row,
        this.pointers[source],
        offers,
        wanted,
        GOOD_FIT * level,
      );
      const miss = Math.abs(kernels.distanceAt(row, support) - wanted);
      if (miss < passing) {
        const supportRow = desk.rowAt(side, support, list, passed, size);
        passed = kernels.sift(supportRow, pointer, passed, size, wanted, passing);
        continue;
      }
      list[passed] = list[--size];
      list[size] = point;
      const radius = miss - level - desk.rows[side].breach - ROUNDING * (wanted + miss);
      if (radius < 0) continue;
      const near = desk.rowAt(side, point, list, passed, size);
      size = kernels.strikeWithin(near, pointer, passed, size, radius);
    }
    this.sizes[key] = size;
  }

  private farthest(key: number, point: number): number {
    const row = this.rowOver(key, point);
    return this.desk.kernels.farthest(row, this.pointers[key], this.sizes[key], point);
  }

  /** A point's row, right at all of a key's domain. */
  private rowOver(key: number, point: number): number {
    return this.desk.rowAt(this.sides[key], point, this.lists[key], 0, this.sizes[key]);
  }
}
