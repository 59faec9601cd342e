import type { Rows } from '../../common/space-data';
import type { Partners } from '../solver/pair';

export type RowReader = Pick<Rows, 'size' | 'row'>;

/** Two spaces, and a length by which distances are divided so that no square overflows. */
export interface RowPair {
  x: RowReader;
  y: RowReader;
  unit: number;
  /**
   * Only if rows are too slow for a pass over all: how many an estimate may take, and by how much the
   * triangle inequality may be broken.
   */
  costly?: { rows: number; breach: number };
}

/** Matched pairs: the k-th joins point `x[k]` of X and point `y[k]` of Y. */
export interface Slots {
  x: Int32Array;
  y: Int32Array;
}

export function rowPair(x: RowReader, y: RowReader): RowPair {
  const farthest = (rows: RowReader): number =>
    rows.row(0).reduce((one, other) => Math.max(one, other));
  return { x, y, unit: Math.max(farthest(x), farthest(y)) || 1 };
}

/** The slots of a mapping pair, of which the first n belong to the points of X. */
export function slotsOf(partners: Partners, n: number): Slots {
  return {
    x: partners.map((partner, slot) => (slot < n ? slot : partner)),
    y: partners.map((partner, slot) => (slot < n ? partner : slot - n)),
  };
}

export function partnersIn({ x, y }: Slots, n: number): Partners {
  return x.map((inX, slot) => (slot < n ? y[slot] : inX));
}

/** For each slot, its point's partner in some matches, or −1. */
export function partnersAmong({ x, y }: RowPair, matches: Slots): Partners {
  const partners = new Int32Array(x.size + y.size).fill(-1);
  matches.x.forEach((point, at) => {
    partners[point] = matches.y[at];
    partners[x.size + matches.y[at]] = point;
  });
  return partners;
}
