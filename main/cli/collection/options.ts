// The flags that matrix, merge and slurm share.
import { InvalidArgumentError, type Command, type OptionValues } from 'commander';
import type { Shard } from '../../../common/collection';
import { SETTING_NAMES, settingOf, type Settings } from '../../../common/settings';
import { addReadingOptions } from '../reading-options';
import {
  addSolverOptions,
  settingsOf,
  timeArgument,
  UNLIMITED,
  type SolverFlag,
} from '../solver-options';

export const PAIR_FLAGS = SETTING_NAMES.filter(
  (name) => name !== 'threads' && !settingOf(name).isForOnePair,
);

export interface OutputFlags extends OptionValues {
  json?: boolean;
  groups?: string;
  out?: string[];
  mappings?: string;
}

export interface SolvingFlags extends OutputFlags {
  checkpoint: string;
  totalTime?: number;
}

/** Only the settings that the flags name, since a saved collection has its own for the rest. */
export function givenSettings(flags: OptionValues): Partial<Settings> {
  const settings = settingsOf(flags);
  const given = SETTING_NAMES.filter((name) => flags[name] !== undefined);
  return Object.fromEntries(given.map((name) => [name, settings[name]]));
}

export function countArgument(text: string): number {
  if (/^[1-9]\d{0,5}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number of at least 1.');
}

export function repeated(value: string, before: string[] = []): string[] {
  return [...before, value];
}

export function finiteTime(text: string): number {
  if (text === UNLIMITED) throw new InvalidArgumentError('It must be a time such as 30m or 8h.');
  return timeArgument(text);
}

export function shardArgument(text: string): Shard {
  const [index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('It must be I/N with I from 1 to N, such as 2/8.');
}

export function addOutputOptions(command: Command): Command {
  return command
    .option(
      '--out <file>',
      'write the tables (.csv, .tsv, .phy, .npy, .json) or the dendrogram (.nwk); d.csv gives d.lower.csv and d.upper.csv (can be repeated)',
      repeated,
    )
    .option('--mappings <folder>', "write each pair's result, with its mapping pair, as JSON")
    .option('--groups <file>', "a table of each dataset's name and group (default: its folder)");
}

export function addSolvingOptions(command: Command, more: SolverFlag[] = []): Command {
  addSolverOptions(command, [...PAIR_FLAGS, ...more])
    .optionsGroup('Solving:')
    .option(
      '--total-time <time>',
      'budget for all pairs together; what their own --time leaves over goes to the widest intervals',
      finiteTime,
    );
  return addReadingOptions(command);
}
