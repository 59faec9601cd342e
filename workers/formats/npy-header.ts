// The header of a NumPy file: a Python dict that gives the array's type, order and shape.
import { checkClaim, checkLimit } from './limits';
import { counted, quote, refuse } from './refuse';

export interface Field {
  /** Empty for the one field of a plain array. */
  name: string;
  /** NumPy's letter for the type, then its size, such as "f8". */
  code: string;
  littleEndian: boolean;
  offset: number;
  bytes: number;
}

export interface Header {
  /** The byte at which the values start. */
  start: number;
  shape: number[];
  isColumnMajor: boolean;
  fields: Field[];
  itemBytes: number;
}

const MOST_AXES = 64;

function damaged(what: string): never {
  return refuse(`The ${what} of the array is damaged.`, 'the header');
}

/** Python's literals differ from JSON's in little but their quotes, tuples and trailing commas. */
function parseLiteral(text: string): Record<string, unknown> {
  const tokens = /u?'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|,\s*(?=[)\]}])|[()L]|True|False/g;
  const plain: Record<string, string> = { '(': '[', ')': ']', True: 'true', False: 'false' };
  const json = text.replace(tokens, (token, single?: string, double?: string) => {
    const string = single ?? double;
    return string === undefined ? (plain[token] ?? '') : JSON.stringify(string);
  });
  try {
    return { ...(JSON.parse(json) as object) };
  } catch {
    return damaged('description');
  }
}

function shapeIn(value: unknown): number[] {
  const isLength = (length: unknown): boolean =>
    Number.isSafeInteger(length) && Number(length) >= 0;
  const isShape = Array.isArray(value) && value.length <= MOST_AXES && value.every(isLength);
  return isShape ? (value as number[]) : damaged('shape');
}

/** Flattens nested fields, and fields that are small arrays. Padding takes room, but is no field. */
function layoutOf(description: unknown): Pick<Header, 'fields' | 'itemBytes'> {
  const fields: Field[] = [];
  let [offset, visited] = [0, 0];
  const add = (type: unknown, name: string, depth: number): void => {
    checkLimit('nesting', depth);
    checkLimit('items', ++visited);
    if (typeof type === 'string') {
      const [, order, letter, size = '8'] =
        /^([<>|=]?)([a-zA-Z])([1-9]\d*)?(?:\[\w+\])?$/.exec(type.replace(/^(.[SU])0$/, '$11')) ??
        refuse(`The array holds no real numbers: its type is ${quote(type)}.`, 'the header');
      const bytes = Number(size) * (letter === 'U' ? 4 : 1);
      const field = { name, code: letter + size, littleEndian: order !== '>', offset, bytes };
      if (letter !== 'V' || depth === 0) fields.push(field);
      offset += bytes;
      return;
    }
    for (const part of Array.isArray(type) ? (type as unknown[]) : damaged('type')) {
      const [titled, inner, shape = []] = Array.isArray(part)
        ? (part as unknown[])
        : damaged('type');
      const own = (name && `${name}.`) + String(Array.isArray(titled) ? titled[1] : titled);
      const count = shapeIn(shape).reduce((product, length) => product * length, 1);
      for (let at = 0; at < count; at++) add(inner, count > 1 ? `${own}${at + 1}` : own, depth + 1);
    }
  };
  add(description, '', 0);
  return fields.length > 0 ? { fields, itemBytes: offset } : damaged('type');
}

/** How many bytes of a file `headerOf` needs. */
export function headerLength(bytes: Buffer): number {
  if (bytes.toString('latin1', 0, 6) !== '\x93NUMPY' || bytes.length < 12) {
    refuse('This does not start as a NumPy file does.');
  }
  if (bytes[6] < 1 || bytes[6] > 3) refuse(`Version ${bytes[6]} of NumPy's format is not known.`);
  return bytes[6] === 1 ? 10 + bytes.readUInt16LE(8) : 12 + bytes.readUInt32LE(8);
}

export function headerOf(bytes: Buffer): Header {
  const [start, version] = [headerLength(bytes), bytes[6]];
  checkClaim(`to be ${counted(start, 'byte')} long`, start, bytes.length);
  const end = Math.min(start, 2 ** 20);
  const text = bytes.toString(version === 3 ? 'utf8' : 'latin1', version === 1 ? 10 : 12, end);
  const { descr, shape, fortran_order: order } = parseLiteral(text.replace(/\0/g, ' '));
  const isColumnMajor = typeof order === 'boolean' ? order : damaged('order');
  return { start, shape: shapeIn(shape), isColumnMajor, ...layoutOf(descr) };
}
