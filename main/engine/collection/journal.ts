// A journal has one line for each record: a checksum, a space and JSON. Only the process that made
// it appends to it, so any number of processes on any number of hosts can share a folder unlocked.
import { createHash, randomBytes } from 'node:crypto';
import { createReadStream } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../../common/errors';
import { hasCode, ifMissing } from '../store/file-errors';
import { COLLECTION_FORMAT_VERSION, type Warn } from './manifest';
import type { PairRecord } from './pair-record';
import { recordSchema } from './record-schema';

const CHECKSUM_DIGITS = 16;
const NEWLINE = 0x0a;

export interface Journal {
  /** The record whose line starts at this byte. */
  read(offset: number): Promise<PairRecord>;
}

function checksumOf(json: Uint8Array | string): string {
  return createHash('sha256').update(json).digest('hex').slice(0, CHECKSUM_DIGITS);
}

function encodeLine(record: PairRecord): Buffer {
  const json = JSON.stringify({ version: COLLECTION_FORMAT_VERSION, ...record });
  return Buffer.from(`${checksumOf(json)} ${json}\n`);
}

/** Undefined if the line is damaged. */
function decodeLine(line: Buffer, file: string): PairRecord | undefined {
  const json = line.subarray(CHECKSUM_DIGITS + 1, -1);
  if (line.toString('latin1', 0, CHECKSUM_DIGITS) !== checksumOf(json)) return undefined;
  const stored = JSON.parse(json.toString()) as { version?: unknown } | null;
  const isNewer = Number(stored?.version) > COLLECTION_FORMAT_VERSION;
  if (!isNewer) return recordSchema.safeParse(stored).data;
  throw new InputError({
    file,
    cause: 'It was saved by a newer Isogap. Update Isogap to open it.',
  });
}

/** Whole lines, each with its end. A last one without an end is torn, or still being written. */
async function* linesOf(file: string, start: number): AsyncGenerator<Buffer> {
  let pieces: Buffer[] = [];
  for await (const chunk of createReadStream(file, { start }) as AsyncIterable<Buffer>) {
    let from = 0;
    for (let end; (end = chunk.indexOf(NEWLINE, from) + 1) > 0; from = end) {
      yield Buffer.concat([...pieces, chunk.subarray(from, end)]);
      pieces = [];
    }
    pieces.push(chunk.subarray(from));
  }
}

export class StoredJournal implements Journal {
  constructor(readonly file: string) {}

  static async list(folder: string): Promise<StoredJournal[]> {
    const pairs = path.join(folder, 'pairs');
    const names = (await fs.readdir(pairs).catch(ifMissing)) ?? [];
    const journals = names.filter((name) => /^[0-9a-f]+\.journal$/.test(name)).sort();
    return journals.map((name) => new StoredJournal(path.join(pairs, name)));
  }

  /** Every record that is whole, with its offset. */
  async *records(warn: Warn): AsyncGenerator<[PairRecord, number]> {
    let [offset, damaged] = [0, 0];
    for await (const line of linesOf(this.file, 0)) {
      const record = decodeLine(line, this.file);
      if (record) yield [record, offset];
      else damaged++;
      offset += line.length;
    }
    if (damaged > 0) warn(`${this.file} has damaged lines (${damaged}), which were not used.`);
  }

  async read(offset: number): Promise<PairRecord> {
    for await (const line of linesOf(this.file, offset)) {
      const record = decodeLine(line, this.file);
      if (record) return record;
      break;
    }
    throw new Error(`${this.file} was damaged while it was in use.`);
  }
}

/** This process's own journal. Records wait in memory until a flush succeeds. */
export class OwnJournal implements Journal {
  private readonly stored: StoredJournal;
  private readonly unsaved = new Map<number, Buffer>();
  private savedBytes = 0;
  private allBytes = 0;
  private flushing: Promise<unknown> = Promise.resolve();

  constructor(folder: string) {
    const name = `${randomBytes(8).toString('hex')}.journal`;
    this.stored = new StoredJournal(path.join(folder, 'pairs', name));
  }

  /** In bytes, saved or not. */
  get length(): number {
    return this.allBytes;
  }

  get unsavedBytes(): number {
    return this.allBytes - this.savedBytes;
  }

  /** Returns the record's offset. */
  append(record: PairRecord): number {
    const [offset, line] = [this.allBytes, encodeLine(record)];
    this.unsaved.set(offset, line);
    this.allBytes += line.length;
    return offset;
  }

  async read(offset: number): Promise<PairRecord> {
    const line = this.unsaved.get(offset);
    return (line && decodeLine(line, this.stored.file)) ?? this.stored.read(offset);
  }

  flush(): Promise<void> {
    const flushed = this.flushing.then(() => this.writeUnsaved());
    this.flushing = flushed.catch(() => undefined);
    return flushed;
  }

  private async writeUnsaved(): Promise<void> {
    if (this.unsaved.size === 0) return;
    const offsets = [...this.unsaved.keys()];
    const bytes = Buffer.concat([...this.unsaved.values()]);
    const isNew = this.savedBytes === 0;
    if (isNew) await fs.mkdir(path.dirname(this.stored.file), { recursive: true });
    const handle = await fs.open(this.stored.file, isNew ? 'w' : 'r+');
    try {
      // By position, so that another try covers what a failed one left.
      for (let done = 0; done < bytes.length;) {
        done += (await handle.write(bytes, done, null, this.savedBytes + done)).bytesWritten;
      }
      await handle.datasync().catch((error: unknown) => {
        if (!hasCode(error, 'EINVAL', 'ENOTSUP', 'ENOSYS')) throw error;
      });
    } finally {
      await handle.close();
    }
    this.savedBytes += bytes.length;
    for (const offset of offsets) this.unsaved.delete(offset);
  }
}
