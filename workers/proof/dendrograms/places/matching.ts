// Hall's condition. Take leaves of one side that are all at least h apart, where h is at least the
// level. Cut the other side into blocks at every merge that serves h. No two of those leaves can have
// partners in one block. So they must have a matching with the blocks that their domains meet.
import type { Question } from '../question';
import { lowestBit } from './bits';
import type { Cluster } from './clusters';
import type { Domains } from './domains';

/** Beside the lowest height, those at which the blocks are scarcest get a matching. */
const HEIGHTS_PER_SIDE = 12;
const NONE = -1;

/** It is kept from step to step, and mended. Backing up only widens domains, so it never breaks it. */
export class Matching {
  /** One leaf from each cluster below the height: that with the fewest places. */
  readonly apart: Cluster[] = [];
  /** For each of those, its partner. */
  readonly mates: Int32Array;
  private readonly blockOf: Int32Array;
  private readonly owners: Int32Array;

  constructor(
    private readonly domains: Domains,
    { trees, level }: Question,
    readonly side: number,
    height: number,
    places: number[],
  ) {
    const { apart } = this;
    places.forEach((count, at) => {
      const leaf = domains.sides[side][at];
      if (at === 0 || trees[side].merges[at - 1] >= height) apart.push(leaf);
      else if (count < places[apart[apart.length - 1].first]) apart[apart.length - 1] = leaf;
    });
    const { leaves, merges } = trees[1 - side];
    this.blockOf = new Int32Array(leaves.length);
    merges.forEach((merge, at) => {
      this.blockOf[at + 1] = this.blockOf[at] + Number(height - merge < level);
    });
    this.mates = new Int32Array(apart.length).fill(NONE);
    this.owners = new Int32Array(leaves.length).fill(NONE);
  }

  /** Gives leaves that have too few blocks between them, if there are any. */
  mend(): Cluster[] | undefined {
    const { apart, mates, domains } = this;
    for (let one = 0; one < apart.length; one++) {
      if (mates[one] === NONE || domains.has(apart[one], mates[one])) continue;
      this.owners[this.blockOf[mates[one]]] = NONE;
      mates[one] = NONE;
    }
    for (let one = mates.indexOf(NONE); one >= 0; one = mates.indexOf(NONE, one)) {
      const crowd = this.augment(one);
      if (crowd) return crowd.map((other) => apart[other]);
    }
    return undefined;
  }

  /** Looks breadth first for a way to a free block. If there is none, it gives all whom it met. */
  private augment(start: number): number[] | undefined {
    const { apart, mates, owners, blockOf } = this;
    const { words, width } = this.domains;
    const seen = new Array<number>(width).fill(0);
    // Each of the crowd was reached from an earlier one, which wants this leaf of its block.
    const [crowd, from, wanted] = [[start], [NONE], [NONE]];
    for (let next = 0; next < crowd.length; next++) {
      const row = apart[crowd[next]].id * width;
      for (let at = 0; at < width; at++) {
        for (let fresh; (fresh = words[row + at] & ~seen[at]) !== 0;) {
          let leaf = 32 * at + lowestBit(fresh);
          const block = blockOf[leaf];
          if (owners[block] === NONE) {
            for (let link = next; link !== NONE; leaf = wanted[link], link = from[link]) {
              mates[crowd[link]] = leaf;
              owners[blockOf[leaf]] = crowd[link];
            }
            return undefined;
          }
          crowd.push(owners[block]);
          from.push(next);
          wanted.push(leaf);
          while (leaf > 0 && blockOf[leaf - 1] === block) leaf--;
          for (; blockOf[leaf] === block; leaf++) seen[leaf >> 5] |= 1 << (leaf & 31);
        }
      }
    }
    return crowd;
  }
}

/** The first is at the lowest height that asks anything. */
export function matchingsOf(domains: Domains, question: Question, side: number): Matching[] {
  const { level, trees } = question;
  const [own, others] = [side, 1 - side].map((one) => domains.sides[one].at(-1)?.heights ?? []);
  const cuts: { height: number; blocks: number; plenty: number }[] = [];
  for (let k = 0, blocks = 1; k < own.length && own[k] >= level; k++) {
    while (blocks <= others.length && own[k] - others[blocks - 1] < level) blocks++;
    if (cuts.at(-1)?.blocks === blocks) cuts.pop();
    cuts.push({ height: own[k], blocks, plenty: blocks / (k + 1) });
  }
  const places = Array.from(trees[side].leaves, (_, at) =>
    domains.countPlaces(domains.sides[side][at]),
  );
  return [...cuts.splice(-1), ...cuts.sort((one, other) => one.plenty - other.plenty)]
    .slice(0, HEIGHTS_PER_SIDE)
    .map(({ height }) => new Matching(domains, question, side, height, places));
}
