import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import fs from 'node:fs/promises';

/** A file's SHA-256. Undefined if it cannot be read, or is a pipe, which can be read only once. */
export async function hashOfFile(file: string): Promise<string | undefined> {
  try {
    if (!(await fs.stat(file)).isFile()) return undefined;
    const hash = createHash('sha256');
    for await (const chunk of createReadStream(file)) hash.update(chunk as Buffer);
    return hash.digest('hex');
  } catch {
    return undefined;
  }
}
