// A writer of MATLAB's files, which shares no code with the reader.
import { deflateSync } from 'node:zlib';

/** Writes one element in the given order of bytes. */
type Part = (isBig: boolean) => Buffer;

const [INT8, UINT8, UINT16, INT32, UINT32, DOUBLE, MATRIX, COMPRESSED] = [1, 2, 4, 5, 6, 9, 14, 15];

function bytesOf(values: ArrayBufferView & { BYTES_PER_ELEMENT: number }, isBig: boolean): Buffer {
  const bytes = Buffer.from(values.buffer, values.byteOffset, values.byteLength);
  const width = values.BYTES_PER_ELEMENT;
  if (!isBig || width === 1) return bytes;
  const copy = Buffer.from(bytes);
  return width === 2 ? copy.swap16() : width === 4 ? copy.swap32() : copy.swap64();
}

function tagged(type: number, content: Buffer, isBig: boolean): Buffer {
  const { length } = content;
  const isSmall = length > 0 && length <= 4;
  const tag = bytesOf(
    isSmall ? Uint32Array.of(type + (length << 16)) : Uint32Array.of(type, length),
    isBig,
  );
  const padding = type === COMPRESSED ? 0 : -(tag.length + length) & 7;
  return Buffer.concat([tag, content, Buffer.alloc(padding)]);
}

function element(type: number, values: Parameters<typeof bytesOf>[0]): Part {
  return (isBig) => tagged(type, bytesOf(values, isBig), isBig);
}

/** `flags` has the class in its lowest byte. */
export function matVariable(name: string, flags: number, shape: number[], parts: Part[]): Part {
  const head = [
    element(UINT32, Uint32Array.of(flags, 0)),
    element(INT32, Int32Array.from(shape)),
    element(INT8, Buffer.from(name)),
  ];
  return (isBig) =>
    tagged(MATRIX, Buffer.concat([...head, ...parts].map((part) => part(isBig))), isBig);
}

/** The values go by columns. Bytes are stored as bytes, as MATLAB does with small whole numbers. */
export function matArray(name: string, shape: number[], values: ArrayLike<number>): Part {
  const stored =
    values instanceof Uint8Array
      ? element(UINT8, values)
      : element(DOUBLE, Float64Array.from(values));
  return matVariable(name, 6, shape, [stored]);
}

export function matRows(name: string, rows: number[][]): Part {
  const columns = rows[0].flatMap((_, column) => rows.map((row) => row[column]));
  return matArray(name, [rows.length, rows[0].length], columns);
}

export function matText(name: string, text: string): Part {
  const codes = Uint16Array.from(text, (letter) => letter.charCodeAt(0));
  return matVariable(name, 4, [1, text.length], [element(UINT16, codes)]);
}

export function matSparse(name: string, rows: number[][]): Part {
  const columns = rows[0].map((_, j) => rows.flatMap((row, i) => (row[j] ? [[i, row[j]]] : [])));
  const starts = [0];
  for (const { length } of columns) starts.push(starts[starts.length - 1] + length);
  return matVariable(
    name,
    5,
    [rows.length, columns.length],
    [
      element(
        INT32,
        Int32Array.from(columns.flat(), ([row]) => row),
      ),
      element(INT32, Int32Array.from(starts)),
      element(
        DOUBLE,
        Float64Array.from(columns.flat(), ([, value]) => value),
      ),
    ],
  );
}

export function matCells(name: string, cells: Part[]): Part {
  return matVariable(name, 1, [1, cells.length], cells);
}

export function matStruct(name: string, fields: Record<string, Part>): Part {
  const names = Buffer.from(
    Object.keys(fields)
      .map((field) => field.padEnd(32, '\0'))
      .join(''),
  );
  const head = [element(INT32, Int32Array.of(32)), element(INT8, names)];
  return matVariable(name, 2, [1, 1], [...head, ...Object.values(fields)]);
}

export function matFile(variables: Part[], { compressed = false, isBig = false } = {}): Buffer {
  const pack = (bytes: Buffer): Buffer =>
    compressed ? tagged(COMPRESSED, deflateSync(bytes, { level: 1 }), isBig) : bytes;
  return Buffer.concat([
    Buffer.from('MATLAB 5.0 MAT-file'.padEnd(124)),
    bytesOf(Uint16Array.of(0x0100, 0x4d49), isBig),
    ...variables.map((variable) => pack(variable(isBig))),
  ]);
}
