import { marginOf, type Mapping } from '../../../common/problem';
import type { SavedRun } from '../../../common/run-state';
import type { Plan } from '../running/plan';
import { amountOf, fieldOf } from '../strategies/notes';
import { Errands, RunStopped } from './errands';
import { Judge } from './judge';
import { Keys } from './keys';
import { NearCopies } from './near-copies';
import { Rung, type Solved, type Workplace } from './rung';
import { rungSizes } from './rung-sizes';

/** To solve, extend and measure a pair of samples takes about this many times as long as to take it. */
const NEXT_RUNG_COST = 2;
/** The first samples are solved for this long, and later ones for this share of the run so far. */
const FIRST_SECONDS = 0.2;
const SHARE_OF_RUN = 0.4;
/** Samples whose margin is so many times the best distortion can tell nothing more. */
const TOO_COARSE = 4;
/** Motions are fitted to the mapping pairs of so many of the first samples. */
const HINTING_RUNGS = 2;

/**
 * The method "auto" for a pair whose distances are too many to be held against each other. It looks for
 * a near copy, and solves ever finer samples. Every mapping pair gets a proved bound with a margin.
 */
export class HugePlan implements Plan {
  private readonly place: Workplace;
  private readonly judge: Judge;
  private readonly copies: NearCopies;
  private readonly keys: Keys;
  private hasBegun = false;
  private hasTriedCopies: boolean;
  /** How many rungs are behind. */
  private climbed: number;
  /** Whether the extension by landmarks alone is still worth a try. */
  private triesLandmarks = true;

  constructor(
    parts: Omit<Workplace, 'errands'>,
    private readonly saved: SavedRun | undefined,
  ) {
    const { session, problem } = parts;
    const notes = saved?.state.strategies.huge;
    const errands = new Errands(session);
    this.place = { ...parts, errands };
    this.judge = new Judge(session, problem, errands);
    this.copies = new NearCopies(problem, errands, this.judge, amountOf(notes, 'misfit'));
    this.keys = new Keys(this.place, fieldOf(notes, 'keys'));
    this.hasTriedCopies = fieldOf(notes, 'hasTriedCopies') === true;
    this.climbed = Math.floor(amountOf(notes, 'climbed') ?? 0);
  }

  step(lane: number): Promise<void> {
    if (!this.hasBegun) {
      this.hasBegun = true;
      this.begin(this.work());
    }
    return this.place.errands.step(lane);
  }

  save(): Record<string, unknown> {
    const { hasTriedCopies, climbed } = this;
    const { misfit } = this.copies;
    return {
      huge: {
        hasTriedCopies,
        climbed,
        keys: this.keys.save(),
        ...(misfit < Infinity && { misfit }),
      },
    };
  }

  levels(): undefined {
    return undefined;
  }

  /** Runs a line of work beside the others. */
  private begin(line: Promise<void>): void {
    const { session } = this.place;
    line.catch((error: unknown) => error instanceof RunStopped || session.fail(error));
  }

  private async work(): Promise<void> {
    const { session } = this.place;
    const { judge, keys } = this;
    const isGiven = typeof session.settings.start !== 'string';
    const wasMeasured = marginOf(session.best) < session.best.distortion;
    if (isGiven || wasMeasured) {
      session.isBudgetHeld = !this.saved;
      await judge.hear(session.best, session.upperSource);
      session.isBudgetHeld = false;
    }
    await this.tryCopies();
    if (!keys.arePossible && session.best.distortion - session.lower <= judge.noise) {
      return session.halt({ stopReason: 'tolerance', stopDetail: 'rounding' });
    }
    await this.climb();
    this.begin(keys.keepBusy(session.settings.threads));
    while (await judge.hearAgain(true));
    if (!keys.arePossible) session.halt({ stopReason: 'tolerance', stopDetail: 'sampling' });
  }

  private async tryCopies(): Promise<void> {
    if (this.hasTriedCopies) return;
    await this.copies.tryAll();
    this.hasTriedCopies = true;
  }

  /** It stays on the last rung that it has time for, until that is solved. */
  private async climb(): Promise<void> {
    const { session, problem } = this.place;
    const { judge } = this;
    const sizes = rungSizes(problem);
    const { clock, settings } = session;
    let hearing = Promise.resolve();
    for (let at = Math.min(this.climbed, sizes.length - 1); at < sizes.length; at++) {
      const began = clock.seconds;
      const rung = await Rung.take(this.place, sizes[at]);
      const nextTakes = (NEXT_RUNG_COST * (clock.seconds - began) * sizes[at + 1]) / sizes[at];
      const isLastHope = at === sizes.length - 1 && !this.keys.arePossible;
      const isTelling = (): boolean => isLastHope || rung.margin <= TOO_COARSE * judge.seen;
      if (!isTelling()) session.isBudgetHeld = false;
      for (let extended = Infinity; isTelling();) {
        const seconds = session.isBudgetHeld
          ? FIRST_SECONDS
          : Math.max(FIRST_SECONDS, SHARE_OF_RUN * clock.seconds);
        const solved = await rung.solve(seconds, judge.leader);
        session.offer(rung.spread(solved), solved.source);
        session.isBudgetHeld = false;
        await hearing;
        if (at > 0) this.begin(this.keys.keepBusy(Math.ceil(settings.threads / 2)));
        const isNew = solved.worst.distortion < extended && isTelling();
        const mappings = isNew ? await rung.extend(solved, this.triesLandmarks ? [1, 0] : [1]) : [];
        extended = solved.worst.distortion;
        this.begin((hearing = this.followUp(rung, solved, mappings, at)));
        const hasTimeForNext = nextTakes < (settings.time ?? Infinity) - clock.seconds;
        if (rung.isExact || hasTimeForNext) break;
      }
    }
    await hearing;
  }

  /** Goes on beside the next samples. */
  private async followUp(
    rung: Rung,
    solved: Solved,
    mappings: Mapping[],
    at: number,
  ): Promise<void> {
    const { judge } = this;
    const [loyal, bare = Infinity] = await Promise.all(
      mappings.map((mapping) => judge.hear(mapping, solved.source)),
    );
    if (mappings.length > 0) {
      this.triesLandmarks = bare < loyal;
      if (at < HINTING_RUNGS) await this.copies.tryMotions([rung.pairsOf(solved)]);
    }
    this.climbed = Math.max(this.climbed, at + 1);
    if (at >= HINTING_RUNGS || mappings.length === 0) await judge.hearAgain(false);
  }
}
