import { existsSync } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import { writeAtomically } from './atomic-write';
import { readChecked, type Encoded, type FileFormat } from './checked-file';
import type { Lock } from './lock';

export interface Generation<Content> {
  file: string;
  content: Content;
  checksum: string;
}

interface Recovered<Content> {
  /** Whole and accepted, newest first. */
  good: Generation<Content>[];
  /** The paths of the others that are there. */
  bad: string[];
}

interface ReadOptions<Content> {
  accepts?: (generation: Generation<Content>) => boolean;
  /** Whether to read on after the first good generation. */
  both?: boolean;
}

/** A checked file, NAME.ckpt, with the generation before it, NAME.previous.ckpt. */
export class Generations<Content> {
  readonly current: string;
  readonly previous: string;

  constructor(
    folder: string,
    name: string,
    readonly format: FileFormat<Content>,
  ) {
    this.current = path.join(folder, `${name}.ckpt`);
    this.previous = path.join(folder, `${name}.previous.ckpt`);
  }

  /** With a lock, nothing is replaced once another process has taken it. */
  write({ parts }: Encoded, lock?: Lock): Promise<void> {
    return writeAtomically(this.current, parts, {
      keepOldAs: this.previous,
      beforeReplacing: lock && (() => lock.check()),
    });
  }

  async read({ accepts, both }: ReadOptions<Content> = {}): Promise<Recovered<Content>> {
    const { good, bad }: Recovered<Content> = { good: [], bad: [] };
    for (const file of [this.current, this.previous]) {
      if (good.length > 0 && !both) break;
      const read = await readChecked<Content>(file, this.format);
      if (read === 'missing') continue;
      if (read === 'damaged' || accepts?.({ file, ...read }) === false) bad.push(file);
      else good.push({ file, ...read });
    }
    return { good, bad };
  }

  /** If one generation is missing, copies the other. */
  async mirror(): Promise<void> {
    const pair = [this.current, this.previous];
    const [present, absent] = existsSync(this.current) ? pair : pair.reverse();
    if (!existsSync(absent)) await writeAtomically(absent, await fs.readFile(present));
  }

  async remove(): Promise<void> {
    for (const file of [this.previous, this.current]) await fs.rm(file, { force: true });
  }
}
