import type { SavedRun } from '../../../common/run-state';
import { usableMemory } from '../running/memory';
import type { Plan } from '../running/plan';
import { amountOf, fieldOf } from '../strategies/notes';
import { Errands, RunStopped } from './errands';
import { Judge } from './judge';
import { NearCopies } from './near-copies';
import { Rung, type Solved, type Workplace } from './rung';

/** The points a side of each pair of samples. */
const RUNGS = [100, 300, 900, 2500, 5000];
/** A sample's matrix is there several times over, while it is made and solved. */
const BYTES_PER_ENTRY = 64;
/** Samples are solved for this long, or for this share of the run so far. */
const SHORTEST_SECONDS = 0.4;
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
  private hasBegun = false;
  private hasTriedCopies: boolean;
  /** How many rungs are behind. */
  private climbed: number;
  /** Whether the extension by landmarks alone is still worth a try. */
  private triesLandmarks = true;

  constructor(
    parts: Omit<Workplace, 'errands'>,
    private readonly saved: SavedRun | undefined,
    private readonly rungs = RUNGS,
  ) {
    const { session, problem } = parts;
    const notes = saved?.state.strategies.huge;
    const errands = new Errands(session);
    this.place = { ...parts, errands };
    this.judge = new Judge(session, problem, errands);
    this.copies = new NearCopies(problem, errands, this.judge, amountOf(notes, 'misfit'));
    this.hasTriedCopies = fieldOf(notes, 'hasTriedCopies') === true;
    this.climbed = Math.floor(amountOf(notes, 'climbed') ?? 0);
  }

  step(lane: number): Promise<void> {
    const { session, errands } = this.place;
    if (!this.hasBegun) {
      this.hasBegun = true;
      this.work().catch((error: unknown) => error instanceof RunStopped || session.fail(error));
    }
    return errands.step(lane);
  }

  save(): Record<string, unknown> {
    const { hasTriedCopies, climbed } = this;
    const { misfit } = this.copies;
    return { huge: { hasTriedCopies, climbed, ...(misfit < Infinity && { misfit }) } };
  }

  levels(): undefined {
    return undefined;
  }

  private async work(): Promise<void> {
    const { session } = this.place;
    const { judge } = this;
    const isGiven = this.saved !== undefined || typeof session.settings.start !== 'string';
    if (isGiven) await judge.hear(session.best, session.upperSource);
    await this.climb();
    while (await judge.hearAgain(true));
    session.halt({ stopReason: 'tolerance', stopDetail: 'sampling' });
  }

  private async tryCopies(): Promise<void> {
    if (!this.hasTriedCopies) await this.copies.tryAll();
    this.hasTriedCopies = true;
  }

  /** It stays on the last rung until that is solved. */
  private async climb(): Promise<void> {
    const { session, problem } = this.place;
    const { judge } = this;
    const fitting = Math.sqrt(Math.max(0, usableMemory()) / BYTES_PER_ENTRY);
    const sizes = this.rungs.filter(
      (size, at) =>
        at === 0 || (size <= fitting && this.rungs[at - 1] < Math.max(problem.n, problem.m)),
    );
    let hearing = this.tryCopies();
    for (let at = Math.min(this.climbed, sizes.length - 1); at < sizes.length; at++) {
      const [rung] = await Promise.all([Rung.take(this.place, sizes[at]), hearing]);
      let extended = Infinity;
      while (rung.margin <= TOO_COARSE * judge.seen) {
        const seconds = Math.max(SHORTEST_SECONDS, SHARE_OF_RUN * session.clock.seconds);
        const [solved] = await Promise.all([rung.solve(seconds, judge.leader), hearing]);
        hearing = this.followUp(rung, solved.distortion < extended ? solved : undefined, at);
        extended = solved.distortion;
        if (rung.isExact || at < sizes.length - 1) break;
      }
    }
    await hearing;
  }

  /** Goes on beside the next samples. */
  private async followUp(rung: Rung, solved: Solved | undefined, at: number): Promise<void> {
    const { judge } = this;
    if (solved) {
      const mappings = await rung.extend(solved, this.triesLandmarks ? [1, 0] : [1]);
      const [loyal, bare = Infinity] = await Promise.all(
        mappings.map((mapping) => judge.hear(mapping, solved.source)),
      );
      this.triesLandmarks = bare < loyal;
      if (at < HINTING_RUNGS) await this.copies.tryMotions([rung.pairsOf(solved)]);
    }
    this.climbed = Math.max(this.climbed, at + 1);
    if (at >= HINTING_RUNGS) await judge.hearAgain(false);
  }
}
