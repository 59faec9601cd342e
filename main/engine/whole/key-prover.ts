import { lift } from '../../../workers/proof/attainable';
import type { RatedCover } from '../../../workers/whole/cover';
import type { Cut, KeyAnswer, Keys } from '../../../workers/whole/keys/search';
import { fieldOf } from '../strategies/notes';
import { millisecondsSince } from '../strategies/proof/fair-share';
import { KeyAttempt } from './key-attempt';
import type { Lifts } from './lifts';
import { Pace } from './pace';
import { keysWitness, readKeyAttempt, saveKeyAttempt } from './saved-keys';
import type { Site, Work } from './site';

const FIRST_KEYS = 6;
const SPREAD_SUSPECTS = 60;
/** A task goes on for at least this many times as long as it takes to find its place again. */
const SEARCH_PER_REPLAY = 4;
/** A level has time for at least so many tasks. */
const FEWEST_TASKS = 2;
/** The keys that go on to the next level had a part in this share of the dead ends. */
const KEPT_WEIGHT = 0.98;
const KEPT_IN_VAIN = 0.85;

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

interface KeyProverParts {
  site: Site;
  lifts: Lifts;
  /** Slots that the repair finds hard. */
  suspects(): number[];
  /** Partners for the keys that agree better than the best mapping pair does. */
  onCover(cover: RatedCover): void;
}

/** Raises the lower bound of the whole spaces by refuting rising levels with keys. */
export class KeyProver implements Work {
  private readonly pace: Pace;
  private attempt: KeyAttempt;
  private replayMilliseconds = 0;
  /** Whether the last task began the search again, so that there is little of it to lose. */
  private isYoung = false;
  private lanes = 1;

  constructor(
    private readonly parts: KeyProverParts,
    saved: unknown,
  ) {
    const slots = Array.from(parts.site.slots.subarray(0, FIRST_KEYS));
    this.attempt =
      readKeyAttempt(fieldOf(saved, 'attempt'), parts.site.run.problem) ??
      new KeyAttempt(0, { slots, weights: slots.map(() => 1), favoured: slots.map(() => -1) });
    this.pace = new Pace(fieldOf(saved, 'pace'));
  }

  /** Brings the attempt up to date with the bounds. It should keep so many lanes busy. */
  aim(lanes: number): void {
    const { pace, attempt } = this;
    const { lower, best } = this.parts.site.run;
    const { sets } = this.parts.lifts;
    this.lanes = lanes;
    attempt.lowerTo(best.distortion);
    if (attempt.level <= lower) {
      const level = Math.min(best.distortion, lift(pace.nextLevel(lower, best.distortion), sets));
      this.attempt = new KeyAttempt(level, heaviest(attempt.keys, KEPT_WEIGHT));
    } else if (pace.millisecondsLeft < 0) {
      const before = attempt.level;
      attempt.lowerTo(lift(pace.retreat(lower, before), sets));
      if (this.isYoung && attempt.level < before) this.startOver(attempt.keys);
    }
  }

  hasWork(): boolean {
    return this.attempt.hasFreeShare;
  }

  async step(lane: number, milliseconds: number): Promise<void> {
    const { attempt, pace } = this;
    const { site, lifts } = this.parts;
    const trail = attempt.take();
    if (!trail) return;
    const level = lifts.sink(attempt.level, site.run.lower);
    const spread = site.slots.subarray(0, SPREAD_SUSPECTS);
    const began = performance.now();
    const answer = await site.run.pool
      .run('whole.keys', {
        ...site.post(lane, 'search'),
        level,
        keys: attempt.keys,
        trail,
        suspects: Int32Array.of(...this.parts.suspects(), ...spread),
        milliseconds: Math.max(
          SEARCH_PER_REPLAY * this.replayMilliseconds,
          Math.min(milliseconds, pace.millisecondsLeft),
        ),
      })
      .catch((error: unknown) => {
        attempt.settle(trail, trail);
        throw error;
      });
    this.replayMilliseconds = answer.replayMilliseconds;
    pace.allow(FEWEST_TASKS * SEARCH_PER_REPLAY * answer.replayMilliseconds);
    if (answer.cover) this.parts.onCover({ ...answer.cover, distortion: level });
    if (attempt === this.attempt) {
      pace.spent += millisecondsSince(began);
      this.fold(trail, answer);
    } else if (answer.isRenewed && !answer.trail) {
      // Another lane has changed the keys meanwhile, but a whole refutation stands by itself.
      this.raise(attempt.level, answer.keys);
    }
  }

  save(): unknown {
    return { attempt: saveKeyAttempt(this.attempt), pace: this.pace.save() };
  }

  private fold(share: Cut[], { keys, trail, isRenewed, isFull }: KeyAnswer): void {
    const { level } = this.attempt;
    this.isYoung = isRenewed;
    if (isFull && !this.parts.site.run.stopped) return this.startOver(keys);
    if (isRenewed) this.attempt = new KeyAttempt(level, keys, trail ? [trail] : []);
    else {
      this.attempt.keys = keys;
      this.attempt.settle(share, trail);
      this.attempt.spreadOver(this.lanes);
    }
    if (this.attempt.shares.length > 0) return;
    this.pace.countRefutation();
    this.raise(level, keys);
  }

  /** Keys that were gathered in vain slow every step down, so the lighter ones go. */
  private startOver(keys: Keys): void {
    this.attempt = new KeyAttempt(this.attempt.level, heaviest(keys, KEPT_IN_VAIN));
  }

  private raise(level: number, keys: Keys): void {
    const { site, lifts } = this.parts;
    const witness = keysWitness(level, keys, site.run.problem.n);
    site.run.raise({ level: lift(level, lifts.sets), source: 'keys', witness });
  }
}
