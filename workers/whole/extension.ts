// A slot's best partner against a cover is the one whose worst difference with it is least. Most slots
// of the cover have no say in that. So a few are heard, their favourite meets all, and the one that
// objects most is heard next. When nobody objects more than those heard, the favourite is the best.
import { Ballot } from './ballot';
import { LoadedCover, type Cover, type RatedCover } from './cover';
import { opposite, type Desk } from './desk';

const MOST_ROUNDS = 12;
/** Opening a ballot takes a whole row. So few slots open them all that their rows stay in a cache. */
const OPENERS = 160;
/** The first slots of a cover lie far apart. Hearing them breaks the ties of a graph. */
const JURORS = 32;
const JURORS_PER_THINNING = 2;
/** The unit of a ballot is at most this many times smaller than the first misfit, and so never 0. */
const WIDEST_RANGE = 1000;
/** The ballot rounds to 32 bits. */
const ROUNDING = 1 + 1e-5;
/** A misfit that ties with the cover's distortion is good enough. */
const JUST_ABOVE = 1.001;

export interface Fit {
  partner: number;
  /** Its largest difference with a slot of the cover. */
  misfit: number;
}

/** Finds partners for further slots, against a cover that stays as it is. */
export class Extension {
  readonly cover: LoadedCover;
  private readonly ballot: Ballot;
  /** Places in the cover: the slot nearest to the own one, and the one that objected most. */
  private neighbour = 0;
  private objector = 0;

  constructor(
    private readonly desk: Desk,
    cover: Cover,
  ) {
    this.cover = new LoadedCover(desk, cover);
    this.ballot = new Ballot(desk, this.cover);
  }

  /** A partner whose misfit is below `enough`, or else the best there is. */
  fit(slot: number, enough: number): Fit {
    const guess = this.guess(slot);
    return guess.misfit < enough || guess.misfit === 0 ? guess : this.elect(guess, enough, 0);
  }

  /** Of the partners whose misfit is below `enough`, one whose differences are small all round. */
  settle(slot: number, enough: number): Fit {
    const guess = this.guess(slot);
    return guess.misfit === 0
      ? guess
      : this.elect(guess, enough, Math.min(JURORS, this.cover.count));
  }

  /** The partner of the nearest slot. */
  private guess(slot: number): Fit {
    this.ballot.turnTo(slot);
    this.neighbour = this.nearest(this.cover.count);
    const partner = this.cover.ends[opposite(this.ballot.side)][this.neighbour];
    return { partner, misfit: this.misfitOf(partner) };
  }

  private elect(guess: Fit, enough: number, jurors: number): Fit {
    const { ballot, cover, neighbour } = this;
    const unit = Math.max(enough, guess.misfit / WIDEST_RANGE);
    let best = guess;
    const limit = (): number => (ROUNDING * Math.max(best.misfit, enough)) / unit;
    const opener = this.nearest(Math.min(OPENERS, cover.count));
    ballot.open(cover.ends[opposite(ballot.side)][opener], ballot.wantedBy(opener), guess.misfit);
    ballot.hear(this.objector, unit, 1);
    ballot.keep(limit());
    ballot.hear(neighbour, unit, 1);
    for (let juror = 0; juror < jurors; juror++) {
      ballot.hear(juror, unit, 1);
      if ((juror + 1) % JURORS_PER_THINNING === 0) ballot.thin(limit());
    }
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const { point, units } = ballot.safest();
      const misfit = this.misfitOf(point);
      if (misfit <= best.misfit || misfit < enough) best = { partner: point, misfit };
      if (misfit < enough || misfit <= ROUNDING * units * unit) break;
      ballot.hear(this.objector, unit, 1);
      ballot.keep(limit());
    }
    return best;
  }

  /** Of the first slots, the place of the one whose point is nearest to the own point. */
  private nearest(count: number): number {
    const { ballot, cover } = this;
    const ends = cover.ends[ballot.side];
    return ends.indexOf(this.desk.kernels.closestFit(ballot.ownRow, ends.byteOffset, count, 0, 0));
  }

  private misfitOf(partner: number): number {
    const { kernels } = this.desk;
    const { side, ownRow } = this.ballot;
    const { count } = this.cover;
    const row = this.cover.rowOf(opposite(side), partner);
    this.objector =
      side === 0 ? kernels.loudest(ownRow, row, count) : kernels.loudest(row, ownRow, count);
    return kernels.lastCharge();
  }
}

/** Partners for these slots. One that the cover has keeps its partner. Nothing, if the run stops. */
export function extend(
  desk: Desk,
  cover: RatedCover,
  slots: Int32Array,
): { partners: Int32Array; misfits: Float64Array } | undefined {
  const extension = new Extension(desk, cover);
  const known = new Map(Array.from(cover.slots, (slot, place) => [slot, cover.partners[place]]));
  const partners = new Int32Array(slots.length);
  const misfits = new Float64Array(slots.length);
  for (const [place, slot] of slots.entries()) {
    if (desk.control.stopped) return undefined;
    const partner = known.get(slot);
    const fit =
      partner === undefined
        ? extension.settle(slot, JUST_ABOVE * cover.distortion)
        : { partner, misfit: 0 };
    partners[place] = fit.partner;
    misfits[place] = fit.misfit;
  }
  return { partners, misfits };
}
