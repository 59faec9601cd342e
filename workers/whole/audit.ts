// The plain code behind every upper bound of a large pair. It shares nothing with the kernels.
import type { Rows } from '../../common/space-data';
import { worstBefore } from '../solver/distortion';

export interface Findings {
  /** For each slot that was scanned, its largest difference with an earlier one. */
  worsts: Float64Array;
  /** The largest of them, the places of its two slots, and their distances in X and in Y. */
  distortion: number;
  places: [number, number];
  worstDistances: [number, number];
}

/** Holds each pair (inX, inY) from place `from` on against all before it. Nothing, if it is stopped. */
export function worstsBefore(
  [x, y]: [Rows, Rows],
  [inX, inY]: [Int32Array, Int32Array],
  from: number,
  isStopped: () => boolean,
): Findings | undefined {
  const worsts = new Float64Array(inX.length - from);
  let findings: Findings = { worsts, distortion: 0, places: [0, 0], worstDistances: [0, 0] };
  for (let place = from; place < inX.length; place++) {
    if (isStopped()) return undefined;
    if (place > from && inX[place] === inX[place - 1] && inY[place] === inY[place - 1]) {
      worsts[place - from] = worsts[place - from - 1];
      continue;
    }
    const fromX = x.rowAt(inX[place], inX.subarray(0, place + 1));
    const fromY = y.rowAt(inY[place], inY.subarray(0, place + 1));
    const rival = worstBefore(place, fromX, inX, fromY, inY);
    const worstDistances: [number, number] = [fromX[inX[rival]], fromY[inY[rival]]];
    const distortion = (worsts[place - from] = Math.abs(worstDistances[0] - worstDistances[1]));
    if (distortion > findings.distortion)
      findings = { worsts, distortion, places: [rival, place], worstDistances };
  }
  return findings;
}
