// The next key is the slot that the keys' partners serve worst. Often a single point at the tip of a limb
// breaks the level, and a key beside it is of no use. So all slots are looked at. That is cheap, since a
// partner that serves one slot well enough serves its whole neighbourhood.
import type { Cover } from '../cover';
import { opposite, type Desk, type Side } from '../desk';
import { Extension, type Fit } from '../extension';

/** Of a larger space, only about so many points are looked at. */
const MOST_POINTS = 30_000;
/** Where neighbourhoods are small, as in many dimensions, the search ends after so many partners. */
const MOST_FITS = 400;
/** It ends much sooner once some slot breaks the level. */
const FITS_AFTER_A_FIND = 40;
/** A slot that only ties with the hardest so far is passed over. */
const JUST_ABOVE = 1 + 1e-9;

interface Recruit extends Fit {
  slot: number;
}

class Recruiter {
  hardest: Recruit | undefined;
  private readonly extension: Extension;

  constructor(
    private readonly desk: Desk,
    private readonly keys: Cover,
    private readonly level: number,
  ) {
    this.extension = new Extension(desk, keys);
  }

  private get enough(): number {
    return JUST_ABOVE * (this.hardest?.misfit ?? 0);
  }

  private get mostFits(): number {
    return this.enough > this.level ? FITS_AFTER_A_FIND : MOST_FITS;
  }

  /** Gives a partner that serves the slot at least as well as the hardest is served. */
  consider(slot: number): number {
    const place = this.keys.slots.indexOf(slot);
    if (place >= 0) return this.keys.partners[place];
    const fit = this.extension.fit(slot, this.enough);
    if (!this.hardest || fit.misfit > this.hardest.misfit) this.hardest = { slot, ...fit };
    return fit.partner;
  }

  scan(side: Side): void {
    const { desk } = this;
    const { size } = desk.rows[side];
    const stride = Math.ceil(size / MOST_POINTS);
    const first = desk.randomBelow(stride);
    let unserved = desk.integers(desk.at.unserved, Math.ceil((size - first) / stride));
    for (let place = 0; place < unserved.length; place++) unserved[place] = first + stride * place;
    for (
      let fits = 0;
      fits < this.mostFits && unserved.length > 0 && !desk.control.stopped;
      fits++
    ) {
      const place = desk.randomBelow(unserved.length);
      const point = unserved[place];
      unserved[place] = unserved[0];
      unserved = unserved.subarray(1);
      const partner = this.consider(point + side * desk.n);
      unserved = unserved.subarray(this.serve(side, unserved, partner));
    }
  }

  /** Moves the points that this partner serves well enough to the front, and counts them. */
  private serve(side: Side, points: Int32Array, partner: number): number {
    const { desk, enough } = this;
    const { cover } = this.extension;
    const partnerRow = cover.rowOf(opposite(side), partner);
    let count = points.length;
    for (let key = 0; key < cover.count && count > 0; key++) {
      const wanted = desk.kernels.distanceAt(partnerRow, cover.ends[opposite(side)][key]);
      const row = desk.rowAt(side, cover.ends[side][key], points, 0, count);
      count = desk.kernels.sift(row, points.byteOffset, 0, count, wanted, enough);
    }
    return count;
  }
}

/** Nothing, if every slot is a key. The suspects go first, so that the others have a high mark to beat. */
export function nextKey(
  desk: Desk,
  keys: Cover,
  level: number,
  suspects: Int32Array,
): Omit<Recruit, 'misfit'> | undefined {
  const recruiter = new Recruiter(desk, keys, level);
  for (const slot of suspects) if (!desk.control.stopped) recruiter.consider(slot);
  recruiter.scan(0);
  recruiter.scan(1);
  const { hardest } = recruiter;
  // If none breaks the level, it takes two new keys to do so, and the hardest ones often lie side by side.
  const isBlind = hardest && hardest.misfit < level && desk.random() < 0.5;
  const suspect = isBlind ? suspects.find((slot) => !keys.slots.includes(slot)) : undefined;
  return suspect === undefined ? hardest : { slot: suspect, partner: -1 };
}
