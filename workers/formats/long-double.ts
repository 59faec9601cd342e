// NumPy's longdouble is whatever the writer's processor has, and the file does not say which: the
// 80 bits of x86 with padding of any content, or IEEE's 128 bits. Only the values can tell.
import { viewOf } from './binary';
import { refuse } from './refuse';

const BIAS = 16383;
const TOP_EXPONENT = 0x7fff;

/** Undefined for a number that no double comes near, which shows that the layout is another. */
function scaled(top: number, significand: number): number | undefined {
  const [sign, exponent] = [top >> 15 ? -1 : 1, top & TOP_EXPONENT];
  if (exponent === TOP_EXPONENT) return significand === 1 ? sign * Infinity : NaN;
  if (exponent === 0) return significand === 0 ? 0 : undefined;
  const isInRange = exponent - BIAS >= -1074 && exponent - BIAS <= 1023;
  return isInRange && significand >= 1 ? sign * significand * 2 ** (exponent - BIAS) : undefined;
}

function extended(data: DataView): number | undefined {
  const [top, significand] = [
    data.getUint16(8, true),
    Number(data.getBigUint64(0, true)) / 2 ** 63,
  ];
  return top === TOP_EXPONENT && significand < 1 ? undefined : scaled(top, significand);
}

function quadruple(data: DataView): number | undefined {
  if (data.byteLength < 16) return undefined;
  const top = data.getUint16(14, true);
  const leadingOne = top & TOP_EXPONENT ? 1n << 48n : 0n;
  const high = BigInt.asUintN(48, data.getBigUint64(8, true)) | leadingOne;
  return scaled(top, Number((high << 64n) | data.getBigUint64(0, true)) / 2 ** 112);
}

/** `bytesAt` gives each number's 12 or 16 bytes. */
export function longDoubles(
  count: number,
  bytesAt: (index: number) => Buffer,
  littleEndian: boolean,
): Float64Array {
  const fitting = [extended, quadruple].flatMap((layout) => {
    const values = new Float64Array(count);
    for (let at = 0; at < count; at++) {
      const value = layout(viewOf(littleEndian ? bytesAt(at) : Buffer.from(bytesAt(at)).reverse()));
      if (value === undefined) return [];
      values[at] = value;
    }
    return [values];
  });
  // Round numbers in 128 bits look like zeros in 80.
  if (fitting.length === 2 && fitting[0].every((value) => value === 0)) return fitting[1];
  if (fitting.length === 1) return fitting[0];
  return refuse(
    "The layout of its long doubles cannot be told. Save it again as array.astype('float64').",
  );
}
