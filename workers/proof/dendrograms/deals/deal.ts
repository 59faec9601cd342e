// One step down two dendrograms (compare Mémoli, Smith and Wan, "The Gromov–Hausdorff distance
// between ultrametric spaces").
//
// Let the taller root be at h, at least the level t. Part it into one branch and the rest, so that any
// two leaves across are h apart. Cut the other side into *blocks*, at every merge that serves h. Two
// leaves of one block are too near to have partners h apart, so a block belongs to one of the two
// parts. Leaves of different blocks are more than h − t apart and at most h, so pairs in different
// parts always agree. Hence a correspondence below t is just this: a *deal* of the blocks into two
// hands, neither empty, and a correspondence below t of each part with its hand.
//
// Two rules pass over deals. The tallies are one. The other is that the *looser block goes first*.
// Let b and c be blocks of one shape, and let no block be nearer to b than c is. Then b is at least as
// far as c from every other block. Suppose that the branch has c and the rest has b, and exchange them.
// The rest's distances between blocks only fall, and they still serve every height. The branch's
// distances from c rise, but only to b's distance from its nearest. If that asks no more of the branch
// than c's from its nearest did, both correspondences still hold. So we never give c to the branch
// after b went to the rest. Each exchange moves the branch's hand earlier in the order of dealing,
// so if any deal works, one that obeys the rule does.
import { both, restricted, type Both, type Dendrogram } from '../dendrogram';
import { heightsOf } from '../heights';
import type { Question } from '../question';
import { Tally } from './tally';

const [BRANCH, REST, UNDEALT] = [0, 1, 2];
/** A choice is a hand, plus this if the other hand has been ruled out. */
const FORCED = 2;

interface Block {
  /** Its place in the drawing, and that of its first leaf. */
  at: number;
  start: number;
  /** Its own merges, without those at 0. Blocks with the same list have one shape. */
  inner: number[];
  /** How far the nearest other block is. */
  nearest: number;
}

/** Marks the root's second largest branch, since a search fails soonest on large ones. */
function markBranch({ leaves, merges }: Dendrogram, top: number): Uint8Array {
  const branches: Both<number>[] = [];
  for (let end = 1, start = 0; end <= leaves.length; end++) {
    if (end < leaves.length && merges[end - 1] < top) continue;
    branches.push([start, end]);
    start = end;
  }
  branches.sort((one, other) => other[1] - other[0] - (one[1] - one[0]));
  return new Uint8Array(leaves.length).fill(REST).fill(BRANCH, ...branches[1]);
}

function cut({ merges }: Dendrogram, top: number, level: number): Both<number[]> {
  const [starts, between]: Both<number[]> = [[0], []];
  merges.forEach((height, at) => {
    if (top - height >= level) return;
    starts.push(at + 1);
    between.push(height);
  });
  return [starts, between];
}

function haveOneShape({ inner }: Block, other: Block): boolean {
  return inner.length === other.inner.length && inner.every((at, k) => at === other.inner[k]);
}

/** Goes through the deals of one pair of dendrograms, depth first. */
export class Deal {
  /** One for each block that is dealt, in the order of dealing. It is the deal's whole position. */
  readonly choices: number[] = [];
  private readonly parts: Both<Dendrogram>;
  private readonly blocks: Block[];
  private readonly order: Block[];
  /** The merge between each block and the next. */
  private readonly between: number[];
  private readonly hands: Uint8Array;
  private readonly tallies: Both<Tally>;
  /** For each block that is dealt, the merge at which it joined its hand. */
  private readonly joins: number[] = [];
  /** How many more merges each hand would get if they were shared out evenly. */
  private readonly room: Both<number>;

  constructor(
    readonly sides: Both<Dendrogram>,
    private readonly tall: number,
    top: number,
    private readonly question: Question,
  ) {
    const { level } = question;
    const marks = markBranch(sides[tall], top);
    this.parts = both((part) => restricted(sides[tall], marks, part));
    const { merges, leaves } = sides[1 - tall];
    const [starts, between] = cut(sides[1 - tall], top, level);
    this.between = between;
    this.blocks = starts.map((start, at) => {
      const inner = [];
      const end = at < between.length ? starts[at + 1] : leaves.length;
      for (let k = start; k < end - 1; k++) if (merges[k] > 0) inner.push(merges[k]);
      const [left, right] = [at > 0 ? between[at - 1] : Infinity, between[at] ?? Infinity];
      return { at, start, inner, nearest: Math.min(left, right) };
    });
    this.order = [...this.blocks].sort(
      (one, other) => other.inner.length - one.inner.length || other.nearest - one.nearest,
    );
    this.hands = new Uint8Array(starts.length).fill(UNDEALT);
    const inner = merges.filter((height) => height > 0 && top - height >= level);
    const heights = both((part) => heightsOf(this.parts[part].merges));
    this.tallies = both((part) => new Tally(heights[part], level, starts.length, inner));
    const sizes = both((part) => heights[part].reduce((size, at) => size + Number(at > 0), 1));
    const ratio = (starts.length + inner.length) / (sizes[BRANCH] + sizes[REST]);
    this.room = both((part) => ratio * sizes[part]);
  }

  get isWhole(): boolean {
    return this.choices.length === this.order.length;
  }

  /** The share of the tall side's leaves that a part has. */
  shareOf(part: number): number {
    return this.parts[part].leaves.length / this.sides[this.tall].leaves.length;
  }

  /** A part of the tall side and its hand, X first. The deal must be whole. */
  subproblem(part: number): Both<Dendrogram> {
    const low = this.sides[1 - this.tall];
    const marks = new Uint8Array(low.leaves.length);
    for (let at = 0, block = -1; at < marks.length; at++) {
      if (this.blocks[block + 1]?.start === at) block++;
      marks[at] = this.hands[block];
    }
    return both((side) => (side === this.tall ? this.parts[part] : restricted(low, marks, part)));
  }

  /** Makes these choices again. False if they cannot have come from this deal. */
  replay(choices: Uint8Array): boolean {
    return choices.every((choice) => !this.isWhole && this.give(choice));
  }

  /** Deals one more block, or backs up. False when no deal is left. */
  advance(): boolean {
    const [forBranch, forRest] = this.room.map((room) => Math.max(0.1, room));
    const hand = this.question.random() * (forBranch + forRest) < forBranch ? BRANCH : REST;
    return this.give(hand) || this.give(FORCED + 1 - hand) || this.retreat();
  }

  /** Rules out the choices so far, and changes the last that can be. False when no deal is left. */
  retreat(): boolean {
    while (this.choices.length > 0) {
      const choice = this.takeBack();
      if (choice < FORCED && this.give(FORCED + 1 - choice)) return true;
    }
    return false;
  }

  private give(choice: number): boolean {
    const hand = choice & 1;
    const block = this.order[this.choices.length];
    const join = this.distanceTo(block, hand);
    this.choices.push(choice);
    this.joins.push(join);
    this.book(block, hand, join, 1);
    const holds = this.tallies[BRANCH].holds && this.tallies[REST].holds;
    if (holds && (hand === REST || !this.followsLooser(block))) return true;
    this.question.onRule?.(holds ? 'looser' : 'tally');
    this.takeBack();
    return false;
  }

  private takeBack(): number {
    const choice = this.choices.pop() ?? 0;
    this.book(this.order[this.choices.length], choice & 1, this.joins.pop() ?? 0, -1);
    return choice;
  }

  private book({ at, inner }: Block, hand: number, join: number, sign: number): void {
    this.hands[at] = sign > 0 ? hand : UNDEALT;
    this.room[hand] -= sign * (1 + inner.length);
    this.tallies[1 - hand].forgo(inner, sign);
    if (join < Infinity) this.tallies[hand].gain(join, sign);
    for (const height of inner) this.tallies[hand].gain(height, sign);
  }

  /** A block adds one merge to a hand beside its own: its distance from the nearest block there. */
  private distanceTo({ at }: Block, hand: number): number {
    const left = at > 0 ? this.hands.lastIndexOf(hand, at - 1) : -1;
    const right = this.hands.indexOf(hand, at + 1);
    return Math.min(
      left < 0 ? Infinity : this.highestBetween(left, at),
      right < 0 ? Infinity : this.highestBetween(at, right),
    );
  }

  private highestBetween(first: number, last: number): number {
    let highest = 0;
    for (let at = first; at < last; at++) highest = Math.max(highest, this.between[at]);
    return highest;
  }

  private followsLooser(block: Block): boolean {
    const { blocks, between, hands } = this;
    const tally = this.tallies[BRANCH];
    const rank = tally.rankOf(block.nearest);
    for (let step = -1; step <= 1; step += 2) {
      let distance = 0;
      for (let at = block.at + step; at >= 0 && at < blocks.length; at += step) {
        const merge = between[step < 0 ? at : at - 1];
        if (merge > distance && merge > block.nearest && tally.rankOf(merge) !== rank) break;
        distance = Math.max(distance, merge);
        const isLooser = hands[at] === REST && blocks[at].nearest === distance;
        if (isLooser && haveOneShape(block, blocks[at])) return true;
      }
    }
    return false;
  }
}
