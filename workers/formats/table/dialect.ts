import { CHOICES, type Choice } from '../../../common/reading';
import type { Context } from '../context';
import { wordsOf } from '../lines';
import { isGrouped, parseCell, parseNumber } from '../numbers';
import { quote } from '../refuse';
import { commonest } from './grid';
import { MARKS, type Separator, splitRecord } from './split';

export function isNumber(cell: string): boolean {
  return !Number.isNaN(parseCell(cell, 'point')) || !Number.isNaN(parseCell(cell, 'comma'));
}

const HUNDREDS = /^-?[1-9]\d\d$/;
const TENS_OR_HUNDREDS = /^-?[1-9]\d\d?$/;

interface Trial {
  separator: Separator;
  rows: string[][];
  /** The share of records that it splits. */
  reach: number;
  /** How many digits end up in numbers. A wrong separator leaves numbers stuck to other text. */
  digits: number;
}

function trialOf(records: string[], separator: Separator): Trial {
  const rows = records.map((record) => splitRecord(record, separator));
  const split = rows.filter((row) => row.length > 1);
  const digits = split.flat().filter(isNumber).join('').replace(/\D/g, '').length;
  return { separator, rows, reach: split.length / rows.length, digits };
}

function shareOf(rows: string[][], test: (row: string[]) => boolean): number {
  return rows.filter(test).length / rows.length;
}

function oddRows(rows: string[][]): number {
  const usual = commonest(rows.map((row) => row.length));
  return rows.filter((row) => row.length !== usual).length;
}

/** Whether the marks are only decimal commas, or tabs that stand in for spaces. */
function spacesWin(spaces: Trial, marked: Trial): boolean {
  if (marked.separator !== 'tab') {
    const mark = MARKS[marked.separator];
    const stray = (row: string[]): boolean => row.some((c) => c.includes(mark) && !isNumber(c));
    return spaces.digits > marked.digits && shareOf(spaces.rows, stray) < 0.5;
  }
  const holdsNumbers = (cell: string): boolean => {
    const words = wordsOf(cell);
    return words.length > 1 && words.every(isNumber) && !isNumber(cell);
  };
  if (shareOf(marked.rows, (row) => row.some(holdsNumbers)) >= 0.5) return true;
  return oddRows(spaces.rows) === 0 && oddRows(marked.rows) > 1;
}

/** `records` are a sample from all over the file. */
export function guessSeparator(records: string[]): Separator {
  // Titles stand at the top, and say nothing about the rows.
  const body = records.slice(Math.floor(records.length / 3));
  const spaces = trialOf(body, 'space');
  const [marked] = (['tab', 'semicolon', 'pipe', 'comma'] as const)
    .map((separator) => trialOf(body, separator))
    .filter(({ reach }) => reach >= 0.5)
    .sort((a, b) => b.digits - a.digits || b.reach - a.reach);
  return marked && !spacesWin(spaces, marked) ? marked.separator : 'space';
}

/**
 * A cell such as 1,800 in a column that also has 900. A program that pads 1.8 with zeros would pad
 * 900 too, so the mark stands between thousands.
 */
function thousandsIn(rows: string[][], mark: string, whole = HUNDREDS): string | undefined {
  const body = rows.length > 3 ? rows.slice(1) : rows;
  const hasHundreds = new Set(
    body.flatMap((row) => row.flatMap((cell, at) => (whole.test(cell) ? [at] : []))),
  );
  const isGroup = (cell: string): boolean =>
    /^-?[1-9]\d{0,2}[.,]\d{3}$/.test(cell) && cell.includes(mark);
  const mixed = body.flatMap((row) =>
    row.filter((cell, at) => hasHundreds.has(at) && isGroup(cell)),
  );
  return mixed.find((cell) => mark === ',' || cell.endsWith('0'));
}

/** Numbers such as 1,234 could go either way, so the others decide. */
export function chooseDecimal(
  rows: string[][],
  separator: Separator,
  context: Context,
): Choice<'decimal'> {
  const cells = rows.flat();
  const only = (decimal: Choice<'decimal'>, other: Choice<'decimal'>): number =>
    cells.filter((c) => Number.isNaN(parseCell(c, other)) && !Number.isNaN(parseCell(c, decimal)))
      .length;
  const [points, commas] = [only('point', 'comma'), only('comma', 'point')];
  const withComma = cells.find((cell) => /^[^.]+,\d+$/.test(cell) && isGrouped(cell, 'point'));
  const isUndecided = points === 0 && commas === 0;
  const withPoint = isUndecided && separator !== 'comma' ? thousandsIn(rows, '.') : undefined;
  // Semicolons speak for decimal commas, so it takes more to overrule them.
  const whole = separator === 'semicolon' ? HUNDREDS : TENS_OR_HUNDREDS;
  const commaLikely =
    withComma === undefined
      ? withPoint !== undefined && separator !== 'space'
      : points === 0 && separator !== 'comma' && !(isUndecided && thousandsIn(rows, ',', whole));
  const guess = commas > points || commaLikely ? 'comma' : 'point';
  const decimal = context.choose('decimal', guess, CHOICES.decimal);
  const doubtful =
    decimal === 'point' || (commas === 0 && separator !== 'semicolon')
      ? withComma
      : cells.find((cell) => isGrouped(cell, 'comma') && !Number.isNaN(parseNumber(cell)));
  const example = doubtful ?? withPoint;
  if (example && !context.reading.decimal) {
    const value = parseCell(example, decimal);
    context.warn(`${quote(example)} was read as ${value}. If that is wrong, set the decimal mark.`);
  }
  return decimal;
}
