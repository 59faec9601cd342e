// Can a few slots, the keys, be given partners that all agree below a level? Any point of the whole
// other space may be a partner. Every correspondence covers the keys, so "no" holds for the whole
// spaces, with no margin. "Yes" says little, and is answered with one more key: the slot that those
// partners serve worst.
//
// Neighbouring partners fail for the same reason, so the search does not try them one by one. It cuts
// a domain into two regions, and refutes each. A cut is a pair of points, and divides the whole space
// whatever the domain holds. So a trail of cuts keeps its meaning on another thread, after a resume,
// and at a lower level.
import type { Cover } from '../cover';
import type { Desk } from '../desk';
import { mostKeys } from '../scratch';
import { Domains, type Region } from './domains';
import { nextKey } from './recruit';

export interface Cut extends Region {
  /** The other region needs no visit: it is refuted, or it is another share's. */
  isLast: boolean;
}

export interface Keys {
  slots: number[];
  weights: number[];
  /** For each key, a partner that did well, or −1. Its region is tried first. */
  favoured: number[];
}

export interface KeyQuestion {
  level: number;
  keys: Keys;
  /** This share of the search: the region at its end, and the other region of each cut that is not last. */
  trail: Cut[];
  /** Slots that are likely to make good keys. */
  suspects: Int32Array;
  milliseconds: number;
}

export interface KeyAnswer {
  keys: Keys;
  /** What is left of the share. Nothing is if it is refuted. */
  trail: Cut[] | undefined;
  /** The keys have changed, and the answer is about the whole search with them. */
  isRenewed: boolean;
  /** The last partners that agreed below the level. */
  cover: Cover | undefined;
  /** That cover wants another key, and there is no room or no slot for one. */
  isFull: boolean;
  /** Of the time, what went into getting back to the end of the trail. */
  replayMilliseconds: number;
}

export class KeySearch {
  private readonly domains: Domains;
  private readonly favoured: number[];
  private trail: Cut[];
  /** The domains as they were before each cut that has been made. */
  private marks: number[][] = [];
  private cover: Cover | undefined;
  private isRenewed = false;

  constructor(
    private readonly desk: Desk,
    private readonly question: KeyQuestion,
  ) {
    const { keys, level, trail } = question;
    this.domains = new Domains(desk, level);
    keys.slots.forEach((slot, key) => this.domains.add(slot, keys.weights[key]));
    this.favoured = [...keys.favoured];
    this.trail = [...trail];
  }

  run(): KeyAnswer {
    const { domains, desk, question } = this;
    const began = performance.now();
    let resumedAt: number | undefined;
    let isFull = false;
    let isAlive = domains.propagate();
    while (isAlive || this.backtrack()) {
      if (desk.control.stopped) break;
      if (this.marks.length === this.trail.length) {
        // The clock starts here, so that going over old cuts cannot use up the time.
        const now = performance.now();
        if (now - (resumedAt ??= now) > question.milliseconds || this.isPointless()) break;
        if (!this.cut()) {
          isFull = !this.recruit();
          if (isFull) break;
          isAlive = domains.propagate();
          continue;
        }
      }
      const cut = this.trail[this.marks.length];
      this.marks.push(domains.mark());
      isAlive = domains.confine(cut) && domains.propagate();
    }
    const isRefuted = !isAlive && this.trail.length === 0;
    return {
      keys: { slots: domains.slots, weights: domains.weights, favoured: this.favoured },
      trail: isRefuted ? undefined : this.trail,
      isRenewed: this.isRenewed,
      cover: this.cover,
      isFull,
      replayMilliseconds: (resumedAt ?? performance.now()) - began,
    };
  }

  private isPointless(): boolean {
    const { lower, upper } = this.desk.control;
    return lower >= this.question.level || upper < this.question.level;
  }

  /** Leaves a refuted region for the nearest one that is open. Says whether there is one. */
  private backtrack(): boolean {
    const { trail, marks } = this;
    trail.length = marks.length;
    while (trail.at(-1)?.isLast) trail.pop();
    const cut = trail.pop();
    if (!cut) return false;
    this.domains.restore(marks[trail.length]);
    marks.length = trail.length;
    trail.push({ key: cut.key, one: cut.other, other: cut.one, isLast: true });
    return true;
  }

  /** Cuts the domain that is smallest for its dead ends. False if all are single points. */
  private cut(): boolean {
    const { sizes, weights } = this.domains;
    let [key, least] = [-1, Infinity];
    for (const [other, size] of sizes.entries()) {
      const rank = Math.sqrt(size) / weights[other];
      if (size > 1 && rank < least) [key, least] = [other, rank];
    }
    if (key < 0) return false;
    const [one, other] = this.domains.poles(key, this.favoured[key]);
    this.trail.push({ key, one, other, isLast: false });
    return true;
  }

  /** With all keys covered: adds the slot that is served worst, and starts again from the root. */
  private recruit(): boolean {
    const { desk, domains } = this;
    const { slots, weights } = domains;
    this.cover = { slots: Int32Array.from(slots), partners: domains.firstPartners() };
    this.favoured.splice(0, slots.length, ...this.cover.partners);
    if (slots.length === mostKeys(desk.n, desk.m)) return false;

    const next = nextKey(desk, this.cover, this.question.level, this.question.suspects);
    if (!next) return false;

    // Every share's first mark is the root, before any cut.
    if (this.marks.length > 0) domains.restore(this.marks[0]);
    domains.add(
      next.slot,
      Math.max(1, weights.reduce((sum, weight) => sum + weight) / slots.length),
    );
    domains.unsettle();
    this.favoured.push(next.partner);
    [this.trail, this.marks, this.isRenewed] = [[], [], true];
    return true;
  }
}
