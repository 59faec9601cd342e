// The distortion looks only at the worst pair, so a repair leaves most slots anywhere within the level.
// Where the spaces are much alike, that hides a whole limb that has gone astray, as its slots agree with
// each other. Least squares asks the far slots too, and they outvote the neighbours.
import { Ballot } from './ballot';
import { LoadedCover, type RatedCover } from './cover';
import { opposite, type Desk } from './desk';

const JURORS = 64;
const JURORS_PER_THINNING = 3;
/** A prime, so that a jury is drawn from all over the cover. */
const SEAT_STRIDE = 37;
/** A difference beyond the widest costs about as much as one just within it. */
const CONFLICT_WEIGHT = 0.01;
/** Differences count by their squares up to this many times the distortion. */
const WIDEST = 2;

/** Sends each slot in turn to its partner of least squared difference with some others. */
export function relax(desk: Desk, rated: RatedCover, sweeps: number): Int32Array {
  const cover = new LoadedCover(desk, rated);
  const ballot = new Ballot(desk, cover);
  const unit = WIDEST * rated.distortion;
  for (let turn = 0; turn < sweeps * cover.count && unit > 0 && !desk.control.stopped; turn++) {
    const place = turn % cover.count;
    ballot.turnTo(cover.slots[place]);
    // The same jurors sit for a while, so that their rows stay in the cache.
    const first = Math.floor(turn / JURORS) * JURORS;
    const opener = first % cover.count;
    ballot.open(
      cover.ends[opposite(ballot.side)][opener],
      ballot.wantedBy(opener),
      rated.distortion,
    );
    for (let seat = 0; seat < JURORS; seat++) {
      const juror = (first + seat * SEAT_STRIDE) % cover.count;
      if (juror !== place) ballot.hear(juror, unit, CONFLICT_WEIGHT);
      if ((seat + 1) % JURORS_PER_THINNING === 0) ballot.thin(Infinity);
    }
    if (ballot.count > 0) cover.setPartner(place, ballot.takeFavourite());
  }
  return cover.partners();
}
