// Every file that the user names for output is written here, by a guard that was told the inputs.
import { constants } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import { companionsOf } from '../../common/companions';
import { InputError } from '../../common/errors';
import { hashOfFile } from '../engine/file-hash';
import { temporaryFor, writeAtomically, type Content } from '../engine/store/atomic-write';
import { fileFailure, ifMissing } from '../engine/store/file-errors';

/**
 * An input's path, or what saved work remembers of it. The hash finds it wherever it has moved. The
 * name stands in for a path that is not known, and finds it even after an edit.
 */
export type KnownInput = string | { path?: string; name?: string; sha256?: string };

/** Through a link, it is the linked file that gets replaced. */
async function realTarget(file: string): Promise<string> {
  return (await fs.realpath(file).catch(ifMissing)) ?? file;
}

/** The same under all of a file's names. Some file systems give every file the number 0. */
async function identityOf(file: string): Promise<string | undefined> {
  const status = await fs.stat(file, { bigint: true }).catch(() => undefined);
  return status && (status.ino === 0n ? fs.realpath(file) : `${status.dev}:${status.ino}`);
}

async function tryWriting(file: string): Promise<void> {
  const target = await realTarget(file);
  await fs.access(target, constants.W_OK).catch(ifMissing);
  const probe = await temporaryFor(target);
  await fs.writeFile(probe, '', { flag: 'wx' });
  await fs.rm(probe, { force: true });
}

export class WriteGuard {
  private readonly paths = new Set<string>();
  private readonly names = new Set<string>();
  private readonly hashes = new Set<string>();
  private identities?: Promise<Set<string | undefined>>;

  constructor(inputs: (KnownInput | undefined)[]) {
    for (const input of inputs) {
      const known = typeof input === 'string' ? { path: input } : (input ?? {});
      if (known.sha256 !== undefined) this.hashes.add(known.sha256);
      const file = known.path ?? known.name;
      for (const one of file === undefined ? [] : [file, ...companionsOf(file)]) {
        if (known.path !== undefined) this.paths.add(path.resolve(one));
        else this.names.add(path.basename(one));
      }
    }
  }

  /** Refuses, before the work, a file that is an input or could not be written after it. */
  async check(file: string): Promise<void> {
    await this.refuseInput(file);
    if ((await fs.stat(file).catch(() => undefined))?.isFile() === false) {
      throw new InputError({ file, cause: 'It cannot be written: it is not a plain file.' });
    }
    await tryWriting(file).catch((error: unknown) => {
      throw new InputError({ file, cause: `It cannot be written: ${fileFailure(error)}.` });
    });
  }

  /** Refuses an input. If the write fails, an older file of that name is left as it was. */
  async write(file: string, content: Content, { flush = true } = {}): Promise<void> {
    await this.refuseInput(file);
    try {
      await writeAtomically(await realTarget(file), content, { flush });
    } catch (cause) {
      throw new Error(`${file} could not be written: ${fileFailure(cause)}.`, { cause });
    }
  }

  private async refuseInput(file: string): Promise<void> {
    const what = await this.likenessOf(file);
    if (what) throw new InputError({ file, cause: `It ${what}, and is not overwritten.` });
  }

  private async likenessOf(file: string): Promise<string | undefined> {
    if (this.paths.has(path.resolve(file))) return 'is an input';
    const identity = await identityOf(file);
    if (identity === undefined) return undefined;
    this.identities ??= Promise.all([...this.paths].map(identityOf)).then((all) => new Set(all));
    if ((await this.identities).has(identity)) return 'is an input';
    if (this.hashes.size > 0 && this.hashes.has((await hashOfFile(file)) ?? '')) {
      return 'is an input or a copy of one';
    }
    return this.names.has(path.basename(file)) ? 'has the name of an input' : undefined;
  }
}
