import { lift } from '../../../workers/proof/attainable';
import type { RatedCover } from '../../../workers/whole/cover';
import type { Keys } from '../../../workers/whole/keys/search';
import { amountOf, fieldOf } from '../strategies/notes';
import type { Ladder } from '../strategies/proof/search/ladder';
import { readLadder } from '../strategies/proof/search/saved-proof';
import { KeyAttempt } from './key-attempt';
import type { Lifts } from './lifts';
import { keysWitness, readKeyAttempt, saveKeyAttempt } from './saved-keys';
import type { Site, Work } from './site';

const FIRST_KEYS = 6;
/** As a share of the gap. Unlike the dense search, the keys find a tiny level no easier than this one. */
const FIRST_STRIDE = 1 / 8;
const SPREAD_SUSPECTS = 60;
/** A task goes on for at least this many times as long as it takes to find its place again. */
const SEARCH_PER_REPLAY = 5;
/** No attempt is overdue before it has had this share of all the time so far. */
const LEAST_PATIENCE = 0.15;
/** The keys that go on to the next level had a part in this share of the dead ends. */
const KEPT_WEIGHT = 0.98;

/** The heaviest keys, with weights that the next dead ends can soon outweigh. */
function heaviest({ slots, weights, favoured }: Keys, share: number): Keys {
  const order = [...slots.keys()].sort((one, other) => weights[other] - weights[one]);
  const total = weights.reduce((sum, weight) => sum + weight);
  let sum = 0;
  const kept = order.filter(
    (key, rank) => (sum += weights[key]) - weights[key] < share * total || rank < FIRST_KEYS,
  );
  const scale = Math.min(1, (10 * kept.length) / total);
  return {
    slots: kept.map((key) => slots[key]),
    weights: kept.map((key) => Math.max(1, scale * weights[key])),
    favoured: kept.map((key) => favoured[key]),
  };
}

export interface KeyProverParts {
  site: Site;
  lifts: Lifts;
  /** Slots that the repair finds hard. */
  suspects(): number[];
  /** Partners for the keys that agree better than the best mapping pair does. */
  onCover(cover: RatedCover): void;
}

/** Raises the lower bound of the whole spaces by refuting rising levels with keys. */
export class KeyProver implements Work {
  private readonly ladder: Ladder;
  private attempt: KeyAttempt;
  /** Milliseconds: at this level, in all, and for the last replay. */
  private spent: number;
  private total: number;
  private replay = 0;
  /** A lower level has at least one task before the next retreat. */
  private spentAtRetreat = 0;
  private retreats: number;
  private lanes = 1;

  constructor(
    private readonly parts: KeyProverParts,
    saved: unknown,
  ) {
    const slots = Array.from(parts.site.slots.subarray(0, FIRST_KEYS));
    this.attempt =
      readKeyAttempt(fieldOf(saved, 'attempt'), parts.site.run.problem) ??
      new KeyAttempt(0, { slots, weights: slots.map(() => 1), favoured: slots.map(() => -1) });
    this.ladder = readLadder(fieldOf(saved, 'ladder'));
    [this.spent, this.total, this.retreats] = ['spent', 'total', 'retreats'].map(
      (name) => amountOf(saved, name) ?? 0,
    );
  }

  /** Brings the attempt up to date with the bounds. `available` is the time that is left for it. */
  aim(available: number, lanes: number): void {
    const { ladder, attempt } = this;
    const { lower, best } = this.parts.site.run;
    const { sets } = this.parts.lifts;
    this.lanes = lanes;
    attempt.lowerTo(best.distortion);
    if (attempt.level <= lower) {
      ladder.stride ||= FIRST_STRIDE * (best.distortion - lower);
      const next = ladder.nextLevel(lower, best.distortion, available);
      const isWithinReach = ladder.stride >= best.distortion - lower || next <= lower;
      const level = isWithinReach ? best.distortion : Math.min(best.distortion, lift(next, sets));
      this.attempt = new KeyAttempt(level, heaviest(attempt.keys, KEPT_WEIGHT));
      [this.spent, this.spentAtRetreat, this.retreats] = [0, 0, 0];
    } else if (
      this.spent > this.spentAtRetreat &&
      this.spent > LEAST_PATIENCE * this.total * (1 + this.retreats) &&
      ladder.isOverdue(this.spent, this.retreats)
    ) {
      this.retreats++;
      this.spentAtRetreat = this.spent;
      ladder.stride = (attempt.level - lower) / 2;
      if (lower + ladder.stride > lower) attempt.lowerTo(lift(lower + ladder.stride, sets));
    }
  }

  hasWork(): boolean {
    return this.attempt.hasFreeShare;
  }

  async step(lane: number, milliseconds: number): Promise<void> {
    const { site } = this.parts;
    let { attempt } = this;
    const { keys } = attempt;
    const level = this.parts.lifts.sink(attempt.level, site.run.lower);
    const trail = attempt.take();
    if (!trail) return;
    const began = performance.now();
    const answer = await site.run.pool
      .run('whole.keys', {
        ...site.post(lane, 'search'),
        level,
        keys,
        trail,
        suspects: Int32Array.of(
          ...this.parts.suspects(),
          ...site.slots.subarray(0, SPREAD_SUSPECTS),
        ),
        milliseconds: Math.max(
          SEARCH_PER_REPLAY * this.replay,
          Math.min(milliseconds, 3 * this.ladder.lastCost + this.spent),
        ),
      })
      .catch((error: unknown) => {
        attempt.settle(trail, trail);
        throw error;
      });
    const took = performance.now() - began;
    this.total += took;
    this.replay = answer.replayMilliseconds;
    if (answer.cover) this.parts.onCover({ ...answer.cover, distortion: level });
    // Another lane has found a new key meanwhile. Only a whole refutation is still of use.
    if (attempt !== this.attempt && !(answer.isRenewed && !answer.trail)) return;
    this.spent += took;
    if (answer.isFull && !site.run.stopped) {
      this.attempt = new KeyAttempt(attempt.level, heaviest(answer.keys, 0.8));
      return;
    }
    if (answer.isRenewed) {
      attempt = new KeyAttempt(attempt.level, answer.keys, answer.trail ? [answer.trail] : []);
      if (attempt.level > site.run.lower) this.attempt = attempt;
    } else {
      attempt.keys = answer.keys;
      attempt.settle(trail, answer.trail);
      attempt.spreadOver(this.lanes);
    }
    if (attempt.shares.length > 0) return;
    this.ladder.record({ level: attempt.level, milliseconds: this.spent });
    site.run.raise({
      level: lift(attempt.level, this.parts.lifts.sets),
      source: 'keys',
      witness: keysWitness(attempt, site.run.problem.n),
    });
  }

  save(): unknown {
    const { ladder, spent, total, retreats } = this;
    return {
      attempt: saveKeyAttempt(this.attempt),
      ladder: { stride: ladder.stride, rungs: [...ladder.rungs] },
      spent,
      total,
      retreats,
    };
  }
}
