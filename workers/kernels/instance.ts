import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Problem } from '../../common/problem';

/** The tests set this variable, and get kernels with their assertions on. */
const FOLDER = process.env.ISOGAP_CHECKED_KERNELS ? 'checked' : 'workers';
// The same path from this file and from its bundle, which is also two folders deep.
const BUILT = path.join(__dirname, '..', '..', 'dist', FOLDER);

/** A string of AssemblyScript is UTF-16, after its length in bytes. */
function textAt({ buffer }: WebAssembly.Memory, pointer: number): string {
  const bytes = new DataView(buffer).getUint32(pointer - 4, true);
  return Buffer.from(buffer, pointer, bytes).toString('utf16le');
}

function hostFor(memory: WebAssembly.Memory): WebAssembly.ModuleImports {
  return {
    memory,
    now: () => performance.now(),
    abort(message: number, file: number, line: number): never {
      const detail = message === 0 ? '' : `: ${textAt(memory, message)}`;
      throw new Error(`An assertion failed at ${textAt(memory, file)}:${line}${detail}`);
    },
  };
}

/** Returns a function that gives this thread's instance of the module assembly/`name` on an arena. */
export function kernelLoader<Exports>(
  name: string,
): (arena: Pick<Problem, 'arenaId' | 'memory'>) => Exports {
  let module: WebAssembly.Module | undefined;
  const instances = new Map<number, Exports>();

  return ({ arenaId, memory }) => {
    let exports = instances.get(arenaId);
    if (!exports) {
      module ??= new WebAssembly.Module(readFileSync(path.join(BUILT, `${name}.wasm`)));
      exports = new WebAssembly.Instance(module, { env: hostFor(memory) }).exports as Exports;
      instances.set(arenaId, exports);
    }
    return exports;
  };
}
