import type { Pointer } from '../../common/problem';
import { wipe, type Region } from '../../workers/kernels/wipe';

const PAGE = 65_536;
const MOST_PAGES = 65_536;

/** A cache line, so that two threads never write to one. */
const ALIGNMENT = 64;

/** The kernels keep their constants in the first page. The last is spare, so pointers never wrap. */
export const ARENA_CAPACITY = (MOST_PAGES - 2) * PAGE;

export class OutOfMemoryError extends Error {
  override readonly name = 'OutOfMemoryError';
}

let nextId = 1;

/** The shared memory of one run, handed out from the bottom up. */
export class Arena {
  readonly id = nextId++;
  readonly memory = new WebAssembly.Memory({ initial: 1, maximum: MOST_PAGES, shared: true });
  private top = PAGE;
  /** Between these two lies what earlier runs left. */
  private wipedUntil = PAGE;
  private staleUntil = PAGE;

  /** A zeroed block, aligned to 64 bytes. It lasts until the run ends. */
  allocate(bytes: number): Pointer {
    const pointer = this.top;
    const top = pointer + Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
    if (top - PAGE > ARENA_CAPACITY) throw new OutOfMemoryError('A run can use at most 4 GiB.');
    const missingPages = Math.ceil((top - this.memory.buffer.byteLength) / PAGE);
    try {
      if (missingPages > 0) this.memory.grow(missingPages);
    } catch (cause) {
      throw new OutOfMemoryError('The machine has no more memory to give.', { cause });
    }
    const from = Math.max(pointer, this.wipedUntil);
    wipe(this.memory, { from, bytes: Math.min(top, this.staleUntil) - from });
    this.top = top;
    return pointer;
  }

  /**
   * Starts again from the bottom, for a run that expects to take this many bytes. The region that it
   * returns must be wiped before any use. That is a worker's job, as it can take a while.
   */
  rewind(expectedBytes = Infinity): Region {
    this.staleUntil = Math.max(this.staleUntil, this.top);
    this.wipedUntil = Math.min(this.staleUntil, PAGE + expectedBytes);
    this.top = PAGE;
    return { from: PAGE, bytes: this.wipedUntil - PAGE };
  }
}
