import type { Pointer } from '../../common/problem';
import { kernelLoader } from './instance';

/** These two repeat constants of the kernels. */
export const STRIP_TERMS = 256;
export const JURY_BLOCK = 16;

/** The exports of assembly/fit, where each is explained. */
export interface FitKernels {
  dot(one: Pointer, other: Pointer, bytes: number): number;
  addOuter(to: Pointer, rows: number, bytes: number, column: Pointer, row: Pointer): void;
  product(
    out: Pointer,
    rows: number,
    outBytes: number,
    terms: number,
    left: Pointer,
    leftDown: number,
    leftAcross: number,
    right: Pointer,
    rightDown: number,
    rightAcross: number,
    strip: Pointer,
  ): void;
  exponentiate(
    matrix: Pointer,
    rows: number,
    bytes: number,
    sharpness: number,
    shifts: Pointer,
  ): void;
  balance(matrix: Pointer, rows: number, bytes: number, scales: Pointer, sums: Pointer): void;
  rescale(matrix: Pointer, rows: number, bytes: number, scales: Pointer): void;
  bindRace(own: Pointer, ownCount: number, heard: Pointer, blocks: number, pace: Pointer): void;
  race(
    partners: Pointer,
    count: number,
    present: number,
    share: number,
    bound: number,
    list: Pointer,
    errors: Pointer,
    room: number,
  ): number;
}

export const fitKernels = kernelLoader<FitKernels>('fit');
