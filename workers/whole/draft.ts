import type { Cover } from './cover';

/** A try at one level that is under way. The slots that are placed agree below the level. */
export interface Walk {
  level: number;
  partners: Int32Array;
  ceilings: Float64Array;
  /** The places of the slots that have no partner now. */
  waiting: number[];
  movesLeft: number;
}

/** A cover under repair. It can be put down and taken up again, also by another thread. */
export interface Draft extends Cover {
  /** Two slots never differ by more than the higher of their ceilings. */
  ceilings: Float64Array;
  /** 1 where a scan could not lower the ceiling. */
  isTight: Uint8Array;
  /** For each slot, how hard it has been to place. */
  weights: Float32Array;
  /** The places of slots that were lately in a conflict. */
  jury: number[];
  /** The share of the distortion that it tries to gain at once. */
  step: number;
  /** How often even the least gain has been out of reach since the last good one. */
  setbacks: number;
  walk?: Walk;
}

export const FIRST_STEP = 0.02;

export function draftOf({ slots, partners }: Cover, ceilings: Float64Array): Draft {
  const isTight = new Uint8Array(slots.length);
  const weights = new Float32Array(slots.length).fill(1);
  return { slots, partners, ceilings, isTight, weights, jury: [], step: FIRST_STEP, setbacks: 0 };
}

/** By the kernels' word, no less than the distortion. It ranks drafts, and is no bound. */
export function topCeiling({ ceilings }: Pick<Draft, 'ceilings'>): number {
  let top = 0;
  for (let place = 0; place < ceilings.length; place++)
    if (ceilings[place] > top) top = ceilings[place];
  return top;
}
