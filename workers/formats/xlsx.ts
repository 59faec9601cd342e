import { unzipSync } from 'fflate';
import { InputError, messageOf } from '../../common/errors';
import type { Context } from './context';
import type { Dataset } from './dataset';
import type { Format } from './format';
import type { Reader } from './input';
import { checkLimit } from './limits';
import { parseNumber } from './numbers';
import { quote, refuse } from './refuse';
import { interpretTable } from './table/interpret';
import { type Attributes, visitXml, type XmlVisitor } from './xml';

type Cell = string | number;
type Row = { number: number; cells: Cell[] };

const MOST_COLUMNS = 16_384;
const BUILT_IN_DATE = /^(?:1[4-9]|2[0-2]|4[5-7])$/;

/** Unzips only the one part, and only if its size is within the limit. */
function visitPart(bytes: Buffer, part: string, visitor: XmlVisitor): boolean {
  let content: Uint8Array | undefined;
  try {
    const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
      if (name === part) checkLimit('text', originalSize, part);
      return name === part;
    };
    [content] = Object.values(unzipSync(bytes, { filter }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    refuse(`The workbook is damaged or cut short (${messageOf(error)}).`);
  }
  if (content) visitXml(new TextDecoder().decode(content), visitor, part);
  return content !== undefined;
}

/** The visible sheets come first. */
function sheetsOf(bytes: Buffer): { name: string; part: string }[] {
  const targets = new Map<string | undefined, string>();
  visitPart(bytes, 'xl/_rels/workbook.xml.rels', {
    open(_, { Id, Target = '' }) {
      if (/chartsheets/.test(Target)) return;
      targets.set(Id, Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`);
    },
  });
  const sheets: { name: string; part: string; hidden: boolean }[] = [];
  visitPart(bytes, 'xl/workbook.xml', {
    open(element, attributes) {
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const part = element === 'sheet' && targets.get(id);
      const { name = '', state = 'visible' } = attributes;
      if (part) sheets.push({ name, part, hidden: state !== 'visible' });
    },
  });
  if (sheets.length === 0) refuse('This zip file is no .xlsx workbook. Unzip it first.');
  return sheets.sort((a, b) => Number(a.hidden) - Number(b.hidden));
}

function sharedStringsOf(bytes: Buffer): string[] {
  const strings: string[] = [];
  visitPart(bytes, 'xl/sharedStrings.xml', {
    open: (name) => name === 'si' && strings.push(''),
    close(name, text, parent) {
      if (name === 't' && parent !== 'rPh' && strings.length > 0) {
        strings[strings.length - 1] += text;
      }
    },
  });
  return strings;
}

/** For each cell style, whether it shows its number as a date. A date is no coordinate. */
function dateStylesOf(bytes: Buffer): boolean[] {
  const custom = new Set<string | undefined>();
  const styles: boolean[] = [];
  let inCellStyles = false;
  visitPart(bytes, 'xl/styles.xml', {
    open(name, { numFmtId = '', formatCode = '' }) {
      const code = formatCode.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|\\./g, '');
      if (name === 'numFmt' && /[dy]/i.test(code)) custom.add(numFmtId);
      inCellStyles ||= name === 'cellXfs';
      if (name === 'xf' && inCellStyles) {
        styles.push(custom.has(numFmtId) || BUILT_IN_DATE.test(numFmtId));
      }
    },
    close: (name) => (inCellStyles &&= name !== 'cellXfs'),
  });
  return styles;
}

function columnIndex(reference: string): number {
  const letters = [...reference.replace(/\d+$/, '')];
  return letters.reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

function columnLetters(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : columnLetters(Math.floor(index / 26) - 1) + letter;
}

function rowsOf(bytes: Buffer, part: string): Row[] {
  const [strings, dates] = [sharedStringsOf(bytes), dateStylesOf(bytes)];
  const rows: Row[] = [];
  let cell: Attributes = {};
  let [value, hasFormula, total] = ['', false, 0];
  const valueOf = (): Cell => {
    const { t: type = 'n', s: style } = cell;
    if (value === '') return hasFormula && type !== 'str' ? '=(not yet calculated)' : '';
    if (type === 's') return strings[Number(value)]?.trim() ?? '#REF!';
    if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
    if (type !== 'n') return value.trim();
    return dates[Number(style)] ? `date ${value}` : parseNumber(value.trim());
  };
  const found = visitPart(bytes, part, {
    open(name, attributes) {
      const next = (rows.at(-1)?.number ?? 0) + 1;
      if (name === 'row') rows.push({ number: Number(attributes.r ?? next), cells: [] });
      if (name === 'c') [cell, value, hasFormula] = [attributes, '', false];
      hasFormula ||= name === 'f';
    },
    close(name, text, parent) {
      if (name === 'v' || (name === 't' && parent !== 'rPh')) value += text;
      if (name !== 'c' || parent !== 'row') return;
      const { cells } = rows[rows.length - 1];
      const column = cell.r ? columnIndex(cell.r) : cells.length;
      if (!(column >= cells.length && column < MOST_COLUMNS)) {
        refuse(`The cell ${quote(cell.r ?? '')} is out of place. The workbook is damaged.`, part);
      }
      checkLimit('cells', (total += column + 1 - cells.length));
      while (cells.length < column) cells.push('');
      cells.push(valueOf());
    },
  });
  if (!found) refuse(`The workbook is damaged: it lacks ${part}.`);
  return rows.filter(({ cells }) => cells.some((content) => content !== ''));
}

function readSheet(name: string, rows: Row[], context: Context): Dataset {
  if (rows.length === 0) refuse(`The sheet ${quote(name)} is empty.`);
  // A table need not start in column A.
  const firstFilled = ({ cells }: Row): number => cells.findIndex((cell) => cell !== '');
  const left = rows.reduce((least, row) => Math.min(least, firstFilled(row)), MOST_COLUMNS);
  const place = (row: number, column?: number): string =>
    `sheet ${quote(name)}, ` +
    (column === undefined ? 'row ' : `cell ${columnLetters(left + column)}`) +
    rows[row].number;
  const cells = (row: number): Cell[] => rows[row].cells.slice(left);
  return interpretTable({ count: rows.length, cells, place, sparse: true }, context);
}

const readXlsx: Reader = ({ bytes }) => ({
  noun: 'sheet',
  items: sheetsOf(bytes).map(({ name, part }) => ({
    name,
    isAside: () => rowsOf(bytes, part).length === 0,
    read: (context) => readSheet(name, rowsOf(bytes, part), context),
  })),
});

export const xlsx: Format = {
  name: 'xlsx',
  label: 'Excel workbooks',
  extensions: ['xlsx', 'xlsm'],
  magic: (start) => start.startsWith('PK\x03\x04'),
  read: readXlsx,
};
