// ZIP files, by PKWARE's APPNOTE. Members are inflated by zlib, only on demand, and checked.
import { constants, inflateRawSync } from 'node:zlib';
import { checkLimit } from './limits';
import { quote, refuse } from './refuse';

export interface Member {
  /** With its folders. It is only ever text, and never a path on disk. */
  name: string;
  size: number;
  unpack: () => Buffer;
  /** Its first bytes, at least a few thousand, unchecked. */
  peek: () => Buffer;
}

const [LOCAL, CENTRAL, END, END_64] = [0x04034b50, 0x02014b50, 0x06054b50, 0x06064b50];
const END_64_LOCATOR = 0x07064b50;
const IS_ELSEWHERE = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
const PEEKED_BYTES = 8192;

const CRC_STEPS = new Int32Array(256).map((_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function crcOf(bytes: Buffer): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_STEPS[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function damaged(detail: string): never {
  return refuse(`The ZIP data is damaged or cut short (${detail}).`);
}

function slice(bytes: Buffer, start: number, length: number): Buffer {
  if (start < 0 || start + length > bytes.length) damaged('a part lies past its end');
  return bytes.subarray(start, start + length);
}

function record(bytes: Buffer, start: number, length: number, signature: number): Buffer {
  const found = slice(bytes, start, length);
  return found.readUInt32LE(0) === signature ? found : damaged(`no header at byte ${start}`);
}

function longAt(bytes: Buffer, at: number): number {
  return Number(slice(bytes, at, 8).readBigUInt64LE());
}

function directoryOf(bytes: Buffer): { count: number; start: number } {
  const at = bytes.lastIndexOf('PK\x05\x06', Math.max(0, bytes.length - 22), 'latin1');
  if (at < 0) damaged('its list of files is missing');
  const end = record(bytes, at, 22, END);
  if (end.readUInt16LE(4) % 0xffff > 0)
    refuse('This is one part of a split archive. Unpack it first.');
  if (at < 20 || bytes.readUInt32LE(at - 20) !== END_64_LOCATOR) {
    return { count: end.readUInt16LE(10), start: end.readUInt32LE(16) };
  }
  const long = record(bytes, longAt(bytes, at - 12), 56, END_64);
  return { count: longAt(long, 32), start: longAt(long, 48) };
}

/** ZIP64 keeps each number that does not fit its own field in the extra field of type 1. */
function widened(values: number[], extras: Buffer): number[] {
  let at = 0;
  while (at + 4 <= extras.length && extras.readUInt16LE(at) !== 1) {
    at += 4 + extras.readUInt16LE(at + 2);
  }
  return values.map((value) => (value === IS_ELSEWHERE ? longAt(extras, (at += 8) - 4) : value));
}

function inflate(packed: Buffer, name: string, most: number, isPart: boolean): Buffer {
  const finishFlush = isPart ? constants.Z_SYNC_FLUSH : constants.Z_FINISH;
  try {
    return inflateRawSync(packed, { maxOutputLength: most + 1, finishFlush, chunkSize: 2 ** 18 });
  } catch {
    return damaged(`${quote(name)} cannot be unpacked`);
  }
}

function memberOf(bytes: Buffer, header: Buffer, name: string, extras: Buffer): Member {
  const fields = [24, 20, 42].map((at) => header.readUInt32LE(at));
  const [size, packedSize, offset] = widened(fields, extras);
  const content = (isPart: boolean): Buffer => {
    const method = header.readUInt16LE(10);
    if (header[8] & 1) refuse(`${quote(name)} is locked by a password. Unpack the archive first.`);
    if (method !== STORED && method !== DEFLATED) {
      refuse(`${quote(name)} is not packed by Deflate. Unpack the archive first.`);
    }
    const local = record(bytes, offset, 30, LOCAL);
    const start = offset + 30 + local.readUInt16LE(26) + local.readUInt16LE(28);
    const packed = slice(bytes, start, packedSize).subarray(0, isPart ? PEEKED_BYTES : undefined);
    return method === STORED ? packed : inflate(packed, name, size, isPart);
  };
  const unpack = (): Buffer => {
    const whole = content(false);
    const isSound = whole.length === size && crcOf(whole) === header.readUInt32LE(16);
    return isSound ? whole : damaged(`${quote(name)} does not match its checksum`);
  };
  return { name, size, unpack, peek: () => content(true) };
}

export function isZip(bytes: Buffer): boolean {
  return /^504b(?:0304|0506|0708)/.test(bytes.toString('hex', 0, 4));
}

/** The files in their order, without the folders. */
export function membersOf(bytes: Buffer): Member[] {
  const { count, start } = directoryOf(bytes);
  checkLimit('items', count);
  const members: Member[] = [];
  for (let index = 0, at = start; index < count; index++) {
    const header = record(bytes, at, 46, CENTRAL);
    const [nameBytes, extraBytes, commentBytes] = [28, 30, 32].map((k) => header.readUInt16LE(k));
    const written = slice(bytes, at + 46, nameBytes);
    const unicode = written.toString();
    const name = (unicode.includes('\uFFFD') ? written.toString('latin1') : unicode)
      .replace(/[\\/]+/g, '/')
      .replace(/\p{Cc}/gu, '?');
    const extras = slice(bytes, at + 46 + nameBytes, extraBytes);
    if (!name.endsWith('/')) members.push(memberOf(bytes, header, name, extras));
    at += 46 + nameBytes + extraBytes + commentBytes;
  }
  checkLimit(
    'unpacked',
    members.reduce((sum, { size }) => sum + size, 0),
  );
  return members;
}
