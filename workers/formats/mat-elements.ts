// The data elements of a MAT-file of level 5: a tag with a type and a length, then the content.
import { constants, inflateSync } from 'node:zlib';
import { scalarOf, viewOf } from './binary';
import { checkClaim, checkLimit } from './limits';
import { counted, refuse } from './refuse';

export const [MATRIX, COMPRESSED, UTF8] = [14, 15, 16];

/** The types that hold numbers, by NumPy's codes. The last three are UTF-8, UTF-16 and UTF-32. */
const CODES = ' i1 u1 i2 u2 i4 u4 f4  f8   i8 u8   u1 u2 u4'.split(' ');

/** Enough for the longest table of codes, and for the start of a variable after it. */
const PEEKED_BYTES = 1024;

export interface Element {
  type: number;
  content: Buffer;
}

export interface Numbers {
  count: number;
  at: (index: number) => number;
}

export function damaged(detail: string): never {
  return refuse(`The MATLAB file is damaged or cut short (${detail}).`);
}

/** Walks through elements that follow one another. */
export class Elements {
  private offset = 0;

  constructor(
    private readonly bytes: Buffer,
    private readonly littleEndian: boolean,
  ) {}

  get isDone(): boolean {
    return this.bytes.length - this.offset < 8;
  }

  next(): Element {
    if (this.isDone) damaged('a part is missing');
    const { bytes, offset } = this;
    const [tag, length] = [0, 4].map((at) =>
      viewOf(bytes).getUint32(offset + at, this.littleEndian),
    );
    // Up to four bytes share a word with their tag, whose upper half then holds their number.
    if (tag >>> 16) {
      if (tag >>> 16 > 4) damaged('a part has no valid tag');
      this.offset += 8;
      return { type: tag & 0xffff, content: bytes.subarray(offset + 4, offset + 4 + (tag >>> 16)) };
    }
    checkClaim(counted(length, 'byte'), offset + 8 + length, bytes.length);
    this.offset += 8 + (tag === COMPRESSED ? length : 8 * Math.ceil(length / 8));
    return { type: tag, content: bytes.subarray(offset + 8, offset + 8 + length) };
  }

  /** MATLAB stores whole numbers in the smallest type that holds them, whatever their class. */
  numbersOf({ type, content }: Element): Numbers {
    const { bytes, read } = scalarOf(CODES[type]) ?? damaged('a part holds no numbers');
    const [data, { littleEndian }] = [viewOf(content), this];
    const count = Math.floor(content.length / bytes);
    return { count, at: (index) => read(data, index * bytes, littleEndian) };
  }

  list(): Float64Array {
    const { count, at } = this.numbersOf(this.next());
    checkLimit('cells', count);
    return new Float64Array(count).map((_, index) => at(index));
  }

  within(content: Buffer): Elements {
    return new Elements(content, this.littleEndian);
  }

  /** A compressed variable's stated size and its first bytes, and a way to all of them. */
  compressed(packed: Buffer): { size: number; start: Buffer; whole: () => Buffer } {
    const start = inflate(packed.subarray(0, PEEKED_BYTES), {
      finishFlush: constants.Z_SYNC_FLUSH,
    });
    if (start.length < 8) damaged('a variable cannot be unpacked');
    const size = viewOf(start).getUint32(4, this.littleEndian);
    checkLimit('unpacked', size);
    let content: Buffer | undefined;
    // One chunk of the right size spares a copy, but the size is only a claim.
    const chunkSize = Math.min(size, 8 * packed.length) + 64;
    const whole = (): Buffer =>
      (content ??= inflate(packed, { maxOutputLength: size + 16, chunkSize }).subarray(8));
    return { size, start: Buffer.from(start.subarray(8, 8 + PEEKED_BYTES)), whole };
  }
}

function inflate(packed: Buffer, options: Parameters<typeof inflateSync>[1]): Buffer {
  try {
    return inflateSync(packed, options);
  } catch {
    return damaged('a variable cannot be unpacked');
  }
}
