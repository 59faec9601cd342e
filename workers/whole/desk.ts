import type { Pointer, Problem } from '../../common/problem';
import { seededRandom, type Random } from '../../common/random';
import type { Rows } from '../../common/space-data';
import { Control, view } from '../../common/views';
import { wholeKernels, type WholeKernels } from '../kernels/whole';
import { layOut, type Layout } from '../solver/scratch';
import { rowsOf } from '../spaces/rows';
import { wholePlan } from './scratch';

/** Where a task works. */
export interface Post {
  problem: Problem;
  lane: number;
  scratch: Pointer;
  seed: number[];
}

/** 0 is X and 1 is Y. */
export type Side = 0 | 1;

export const opposite = (side: Side): Side => (side === 0 ? 1 : 0);

/** What a task has at hand: rows as pointers, the kernels, its lane's scratch and the run's bounds. */
export class Desk {
  readonly rows: [Rows, Rows];
  readonly kernels: WholeKernels;
  readonly at: Layout<typeof wholePlan>;
  readonly control: Control;
  readonly random: Random;
  readonly n: number;
  readonly m: number;
  private readonly memory: WebAssembly.Memory;
  /** Where each stored matrix begins, or 0. A view of a row would cost more than most work on it. */
  private readonly matrices: Pointer[];

  constructor({ problem, lane, scratch, seed }: Post) {
    this.rows = rowsOf(problem, lane);
    this.kernels = wholeKernels(problem);
    this.n = problem.n;
    this.m = problem.m;
    this.memory = problem.memory;
    this.at = layOut(wholePlan(this.n, this.m), scratch);
    this.control = new Control(problem);
    this.random = seededRandom(...seed);
    this.matrices = this.rows.map((rows) => (rows.isStored ? rows.row(0).byteOffset : 0));
  }

  /** The side of a slot's own point. Its partner is on the other. */
  sideOf(slot: number): Side {
    return slot < this.n ? 0 : 1;
  }

  ownPoint(slot: number): number {
    return slot < this.n ? slot : slot - this.n;
  }

  /** It is valid until the next row of that side is asked for. */
  row(side: Side, point: number): Pointer {
    const rows = this.rows[side];
    const matrix = this.matrices[side];
    return matrix ? matrix + 8 * rows.size * point : rows.row(point).byteOffset;
  }

  /** A row that is right at least at these points of a list. */
  rowAt(side: Side, point: number, list: Int32Array, from: number, to: number): Pointer {
    if (this.matrices[side]) return this.row(side, point);
    return this.rows[side].rowAt(point, list.subarray(from, to)).byteOffset;
  }

  distance(side: Side, one: number, other: number): number {
    return this.rows[side].rowAt(one, Int32Array.of(other))[other];
  }

  integers(pointer: Pointer, length: number): Int32Array {
    return view(Int32Array, this.memory, pointer, length);
  }

  singles(pointer: Pointer, length: number): Float32Array {
    return view(Float32Array, this.memory, pointer, length);
  }

  doubles(pointer: Pointer, length: number): Float64Array {
    return view(Float64Array, this.memory, pointer, length);
  }

  randomBelow(count: number): number {
    return Math.floor(this.random() * count);
  }
}
