import type { Pointer } from '../../common/problem';
import type { LoadedCover } from './cover';
import { opposite, type Desk, type Side } from './desk';

/** A rank that goes by the worst difference takes its score only to break ties. */
const WORST_FIRST = 100;
/** With no more candidates than this, all stay. */
const CROWD = 64;

/** Ranks the partners of one slot by the opinions of a few slots of a cover, the jurors. */
export class Ballot {
  /** How many candidates are left. */
  count = 0;
  /** The slot's own side, and its own point's row there. */
  side: Side = 0;
  ownRow: Pointer = 0;
  private readonly candidates: Int32Array;
  private readonly scores: Float32Array;
  private readonly worsts: Float32Array;
  private readonly poll = new Float32Array(15);

  constructor(
    private readonly desk: Desk,
    private readonly cover: LoadedCover,
  ) {
    const { at, n, m } = desk;
    this.candidates = desk.integers(at.candidates, Math.max(n, m));
    this.scores = desk.singles(at.scores, Math.max(n, m));
    this.worsts = desk.singles(at.worsts, Math.max(n, m));
    desk.kernels.bindBallot(at.candidates, at.scores, at.worsts);
  }

  turnTo(slot: number): void {
    this.side = this.desk.sideOf(slot);
    this.ownRow = this.cover.rowOf(this.side, this.desk.ownPoint(slot));
  }

  /** How far a juror's point is from the slot's own. A partner should be as far from its other point. */
  wantedBy(juror: number): number {
    return this.desk.kernels.distanceAt(this.ownRow, this.cover.ends[this.side][juror]);
  }

  /** The candidates are the points whose distance from `centre` is within `reach` of the wanted one. */
  open(centre: number, wanted: number, reach: number): void {
    const { desk } = this;
    const there = opposite(this.side);
    this.count = desk.kernels.openBallot(
      desk.row(there, centre),
      desk.rows[there].size,
      wanted,
      reach,
    );
  }

  hear(juror: number, unit: number, weight: number): void {
    const { desk, count } = this;
    const there = opposite(this.side);
    const row = desk.rowAt(there, this.cover.ends[there][juror], this.candidates, 0, count);
    desk.kernels.hear(row, count, this.wantedBy(juror), unit, weight);
  }

  /** Drops the candidates that some juror puts beyond so many units, unless that is all of them. */
  keep(units: number): void {
    this.count = this.desk.kernels.keep(this.count, Infinity, units);
  }

  /** The same, and of many candidates it also drops about the worse half. */
  thin(units: number): void {
    const { count, scores, poll } = this;
    if (count <= CROWD) return this.keep(units);
    for (let at = 0; at < poll.length; at++) poll[at] = scores[this.desk.randomBelow(count)];
    this.count = this.desk.kernels.keep(count, poll.sort()[poll.length >> 1], units);
  }

  /** Takes the candidate with the best score off the ballot. */
  takeFavourite(): number {
    const { candidates, scores, worsts } = this;
    const place = this.desk.kernels.favourite(this.count, 0);
    const point = candidates[place];
    const last = --this.count;
    candidates[place] = candidates[last];
    scores[place] = scores[last];
    worsts[place] = worsts[last];
    return point;
  }

  /** The candidate whose worst difference is least, and that difference in units. */
  safest(): { point: number; units: number } {
    const place = this.desk.kernels.favourite(this.count, WORST_FIRST);
    return { point: this.candidates[place], units: this.worsts[place] };
  }
}
