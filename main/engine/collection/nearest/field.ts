// What is known of the distance from a query to each candidate, and what that says of the nearest.
import type { Member } from '../../../../common/collection';
import { InputError } from '../../../../common/errors';
import type { Interval } from '../../running/whole-spaces';
import type { PairWork } from '../pair-record';

/** The bounds that the triangle inequality gives are sums of rounded differences. */
const ROUNDING_ALLOWANCE = 1e-14;

/** The query and one space. Candidates that are copies of each other share it. */
export interface Pair extends Interval {
  key: string;
  unlikeness: number;
  work?: PairWork;
  /** More time cannot narrow it. */
  isClosed: boolean;
  /** The stored bounds between this space and other candidates. */
  links: { pairs: Pair[]; lower: number[]; upper: number[] };
}

export interface Candidate {
  member: Member;
  pair: Pair;
}

export function byUpper(a: Interval, b: Interval): number {
  return a.upper - b.upper || a.lower - b.lower;
}

export class Field {
  /** The least upper bounds, nearest first. */
  top: Candidate[] = [];
  /** Half the largest diameter, or more. */
  private readonly scale: number;

  constructor(
    readonly candidates: Candidate[],
    readonly count: number,
  ) {
    this.scale = candidates.reduce((most, { pair }) => Math.max(most, pair.upper), 0);
    this.rank();
  }

  /** A candidate whose lower bound reaches this cannot be nearer than any of the top. */
  get cutoff(): number {
    return this.top[this.top.length - 1].pair.upper;
  }

  /** The others that could be nearer than one of the top. */
  get rivals(): Candidate[] {
    const [top, { cutoff }] = [new Set(this.top), this];
    return this.candidates.filter((other) => other.pair.lower < cutoff && !top.has(other));
  }

  /** Those of the top whose place among them is not proved. */
  get unordered(): Candidate[] {
    const overlap = (one: Pair, other: Pair): boolean =>
      one !== other && one.lower < other.upper && other.lower < one.upper;
    return this.top.filter(({ pair }) => this.top.some((other) => overlap(pair, other.pair)));
  }

  narrow(pair: Pair, { lower, upper }: Interval): void {
    const isRanked = upper < pair.upper ? upper <= this.cutoff : pair.upper <= this.cutoff;
    const isNews = lower > pair.lower || upper < pair.upper;
    pair.lower = Math.max(pair.lower, lower);
    pair.upper = Math.min(pair.upper, upper);
    if (pair.lower > pair.upper) {
      const name = this.candidates.find((candidate) => candidate.pair === pair)?.member.name;
      throw new InputError({
        cause: `The bounds on the distance to ${name} contradict each other. Unless the collection's files were edited, this is a fault in Isogap: please report it.`,
      });
    }
    if (isNews && isRanked) this.rank();
  }

  /**
   * The distance keeps the triangle inequality, so d(q, b) ≥ |d(q, a) − d(a, b)|. Upper bounds could
   * be had in the same way, but they would come without a mapping.
   */
  spreadFrom(pair: Pair): void {
    const { pairs, lower, upper } = pair.links;
    pairs.forEach((other, at) => {
      const bound = Math.max(pair.lower - upper[at], lower[at] - pair.upper);
      const safe = bound - ROUNDING_ALLOWANCE * (this.scale + upper[at]);
      if (safe > other.lower) this.narrow(other, { lower: safe, upper: Infinity });
    });
  }

  private rank(): void {
    // One of the top may just have overtaken the others, so the last need not be the largest.
    const uppers = this.top.map(({ pair }) => pair.upper);
    const cutoff = uppers.length > 0 ? uppers.reduce((a, b) => Math.max(a, b)) : Infinity;
    this.top = this.candidates
      .filter(({ pair }) => pair.upper <= cutoff)
      .sort((a, b) => byUpper(a.pair, b.pair))
      .slice(0, this.count);
  }
}
