import fs from 'node:fs/promises';
import path from 'node:path';
import * as z from 'zod';
import { writeAtomically } from '../engine/store/atomic-write';

interface Format<Content> {
  version: number;
  /** Brings what an earlier version stored up to date. */
  upgraded?: (stored: Content, version: number) => Content;
}

const envelope = z.object({ formatVersion: z.number() });

/** A small JSON file of the app's own. One from a newer version is neither read nor replaced. */
export class VersionedFile<Content extends object> {
  private isFromNewerVersion = false;
  private lastWrite: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly file: string,
    private readonly schema: z.ZodType<Content>,
    private readonly format: Format<Content> = { version: 1 },
  ) {}

  /** Undefined if it is missing, damaged or from a newer version. */
  async read(): Promise<Content | undefined> {
    try {
      const stored: unknown = JSON.parse(await fs.readFile(this.file, 'utf8'));
      const { formatVersion } = envelope.parse(stored);
      this.isFromNewerVersion = formatVersion > this.format.version;
      if (this.isFromNewerVersion) return undefined;
      const content = this.schema.parse(stored);
      return this.format.upgraded?.(content, formatVersion) ?? content;
    } catch {
      return undefined;
    }
  }

  /** Writes land in the order of the calls. */
  write(content: Content): Promise<void> {
    const text = `${JSON.stringify({ formatVersion: this.format.version, ...content }, null, 2)}\n`;
    const written = this.lastWrite.then(async () => {
      if (this.isFromNewerVersion) return;
      await fs.mkdir(path.dirname(this.file), { recursive: true });
      await writeAtomically(this.file, text);
    });
    this.lastWrite = written.catch(() => undefined);
    return written;
  }

  async flush(): Promise<void> {
    await this.lastWrite;
  }
}
