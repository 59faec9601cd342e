import { type Scalar, scalarOf, viewOf } from './binary';
import type { Format } from './format';
import type { Reader } from './input';
import { checkClaim } from './limits';
import { counted, quote, refuse } from './refuse';
import { interpretArray } from './table/array';

interface Field extends Scalar {
  name: string;
  littleEndian: boolean;
}

function fieldOf(name: string, type: string): Field {
  const scalar = scalarOf(type.replace(/^[<>|=]/, ''));
  if (!scalar) refuse(`The array holds no real numbers: its type is ${quote(type)}.`, 'the header');
  return { ...scalar, name, littleEndian: type[0] !== '>' };
}

/** One field for a plain array, or the named fields of a structured one. */
function fieldsOf(header: string): Field[] {
  const plain = /['"]descr['"]\s*:\s*['"]([^'"]*)/.exec(header);
  if (plain) return [fieldOf('', plain[1])];
  const list = /['"]descr['"]\s*:\s*\[((?:\('[^']*', '[^']*'\),? ?)+)\]/.exec(header)?.[1];
  if (!list) refuse('The type of the array is damaged, or has nested fields.', 'the header');
  return [...list.matchAll(/'([^']*)', '([^']*)'/g)].map(([, name, type]) => fieldOf(name, type));
}

function shapeOf(header: string): [rows: number, columns: number] {
  const written = /['"]shape['"]\s*:\s*\(([\dL,\s]*)\)/.exec(header)?.[1];
  if (written === undefined) refuse('The shape of the array is damaged.', 'the header');
  const shape = (written.match(/\d+/g) ?? []).map(Number);
  const axes = shape.length > 2 ? shape.filter((length) => length !== 1) : shape;
  if (axes.length > 2) refuse(`The array has ${axes.length} axes, but a table has two.`);
  return [axes[0] ?? 1, axes[1] ?? 1];
}

const readNpy: Reader = ({ bytes }, context) => {
  if (bytes.toString('latin1', 0, 6) !== '\x93NUMPY' || bytes.length < 12) {
    refuse('This does not start as a NumPy file does.');
  }
  if (bytes[6] < 1 || bytes[6] > 3) refuse(`Version ${bytes[6]} of NumPy's format is not known.`);
  const start = bytes[6] === 1 ? 10 + bytes.readUInt16LE(8) : 12 + bytes.readUInt32LE(8);
  checkClaim(`to be ${counted(start, 'byte')} long`, start, bytes.length);
  const header = bytes.toString('utf8', bytes[6] === 1 ? 10 : 12, Math.min(start, 2 ** 16));
  const fields = fieldsOf(header);
  const [rows, columns] = shapeOf(header);
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(header)?.[1];
  if (!order) refuse('The order of the array is damaged.', 'the header');

  let itemBytes = 0;
  const offsets = fields.map((field) => (itemBytes += field.bytes) - field.bytes);
  const end = start + rows * columns * itemBytes;
  checkClaim(`${rows} by ${columns} values`, end, bytes.length, `byte ${bytes.length}`);
  if (end < bytes.length && bytes[end] !== 0x93) {
    refuse(`The file holds more than its ${rows} by ${columns} values.`, `byte ${end}`);
  }
  if (end < bytes.length) context.warn('The file holds several arrays. The first was read.');
  const data = viewOf(bytes);
  const read = (item: number, field: number): number =>
    fields[field].read(data, start + item * itemBytes + offsets[field], fields[field].littleEndian);
  if (fields[0].name !== '') {
    const names = fields.map(({ name }) => name);
    return interpretArray(rows * columns, fields.length, read, context, names);
  }
  const [rowStep, columnStep] = order === 'True' ? [1, rows] : [columns, 1];
  return interpretArray(rows, columns, (i, j) => read(i * rowStep + j * columnStep, 0), context);
};

export const npy: Format = {
  name: 'npy',
  label: 'NumPy arrays',
  extensions: ['npy'],
  magic: (start) => start.startsWith('\x93NUMPY'),
  read: readNpy,
};
