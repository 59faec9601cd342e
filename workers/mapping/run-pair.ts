import type { CertifiedMapping, Problem } from '../../common/problem';
import { certifyPartners, type Partners } from '../solver/pair';
import { rowsOf } from '../spaces/rows';
import { rowPair, type RowPair } from './slots';

/** Where a task of a run works. */
export interface Place {
  problem: Problem;
  lane: number;
}

export const pairAt = ({ problem, lane }: Place): RowPair => rowPair(...rowsOf(problem, lane));

export function certifyAt({ problem }: Place, partners: Partners): CertifiedMapping {
  return certifyPartners(problem, partners);
}
