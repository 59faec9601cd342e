import type { SpaceData } from './space-data';

/** A byte offset into an arena's memory. It can pass 2³¹, so divide it and never shift it. */
export type Pointer = number;

/** Byte offsets in the control block, through which the engine steers every task of a run. */
export const CONTROL = {
  /** i32. Once it is not 0, tasks return what they have within a moment. */
  stop: 0,
  /** f64. The proved lower bound on the distortion. */
  lower: 8,
  /** f64. The distortion of the best mapping pair. */
  upper: 16,
  bytes: 64,
} as const;

/** Where the rows of a large pair's space come from. */
export interface RowSource {
  data: SpaceData;
  /** No distance is longer. */
  longest: number;
  /** A cloud's coordinates as the kernel wants them, or 0. */
  blocks: Pointer;
  /** Without a stored matrix: the lanes' caches, one after another, and the rows that each holds. */
  cache: Pointer;
  cachedRows: number;
}

/** Two spaces in shared memory, as tasks see them. Sending it to a thread copies no matrix. */
export interface Problem {
  /** Names the memory, so that a thread can keep its kernel instances. */
  arenaId: number;
  /** Differs from run to run, so that a thread knows when its cached tables are stale. */
  runId: number;
  memory: WebAssembly.Memory;
  /** The sizes of X and Y. Either may be the larger. */
  n: number;
  m: number;
  /** f64, n×n and m×m, row by row, not padded. In a large pair, 0 for a matrix that is not stored. */
  x: Pointer;
  y: Pointer;
  /**
   * f32, n×m, only with the method "auto": about how much distortion the pair (x, y) forces, going
   * by the distances from each. It guides choices and proves nothing.
   */
  profiles: Pointer;
  control: Pointer;
  /** Only of a large pair, whose tasks read it through `rowsOf`. */
  sources?: [RowSource, RowSource];
}

/** A mapping pair as the solver holds it. */
export interface Mapping {
  f: Int32Array;
  g: Int32Array;
}

/** The two slots of a mapping pair that differ most, as far as is known. */
export interface Worst {
  /** In a large pair it may be only a proved upper bound. Then `worstDistances` differ by less. */
  distortion: number;
  /** Slot s < n is (s, f(s)), and slot n + j is (g(j), j). */
  worstSlots: [number, number];
  /** How far apart those two are in X and in Y. */
  worstDistances: [number, number];
}

/** A mapping pair whose distortion was computed by plain code, apart from the kernels. */
export interface CertifiedMapping extends Mapping, Worst {}

/** By how much the stated distortion may exceed the true one. */
export function marginOf({ distortion, worstDistances: [inX, inY] }: Worst): number {
  return distortion - Math.abs(inX - inY);
}
