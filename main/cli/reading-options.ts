import { type Command, Option, type OptionValues } from 'commander';
import { flagOf, OVERRIDES, type Side } from '../../common/overrides';
import type { Reading } from '../../common/reading';
import { formatNames } from '../engine/format-names';

const SIDES: Side[] = ['x', 'y'];

function optionsFor(side?: Side): Option[] {
  return OVERRIDES.map(({ field, choices, help, isSwitch }) => {
    if (isSwitch) return new Option(flagOf(field, side), help);
    const values = field === 'format' ? formatNames().map(({ name }) => name) : choices;
    const option = new Option(`${flagOf(field, side)} <${values ? 'choice' : 'text'}>`, help);
    return values ? option.choices(values) : option;
  });
}

/** Adds the flags that override the readers' guesses. A command on two files also gets --x-… and --y-…. */
export function addReadingOptions(command: Command, { sides = false } = {}): Command {
  const heading = sides
    ? 'Reading both files (for one, write --x-metric, --y-kind and so on):'
    : 'Reading (each is guessed unless given):';
  for (const option of optionsFor()) command.addOption(option.helpGroup(heading));
  for (const option of sides ? SIDES.flatMap(optionsFor) : []) command.addOption(option.hideHelp());
  return command;
}

/** The overrides among parsed options. A side's own flags win over the plain ones, by either name. */
export function readingOf(options: OptionValues, side?: Side): Reading {
  const own = (field: string): unknown =>
    side && options[side + field[0].toUpperCase() + field.slice(1)];
  const ownNames = OVERRIDES.filter(({ field }) => own(field)).map((o) => o.sameAs ?? o.field);
  const entries = OVERRIDES.map(({ field, sameAs }): [string, unknown] => {
    const value: unknown = ownNames.includes(sameAs ?? field) ? own(field) : options[field];
    return [field, value === true ? 'yes' : value];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
