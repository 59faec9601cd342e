// A checked file is a line with a checksum of the rest, a line of JSON, and the bytes of the typed
// arrays that the JSON refers to. Every version keeps this layout: see docs/runs.md.
import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ZodType } from 'zod';
import { InputError } from '../../../common/errors';
import { hasCode, ifMissing } from './file-errors';

const MAGIC = 'isogap-checkpoint sha256:';
const FIRST_LINE_BYTES = MAGIC.length + 64 + 1;

/** About a millisecond of hashing, after which the main thread gets a turn. */
const HASHED_AT_ONCE = 2 ** 20;

/** A list this long is written apart, since a replacer that visits each entry is ten times slower. */
const LONG_LIST = 10_000;

const ARRAY_TYPES = {
  f64: Float64Array,
  f32: Float32Array,
  i32: Int32Array,
  u32: Uint32Array,
  u16: Uint16Array,
  u8: Uint8Array,
};

interface ArrayReference {
  $array: keyof typeof ARRAY_TYPES;
  offset: number;
  bytes: number;
}

/** What a file holds, and the newest version of it that this release knows. */
export interface FileFormat<Content> {
  kind: string;
  version: number;
  /** Content that does not fit it counts as damaged. */
  schema: ZodType<Content>;
}

type Heading = Pick<FileFormat<unknown>, 'kind' | 'version'>;

export interface Encoded {
  checksum: string;
  parts: Uint8Array[];
}

type Checked<Content> = { content: Content; checksum: string } | 'missing' | 'damaged';

async function checksumOf(parts: Uint8Array[]): Promise<string> {
  const hash = createHash('sha256');
  for (const part of parts) {
    for (let start = 0; start < part.length; start += HASHED_AT_ONCE) {
      if (start > 0) await nextTurn();
      hash.update(part.subarray(start, start + HASHED_AT_ONCE));
    }
  }
  return hash.digest('hex');
}

function typeNameOf(array: ArrayBufferView): ArrayReference['$array'] {
  const found = Object.entries(ARRAY_TYPES).find(([, Type]) => array instanceof Type);
  if (!found) throw new TypeError(`A ${array.constructor.name} cannot be stored.`);
  return found[0] as ArrayReference['$array'];
}

/** The content is JSON with typed arrays anywhere in it. They must not change until it is written. */
export async function encodeChecked(
  { kind, version }: Heading,
  content: unknown,
): Promise<Encoded> {
  const arrays: Uint8Array[] = [];
  let offset = 0;
  const lists: unknown[][] = [];
  const gap = randomUUID();
  const outline = JSON.stringify({ kind, version, content }, (_, value: unknown) => {
    if (Array.isArray(value) && value.length >= LONG_LIST && value.every(Number.isInteger)) {
      lists.push(value);
      return gap;
    }
    if (!ArrayBuffer.isView(value)) return value;
    const reference = { $array: typeNameOf(value), offset, bytes: value.byteLength };
    arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    offset += value.byteLength;
    return reference;
  });
  const body: Uint8Array[] = [];
  for (const [at, text] of `${outline}\n`.split(`"${gap}"`).entries()) {
    body.push(Buffer.from(text));
    if (at === lists.length) break;
    await nextTurn();
    body.push(Buffer.from(JSON.stringify(lists[at])));
  }
  body.push(...arrays);
  const checksum = await checksumOf(body);
  return { checksum, parts: [Buffer.from(`${MAGIC}${checksum}\n`), ...body] };
}

function decode(body: Buffer): Heading & { content: unknown } {
  const arraysStart = body.indexOf('\n') + 1;
  return JSON.parse(body.toString('utf8', 0, arraysStart), (_, value: unknown) => {
    const { $array, offset, bytes } = (value ?? {}) as ArrayReference;
    if (!($array in ARRAY_TYPES)) return value;
    // Copied, since a typed array needs an aligned start.
    const copy = new Uint8Array(body.subarray(arraysStart + offset, arraysStart + offset + bytes));
    return new ARRAY_TYPES[$array](copy.buffer);
  }) as Heading & { content: unknown };
}

/** Reads a checked file. One from a newer version is refused with an InputError. */
export async function readChecked<Content>(
  file: string,
  format: FileFormat<Content>,
): Promise<Checked<Content>> {
  const bytes = await fs.readFile(file).catch((error: unknown) =>
    // A bad sector is damage like any other.
    hasCode(error, 'EIO') ? Buffer.alloc(0) : ifMissing(error),
  );
  if (!bytes) return 'missing';
  const body = bytes.subarray(FIRST_LINE_BYTES);
  const checksum = await checksumOf([body]);
  const firstLine = bytes.toString('latin1', 0, FIRST_LINE_BYTES);
  if (firstLine !== `${MAGIC}${checksum}\n`) return 'damaged';

  const { kind, version, content } = decode(body);
  if (kind !== format.kind) return 'damaged';
  if (version > format.version) {
    const cause =
      `It was saved by a newer Isogap, in format ${version}, and this one reads up to format ` +
      `${format.version}. Nothing was changed. Update Isogap to open it.`;
    throw new InputError({ file, cause });
  }
  const parsed = format.schema.safeParse(content);
  return parsed.success ? { content: parsed.data, checksum } : 'damaged';
}
