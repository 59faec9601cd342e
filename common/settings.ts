// Every setting is one row here. Its type, default, check, flag, library option, field in the app,
// stored form and place in a copied command are all made from that row.
import { InputError } from './errors';
import { MOST_DENSE_POINTS } from './space';
import {
  base,
  notNegative,
  oneOf,
  onOff,
  orNone,
  timeBudget,
  whole,
  type ValueType,
} from './value-types';

export interface MappingPair {
  /** For each point of X, an index into Y. */
  f: number[];
  /** For each point of Y, an index into X. */
  g: number[];
}

type Start = 'random' | 'center' | MappingPair;

export interface Setting<Value> {
  type: ValueType<Value>;
  initial: Value;
  /** For the command line, which adds the default. */
  help: string;
  /** How the help words the default, where its value would mislead. */
  defaultText?: string;
  /** Its field among the app's advanced settings, if it has one. */
  field?: {
    label: string;
    help: string;
    choices?: Record<string, string>;
    /** What an empty field stands for, where the default's value would mislead. */
    empty?: string;
  };
  /** Set if it makes sense for one pair, and not for a collection. */
  isForOnePair?: true;
}

/** No dataset has more, so as `maxPoints` it means that nothing is sampled. */
export const MOST_POINTS = 10_000_000;

const start: ValueType<Start> = {
  argument: 'where',
  demand: 'random, center, or a mapping pair with arrays of indices f and g',
  holds(value): value is Start {
    if (typeof value !== 'object' || !value) return value === 'random' || value === 'center';
    const { f, g } = value as Record<string, unknown>;
    return [f, g].every((map) => Array.isArray(map) && map.every(Number.isInteger));
  },
  parse: (text) => (text === 'centre' ? 'center' : text),
  // A mapping pair has no place on a command line, so a file's name stands for it.
  format: (value) => (typeof value === 'string' ? value : 'start.json'),
};

function row<Value>(
  setting: { type: ValueType<Value> } & Omit<Setting<NoInfer<Value>>, 'type'>,
): Setting<Value> {
  return setting;
}

export const SETTINGS = {
  /** Seconds for the solver in all. With neither this nor `iterations`, it runs until proved. */
  time: row({
    type: timeBudget,
    initial: 10,
    help: 'budget for the solver: 500ms, 30s, 5m, 8h or unlimited',
    defaultText: '10s, unless --iterations is given',
  }),
  /** Frank–Wolfe iterations over all restarts. */
  iterations: row({
    type: orNone(whole('count', 1)),
    initial: null,
    help: 'budget of Frank–Wolfe iterations over all restarts',
    field: { label: 'Iterations', help: 'Stop after this many, over all restarts.' },
  }),
  method: row({
    type: oneOf('auto', 'frank-wolfe'),
    initial: 'auto',
    help: "auto uses everything; frank-wolfe is the paper's algorithm alone",
    field: {
      label: 'Method',
      help: 'Automatic also polishes and proves.',
      choices: { auto: 'Automatic', 'frank-wolfe': 'Frank–Wolfe alone' },
    },
  }),
  /** Also find the mapping pair of least typical error, within the same time. */
  fit: row({
    type: onOff,
    initial: false,
    help: 'also find the mapping of least typical error, within the same time',
    isForOnePair: true,
  }),
  /** The base of the exponentials: "auto", or text such as "1e12" or "1+1e-10". */
  c: row({
    type: base,
    initial: 'auto',
    help: 'base of the relaxation, such as 1e12 or 1+1e-10',
    field: { label: 'Base c', help: 'Such as 1e12 or 1+1e-10, or auto.' },
  }),
  threads: row({
    type: whole('count', 1, 1024),
    initial: 1,
    help: 'worker threads',
    defaultText: 'all cores',
    field: { label: 'Threads', help: 'Fewer leave room for other work.' },
  }),
  seed: row({
    type: whole('number', 0),
    initial: 1,
    help: 'seed of the random choices',
    field: { label: 'Seed', help: 'Another seed tries other starts.' },
  }),
  /** Stop once upper − lower is at most this. */
  tolerance: row({
    type: orNone(notNegative('gap')),
    initial: null,
    help: 'stop once upper − lower is this small',
    field: { label: 'Tolerance', help: 'Stop once the bounds are this close.' },
  }),
  /** Stop once the upper bound reaches this. It is taken on trust, and never reported as proved. */
  knownLower: row({
    type: orNone(notNegative('distance')),
    initial: null,
    help: 'stop on reaching this bound, which is never reported as proved',
    isForOnePair: true,
  }),
  /** Where the first Frank–Wolfe restart begins. */
  start: row({
    type: start,
    initial: 'random',
    help: 'the first restart: random, center, or a JSON file with f and g',
    isForOnePair: true,
  }),
  /** A restart ends when its Frank–Wolfe gap falls to this share of its objective. */
  gapTolerance: row({
    type: notNegative('share'),
    initial: 1e-12,
    help: 'end a restart when its Frank–Wolfe gap is this share of its objective',
  }),
  /** Larger spaces are sampled. */
  maxPoints: row({
    type: whole('count', 1, MOST_POINTS),
    initial: MOST_POINTS,
    help: 'compare only samples of this size, up to 10000, and widen the interval',
    defaultText: `whole spaces; ${MOST_DENSE_POINTS} for frank-wolfe`,
    field: {
      label: 'Sample above',
      help: 'Compare only samples of this size, up to 10000.',
      empty: 'whole spaces',
    },
  }),
  /** "diameter" scales each space to diameter 1. */
  normalize: row({
    type: oneOf('none', 'diameter'),
    initial: 'none',
    help: 'scale each space to diameter 1, to compare shape alone',
    field: {
      label: 'Normalise',
      help: 'Compare shape regardless of size.',
      choices: { none: 'No, keep the units', diameter: 'Scale both to diameter 1' },
    },
  }),
};

export type SettingName = keyof typeof SETTINGS;

/** Everything that decides a run. Plain JSON; null means "none". */
export type Settings = { [Name in keyof typeof SETTINGS]: (typeof SETTINGS)[Name]['initial'] };

export type Method = Settings['method'];

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

/** A row, for code that treats all settings alike. */
export function settingOf(name: SettingName): Setting<unknown> {
  return SETTINGS[name];
}

export function flagOfSetting(name: SettingName): string {
  return `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

export function defaultSettings(threads: number): Settings {
  const initials = SETTING_NAMES.map((name) => [name, SETTINGS[name].initial]);
  return { ...(Object.fromEntries(initials) as Settings), threads };
}

/** What is wrong with a setting's value, such as "must be a whole number of at least 1". */
export function settingProblem(name: SettingName, value: unknown): string | undefined {
  const { type } = settingOf(name);
  return type.holds(value) ? undefined : `must be ${type.demand}`;
}

/** The value that a typed text stands for. It throws a sentence that says what is wanted. */
export function parseSetting(name: SettingName, text: string): unknown {
  const value = SETTINGS[name].type.parse(text);
  const problem = settingProblem(name, value);
  if (problem) throw new InputError({ cause: `It ${problem}.` });
  return value;
}

/**
 * The defaults with the given values over them. An iteration budget replaces the default time,
 * and the paper's algorithm alone works on samples.
 */
export function resolveSettings(defaults: Settings, given: Partial<Settings>): Settings {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    if (!Object.hasOwn(SETTINGS, name))
      throw new InputError({ cause: `There is no option "${name}".` });
    const problem = settingProblem(name as SettingName, value);
    if (problem) throw new InputError({ cause: `${name} ${problem}.` });
  }
  const time = given.iterations ? null : defaults.time;
  const settings: Settings = { ...defaults, time, ...Object.fromEntries(entries) };
  const isSampledByDefault =
    settings.method === 'frank-wolfe' && settings.maxPoints === MOST_POINTS;
  return isSampledByDefault ? { ...settings, maxPoints: MOST_DENSE_POINTS } : settings;
}
