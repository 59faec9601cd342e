import type { LowerSource } from './result';

/** Lists of finite numbers, by name: points, weights, levels. */
export type Facts = Record<string, number[]>;

/**
 * What a lower bound rests on: plain data, from which a certificate can be made. Each method says
 * which facts it gives. Those about one space stand apart, so that X and Y can be exchanged.
 */
export interface Witness {
  x?: Facts;
  y?: Facts;
  both?: Facts;
}

export interface ProvedBound {
  /** No correspondence has a smaller distortion. */
  level: number;
  source: LowerSource;
  witness: Witness;
}

export function mirrorWitness({ x, y, both }: Witness): Witness {
  return { ...(y && { x: y }), ...(x && { y: x }), ...(both && { both }) };
}
