import { randomBytes } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { hasCode, ifMissing } from './file-errors';
import { exists, thisMachine } from './lock-owner';

const RETRY_MILLISECONDS = [10, 20, 50, 100, 200, 400, 800];

/** FILE.PID-MACHINErandom.tmp. The first release wrote no PID, and only random digits. */
const TEMPORARY = /^(.+)\.(?:(\d+)-)?([0-9a-f]{12})\.tmp$/;

/** A writer on another machine cannot be asked whether it lives, but no write takes this long. */
const ABANDONED_AFTER_MS = 3_600_000;

type Part = string | Uint8Array;
export type Content = Part | Iterable<Part>;

interface WriteOptions {
  /** Where the file that is replaced goes. */
  keepOldAs?: string;
  /** Called once the bytes are on disk. If it rejects, the old file stays. */
  beforeReplacing?: () => Promise<void>;
  /** False for one of very many files that can be written again after a power cut. */
  flush?: boolean;
}

const sweptFolders = new Set<string>();
let machineMark: Promise<string> | undefined;

function markOfMachine(): Promise<string> {
  return (machineMark ??= thisMachine().then((digest) => digest.slice(0, 6)));
}

/** A new name beside the file. It says who writes it, so that a killed writer's can be told. */
export async function temporaryFor(file: string): Promise<string> {
  return `${file}.${process.pid}-${await markOfMachine()}${randomBytes(3).toString('hex')}.tmp`;
}

export function isTemporary(name: string): boolean {
  return TEMPORARY.test(name);
}

async function isAbandoned(file: string, isOurs: (name: string) => boolean): Promise<boolean> {
  const match = TEMPORARY.exec(path.basename(file));
  if (!match) return false;
  const [, target, pid, digits] = match;
  // Without a PID, the name is too plain to be surely Isogap's.
  if (!pid && !isOurs(target)) return false;
  if (pid && digits.startsWith(await markOfMachine()) && !exists(Number(pid))) return true;
  return Date.now() - (await fs.stat(file)).mtimeMs > ABANDONED_AFTER_MS;
}

/** Removes what killed writers left in a folder that others may be writing in. It never rejects. */
export async function removeAbandoned(
  folder: string,
  isOurs: (name: string) => boolean,
): Promise<void> {
  for (const name of (await fs.readdir(folder).catch(() => [])).filter(isTemporary)) {
    const file = path.join(folder, name);
    await isAbandoned(file, isOurs)
      .then((isLeft) => (isLeft ? fs.rm(file) : undefined))
      .catch(() => undefined);
  }
}

/** The same for a folder that is all Isogap's, with the folders in it. */
export async function removeAbandonedUnder(folder: string): Promise<void> {
  await removeAbandoned(folder, (name) => /\.(ckpt|json)$/.test(name));
  for (const entry of await fs.readdir(folder, { withFileTypes: true }).catch(() => [])) {
    if (entry.isDirectory()) await removeAbandonedUnder(path.join(folder, entry.name));
  }
}

/** Windows will not rename a file that a virus scanner, an indexer or a reader has open. */
async function renamePatiently(from: string, to: string): Promise<void> {
  for (const milliseconds of RETRY_MILLISECONDS) {
    try {
      return await fs.rename(from, to);
    } catch (error) {
      if (!hasCode(error, 'EPERM', 'EACCES', 'EBUSY')) throw error;
      await sleep(milliseconds);
    }
  }
  await fs.rename(from, to);
}

async function writeParts(file: string, parts: Iterable<Part>, flush: boolean): Promise<void> {
  const handle = await fs.open(file, 'wx');
  try {
    for (const part of parts) await handle.writeFile(part);
    if (!flush) return;
    await handle.sync().catch((error: unknown) => {
      // Some network and virtual file systems have no way to flush.
      if (!hasCode(error, 'EINVAL', 'ENOTSUP', 'ENOSYS')) throw error;
    });
  } finally {
    await handle.close();
  }
}

/** Makes a rename last through a power cut. Windows has no such call, and journals it anyway. */
async function flushFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await fs.open(folder, 'r').catch(() => undefined);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}

/**
 * Writes and flushes a file so that, whatever happens, it is either all old or all new. A process's
 * first write in a folder also clears away what killed writers left there.
 */
export async function writeAtomically(
  file: string,
  content: Content,
  { keepOldAs, beforeReplacing, flush = true }: WriteOptions = {},
): Promise<void> {
  const folder = path.resolve(file, '..');
  if (!sweptFolders.has(folder)) {
    sweptFolders.add(folder);
    await removeAbandoned(folder, (name) => name === path.basename(file));
  }
  const temporary = await temporaryFor(file);
  const isOnePart = typeof content === 'string' || content instanceof Uint8Array;
  try {
    await writeParts(temporary, isOnePart ? [content] : content, flush);
    await beforeReplacing?.();
    if (keepOldAs) await renamePatiently(file, keepOldAs).catch(ifMissing);
    await renamePatiently(temporary, file);
  } catch (error) {
    await fs.rm(temporary, { force: true }).catch(() => undefined);
    throw error;
  }
  if (flush) await flushFolder(folder);
}

/** Removes what killed writers left of the files that `isOurs` accepts. Hold the folder's lock. */
export async function removeLeftovers(
  folder: string,
  isOurs: (name: string) => boolean,
): Promise<void> {
  for (const name of await fs.readdir(folder)) {
    const target = TEMPORARY.exec(name)?.[1];
    if (target && isOurs(target)) await fs.rm(path.join(folder, name), { force: true });
  }
}
