// Decides a level by deals, from the top down. A pair of dendrograms is refuted when one side
// outnumbers the other, or when every deal that deal.ts lets through has a part that is refuted. The
// two parts of a deal share no leaf, so each is decided by itself.
//
// The stack is explicit, as a chain of n leaves is n deals deep. It is also the position: the choices
// of each deal on the way down. All else can be made again from them, and so may be forgotten.
import { both, type Both, type Dendrogram } from '../dendrogram';
import { flattened, heightsOf, outnumbers } from '../heights';
import type { Question, Verdict } from '../question';
import { Deal } from './deal';

/** Only this many of the last frames keep their deals, and one in this many of the others. */
const KEPT_DEALS = 32;
const MOST_REMEMBERED_BYTES = 1 << 25;
/** A restless search first gives a part this much work for each leaf, and then ever more. */
const PATIENCE_PER_LEAF = 60;
const PATIENCE_GROWTH = 1.5;
/** A part with nearly all the leaves is started again only with the whole. */
const LARGEST_RESTLESS_SHARE = 7 / 8;
const WORK_PER_LOOK_AT_CLOCK = 500;

export interface DealFrame {
  choices: Uint8Array;
  /** Which part of a whole deal is being decided. The one before it has its partners. */
  part: number;
  /** The frame starts again when the work passes its deadline, unless its patience is 0. */
  patience: number;
  deadline: number;
}

export interface DealPosition {
  frames: DealFrame[];
  partners: Both<Int32Array>;
  work: number;
}

const sizeOf = ([x, y]: Both<Dendrogram>): number => x.leaves.length + y.leaves.length;

/** The merges say all about a pair of dendrograms but the names of its leaves. */
function keyOf([x, y]: Both<Dendrogram>): string {
  const textOf = ({ buffer, byteOffset, byteLength }: Float64Array): string =>
    Buffer.from(buffer, byteOffset, byteLength).toString('latin1');
  return `${x.merges.length} ${textOf(x.merges)}${textOf(y.merges)}`;
}

class DealSearch {
  private frames: DealFrame[] = [];
  private readonly deals: (Deal | undefined)[] = [];
  private partners: Both<Int32Array>;
  private work = 0;
  private nextDeadline = 0;
  private readonly refuted = new Set<string>();
  private rememberedBytes = 0;

  constructor(
    private readonly question: Question,
    private readonly isRestless: boolean,
  ) {
    this.partners = both((side) => new Int32Array(question.trees[side].leaves.length));
  }

  /** False if it was stopped, or the position does not fit the question. */
  resume({ frames, partners, work }: DealPosition): boolean {
    this.partners = both((side) => partners[side].slice());
    this.work = work;
    return frames.every((frame, depth) => {
      this.frames.push({ ...frame });
      const deal = this.question.isStopped() ? undefined : this.rebuild(depth);
      this.forgetAbove(depth);
      return deal && (deal.isWhole || (depth === frames.length - 1 && frame.part === 0));
    });
  }

  run(): Verdict<DealPosition> {
    let answer = this.frames.length > 0 ? undefined : this.enter(this.question.trees, true);
    for (let nextLook = 0; answer === undefined;) {
      if (this.work > this.nextDeadline) this.restartOverdue();
      answer = this.step();
      if (answer !== undefined || ++this.work < nextLook) continue;
      if (!this.question.hasTime()) return { answer: 'undecided', position: this.position() };
      nextLook = this.work + WORK_PER_LOOK_AT_CLOCK;
    }
    const [f, g] = this.partners;
    return answer ? { answer: 'found', mapping: { f, g } } : { answer: 'refuted' };
  }

  /** Like the next three, it gives the answer once there is one. */
  private step(): boolean | undefined {
    const depth = this.frames.length - 1;
    const deal = this.dealAt(depth);
    if (!deal.isWhole) return deal.advance() ? undefined : this.fail(true);
    const { part } = this.frames[depth];
    const answer = this.enter(deal.subproblem(part), deal.shareOf(part) < LARGEST_RESTLESS_SHARE);
    if (answer === undefined) return undefined;
    return answer ? this.succeed() : this.fail(false);
  }

  /** Decides a pair at once, or gives it a frame. */
  private enter(sides: Both<Dendrogram>, mayRestart: boolean): boolean | undefined {
    this.work += sizeOf(sides);
    const deal = this.open(sides);
    if (deal === true) {
      sides.forEach(({ leaves }, side) => {
        for (const leaf of leaves) this.partners[side][leaf] = sides[1 - side].leaves[0];
      });
    }
    if (typeof deal === 'boolean') return deal;
    if (this.refuted.size > 0 && this.refuted.has(keyOf(deal.sides))) {
      this.question.onRule?.('remembered');
      return false;
    }
    const patience = this.isRestless && mayRestart ? PATIENCE_PER_LEAF * sizeOf(sides) : 0;
    const deadline = this.work + patience;
    if (patience > 0) this.nextDeadline = Math.min(this.nextDeadline, deadline);
    const depth = this.frames.push({ choices: new Uint8Array(0), part: 0, patience, deadline }) - 1;
    this.deals[depth] = deal;
    this.forgetAbove(depth);
    return undefined;
  }

  /** The last frame's part has its partners. */
  private succeed(): true | undefined {
    while (this.frames.at(-1)?.part === 1) this.truncate(this.frames.length - 1);
    if (this.frames.length === 0) return true;
    this.frames[this.frames.length - 1].part = 1;
    return undefined;
  }

  /** The last frame's deal is refuted, or all its deals are. */
  private fail(isExhausted: boolean): false | undefined {
    for (let depth = this.frames.length - 1; depth >= 0; depth--, isExhausted = false) {
      const deal = this.dealAt(depth);
      this.frames[depth].part = 0;
      if (!isExhausted && deal.retreat()) return undefined;
      this.remember(keyOf(deal.sides));
      this.truncate(depth);
    }
    return false;
  }

  private open(sides: Both<Dendrogram>): Deal | boolean {
    const { level, onRule } = this.question;
    const [x, y] = both((side) => heightsOf(sides[side].merges));
    if ((x[0] ?? 0) < level && (y[0] ?? 0) < level) return true;
    if (outnumbers(x, y, level) || outnumbers(y, x, level)) {
      onRule?.('outnumbered');
      return false;
    }
    const flat = both((side) => ({
      leaves: sides[side].leaves,
      merges: flattened(sides[side].merges, side ? [y, x] : [x, y], level),
    }));
    if (onRule && keyOf(flat) !== keyOf(sides)) onRule('flattened');
    const tops = both((side) => flat[side].merges.reduce((top, at) => Math.max(top, at), 0));
    return new Deal(flat, Number(tops[1] > tops[0]), Math.max(...tops), this.question);
  }

  private remember(key: string): void {
    this.rememberedBytes += key.length + 64;
    if (this.rememberedBytes > MOST_REMEMBERED_BYTES) {
      this.refuted.clear();
      this.rememberedBytes = 0;
    }
    this.refuted.add(key);
  }

  /** A poor deal high up can cost far more than a fresh one. Patience grows, so every part ends. */
  private restartOverdue(): void {
    const timed = this.frames.filter(({ patience }) => patience > 0);
    const frame = timed.find(({ deadline }) => deadline < this.work);
    if (frame) {
      const depth = this.frames.indexOf(frame);
      const patience = PATIENCE_GROWTH * frame.patience;
      const deadline = this.work + patience;
      this.truncate(depth);
      this.frames.push({ choices: new Uint8Array(0), part: 0, patience, deadline });
    }
    this.nextDeadline = this.frames.reduce(
      (next, { patience, deadline }) => (patience > 0 ? Math.min(next, deadline) : next),
      Infinity,
    );
  }

  private truncate(depth: number): void {
    this.frames.length = depth;
    this.deals.length = Math.min(this.deals.length, depth);
  }

  private forgetAbove(last: number): void {
    const depth = last - KEPT_DEALS;
    const deal = depth > 0 && depth % KEPT_DEALS > 0 && this.deals[depth];
    if (!deal) return;
    this.frames[depth].choices = Uint8Array.from(deal.choices);
    this.deals[depth] = undefined;
  }

  private dealAt(depth: number): Deal {
    const deal = this.deals[depth] ?? this.rebuild(depth);
    if (!deal) throw new Error('A deal could not be made again from its choices.');
    return deal;
  }

  private rebuild(depth: number): Deal | undefined {
    const { frames, question } = this;
    const deal = this.open(
      depth === 0 ? question.trees : this.dealAt(depth - 1).subproblem(frames[depth - 1].part),
    );
    if (typeof deal === 'boolean' || !deal.replay(frames[depth].choices)) return undefined;
    return (this.deals[depth] = deal);
  }

  private position(): DealPosition {
    const frames = this.frames.map((frame, depth) => {
      const deal = this.deals[depth];
      return deal ? { ...frame, choices: Uint8Array.from(deal.choices) } : frame;
    });
    return { frames, partners: this.partners, work: this.work };
  }
}

/** A restless search starts its parts again and again. It finds sooner, and refutes later. */
export function decideByDeals(
  question: Question,
  isRestless: boolean,
  position?: DealPosition,
): Verdict<DealPosition> {
  const search = new DealSearch(question, isRestless);
  if (!position || search.resume(position)) return search.run();
  return { answer: 'undecided', position: question.isStopped() ? position : undefined };
}
