import { InputError } from '../../common/errors';
import { Context } from './context';
import type { Dataset } from './dataset';
import type { Format } from './format';
import type { Reader } from './input';
import { checkLimit } from './limits';
import { parseNumber } from './numbers';
import { quote, refuse } from './refuse';
import { interpretTable } from './table/interpret';
import { type Sheet, unescaped, Workbook } from './workbook';
import type { Attributes } from './xml';

type Cell = string | number;

interface Cells {
  sheet: Sheet;
  /** Without the empty ones. */
  rows: { number: number; cells: Cell[] }[];
  hidesSome: boolean;
}

const MOST_COLUMNS = 16_384;
const NAME_OF_NOTES = /read ?me|notes?\b|info|about|legend|descr|contents|instruc/i;

function columnIndex(reference: string): number {
  const letters = [...reference.toUpperCase().replace(/\$|\d+$/g, '')];
  return letters.reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

function columnLetters(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : columnLetters(Math.floor(index / 26) - 1) + letter;
}

function cellsOf(book: Workbook, sheet: Sheet): Cells {
  const { strings, dateStyles } = book.lookups;
  const rows: Cells['rows'] = [];
  let cell: Attributes = {};
  let [value, hasFormula, hidesSome, total] = ['', false, false, 0];
  const valueOf = (): Cell => {
    const { t: type = 'n', s: style } = cell;
    if (value === '') return hasFormula && type !== 'str' ? '=(not yet calculated)' : '';
    if (type === 's') return strings[Number(value)]?.trim() ?? '#REF!';
    if (type === 'b') return /1|true/.test(value) ? 'TRUE' : 'FALSE';
    if (type !== 'n') return unescaped(value).trim();
    // A date is no coordinate.
    return dateStyles[Number(style)] ? `date ${value}` : parseNumber(value.trim());
  };
  const found = book.visit(sheet.part, {
    open(name, attributes) {
      const next = (rows.at(-1)?.number ?? 0) + 1;
      if (name === 'row') rows.push({ number: Number(attributes.r ?? next), cells: [] });
      if (name === 'c') [cell, value, hasFormula] = [attributes, '', false];
      hidesSome ||= (name === 'row' || name === 'col') && /1|true/.test(attributes.hidden ?? '');
      hasFormula ||= name === 'f';
    },
    close(name, text, parent) {
      // A cell may have its text both as a value and in line.
      if (name === (cell.t === 'inlineStr' ? 't' : 'v') && parent !== 'rPh') value += text;
      if (name !== 'c' || parent !== 'row') return;
      const { cells } = rows[rows.length - 1];
      const column = cell.r ? columnIndex(cell.r) : cells.length;
      if (!(column >= cells.length && column < MOST_COLUMNS)) {
        refuse(
          `The cell ${quote(cell.r ?? '')} is out of place. The workbook is damaged.`,
          sheet.part,
        );
      }
      checkLimit('cells', (total += column + 1 - cells.length));
      while (cells.length < column) cells.push('');
      cells.push(valueOf());
    },
  });
  if (!found) refuse(`The workbook is damaged: it lacks ${sheet.part}.`);
  return { sheet, hidesSome, rows: rows.filter(({ cells }) => cells.some((c) => c !== '')) };
}

function interpretSheet({ sheet: { name }, rows, hidesSome }: Cells, context: Context): Dataset {
  if (rows.length === 0) refuse(`The sheet ${quote(name)} is empty.`);
  if (hidesSome)
    context.warn('The sheet hides some rows or columns. They were read like the others.');
  // A table need not start in column A.
  const starts = rows.map(({ cells }) => cells.findIndex((cell) => cell !== ''));
  const left = starts.reduce((a, b) => Math.min(a, b));
  const place = (row: number, column?: number): string =>
    `sheet ${quote(name)}, ` +
    (column === undefined ? 'row ' : `cell ${columnLetters(left + column)}`) +
    rows[row].number;
  const cells = (row: number): Cell[] => rows[row].cells.slice(left);
  return interpretTable({ count: rows.length, cells, place, sparse: true }, context);
}

/** Text with hardly a number is notes, unless it reads as a list of edges. */
function holdsNotes(content: Cells, { reading }: Context): boolean {
  let [filled, numbers] = [0, 0];
  for (const cell of content.rows.flatMap(({ cells }) => cells.slice(0, 100))) {
    if (cell !== '') filled++;
    if (typeof cell === 'number' || /^[-+]?[\d.,]+$/.test(cell)) numbers++;
  }
  if (numbers > 0 && 3 * numbers >= filled) return false;
  if (numbers >= Math.max(3, content.rows.length / 2)) return false;
  if (NAME_OF_NOTES.test(content.sheet.name)) return true;
  try {
    return interpretSheet(content, new Context(reading)).type !== 'graph';
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}

const readXlsx: Reader = ({ bytes }, context) => {
  const book = new Workbook(bytes);
  let last: Cells | undefined;
  const cells = (sheet: Sheet): Cells =>
    (last = last?.sheet === sheet ? last : cellsOf(book, sheet));
  const items = book.sheets.map((sheet) => ({
    name: sheet.name,
    isAside: () => holdsNotes(cells(sheet), context),
    read: (own: Context) => interpretSheet(cells(sheet), own),
  }));
  return { noun: 'sheet', items };
};

export const xlsx: Format = {
  name: 'xlsx',
  label: 'Excel workbooks',
  extensions: ['xlsx', 'xlsm'],
  isZipped: (names) => names.some((name) => /^xl\/workbook[^/]*\.xml$/i.test(name)),
  read: readXlsx,
};
