import type { Random } from '../../../common/random';
import { descend, roughBase, type Descent, type DescentOptions } from '../frank-wolfe/descent';
import { Relaxation } from '../frank-wolfe/relaxation';
import type { Pair, Partners, ShouldStop } from '../pair';
import type { ImproveLayout } from '../scratch';
import { Anchors, type Anchor } from './anchors';
import { CoarsePair } from './coarse';
import { jobOf } from './job';
import { Polisher } from './polisher';
import type { Recipe } from './recipes';

/** The polish takes over long before a descent would settle. */
const LOOSEST_TOLERANCE = 1e-4;

/** Extending a coarse mapping pair takes about this many multiplications, or the fewest anchors. */
const EXTENSION_WORK = 4e8;
const FEWEST_ANCHORS_PER_SIDE = 16;
const EXTENSION_BASE = roughBase(Math.log(1e12));

/** With more tries than these allow, a start would cost more than the polish after it. */
const SLOTS_PER_TRIAL = 6;
const SLOTS_PER_COARSE_TRY = 200;

export interface Start {
  partners: Partners;
  descent?: Descent;
}

export interface StarterParts {
  layout: ImproveLayout;
  random: Random;
  gapTolerance: number;
  shouldStop: ShouldStop;
}

/** Makes mapping pairs for the polish to begin from. It returns none if it is stopped too early. */
export class Starter {
  private readonly anchors: Anchors;
  private relaxation: Relaxation;

  constructor(
    private readonly pair: Pair,
    private readonly parts: StarterParts,
  ) {
    this.anchors = new Anchors(pair, parts.random);
    this.relaxation = new Relaxation(pair, parts.layout.descent, parts.shouldStop);
  }

  make(recipe: Recipe, best: Partners): Start | undefined {
    if (recipe.isCoarse) return this.makeCoarse(recipe, best);
    const { random } = this.parts;
    if (recipe.from === 'inside') return this.descendFrom(random, recipe);
    const slots = this.pair.n + this.pair.m;
    const count = Math.ceil((recipe.anchors * (1 + 3 * random())) / 4);
    const trials = Math.min(recipe.trials, slots / SLOTS_PER_TRIAL);
    const anchors =
      recipe.from === 'best'
        ? this.someSlotsOf(best, Math.min(count, slots))
        : this.anchors.choose(count, trials, recipe.usesSignatures);
    this.relaxation.setBase(roughBase(recipe.logBase));
    const partners = this.relaxation.extend(anchors);
    if (!partners) return undefined;
    return recipe.iterations > 0 ? this.descendFrom(partners, recipe) : { partners };
  }

  descendFrom(start: DescentOptions['start'], { logBase, iterations }: Recipe): Start {
    const descent = descend(this.relaxation, {
      base: roughBase(logBase),
      start,
      mostIterations: iterations,
      gapTolerance: Math.max(this.parts.gapTolerance, LOOSEST_TOLERANCE),
    });
    return { partners: descent.partners, descent };
  }

  private makeCoarse(recipe: Recipe, best: Partners): Start | undefined {
    const { pair, parts } = this;
    const coarse = new CoarsePair(pair, parts.layout.coarse, parts.random);
    // The coarse starts write over this one's tables.
    this.relaxation = new Relaxation(pair, parts.layout.descent, parts.shouldStop);
    const tries = recipe.iterations > 0 ? 1 : (pair.n + pair.m) / SLOTS_PER_COARSE_TRY;
    const start = new Starter(coarse.pair, parts).bestPolished(
      { ...recipe, isCoarse: false },
      best,
      tries,
    );
    if (!start) return undefined;

    const perSide = Math.max(
      FEWEST_ANCHORS_PER_SIDE,
      Math.floor(EXTENSION_WORK / (4 * pair.n * pair.m)),
    );
    this.relaxation.setBase(EXTENSION_BASE);
    const partners = this.relaxation.extend(coarse.anchorsOf(start.partners, perSide));
    return partners && { partners, descent: start.descent };
  }

  private bestPolished(recipe: Recipe, best: Partners, tries: number): Start | undefined {
    const { layout, random, shouldStop } = this.parts;
    const polisher = new Polisher(this.pair, layout.polish, random);
    let winner: (Start & { distortion: number }) | undefined;
    for (let tried = 0; tried < tries; tried++) {
      const start = this.make(recipe, best);
      if (!start) break;
      const job = jobOf({ partners: start.partners, distortion: NaN, source: 'start' }, 0);
      polisher.load(job);
      polisher.polish(job, 0, shouldStop);
      if (!winner || job.distortion < winner.distortion) winner = { ...start, ...job };
    }
    return winner;
  }

  private someSlotsOf(partners: Partners, count: number): Anchor[] {
    const { n } = this.pair;
    return Array.from({ length: count }, () => {
      const slot = Math.floor(this.parts.random() * partners.length);
      return slot < n ? [slot, partners[slot]] : [partners[slot], slot - n];
    });
  }
}
