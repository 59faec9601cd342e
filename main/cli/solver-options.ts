import { InvalidArgumentError, Option, type Command, type OptionValues } from 'commander';
import { messageOf } from '../../common/errors';
import {
  defaultSettings,
  flagOfSetting,
  parseSetting,
  resolveSettings,
  SETTING_NAMES,
  settingOf,
  type SettingName,
  type Settings,
} from '../../common/settings';
import { availableThreads } from '../engine/pool';

export { UNLIMITED } from '../../common/value-types';
export type SolverFlag = SettingName;

/** Commander would turn null into an empty text, so "none" travels as Infinity. */
function argumentOf(name: SettingName, text: string): unknown {
  try {
    return parseSetting(name, text) ?? Infinity;
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
}

/** Parses a flag's time to seconds. "unlimited" is Infinity. */
export function timeArgument(text: string): number {
  return argumentOf('time', text) as number;
}

function optionOf(name: SettingName, ownDefault?: string): Option {
  const { type, initial, help, defaultText } = settingOf(name);
  const flag = flagOfSetting(name);
  if (!type.argument) return new Option(flag, help);
  const option = new Option(
    `${flag} <${type.argument}>`,
    initial === null
      ? help
      : `${help} (default: ${ownDefault ?? defaultText ?? type.format(initial)})`,
  );
  if (type.choices) return option.choices(type.choices);
  // A start may name a file, which its command reads.
  return name === 'start' ? option : option.argParser((text) => argumentOf(name, text));
}

/** Adds the flags for these settings to a command, which may word some defaults its own way. */
export function addSolverOptions(
  command: Command,
  names: SettingName[] = SETTING_NAMES,
  defaults: Partial<Record<SettingName, string>> = {},
): Command {
  for (const name of names) command.addOption(optionOf(name, defaults[name]).helpGroup('Solving:'));
  return command;
}

/** The settings that parsed flags ask for, with defaults for the rest. */
export function settingsOf(
  options: OptionValues,
  defaults: Settings = defaultSettings(availableThreads()),
): Settings {
  const given = SETTING_NAMES.map((name): [SettingName, unknown] => [
    name,
    options[name] === Infinity ? null : options[name],
  ]);
  return resolveSettings(defaults, Object.fromEntries(given));
}
