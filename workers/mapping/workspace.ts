import type { Pointer } from '../../common/problem';
import { view } from '../../common/views';
import { fitKernels, STRIP_TERMS, type FitKernels } from '../kernels/fit';
import { padded } from '../solver/scratch';

const PAGE = 65_536;

/** Arenas are numbered from 1. */
export const WORKSPACE_ID = 0;

/** 32-bit numbers row by row, padded with zeros to a multiple of 8 both ways. */
export interface Matrix {
  at: Pointer;
  rows: number;
  columns: number;
  /** Entries from one row to the next. */
  stride: number;
  values: Float32Array;
}

/** A factor of a product: where it starts, and the bytes to the next entry down and across. */
type Factor = [at: Pointer, down: number, across: number];
export const plain = ({ at, stride }: Matrix): Factor => [at, 4 * stride, 4];
export const transposed = ({ at, stride }: Matrix): Factor => [at, 4, 4 * stride];

/**
 * A thread's own memory for the fit kernels, handed out from the bottom up. It lies outside the
 * run's arena, which a whole mesh all but fills.
 */
class Workspace {
  readonly memory = new WebAssembly.Memory({ initial: 1, maximum: 16_384, shared: true });
  readonly kernels: FitKernels = fitKernels({ arenaId: WORKSPACE_ID, memory: this.memory });
  private top = PAGE;
  private readonly strip = this.allocate(32 * STRIP_TERMS);

  /** A zeroed block. */
  allocate(bytes: number): Pointer {
    const at = this.top;
    const used = this.memory.buffer.byteLength;
    this.top += Math.ceil(bytes / 64) * 64;
    if (this.top > used) this.memory.grow(Math.ceil((this.top - used) / PAGE));
    view(Uint8Array, this.memory, at, Math.min(bytes, used - at)).fill(0);
    return at;
  }

  matrix(rows: number, columns: number): Matrix {
    const stride = padded(columns);
    const length = (rows === 1 ? 1 : padded(rows)) * stride;
    const at = this.allocate(4 * length);
    return { at, rows, columns, stride, values: view(Float32Array, this.memory, at, length) };
  }

  clear(): void {
    this.top = this.strip + 32 * STRIP_TERMS;
  }

  /** Frees all that `work` allocates, once it is done. */
  scoped<Outcome>(work: () => Outcome): Outcome {
    const { top } = this;
    try {
      return work();
    } finally {
      this.top = top;
    }
  }

  multiply(out: Matrix, left: Factor, right: Factor, terms: number): void {
    this.kernels.product(out.at, out.rows, 4 * out.stride, terms, ...left, ...right, this.strip);
  }
}

let own: Workspace | undefined;

export const workspace = (): Workspace => (own ??= new Workspace());

export const rowOf = ({ values, stride, columns }: Matrix, row: number): Float32Array =>
  values.subarray(row * stride, row * stride + columns);
