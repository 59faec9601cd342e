import type { Pointer } from '../../common/problem';
import type { Side } from '../../common/overrides';
import { view } from '../../common/views';
import { JURY_BLOCK } from '../kernels/fit';
import type { RowPair, Slots } from './slots';
import { workspace } from './workspace';

export const OTHER = { x: 'y', y: 'x' } as const;

const LONGEST_LIST = 16;

/** Covers the rounding to 32 bits, so that no partner within a bound is turned away. */
const ROUNDING = 1e-6;

/** At most `count` partners, with less than this share of the present error, and within the bound. */
export interface Rules {
  count: number;
  share: number;
  bound: number;
}

const THE_BEST: Rules = { count: 1, share: 1, bound: Infinity };

/** Some slots, against which the kernel ranks all partners of a point. It lives in the workspace. */
export class Jury {
  private readonly space = workspace();
  private readonly tables: Record<Side, { at: Pointer; values: Float32Array }>;
  private readonly heard: Int32Array;
  private readonly list: Int32Array;
  private readonly pace: Pointer;
  private readonly errors: Pointer;

  constructor(
    private readonly pair: RowPair,
    jurors: Slots,
  ) {
    const { space } = this;
    const width = Math.ceil(jurors.x.length / JURY_BLOCK) * JURY_BLOCK;
    const table = (side: Side): Jury['tables'][Side] => {
      const at = space.allocate(4 * width * pair[side].size);
      return { at, values: view(Float32Array, space.memory, at, width * pair[side].size) };
    };
    const numbers = (count: number): Int32Array =>
      view(Int32Array, space.memory, space.allocate(4 * count), count);
    this.tables = { x: table('x'), y: table('y') };
    this.heard = numbers(width).fill(-1);
    this.list = numbers(LONGEST_LIST);
    this.pace = space.allocate((4 * width) / JURY_BLOCK);
    this.errors = space.allocate(4 * LONGEST_LIST);
    for (const side of ['x', 'y'] as const) {
      jurors[side].forEach((point, seat) => this.seat(seat, side, point));
    }
  }

  /** Moves one end of a juror. */
  seat(seat: number, side: Side, point: number): void {
    const { values } = this.tables[side];
    const row = this.pair[side].row(point);
    const { unit } = this.pair;
    const first = (seat - (seat % JURY_BLOCK)) * row.length + (seat % JURY_BLOCK);
    for (let other = 0; other < row.length; other++) {
      values[first + other * JURY_BLOCK] = row[other] / unit;
    }
  }

  /**
   * The partners that suit a point better than its present one, the best first. `ownSeat` is that of
   * the point's own slot, if it has one. The list holds until the next call.
   */
  favourites(side: Side, point: number, present: number, rules: Rules, ownSeat = -1): Int32Array {
    const { heard, list, pair } = this;
    const { kernels } = this.space;
    const own = this.tables[side].at + 4 * JURY_BLOCK * point;
    kernels.bindRace(own, pair[side].size, heard.byteOffset, heard.length / JURY_BLOCK, this.pace);
    if (ownSeat >= 0) heard[ownSeat] = 0;
    const listed = kernels.race(
      this.tables[OTHER[side]].at,
      pair[OTHER[side]].size,
      present,
      rules.share,
      (rules.bound / pair.unit) * (1 + ROUNDING) + ROUNDING,
      list.byteOffset,
      this.errors,
      Math.min(rules.count, LONGEST_LIST),
    );
    if (ownSeat >= 0) heard[ownSeat] = -1;
    return list.subarray(0, listed);
  }
}

/** Sends each point where it agrees best with some matched pairs, unless `given` has its partner. */
export function extend(pair: RowPair, anchors: Slots, given?: Int32Array): Int32Array {
  const n = pair.x.size;
  if (given && !given.includes(-1)) return given;
  return workspace().scoped(() => {
    const jury = new Jury(pair, anchors);
    // Neighbours in a file are often neighbours in space, and a good first guess ends the race early.
    let guess = 0;
    return new Int32Array(n + pair.y.size).map((_, slot) => {
      if (slot === n) guess = 0;
      if (given && given[slot] >= 0) return (guess = given[slot]);
      const found = jury.favourites(
        slot < n ? 'x' : 'y',
        slot < n ? slot : slot - n,
        guess,
        THE_BEST,
      );
      return (guess = found.length > 0 ? found[0] : guess);
    });
  });
}
