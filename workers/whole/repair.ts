// Lowers a cover's distortion as the polish does, but without its table of all pairs.
//
// A level is set a little below the distortion, and the slots that break it are ejected. Each is then
// given the partner that conflicts least, which ejects the slots that it conflicts with. A jury ranks
// the partners, and only its favourites meet every slot.
//
// Each difference is charged to one of its two slots: it is at most the ceiling of either the one or
// the other. So a new level has to scan only the slots whose ceilings reach it. A scan hands a
// difference over to the other slot if that one's ceiling covers it. Thus the charges gather on the
// few slots that are to blame.
import { Ballot } from './ballot';
import { LoadedCover } from './cover';
import { opposite, type Desk } from './desk';
import { FIRST_STEP, topCeiling, type Draft, type Walk } from './draft';

const JURORS = 48;
/** Candidates that differ from a juror by this many levels are dropped. */
const CUTOFF = 1.3;
/** Favourites that meet all slots: a few, or more while all have many conflicts. */
const FEW_TRIES = 5;
const MANY_TRIES = 24;
const HIGH_COST = 20;

const WIDEST_STEP = 0.08;
/** After a miss below this step, any gain will do. */
const NARROW_STEP = 3e-4;
/** A level that is too low sets off an avalanche, so a try has this many moves beyond its own. */
const SPARE_MOVES = 150;
const SPARE_GROWTH = 2;

const TURNS_PER_THINNING = 4;

export class Repair {
  private readonly cover: LoadedCover;
  private readonly ballot: Ballot;
  /** Those of the walk, or else of the draft. A slot that waits has an infinite one. */
  private readonly ceilings: Float64Array;
  private readonly conflicts: Int32Array;

  constructor(
    private readonly desk: Desk,
    private readonly draft: Draft,
    /** The places of slots that lie all over both spaces. */
    private readonly spread: ArrayLike<number>,
  ) {
    const { slots, walk } = draft;
    this.cover = new LoadedCover(desk, { slots, partners: (walk ?? draft).partners });
    this.ballot = new Ballot(desk, this.cover);
    this.ceilings = desk.doubles(desk.at.ceilings, slots.length);
    this.ceilings.set((walk ?? draft).ceilings);
    this.conflicts = desk.integers(desk.at.conflicts, slots.length);
  }

  /** Works on the draft until told to stop, or until it is as good as the lower bound. */
  run(shouldStop: () => boolean): void {
    const { draft } = this;
    while (!shouldStop()) {
      const top = topCeiling(draft);
      const { lower } = this.desk.control;
      if (top <= lower) return;
      draft.walk ??= this.aim(top - Math.min(draft.step * top, 0.9 * (top - lower)), shouldStop);
      if (draft.walk) this.follow(draft.walk, top, shouldStop);
    }
  }

  /** Ejects the slots that break a level. Nothing, if it is stopped first. */
  private aim(level: number, shouldStop: () => boolean): Walk | undefined {
    const { draft, ceilings, ballot, cover } = this;
    const high: number[] = [];
    for (let place = 0; place < cover.count; place++)
      if (ceilings[place] >= level) high.push(place);
    for (const place of high.sort((one, other) => ceilings[one] - ceilings[other])) {
      if (draft.isTight[place]) continue;
      if (shouldStop()) return undefined;
      ballot.turnTo(draft.slots[place]);
      this.meet(cover.partnerAt(place), Infinity);
      draft.ceilings[place] = ceilings[place] = this.desk.kernels.lastCharge();
      draft.isTight[place] = 1;
    }
    const waiting = high.filter((place) => ceilings[place] >= level);
    for (const place of waiting) ceilings[place] = Infinity;
    const movesLeft = 2 * waiting.length + SPARE_MOVES * SPARE_GROWTH ** draft.setbacks;
    return { level, waiting, movesLeft, partners: draft.partners, ceilings: draft.ceilings };
  }

  private follow(walk: Walk, top: number, shouldStop: () => boolean): void {
    const { draft, cover, ceilings } = this;
    const { waiting } = walk;
    const hasMoved = waiting.length > 0;
    while (waiting.length > 0 && waiting.length < walk.movesLeft) {
      if (shouldStop()) {
        [walk.partners, walk.ceilings] = [cover.partners(), ceilings.slice()];
        return;
      }
      const turn = this.desk.randomBelow(waiting.length);
      const place = waiting[turn];
      waiting[turn] = waiting[waiting.length - 1];
      waiting.pop();
      this.place(place, walk);
      walk.movesLeft--;
    }
    draft.walk = undefined;
    if (waiting.length > 0) return this.retreat(walk, top);
    if (hasMoved) {
      [draft.partners, draft.ceilings] = [cover.partners(), ceilings.slice()];
      draft.isTight.fill(0);
    }
    draft.step = Math.min(WIDEST_STEP, Math.max(1.5 * draft.step, NARROW_STEP / 2));
  }

  private retreat({ level }: Walk, top: number): void {
    const { draft } = this;
    this.cover.setPartners(draft.partners);
    this.ceilings.set(draft.ceilings);
    // Where distances tie, a narrower step would only eject the same slots again.
    const wasNarrowest = !draft.ceilings.some((ceiling) => ceiling >= level && ceiling < top);
    if (draft.step > 0 && !(wasNarrowest && draft.step < 0.01)) {
      draft.step = draft.step > NARROW_STEP ? draft.step / 4 : 0;
      return;
    }
    draft.step = FIRST_STEP / 4;
    draft.setbacks++;
    draft.weights.fill(1);
  }

  private place(place: number, walk: Walk): void {
    const { draft, ceilings, conflicts } = this;
    this.ballot.turnTo(draft.slots[place]);
    const { partner, cost, count } = this.choose(place, walk.level);
    this.cover.setPartner(place, partner);
    ceilings[place] = this.desk.kernels.lastCharge();
    for (let at = 0; at < count; at++) {
      ceilings[conflicts[at]] = Infinity;
      walk.waiting.push(conflicts[at]);
    }
    if (count === 0) return;
    draft.weights[place] += 1 + cost / 2;
    this.summon(place);
  }

  /** The partner whose conflicts weigh least. It is left as the last to have met the slots. */
  private choose(place: number, level: number): { partner: number; cost: number; count: number } {
    const { ballot, conflicts, spread } = this;
    const { jury, weights } = this.draft;
    let partner = this.cover.partnerAt(place);
    // Good partners are mostly near the last one, but a whole limb may have to go elsewhere.
    ballot.open(partner, 0, level / Math.sqrt(this.desk.random()));
    for (let turn = 0; turn < Math.max(jury.length, spread.length); turn++) {
      if (turn < jury.length) this.hear(jury[jury.length - 1 - turn], level);
      if (turn < spread.length) this.hear(spread[turn], level);
      if (turn === 0) ballot.keep(CUTOFF);
      else if (turn % TURNS_PER_THINNING === TURNS_PER_THINNING - 1) ballot.thin(CUTOFF);
    }
    let [least, latest, count] = [Infinity, -1, 0];
    for (let tries = 0; tries < (least > HIGH_COST ? MANY_TRIES : FEW_TRIES); tries++) {
      if (ballot.count === 0 || least === 0) break;
      latest = ballot.takeFavourite();
      count = this.meet(latest, level);
      let cost = 0;
      for (let at = 0; at < count; at++) cost += weights[conflicts[at]];
      if (cost < least) [least, partner] = [cost, latest];
      if (count > 0 && this.summon(conflicts[0])) this.hear(conflicts[0], level);
    }
    return { partner, cost: least, count: partner === latest ? count : this.meet(partner, level) };
  }

  private hear(juror: number, level: number): void {
    if (this.ceilings[juror] < Infinity) this.ballot.hear(juror, level, this.draft.weights[juror]);
  }

  /** Says whether the juror is new. */
  private summon(place: number): boolean {
    const { jury } = this.draft;
    const seat = jury.indexOf(place);
    if (seat >= 0) jury.splice(seat, 1);
    if (jury.push(place) > JURORS) jury.shift();
    return seat < 0;
  }

  /** Holds the ballot's slot with this partner against all that are placed, and counts the conflicts. */
  private meet(partner: number, level: number): number {
    const { kernels } = this.desk;
    const { side, ownRow } = this.ballot;
    const { count } = this.cover;
    const row = this.cover.rowOf(opposite(side), partner);
    return side === 0
      ? kernels.meet(ownRow, row, count, level)
      : kernels.meet(row, ownRow, count, level);
  }
}
