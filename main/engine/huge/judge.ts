import { marginOf, type CertifiedMapping, type Mapping, type Worst } from '../../../common/problem';
import type { UpperSource } from '../../../common/result';
import type { LargeProblem } from '../../../workers/tasks/large';
import type { Session } from '../running/session';
import type { Errands } from './errands';

/** A first hearing takes this long, or this share of the run so far. */
const MS_PER_SLOT = 0.003;
const SHORTEST_MS = 500;
const SHARE_OF_RUN = 0.25;
/** Each further hearing of one mapping pair is so much longer. */
const GROWTH = 3;
/** A margin below this share of the gap can wait until nothing else is left to do. */
const SMALL_MARGIN = 0.05;

const seenIn = (worst: Worst): number => worst.distortion - marginOf(worst);

interface Heard {
  mapping: CertifiedMapping;
  source: UpperSource;
  milliseconds: number;
}

/** Proves bounds for mapping pairs, and offers them to the run. */
export class Judge {
  /** The one with the least difference seen. Its margin may keep it from being the run's best. */
  private leading: Heard | undefined;

  constructor(
    private readonly session: Session,
    private readonly problem: LargeProblem,
    private readonly errands: Errands,
  ) {}

  get leader(): CertifiedMapping | undefined {
    return this.leading?.mapping;
  }

  /** About the least distortion so far. */
  get seen(): number {
    return this.leader ? seenIn(this.leader) : Infinity;
  }

  /** A margin below this may be all allowance for rounding. */
  get noise(): number {
    const { sources, n, m } = this.problem;
    return 64 * Number.EPSILON * (n + m) * Math.max(...sources.map(({ longest }) => longest));
  }

  /** Gives the largest difference that was seen. */
  async hear({ f, g }: Mapping, source: UpperSource, atLeast = 0): Promise<number> {
    const { session, problem } = this;
    const milliseconds = Math.max(
      atLeast,
      SHORTEST_MS + MS_PER_SLOT * (problem.n + problem.m),
      1000 * SHARE_OF_RUN * session.clock.seconds,
    );
    const offer = (worst: Worst): void => {
      try {
        // A start is a guess, but anything else is a first answer.
        if (source !== 'start') session.isBudgetHeld = false;
        session.offer({ ...worst, f, g }, source);
      } catch (error) {
        session.fail(error);
      }
    };
    const input = { problem, mapping: { f, g }, milliseconds };
    const worst = await this.errands.task('measuring', 'huge.bound', input, { onNote: offer });
    offer(worst);
    const isAgain = this.leader?.f === f;
    // One that was cut short for being worse than the best may hide larger differences still.
    const isBeaten = seenIn(worst) > session.best.distortion;
    if (isAgain || (!isBeaten && seenIn(worst) < this.seen)) {
      this.leading = isBeaten ? undefined : { mapping: { ...worst, f, g }, source, milliseconds };
    }
    return isBeaten ? Infinity : seenIn(worst);
  }

  /** Gives the leader more time, if its margin is worth it. Says whether it did. */
  async hearAgain(isIdle: boolean): Promise<boolean> {
    const { leading, session, noise } = this;
    if (!leading) return false;
    const { mapping, source, milliseconds } = leading;
    const { distortion } = session.best;
    const worthwhile = Math.max(noise, isIdle ? 0 : SMALL_MARGIN * (distortion - session.lower));
    if (distortion - seenIn(mapping) <= worthwhile) return false;
    const patience = 1000 * Math.max(1, session.clock.seconds);
    if (!isIdle && milliseconds > patience) return false;
    await this.hear(mapping, source, GROWTH * milliseconds);
    return true;
  }
}
