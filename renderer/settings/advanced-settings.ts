import {
  defaultSettings,
  parseSetting,
  SETTING_NAMES,
  SETTINGS,
  type SettingName,
  type Settings,
} from '../../common/settings';

export const ADVANCED = SETTING_NAMES.flatMap((name) => {
  const { field } = SETTINGS[name];
  return field ? [{ name, ...field }] : [];
});

/** How many advanced settings are not at their defaults. */
export function changedAdvanced(settings: Settings, cores: number): number {
  const defaults = defaultSettings(cores);
  return ADVANCED.filter(({ name }) => settings[name] !== defaults[name]).length;
}

/** The change that a field's text stands for. It throws a sentence that says what is wanted. */
export function changeOf(name: SettingName, text: string, cores: number): Partial<Settings> {
  const typed = text.trim();
  if (typed === '') return { [name]: defaultSettings(cores)[name] };
  const isThreadCount = /^[1-9]\d*$/.test(typed) && Number(typed) <= cores;
  if (name === 'threads' && !isThreadCount) {
    throw new Error(`It must be a whole number from 1 to ${cores}.`);
  }
  return { [name]: parseSetting(name, typed) };
}
