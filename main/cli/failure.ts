import { InputError, messageOf, type Refusal } from '../../common/errors';
import { readingArguments, type Side } from '../../common/overrides';
import { printNote } from './output';

/** The refusal of one of two files, so that remedies name the flags for that file alone. */
export class SideError extends InputError {
  constructor(
    refusal: Refusal,
    readonly side: Side,
  ) {
    super(refusal);
  }
}

function quoted(argument: string): string {
  return /^[\w,.+-]+$/.test(argument) ? argument : `'${argument.replaceAll("'", `'\\''`)}'`;
}

/** One line for each remedy, with the flags to add. */
export function remedyLines({ remedies = [] }: Pick<Refusal, 'remedies'>, side?: Side): string[] {
  return remedies.map(
    ({ label, reading }) => `  ${label}: ${readingArguments(reading, side).map(quoted).join(' ')}`,
  );
}

/** Explains an error on standard error, and returns the exit status for it. */
export function reportFailure(error: unknown): number {
  printNote(`isogap: ${messageOf(error)}`);
  if (!(error instanceof InputError)) return 1;
  remedyLines(error.refusal, error instanceof SideError ? error.side : undefined).forEach(
    printNote,
  );
  return 2;
}
