// Who holds a lock. All of it is in the name of the lock's file, so it can be neither torn nor stale.
import { createHash, randomBytes } from 'node:crypto';
import fs from 'node:fs/promises';
import os from 'node:os';
import { hasCode } from './file-errors';

const LOCK_NAME = /^([\w-]*)\.(\d+)\.([0-9a-f]{8})-([0-9a-f]{8})-[0-9a-f]{8}\.lock$/;

export interface Owner {
  fileName: string;
  host: string;
  pid: number;
  /** Process numbers mean the same wherever this is the same. */
  machine: string;
  /** Differs for a later process with the same number, and in a copy of the folder. */
  identity: string;
}

function digest(...parts: string[]): string {
  return createHash('sha256').update(parts.join('\n')).digest('hex').slice(0, 8);
}

function orEmpty(text: Promise<string>): Promise<string> {
  return text.catch(() => '');
}

/** On Linux it also tells apart boots, and containers that share a host name. */
export async function thisMachine(): Promise<string> {
  return digest(
    os.hostname(),
    await orEmpty(fs.readFile('/proc/sys/kernel/random/boot_id', 'utf8')),
    await orEmpty(fs.readlink('/proc/self/ns/pid')),
  );
}

/** Only Linux tells this. */
async function processFacts(pid: number): Promise<{ isZombie: boolean; started?: string }> {
  const stat = await orEmpty(fs.readFile(`/proc/${pid}/stat`, 'utf8'));
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  return { isZombie: fields[0] === 'Z', started: fields.at(19) };
}

async function identityOf(folder: string, started = ''): Promise<string> {
  return digest(started, String((await fs.stat(folder)).ino));
}

export function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return hasCode(error, 'EPERM');
  }
}

/** A name that no other lock has had. */
export async function newLockName(folder: string): Promise<string> {
  const host = os
    .hostname()
    .split('.')[0]
    .replace(/[^\w-]/g, '-');
  const identity = await identityOf(folder, (await processFacts(process.pid)).started);
  const unique = randomBytes(4).toString('hex');
  return `${host}.${process.pid}.${await thisMachine()}-${identity}-${unique}.lock`;
}

export async function lockOwners(folder: string): Promise<Owner[]> {
  return (await fs.readdir(folder)).flatMap((fileName) => {
    const match = LOCK_NAME.exec(fileName);
    if (!match) return [];
    const [, host, pid, machine, identity] = match;
    return [{ fileName, host, pid: Number(pid), machine, identity }];
  });
}

/** Whether the owner still runs, or undefined where the system cannot say. */
export async function isRunning(owner: Owner, folder: string): Promise<boolean | undefined> {
  if (owner.machine !== (await thisMachine())) return undefined;
  const { isZombie, started } = await processFacts(owner.pid);
  if (isZombie || !exists(owner.pid)) return false;
  const isSame = started !== undefined && owner.identity === (await identityOf(folder, started));
  return isSame ? true : undefined;
}
