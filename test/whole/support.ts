// Small pairs that pass for large ones. A test file that imports this must mock `rowsOf` with `strictRows`.
import { Control, metricsOf } from '../../common/views';
import { Arena } from '../../main/engine/arena';
import { layOutProblem } from '../../main/engine/running/problem-layout';
import { wipe } from '../../workers/kernels/wipe';
import { bytesOf } from '../../workers/solver/scratch';
import { Desk } from '../../workers/whole/desk';
import { wholePlan } from '../../workers/whole/scratch';
import { pretend } from './doubles';

export const arena = new Arena();

/** How far the triangle inequality is broken, by trying all triples. */
function breachOf(rows: number[][]): number {
  let [breach, longest] = [0, 0];
  for (const [a, fromA] of rows.entries()) {
    for (const [b, fromB] of rows.entries()) {
      for (const c of rows.keys()) breach = Math.max(breach, fromA[c] - fromB[c] - rows[a][b]);
      longest = Math.max(longest, fromA[b]);
    }
  }
  return breach + 4 * Number.EPSILON * longest;
}

/** It replaces the one before. Computed rows hold nothing but what was asked for. */
export function problemOf(x: number[][], y: number[][], areComputed: boolean) {
  wipe(arena.memory, arena.rewind());
  const problem = layOutProblem(arena, x.length, y.length, 'frank-wolfe');
  metricsOf(problem).forEach(({ distances }, side) => distances.set([x, y][side].flat()));
  new Control(problem).publish(0, Infinity);
  const spares = areComputed ? [x, y].map(({ length }) => arena.allocate(8 * length)) : undefined;
  pretend([x, y].map(breachOf), spares);
  return problem;
}

export function deskOf(x: number[][], y: number[][], seed: number): Desk {
  const problem = problemOf(x, y, seed % 2 === 1);
  const scratch = arena.allocate(bytesOf(wholePlan(x.length, y.length)));
  return new Desk({ problem, lane: 0, scratch, seed: [seed] });
}

/** The difference of two slots with these partners. */
export function differenceIn(x: number[][], y: number[][]) {
  const pairOf = (slot, partner) =>
    slot < x.length ? [slot, partner] : [partner, slot - x.length];
  return (slot: number, partner: number, otherSlot: number, otherPartner: number) => {
    const [[a, b], [c, d]] = [pairOf(slot, partner), pairOf(otherSlot, otherPartner)];
    return Math.abs(x[a][c] - y[b][d]);
  };
}

export function distortionOf(x: number[][], y: number[][], { slots, partners }): number {
  const difference = differenceIn(x, y);
  let worst = 0;
  for (let one = 0; one < slots.length; one++) {
    for (let other = 0; other < one; other++) {
      worst = Math.max(worst, difference(slots[one], partners[one], slots[other], partners[other]));
    }
  }
  return worst;
}

export const partnersFor = (x: number[][], y: number[][], slot: number) => [
  ...(slot < x.length ? y : x).keys(),
];

export const randomPartners = (x: number[][], y: number[][], slots, random: () => number) =>
  Int32Array.from(slots, (slot: number) => Math.floor(random() * partnersFor(x, y, slot).length));

/** How often each path ran. */
export class Tally {
  readonly counts: Record<string, number> = {};

  add(path: string, times: number | boolean = 1): void {
    this.counts[path] = (this.counts[path] ?? 0) + Number(times);
  }

  /** The paths that ran less often than this. */
  rare(paths: string[], least: number): string[] {
    return paths
      .filter((path) => (this.counts[path] ?? 0) < least)
      .map((path) => `${path}: ${this.counts[path]}`);
  }
}
