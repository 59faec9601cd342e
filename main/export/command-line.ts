import { readingArguments } from '../../common/overrides';
import type { Reading } from '../../common/reading';
import type { Result } from '../../common/result';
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

export const MAY_END_ELSEWHERE = 'The result is not proved, so another run may end elsewhere.';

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

/** What stands between a result and the same result again. */
function caveatsOf({ exact, settings }: Result, hasPaths: boolean): string[] {
  return [
    ...(hasPaths ? [] : ['Run this in the folder that holds the two datasets.']),
    ...(typeof settings.start === 'string'
      ? []
      : ['start.json stands for the file with the mapping that the run began from.']),
    ...(exact ? [] : [MAY_END_ELSEWHERE]),
  ];
}

/**
 * The command that made a result, under a comment for each caveat. Those have lines of their own,
 * since zsh takes a pasted comment after a command for more arguments.
 */
export function commandToRepeat(result: Result, paths?: [string, string]): string {
  const [x, y] = [result.x, result.y].map(({ name, reading }, at) => ({
    path: paths?.[at] ?? name,
    reading,
  }));
  const comments = caveatsOf(result, paths !== undefined).map((caveat) => `# ${caveat}`);
  return [...comments, commandLine({ x, y, settings: result.settings })].join('\n');
}
