// Each folder of workers/kernels/assembly is one module, with its entry in index.ts.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
} from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';

const SOURCES = path.join('workers', 'kernels', 'assembly');
const COMPILER = path.join('node_modules', 'assemblyscript', 'bin', 'asc.js');
/** Compiled modules by a hash of what went in. `npm ci` empties it, as it may bring a new compiler. */
const CACHE = path.join('node_modules', '.cache', 'kernels');
const CONSTANTS_END = path.join(SOURCES, 'constants-end.ts');

/** The modules share one memory, so each keeps its constants in its own part of the first page. */
const CONSTANTS = { from: 1024, until: 65_536 };

const FLAGS =
  '-O3 --runtime stub --enable simd,threads --importMemory --sharedMemory ' +
  '--initialMemory 1 --maximumMemory 65536';

const BUILDS = {
  shipped: { folder: path.join('dist', 'workers'), flags: ['--noAssert'] },
  checked: { folder: path.join('dist', 'checked'), flags: [] },
};
type Build = keyof typeof BUILDS;

/** A file, and all that it imports. */
function sourcesOf(file: string, found = new Set<string>()): Set<string> {
  if (found.has(file)) return found;
  found.add(file);
  for (const [, target] of readFileSync(file, 'utf8').matchAll(/from '(\.[^']*)'/g)) {
    sourcesOf(path.join(path.dirname(file), `${target}.ts`), found);
  }
  return found;
}

function constantsEnd(file: string): number {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 65_536, shared: true });
  const env = { memory, now: () => 0, abort: () => undefined };
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(file)), { env });
  return (exports.constantsEnd as () => number)();
}

async function compile(name: string, build: Build, from: number, room: number): Promise<void> {
  const entry = path.join(SOURCES, name, 'index.ts');
  const flags = [...FLAGS.split(' '), ...BUILDS[build].flags, '--memoryBase', String(from)];
  const hash = createHash('sha256').update(flags.join());
  for (const file of [CONSTANTS_END, ...sourcesOf(entry)]) hash.update(readFileSync(file));
  const cached = path.join(CACHE, `${name}-${hash.digest('hex').slice(0, 24)}.wasm`);
  if (!existsSync(cached)) {
    const draft = `${cached}.${process.pid}.wasm`;
    const words = [COMPILER, entry, CONSTANTS_END, ...flags, '--outFile', draft];
    await promisify(execFile)(process.execPath, words);
    renameSync(draft, cached);
  }
  const bytes = constantsEnd(cached) - from;
  if (bytes > room) throw new Error(`${entry} has ${bytes} bytes of constants; ${room} fit.`);
  mkdirSync(BUILDS[build].folder, { recursive: true });
  copyFileSync(cached, path.join(BUILDS[build].folder, `${name}.wasm`));
}

/** The checked build has its assertions on, and is for the tests. */
export async function buildKernels(build: Build = 'shipped'): Promise<void> {
  const names = readdirSync(SOURCES)
    .filter((name) => existsSync(path.join(SOURCES, name, 'index.ts')))
    .sort();
  const room = 64 * Math.floor((CONSTANTS.until - CONSTANTS.from) / names.length / 64);
  await Promise.all(
    names.map((name, index) => compile(name, build, CONSTANTS.from + index * room, room)),
  );
}
