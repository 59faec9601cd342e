// The kinds of value that a setting can have: how each is typed in, and what it must be.
import { parseLogBase } from './base';
import { parseDuration } from './duration';

export interface ValueType<Value> {
  /** What the help calls the flag's argument. A switch has none. */
  argument?: string;
  /** Completes "It must be …". */
  demand: string;
  holds(value: unknown): value is Value;
  /** What a text stands for, still unchecked. */
  parse(text: string): unknown;
  /** The text that parses to a value. */
  format(value: Value): string;
  choices?: readonly string[];
}

/** The word for a time budget without an end. */
export const UNLIMITED = 'unlimited';

function number(
  argument: string,
  demand: string,
  fits: (value: number) => boolean,
): ValueType<number> {
  return {
    argument,
    demand,
    holds: (value): value is number => Number.isFinite(value) && fits(value as number),
    parse: (text) => (text.trim() === '' ? NaN : Number(text)),
    format: String,
  };
}

export function whole(argument: string, least: number, most?: number): ValueType<number> {
  const range = most === undefined ? `of at least ${least}` : `from ${least} to ${most}`;
  const fits = (value: number): boolean =>
    Number.isSafeInteger(value) && value >= least && value <= (most ?? value);
  return number(argument, `a whole number ${range}`, fits);
}

export function notNegative(argument: string): ValueType<number> {
  return number(argument, 'a number of at least 0', (value) => value >= 0);
}

export const onOff: ValueType<boolean> = {
  demand: 'true or false',
  holds: (value) => typeof value === 'boolean',
  parse: (text) => ({ true: true, false: false })[text],
  format: String,
};

export function oneOf<const Choice extends string>(...choices: Choice[]): ValueType<Choice> {
  return {
    argument: 'choice',
    demand: choices.join(' or '),
    holds: (value): value is Choice => choices.some((choice) => choice === value),
    parse: String,
    format: String,
    choices,
  };
}

export function orNone<Value>(type: ValueType<Value>): ValueType<Value | null> {
  return {
    ...type,
    holds: (value): value is Value | null => value === null || type.holds(value),
    format: (value) => (value === null ? 'none' : type.format(value)),
  };
}

export const timeBudget: ValueType<number | null> = {
  ...orNone(number('time', 'a number of seconds above 0', (value) => value > 0)),
  parse: (text) => (text === UNLIMITED ? null : parseDuration(text)),
  format(seconds) {
    if (seconds === null) return UNLIMITED;
    if (seconds % 3600 === 0) return `${seconds / 3600}h`;
    if (seconds % 60 === 0) return `${seconds / 60}m`;
    return `${Math.max(0.001, Number(seconds.toFixed(3)))}s`;
  },
};

export const base: ValueType<string> = {
  argument: 'base',
  demand: 'a number from 1+1e-15 to 1e100, such as 1e12 or 1+1e-10',
  holds(value): value is string {
    try {
      return typeof value === 'string' && (value === 'auto' || parseLogBase(value) > 0);
    } catch {
      return false;
    }
  },
  parse: String,
  format: String,
};
