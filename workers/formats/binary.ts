/** A type of number in a binary file. */
export interface Scalar {
  bytes: number;
  read: (data: DataView, at: number, littleEndian: boolean) => number;
}

function halfFloat(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
  const sign = bits >> 15 ? -1 : 1;
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14);
}

/** By NumPy's codes: a letter for the type, then its size in bytes. */
const READERS = new Map<string, Scalar['read']>([
  ['b1', (data, at) => data.getUint8(at)],
  ['i1', (data, at) => data.getInt8(at)],
  ['u1', (data, at) => data.getUint8(at)],
  ['i2', (data, at, little) => data.getInt16(at, little)],
  ['u2', (data, at, little) => data.getUint16(at, little)],
  ['i4', (data, at, little) => data.getInt32(at, little)],
  ['u4', (data, at, little) => data.getUint32(at, little)],
  ['i8', (data, at, little) => Number(data.getBigInt64(at, little))],
  ['u8', (data, at, little) => Number(data.getBigUint64(at, little))],
  ['f2', (data, at, little) => halfFloat(data.getUint16(at, little))],
  ['f4', (data, at, little) => data.getFloat32(at, little)],
  ['f8', (data, at, little) => data.getFloat64(at, little)],
]);

export function scalarOf(code: string): Scalar | undefined {
  const read = READERS.get(code);
  return read && { bytes: Number(code.slice(1)), read };
}

export function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
