import { readingArguments } from '../../common/overrides';
import type { Reading } from '../../common/reading';
import {
  defaultSettings,
  flagOfSetting,
  SETTING_NAMES,
  settingOf,
  type SettingName,
  type Settings,
} from '../../common/settings';
import { availableThreads } from '../engine/pool';
import { shellLine, THIS_SHELL, type Shell } from './shell-quote';

interface Comparison {
  x: { path: string; reading: Reading };
  y: { path: string; reading: Reading };
  settings: Settings;
}

/** Defaults are left out, but for the time: a reader will want to see that. */
function solverArguments(settings: Settings): string[] {
  const defaults = defaultSettings(availableThreads());
  const isImplied = (name: SettingName): boolean =>
    name === 'time'
      ? settings.time === null && settings.iterations !== null
      : settings[name] === defaults[name];
  return SETTING_NAMES.filter((name) => !isImplied(name)).flatMap((name) => {
    const { type } = settingOf(name);
    return [flagOfSetting(name), ...(type.argument ? [type.format(settings[name])] : [])];
  });
}

/** The `isogap compare` command for a comparison, quoted for a shell. It leaves defaults out. */
export function commandLine({ x, y, settings }: Comparison, shell: Shell = THIS_SHELL): string {
  const paths = [x, y].map(({ path }) => (path.startsWith('-') ? `./${path}` : path));
  const words = [
    ...['isogap', 'compare', ...paths],
    ...readingArguments(x.reading, 'x'),
    ...readingArguments(y.reading, 'y'),
    ...solverArguments(settings),
  ];
  return shellLine(words, shell);
}
