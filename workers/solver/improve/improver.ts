import type { RestartRecord } from '../../../common/progress';
import type { Settings } from '../../../common/settings';
import { Control } from '../../../common/views';
import { startOf } from '../frank-wolfe/descent';
import type { Pair } from '../pair';
import type { Campaign } from './campaign';
import { fitStart, isCrowded, isFitFavoured } from './fit-starts';
import { FINEST_MARGIN, jobOf, type Candidate, type Job } from './job';
import { arrive, promote } from './ladder';
import { Polisher } from './polisher';
import { chooseRecipe, RECIPES, type Recipe } from './recipes';
import { Starter, type Start, type StarterParts } from './starts';

/** For each millisecond that the champion takes, with a gain and without, the ladder gets this. */
const OWED_AFTER_GAIN = 1;
const OWED_AFTER_MISS = 6;

/** Taking up a large job is costly, so it gets this many times as long, also past the deadline. */
const POLISH_PER_LOAD = 6;
const LONGEST_OVERTIME_MILLISECONDS = 1000;

/** A given start keeps all the time until it has resisted a polish of this depth. */
const DEVOTED_DEPTH = 3;

/** A fit shows its worth only after a patient polish, so a new best one skips the first rungs. */
const NEW_FIT_DEPTH = 2;

/** The descent from the centre or from a given start. */
const OPENING: Recipe = { ...RECIPES[0], iterations: 30 };

export interface Orders extends Omit<StarterParts, 'shouldStop'> {
  /** The run's best mapping pair. */
  best: Candidate;
  deadline: number;
  /** The Frank–Wolfe iterations that it may use. */
  iterations: number;
  /** If the user fixed c. */
  logBase: number | undefined;
  /** Where the next Frank–Wolfe restart begins. */
  start: Settings['start'];
}

/** Carries a campaign on until a deadline: starts, the ladder's polish and the champion's. */
export class Improver {
  readonly restarts: Omit<RestartRecord, 'index'>[] = [];
  best: Candidate;
  start: Settings['start'];
  private readonly control: Control;
  private readonly starter: Starter;
  private readonly polisher: Polisher;
  private iterationsLeft: number;
  private polishDeadline = 0;

  constructor(
    private readonly pair: Pair,
    private readonly campaign: Campaign,
    private readonly orders: Orders,
  ) {
    this.best = orders.best;
    this.start = orders.start;
    this.iterationsLeft = orders.iterations;
    this.control = new Control(pair);
    this.starter = new Starter(pair, { ...orders, shouldStop: () => this.control.stopped });
    this.polisher = new Polisher(pair, orders.layout.polish, orders.random);
  }

  run(): void {
    const { campaign, control } = this;
    do {
      const began = performance.now();
      const isChampionsTurn =
        campaign.isDevoted || (campaign.owed <= 0 && campaign.ladder.length > 0);
      const before = this.best;
      if (isChampionsTurn) this.polishChampion();
      else this.climb();
      const rate = this.best === before ? OWED_AFTER_MISS : OWED_AFTER_GAIN;
      const change = (performance.now() - began) * (isChampionsTurn ? rate : -1);
      campaign.owed = campaign.isDevoted ? 0 : Math.max(0, campaign.owed + change);
    } while (!this.isPast(this.orders.deadline) && this.best.distortion > control.lower);
  }

  private isPast(deadline: number): boolean {
    return this.control.stopped || performance.now() > deadline;
  }

  private polishChampion(): void {
    const { campaign, best } = this;
    const deepJob = (candidate: Candidate, depth: number): Job => ({
      ...jobOf(candidate, depth),
      // Every other depth is free to leave the fit.
      isGuided: depth % 2 === 0 && isCrowded(this.pair),
      margin: 0.005,
      lastMargin: FINEST_MARGIN,
      movesLeft: Infinity,
    });
    if (!campaign.champion || best.distortion < campaign.champion.job.distortion) {
      const weights = best.weights ?? campaign.champion?.job.weights;
      campaign.champion = { job: deepJob({ ...best, weights }, 0), depth: 0 };
    }
    const { job, depth } = campaign.champion;
    this.load(job);
    if (!this.polish(job)) return;
    campaign.champion = { job: deepJob(job, depth + 1), depth: depth + 1 };
    if (depth >= DEVOTED_DEPTH) campaign.isDevoted = false;
  }

  private climb(): void {
    const { campaign } = this;
    const began = performance.now();
    campaign.climb ??= this.promotion();
    if (campaign.climb) this.load(campaign.climb.job);
    else campaign.climb = this.newStart();
    if (!campaign.climb) return;

    const { job, depth, recipe } = campaign.climb;
    const isFinished = this.polish(job);
    if (depth === 0) campaign.accounts[recipe].milliseconds += performance.now() - began;
    if (!isFinished) return;
    arrive(campaign.ladder, depth, { ...job, recipe });
    campaign.climb = undefined;
  }

  private promotion(): Campaign['climb'] {
    const next = promote(this.campaign.ladder);
    if (!next) return undefined;
    const { contender, depth } = next;
    this.campaign.accounts[contender.recipe].promotions++;
    return { job: jobOf(contender, depth), depth, recipe: contender.recipe };
  }

  /** Leaves its job loaded. */
  private newStart(): Campaign['climb'] {
    const { accounts, fit } = this.campaign;
    const index = chooseRecipe(
      accounts,
      this.pair,
      this.iterationsLeft,
      isFitFavoured(this.pair, fit),
    );
    const isOpening = this.start !== 'random' && this.iterationsLeft > 0;
    const recipe = this.withinSettings(isOpening ? OPENING : RECIPES[index]);
    if (recipe.from === 'fit') return this.newFit(index);
    const start = isOpening ? this.open(recipe) : this.starter.make(recipe, this.best.partners);
    if (!start) return undefined;
    accounts[index].starts++;

    // A coarse start has been polished on its samples.
    const source = recipe.isCoarse ? 'polish' : start.descent ? 'frank-wolfe' : 'anchors';
    const job = jobOf({ partners: start.partners, distortion: NaN, source }, 0);
    this.load(job);
    if (start.descent) {
      const { iterations, trace } = start.descent;
      this.restarts.push({ logBase: recipe.logBase, iterations, trace, upper: job.distortion / 2 });
      this.iterationsLeft -= iterations;
    }
    return { job, depth: 0, recipe: index };
  }

  private newFit(index: number): Campaign['climb'] {
    const { pair, campaign } = this;
    const began = performance.now();
    const start = fitStart(
      pair,
      { trials: RECIPES[index].trials, best: this.best.partners, leads: campaign.fit },
      { random: this.orders.random, shouldStop: () => this.control.stopped },
    );
    const isGuided = isCrowded(pair);
    const depth = start?.isNewBest && isGuided ? NEW_FIT_DEPTH : 0;
    const account = campaign.accounts[index];
    account.starts++;
    // The time of a start that goes on to a first polish is counted with that.
    if (!start || depth > 0) account.milliseconds += performance.now() - began;
    if (!start) return undefined;
    const job = jobOf(
      { partners: start.partners, distortion: NaN, source: 'fit', isGuided },
      depth,
    );
    this.load(job);
    return { job, depth, recipe: index };
  }

  private open(recipe: Recipe): Start {
    const start = startOf(this.start, this.orders.random);
    this.start = 'random';
    return this.starter.descendFrom(start, recipe);
  }

  private withinSettings(recipe: Recipe): Recipe {
    if (recipe.iterations === 0) return recipe;
    const iterations = Math.min(recipe.iterations, this.iterationsLeft);
    return { ...recipe, iterations, logBase: this.orders.logBase ?? recipe.logBase };
  }

  private load(job: Job): void {
    const began = performance.now();
    this.polisher.load(job);
    const now = performance.now();
    const worthwhile = Math.min(POLISH_PER_LOAD * (now - began), LONGEST_OVERTIME_MILLISECONDS);
    this.polishDeadline = Math.max(this.orders.deadline, now + worthwhile);
  }

  private polish(job: Job): boolean {
    const isFinished = this.polisher.polish(job, this.control.lower, () =>
      this.isPast(this.polishDeadline),
    );
    if (job.distortion < this.best.distortion) this.best = { ...job };
    return isFinished;
  }
}
