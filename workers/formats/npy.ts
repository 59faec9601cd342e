// NumPy's format for one array, versions 1 to 3.
import { scalarOf, viewOf } from './binary';
import type { Context } from './context';
import type { Dataset } from './dataset';
import { sizeOf } from './dense';
import type { Format } from './format';
import type { Reader } from './input';
import { checkClaim, checkLimit } from './limits';
import { longDoubles } from './long-double';
import { type Field, type Header, headerOf } from './npy-header';
import { counted, listed, quote, refuse } from './refuse';
import { interpretArray, placeInArray } from './table/array';
import { interpretTable } from './table/interpret';
import { type Conventions, itemsOfArray, type Variable } from './variables';

export const NUMPY: Conventions = {
  noun: 'array',
  firstIndex: 0,
  sliceName: (name, index, isLastAxis) => `${name}[${isLastAxis ? ':,:,' : ''}${index}]`,
  advice: "Save real numbers, as by array.astype('float64').",
};

const UNREAD: Partial<Record<string, string>> = {
  O: 'pickled Python objects',
  c: 'complex numbers',
  M: 'dates',
  m: 'time spans',
};

function isNumber({ code }: Field): boolean {
  return code === 'f12' || code === 'f16' || !!scalarOf(code);
}

function isText({ code }: Field): boolean {
  return /^[SU]/.test(code);
}

function endOf({ start, shape, itemBytes }: Header): number {
  return start + sizeOf(shape) * itemBytes;
}

function checkLength(header: Header, length: number): void {
  checkClaim(`${header.shape.join(' by ') || 1} values`, endOf(header), length, `byte ${length}`);
  checkLimit('cells', sizeOf(header.shape));
}

function cellOf(bytes: Buffer, { start, itemBytes }: Header, field: Field, index: number): Buffer {
  const at = start + index * itemBytes + field.offset;
  return bytes.subarray(at, at + field.bytes);
}

function numbersOf(bytes: Buffer, header: Header, field: Field): (index: number) => number {
  const [scalar, { littleEndian }] = [scalarOf(field.code), field];
  if (!scalar) {
    const cell = (index: number): Buffer => cellOf(bytes, header, field, index);
    const values = longDoubles(sizeOf(header.shape), cell, littleEndian);
    return (index) => values[index];
  }
  const [data, first, step] = [viewOf(bytes), header.start + field.offset, header.itemBytes];
  return (index) => scalar.read(data, first + index * step, littleEndian);
}

function textOf(cell: Buffer, { code, littleEndian }: Field): string {
  if (code[0] === 'S') return cell.toString().split('\0', 1)[0];
  let text = '';
  for (let at = 0; at < cell.length; at += 4) {
    const point = littleEndian ? cell.readUInt32LE(at) : cell.readUInt32BE(at);
    if (point === 0) break;
    text += String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
  }
  return text;
}

/** A structured array is a table whose columns are its fields. */
function readRecords(bytes: Buffer, header: Header, context: Context): Dataset {
  const fields = header.fields.filter((field) => isNumber(field) || isText(field));
  const others = header.fields.filter((field) => !fields.includes(field)).map(({ name }) => name);
  if (!fields.some(isNumber)) refuse('No field of the array holds real numbers.');
  if (others.length > 0)
    context.warn(`Left out, as no real numbers: ${listed(others.map(quote))}.`);
  const columns = fields.map((field) =>
    isNumber(field)
      ? numbersOf(bytes, header, field)
      : (row: number) => textOf(cellOf(bytes, header, field, row), field).trim(),
  );
  const [count, names] = [sizeOf(header.shape), fields.map(({ name }) => name)];
  if (fields.every(isNumber)) {
    return interpretArray(count, names.length, (i, j) => Number(columns[j](i)), context, names);
  }
  const cells = (row: number): (string | number)[] => columns.map((column) => column(row));
  return interpretTable({ count, cells, place: placeInArray, bare: true, header: names }, context);
}

/** `whole` gives the file's bytes, which are needed only once its values are. */
export function variableOf(name: string, header: Header, whole: () => Buffer): Variable {
  const { fields, shape, isColumnMajor } = header;
  const bytes = (): Buffer => {
    const content = whole();
    checkLength(header, content.length);
    return content;
  };
  const [field] = fields;
  if (fields.some(({ code }) => code[0] === 'O')) return { type: 'unread', name, what: UNREAD.O! };
  if (field.name !== '') {
    return { type: 'dataset', name, read: (context) => readRecords(bytes(), header, context) };
  }
  if (isNumber(field)) {
    const load = (): ((index: number) => number) => numbersOf(bytes(), header, field);
    return { type: 'dense', name, shape, isColumnMajor, load };
  }
  if (!isText(field)) return { type: 'unread', name, what: UNREAD[field.code[0]] ?? 'raw bytes' };
  const count = sizeOf(shape);
  const load = (): string[] => {
    const content = bytes();
    return Array.from({ length: count }, (_, at) =>
      textOf(cellOf(content, header, field, at), field),
    );
  };
  return { type: 'texts', name, count, load };
}

/** Saving twice to one open file puts the arrays one after the other. */
const readNpy: Reader = ({ bytes }) => {
  const items = [];
  for (let at = 0, count = 1; at < bytes.length; count++) {
    const rest = bytes.subarray(at);
    if (at > 0 && rest[0] !== 0x93) refuse('The file holds more than its values.', `byte ${at}`);
    const header = headerOf(rest);
    const variable = variableOf(at > 0 ? String(count) : '', header, () => rest);
    if (variable.type === 'dense') {
      for (const item of itemsOfArray(variable, NUMPY)) items.push(item);
    } else if (variable.type === 'dataset') items.push(variable);
    else if (at === 0) {
      const what = variable.type === 'texts' ? counted(variable.count, 'text') : variable.what;
      refuse(`The array holds no real numbers, but ${what}. ${NUMPY.advice}`);
    }
    checkLength(header, rest.length);
    checkLimit('items', Math.max(count, items.length));
    at += endOf(header);
  }
  return { noun: 'array', items };
};

export const npy: Format = {
  name: 'npy',
  label: 'NumPy arrays',
  extensions: ['npy'],
  magic: (start) => start.startsWith('\x93NUMPY'),
  read: readNpy,
};
