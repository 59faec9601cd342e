import type { Pointer } from '../../common/problem';
import { kernelLoader } from './instance';

/** The exports of assembly/whole, where each is explained. */
export interface WholeKernels {
  distanceAt(row: Pointer, point: number): number;

  bindBallot(list: Pointer, scores: Pointer, worsts: Pointer): void;
  openBallot(row: Pointer, size: number, wanted: number, reach: number): number;
  hear(row: Pointer, count: number, wanted: number, unit: number, weight: number): void;
  keep(count: number, mostScore: number, mostWorst: number): number;
  favourite(count: number, worstWeight: number): number;

  bindSlots(inX: Pointer, inY: Pointer, ceilings: Pointer, conflicts: Pointer): void;
  meet(rowX: Pointer, rowY: Pointer, count: number, level: number): number;
  loudest(rowX: Pointer, rowY: Pointer, count: number): number;
  lastCharge(): number;

  sift(
    row: Pointer,
    list: Pointer,
    from: number,
    count: number,
    wanted: number,
    level: number,
  ): number;
  closestFit(row: Pointer, list: Pointer, count: number, wanted: number, enough: number): number;
  strikeWithin(row: Pointer, list: Pointer, from: number, count: number, radius: number): number;
  strikeGaps(
    row: Pointer,
    list: Pointer,
    count: number,
    offerRow: Pointer,
    offers: Pointer,
    offerCount: number,
    level: number,
    buckets: Pointer,
  ): number;
  farthest(row: Pointer, list: Pointer, count: number, origin: number): number;
  gather(row: Pointer, list: Pointer, count: number, out: Pointer): void;
  halve(
    fromOne: Pointer,
    otherRow: Pointer,
    list: Pointer,
    count: number,
    one: number,
    other: number,
  ): number;
}

export const wholeKernels = kernelLoader<WholeKernels>('whole');
