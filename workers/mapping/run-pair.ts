import type { CertifiedMapping, Problem } from '../../common/problem';
import { worstAmong } from '../solver/distortion';
import type { Partners } from '../solver/pair';
import { rowsOf } from '../spaces/rows';
import { rowPair, type RowPair } from './slots';

/** Where a task of a run works. */
export interface Place {
  problem: Problem;
  lane: number;
}

export const pairAt = ({ problem, lane }: Place): RowPair => rowPair(...rowsOf(problem, lane));

export function certifyAt({ problem, lane }: Place, partners: Partners): CertifiedMapping {
  const { n, m } = problem;
  const mapping = { f: partners.slice(0, n), g: partners.slice(n) };
  return { ...mapping, ...worstAmong(...rowsOf(problem, lane), mapping, 0, n + m) };
}
