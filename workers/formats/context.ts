import type { Remedy } from '../../common/errors';
import type { Guess, Offer, Preview } from '../../common/inspection';
import type { LoadProgress, Reading } from '../../common/reading';

type Value<Field extends keyof Reading> = NonNullable<Reading[Field]>;

/** Of a file's columns or attributes, a guess lists no more. */
export const MOST_CHOICES = 200;
const MILLISECONDS_BETWEEN_REPORTS = 100;

/** The overrides for one dataset, and the record of what was decided while it was read. */
export class Context {
  readonly warnings: string[] = [];
  readonly offers: Offer[] = [];
  preview?: Preview;
  /** The names of the file's datasets, if it holds several. */
  items?: string[];
  private readonly decided = new Map<keyof Reading, Guess>();
  private lastReport = 0;

  constructor(
    readonly reading: Reading,
    private readonly report: (progress: LoadProgress) => void = () => undefined,
  ) {}

  get guesses(): Guess[] {
    return [...this.decided.values()];
  }

  /** A record of its own that starts from this one, for one of a file's items. */
  fork(changes: Reading = {}): Context {
    const fork = new Context({ ...this.reading, ...changes }, this.report);
    fork.warnings.push(...this.warnings);
    fork.offers.push(...this.offers);
    fork.preview = this.preview;
    for (const guess of this.guesses) fork.record(guess);
    return fork;
  }

  /** Puts a decision on record as it is. */
  record(guess: Guess): void {
    this.decided.set(guess.field, guess);
  }

  /** The override if there is one, and otherwise the guess. Either way it goes on record. */
  choose<Field extends keyof Reading>(
    field: Field,
    guess: Value<Field>,
    choices?: readonly string[],
  ): Value<Field> {
    const given = this.reading[field];
    const value = given ?? guess;
    this.record({ field, value, choices: choices?.slice(), given: !!given });
    return value;
  }

  /** An override that is never guessed, such as a mend. It goes on record if it was given. */
  given<Field extends keyof Reading>(field: Field, choices?: readonly string[]): Reading[Field] {
    const value = this.reading[field];
    if (value !== undefined) this.choose(field, value, choices);
    return value;
  }

  warn(warning: string, remedies: Remedy[] = []): void {
    if (this.warnings.includes(warning)) return;
    this.warnings.push(warning);
    if (remedies.length > 0) this.offers.push({ warning, remedies });
  }

  progress(stage: LoadProgress['stage'], fraction: number): void {
    const now = Date.now();
    if (now - this.lastReport < MILLISECONDS_BETWEEN_REPORTS) return;
    this.lastReport = now;
    this.report({ stage, fraction });
  }
}
