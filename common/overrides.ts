import { type Reading, READING_OPTIONS, type ReadingOption } from './reading';

/** A reading option with its name, for the command line and for the app's controls. */
export interface Override extends ReadingOption {
  field: keyof Reading;
}

export type Side = 'x' | 'y';

export const OVERRIDES: readonly Override[] = Object.entries(READING_OPTIONS).map(
  ([field, option]) => ({ field: field as keyof Reading, ...option }),
);

export function flagOf(field: keyof Reading, side?: Side): string {
  return side ? `--${side}-${field}` : `--${field}`;
}

/** The command-line arguments that ask for a reading, not yet quoted for a shell. */
export function readingArguments(reading: Reading, side?: Side): string[] {
  return OVERRIDES.flatMap(({ field, isSwitch }) => {
    const value = reading[field];
    if (isSwitch) return value === 'yes' ? [flagOf(field, side)] : [];
    return value === undefined ? [] : [flagOf(field, side), value];
  });
}
