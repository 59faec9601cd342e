// The counting of heights.ts, kept up to date while blocks are dealt to a branch or away from it.
import { countServing, countUnserved, type Heights } from '../heights';

/** A row of accounts that knows whether the first so many, for any number, are in debt together. */
class Ledger {
  private readonly first: number;
  private readonly sums: Int32Array;
  private readonly leastSums: Int32Array;

  constructor(accounts: Int32Array) {
    this.first = 1 << (32 - Math.clz32(accounts.length - 1));
    this.sums = new Int32Array(2 * this.first);
    this.sums.set(accounts, this.first);
    this.leastSums = this.sums.slice();
    for (let node = this.first - 1; node > 0; node--) this.join(node);
  }

  get isSolvent(): boolean {
    return this.leastSums[1] >= 0;
  }

  add(account: number, amount: number): void {
    const leaf = this.first + account;
    this.leastSums[leaf] = this.sums[leaf] += amount;
    for (let node = leaf >> 1; node > 0; node >>= 1) this.join(node);
  }

  private join(node: number): void {
    const { sums, leastSums } = this;
    sums[node] = sums[2 * node] + sums[2 * node + 1];
    leastSums[node] = Math.min(leastSums[2 * node], sums[2 * node] + leastSums[2 * node + 1]);
  }
}

/**
 * Two counts for one branch. Its hand so far must not outnumber it. And it must not outnumber the
 * most that its hand can become, with all the blocks that are not dealt yet.
 */
export class Tally {
  /** Account k + 1 owes a merge that serves the branch's k-th. Account 0 owes the first block. */
  private readonly supply: Ledger;
  /** Account k pays for the hand's merges that just k of the branch's serve. */
  private readonly demand: Ledger;

  /** `inner` are the merges within the blocks. Those between blocks serve every height. */
  constructor(
    private readonly heights: Heights,
    private readonly level: number,
    blocks: number,
    inner: Float64Array,
  ) {
    const supply = new Int32Array(heights.length + 2);
    supply.fill(-1, 0, 1 + countUnserved(heights, 0, level));
    supply[0] += blocks;
    for (const height of inner) supply[1 + countUnserved(heights, height, level)]++;
    this.supply = new Ledger(supply);
    this.demand = new Ledger(new Int32Array(heights.length + 1).fill(1, 1));
  }

  get holds(): boolean {
    return this.supply.isSolvent && this.demand.isSolvent;
  }

  /** Two distances in the hand with the same rank ask the same of the branch. */
  rankOf(height: number): number {
    return height < this.level ? -1 : countServing(this.heights, height, this.level);
  }

  /** The hand gains a merge. With a sign of −1 it loses it again. */
  gain(height: number, sign: number): void {
    if (height >= this.level) this.demand.add(this.rankOf(height), -sign);
  }

  /** A block goes to the other branch. With a sign of −1 it comes back. */
  forgo(inner: number[], sign: number): void {
    this.supply.add(0, -sign);
    for (const height of inner) {
      this.supply.add(1 + countUnserved(this.heights, height, this.level), -sign);
    }
  }
}
