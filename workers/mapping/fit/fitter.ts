import { randomOrder } from '../../../common/random';
import { partnersOf, type Partners } from '../../solver/pair';
import { extend } from '../jury';
import { errorsOf } from '../measures';
import type { Means } from '../repair';
import { slotsOf, type RowPair, type Slots } from '../slots';
import { workspace } from '../workspace';
import { better, enter, scoreOf, type Found, type Leads } from './leads';
import { Level, sampleLimit, sampleOf } from './level';
import { evenTrial, finerTrial, freshTrial, variantTrial } from './starts';
import { finishApart, measured, runTrial, type Trial } from './trial';

/** Most trials are made on samples of this size, where the spaces are much larger. */
const COARSE_POINTS = 240;
const MOST_WITHOUT_SAMPLES = 400;
/** Up to this size whole spaces are cooled. Larger ones are extended from a finer sample. */
const MOST_COOLED = 2000;
const FINE_POINTS = 800;
const EXTENSION_ANCHORS = 96;

const WORTH_EXTENDING = 0.99;

const EARLY_TRIALS = 80;

/** A coarse fit this near the best coarse one may be the better when both are refined. */
const NEAR_LEADER = 1.08;

/** g before f, for the same spaces in the other order. */
function turned(partners: Partners, n: number): Partners {
  return partnersOf({ f: partners.subarray(n), g: partners.subarray(0, n) });
}

/** Each point of the whole spaces goes where the nearest point of its sample goes. */
function spread(whole: RowPair, { x, y, pair }: Level, partners: Partners): Found {
  const n = x.points.length;
  const f = x.nearest.map((point) => y.points[partners[point]]);
  const g = y.nearest.map((point) => x.points[partners[n + point]]);
  // Of two slots, each has one end that moved, and by at most the radius.
  const margin = 2 * (Math.max(x.radius, y.radius) + (whole.costly?.breach ?? Infinity));
  const bound = errorsOf(pair, slotsOf(partners, n)).worst + margin;
  return { ...measured(whole, partnersOf({ f, g }), false), bound };
}

/** Looks for the mapping pair of least squared error, one trial at a time. */
export class Fitter {
  private static last: { key: number; fitter: Fitter } | undefined;
  /** Inside, X is never the larger space. */
  private readonly isTurned: boolean;
  private readonly pair: RowPair;
  private readonly levels: { coarse?: Level; fine?: Level } = {};

  /** A thread keeps the tables of the last pair that it fitted. */
  static of(key: number, pair: RowPair): Fitter {
    if (Fitter.last?.key !== key) {
      workspace().clear();
      Fitter.last = { key, fitter: new Fitter(pair) };
    }
    return Fitter.last.fitter;
  }

  private constructor(pair: RowPair) {
    this.isTurned = pair.x.size > pair.y.size;
    this.pair = this.isTurned ? { ...pair, x: pair.y, y: pair.x } : pair;
  }

  /** Takes a mapping pair from elsewhere to the nearest fit, without cooling it. */
  adopt(given: Partners, leads: Leads, means: Means): Found | undefined {
    const partners = this.inward(given);
    const found = this.isCooledWhole
      ? runTrial(this.fine, { pairs: this.within(this.fine, partners), even: 0 }, undefined, means)
      : finishApart(this.pair, partners, means);
    return this.record(found, leads);
  }

  /**
   * Makes one trial, and updates the leads. It returns a fit of the whole spaces, unless the trial
   * ended on the samples. `other` is a mapping pair from elsewhere, from which some trials start.
   */
  trial(leads: Leads, other: Partners, means: Means): Found | undefined {
    const { random } = means;
    const hasSamples = this.pair.y.size > MOST_WITHOUT_SAMPLES;
    const isFirst = leads.trials++ === (hasSamples ? 1 : 0);
    // A fine trial costs about this many coarse ones, and gets half of the time.
    const cost = (Math.min(this.pair.y.size, MOST_COOLED) / COARSE_POINTS) ** 2;
    if (hasSamples && !isFirst && (!leads.coarse || random() > 1 / (1 + cost))) {
      return this.record(this.coarseTrial(leads, other, means), leads);
    }
    const { fine } = this;
    const isRivalsTurn =
      scoreOf(leads.rival) < NEAR_LEADER * scoreOf(leads.best) && random() < 0.35;
    const lead = isFirst ? undefined : isRivalsTurn ? leads.rival : leads.best;
    const own = lead && this.within(fine, this.inward(lead.partners));
    // Early on, the right alignment may still be missing. Later, its details matter more.
    const freshShare = leads.trials < EARLY_TRIALS ? 0.75 : 0.4;
    const trial = this.choose(fine, own, other, hasSamples ? 0.2 : freshShare, means);
    return this.record(this.refine(trial, leads, means), leads);
  }

  private get isCooledWhole(): boolean {
    return this.pair.y.size <= MOST_COOLED && !this.pair.costly;
  }

  private get fine(): Level {
    return (this.levels.fine ??= this.levelOf(this.isCooledWhole ? Infinity : FINE_POINTS));
  }

  private levelOf(size: number): Level {
    const { x, y, unit } = this.pair;
    const most = Math.min(size, sampleLimit(this.pair));
    return new Level(sampleOf(x, most), sampleOf(y, most), unit);
  }

  private choose(
    level: Level,
    own: Slots | undefined,
    other: Partners,
    freshShare: number,
    { random }: Means,
  ): Trial {
    if (!own) return evenTrial();
    if (random() < freshShare) return freshTrial(level.pair.x.size, level.pair.y.size, random);
    return variantTrial(random() < 0.15 ? this.within(level, this.inward(other)) : own, random);
  }

  private coarseTrial(leads: Leads, other: Partners, means: Means): Found | undefined {
    const level = (this.levels.coarse ??= this.levelOf(COARSE_POINTS));
    const leader = leads.coarse;
    const n = level.pair.x.size;
    const trial = this.choose(level, leader && slotsOf(leader.partners, n), other, 0.8, means);
    const found = runTrial(level, trial, leader, means);
    if (!found) return undefined;
    leads.coarse = better(leader, found);
    const ratio = scoreOf(found) / scoreOf(leader);
    if (!(ratio < 0.98 || (ratio < NEAR_LEADER && means.random() < 0.2))) return undefined;
    const { x, y } = slotsOf(found.partners, n);
    const { fine } = this;
    const pairs = {
      x: x.map((point) => fine.x.nearest[level.x.points[point]]),
      y: y.map((point) => fine.y.nearest[level.y.points[point]]),
    };
    return this.refine(finerTrial(pairs), leads, means);
  }

  /** A trial on the fine level, carried on to the whole spaces. */
  private refine(trial: Trial, leads: Leads, means: Means): Found | undefined {
    const { fine, pair } = this;
    const found = runTrial(fine, trial, leads.fine ?? leads.best, means);
    if (!found || this.isCooledWhole) return found;
    // The whole spaces cost many trials, and are worth them only for a gain on the samples.
    if (!(scoreOf(found) < WORTH_EXTENDING * scoreOf(leads.fine))) return undefined;
    leads.fine = found;
    const apart = found.isOneToOne ? finishApart(fine.pair, found.partners, means) : found;
    if (pair.costly) return spread(pair, fine, apart.partners);
    const { x, y } = slotsOf(apart.partners, fine.pair.x.size);
    const chosen = randomOrder(x.length, means.random).subarray(0, EXTENSION_ANCHORS);
    const anchors = {
      x: chosen.map((slot) => fine.x.points[x[slot]]),
      y: chosen.map((slot) => fine.y.points[y[slot]]),
    };
    return means.shouldStop() ? undefined : finishApart(pair, extend(pair, anchors), means);
  }

  /** The slots of a level's points under a mapping pair of the whole spaces. */
  private within({ x, y }: Level, partners: Partners): Slots {
    const n = this.pair.x.size;
    const f = x.points.map((point) => y.nearest[partners[point]]);
    const g = y.points.map((point) => x.nearest[partners[n + point]]);
    return slotsOf(partnersOf({ f, g }), f.length);
  }

  private inward(partners: Partners): Partners {
    return this.isTurned ? turned(partners, this.pair.y.size) : partners;
  }

  private record(inside: Found | undefined, leads: Leads): Found | undefined {
    if (!inside) return undefined;
    const partners = this.isTurned ? turned(inside.partners, this.pair.x.size) : inside.partners;
    const found = { ...inside, partners };
    enter(leads, found);
    return found;
  }
}
