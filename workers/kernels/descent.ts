import type { Pointer } from '../../common/problem';
import { kernelLoader } from './instance';

/** The bytes of one number in the Frank–Wolfe matrices. */
export type Width = 4 | 8;

/** These two repeat constants of the kernels. */
export const PANEL_TERMS = 129;
export const BLOCK_SLOTS = 32;

/** The exports of assembly/descent, where each is explained. */
export interface DescentKernels {
  powers(
    width: Width,
    row: Pointer,
    distances: Pointer,
    size: number,
    padded: number,
    diameter: number,
    logBase: number,
    nearOne: boolean,
  ): void;
  addPowers(
    width: Width,
    rising: Pointer,
    falling: Pointer,
    row: Pointer,
    bytes: number,
    weight: number,
    first: boolean,
    nearRate: number,
  ): void;
  addBend(
    width: Width,
    sum: Pointer,
    row: Pointer,
    bytes: number,
    weight: number,
    nearRate: number,
  ): void;
  pack(panel: Pointer, term: number, row: Pointer, bytes: number, tileBytes: number): void;
  multiply(
    width: Width,
    out: Pointer,
    rows: number,
    rowBytes: number,
    left: Pointer,
    right: Pointer,
    terms: number,
    tiles: number,
    first: boolean,
  ): void;
  copy(to: Pointer, from: Pointer, bytes: number): void;
  keepsDigits(
    width: Width,
    matrix: Pointer,
    peaks: Pointer,
    bytes: number,
    largestFall: number,
  ): boolean;
  blend(
    width: Width,
    matrix: Pointer,
    other: Pointer,
    n: number,
    m: number,
    rowBytes: number,
    keep: number,
    step: number,
    columns: Pointer,
    vertex: Pointer,
  ): void;

  bindSlots(
    n: number,
    m: number,
    x: Pointer,
    y: Pointer,
    diameter: number,
    table: Pointer,
    owners: Pointer,
    mates: Pointer,
  ): void;
  bindPolish(
    weights: Pointer,
    placed: Pointer,
    queue: Pointer,
    candidates: Pointer,
    seed: number,
  ): void;
  bindTolls(tolls: Pointer): void;
  writeOwner(slot: number): void;
  setMate(slot: number, mate: number): void;
  measure(): number;
  aim(level: number): number;
  move(budget: number): number;
}

export const descentKernels = kernelLoader<DescentKernels>('descent');
