import type { Choice } from '../../common/reading';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/;
const HEXADECIMAL = /^([+-]?)0x([\da-f]+)(?:\.([\da-f]*))?p([+-]?\d+)$/;
const INFINITE = /^([+-]?)(?:inf|infinity|∞)$/;
const MISSING =
  /^(?:[+-]?nan(?:\(ind\))?|-?1\.#(?:qnan|ind)0*|\\n|n\/?a|<na>|null|none|missing|[-–—.?*]|--|#[a-z/0]+[!?]|#n\/a)$/i;
const LONGEST_NUMBER = 400;

/** Digits in groups of three, by the mark that stands before the decimals. */
const GROUPED = {
  point: /^[+-]?[1-9]\d{0,2}([,' ’])\d{3}(?:\1\d{3})*(?:\.\d+)?$/,
  comma: /^[+-]?[1-9]\d{0,2}([.' ’])\d{3}(?:\1\d{3})*(?:,\d+)?$/,
};

/** Full-width digits, typographic minus signs and no-break spaces, as their plain forms. */
function plain(text: string): string {
  return text.normalize('NFKC').replaceAll('−', '-').toLowerCase();
}

function parseUnusual(text: string): number {
  if (text.length > LONGEST_NUMBER || !/^[^a-hj-z]/i.test(text)) return NaN;
  const spelled = plain(text);
  // Fortran writes 1.5d+03. Without the point or the sign, that is more likely a name.
  const decimal = spelled.replace(/(?<=\.\d*)d|d(?=[+-])/, 'e');
  if (DECIMAL.test(decimal)) return Number(decimal);
  const infinite = INFINITE.exec(spelled);
  if (infinite) return infinite[1] === '-' ? -Infinity : Infinity;
  const hexadecimal = HEXADECIMAL.exec(spelled);
  if (!hexadecimal) return NaN;
  const [, sign, whole, fraction = '', exponent] = hexadecimal;
  const digits = Number(BigInt(`0x${whole}${fraction}`));
  return (sign === '-' ? -1 : 1) * digits * 2 ** (-4 * fraction.length) * 2 ** Number(exponent);
}

/** The value of a trimmed word, or NaN if it is no number. */
export function parseNumber(text: string): number {
  const value = Number(text);
  // Number() also takes "", "0x1f", "0b1" and "0o7", which are no numbers in a data file.
  const second = text.charCodeAt(1) | 32;
  const prefixed = second === 120 || second === 98 || second === 111;
  return Number.isNaN(value) || prefixed || text === '' ? parseUnusual(text) : value;
}

export function isGrouped(text: string, decimal: Choice<'decimal'>): boolean {
  return (
    text.length < LONGEST_NUMBER && /^[^a-z]/i.test(text) && GROUPED[decimal].test(plain(text))
  );
}

/** As `parseNumber`, for a cell that may have a decimal comma or marks between thousands. */
export function parseCell(text: string, decimal: Choice<'decimal'>): number {
  let value = NaN;
  if (decimal === 'point') value = parseNumber(text);
  else if (!text.includes('.')) value = parseNumber(text.replace(',', '.'));
  if (!Number.isNaN(value) || !isGrouped(text, decimal)) return value;
  const marks = decimal === 'point' ? /[,' ’]/g : /[.' ’]/g;
  return Number(plain(text).replace(marks, '').replace(',', '.'));
}

/** Whether a cell says that it has no value, as NA, NaN or a spreadsheet's #DIV/0! do. */
export function marksMissing(text: string): boolean {
  return text.length < 10 && MISSING.test(text);
}

export function isWhole(text: string): boolean {
  return /^\d+$/.test(text);
}

export function isPercentage(text: string): boolean {
  return /^-?[\d.,]+ ?%$/.test(text);
}

/** A number as a message shows it. */
export function shown(value: number): string {
  return String(Number(value.toPrecision(9)));
}
