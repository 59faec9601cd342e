import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { extname } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { InputError, messageOf } from '../../common/errors';
import { Context } from './context';
import type { Dataset } from './dataset';
import { decodeText, isBinary } from './decode';
import type { Items } from './items';
import { checkLimit, limitOf } from './limits';
import { counted, refuse, shortened } from './refuse';

/** The one interface of all formats. A reader refuses what it cannot read in full. */
export type Reader = (input: Input, context: Context) => Dataset | Items;

/** Gives the bytes of a file in the same folder, on disk or in an archive, if there is one. */
export type Folder = (name: string) => Buffer | undefined;

export const PREVIEW_ROWS = 8;
const PIPE_CHUNK = 2 ** 16;
const BEST_DEFLATE_RATIO = 1032;

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'There is no permission to read it.',
  EPERM: 'There is no permission to read it.',
};

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}

/** Reads to the end rather than by the stated size, since a pipe states none. */
function readToEnd(descriptor: number): Buffer {
  const stated = fstatSync(descriptor).size;
  checkLimit('bytes', stated);
  const chunks: Buffer[] = [];
  for (let total = 0; ;) {
    const chunk = Buffer.allocUnsafe(Math.max(stated - total, PIPE_CHUNK));
    const length = readSync(descriptor, chunk);
    if (length === 0) return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
    chunks.push(chunk.subarray(0, length));
    checkLimit('bytes', (total += length));
  }
}

export function readBytes(path: string): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    return readToEnd(descriptor);
  } catch (error) {
    if (error instanceof InputError) throw error;
    return refuse(SYSTEM_CAUSES[codeOf(error)] ?? `It cannot be read: ${messageOf(error)}`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function unzipped(bytes: Buffer): Buffer {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  const most = limitOf('bytes');
  const tooLarge = `Unzipped, it is too large: the limit is ${counted(most, 'byte')}.`;
  // The last four bytes state the size, unless the file is cut short.
  const stated = bytes.length > 4 ? bytes.readUInt32LE(bytes.length - 4) : 0;
  if (stated > most && stated <= bytes.length * BEST_DEFLATE_RATIO) {
    refuse(`${tooLarge} If it should be smaller, it is damaged or cut short.`);
  }
  try {
    return gunzipSync(bytes, { maxOutputLength: most });
  } catch (error) {
    if (codeOf(error) === 'ERR_BUFFER_TOO_LARGE') refuse(tooLarge);
    return refuse(`The gzip data is damaged or cut short (${messageOf(error)}).`);
  }
}

/** A file's content, unzipped, with its text decoded when it is first asked for. */
export class Input {
  readonly bytes: Buffer;
  /** In lower case, without the dot, and from before a final ".gz". */
  readonly extension: string;
  readonly binary: boolean;
  private decoded?: string;

  constructor(
    /** Without its folder. */
    readonly name: string,
    stored: Buffer,
    private readonly context: Context,
    private readonly folder: Folder = () => undefined,
  ) {
    this.bytes = unzipped(stored);
    this.extension = extname(name.toLowerCase().replace(/\.gz(ip)?$/, '')).slice(1);
    this.binary = isBinary(this.bytes) && !context.reading.encoding;
  }

  /** The file of this name beside this one, zipped or not. The dataset's hash then covers it. */
  sibling(name: string): Input | undefined {
    const stored = this.folder(name) ?? this.folder(`${name}.gz`);
    return stored && new Input(name, stored, new Context(this.context.reading), this.folder);
  }

  get text(): string {
    if (this.decoded !== undefined) return this.decoded;
    this.decoded = decodeText(this.bytes, this.context);
    const lines = this.decoded.slice(0, 2 ** 16).split('\n', PREVIEW_ROWS);
    this.context.preview = { rows: lines.map((line) => [shortened(line, 120)]), header: false };
    return this.decoded;
  }
}
