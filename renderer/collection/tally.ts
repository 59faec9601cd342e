import type { Tally } from '../../common/collection';
import { countOf, formatCount } from '../../common/wording';

/** "40 of 66 pairs done", and then "66 pairs". */
export function describeDone({ pairs, owed }: Tally): string {
  const all = countOf(pairs, 'pair');
  return owed > 0 ? `${formatCount(pairs - owed)} of ${all} done` : all;
}

export function describeProved({ pairs, proved }: Tally): string {
  if (pairs === 0) return 'nothing to compare';
  return `${proved === pairs ? 'all' : formatCount(proved)} proved exact`;
}

/** Whether Continue has anything to do. */
export function hasWorkLeft({ owed, open }: Tally, totalLeft?: number): boolean {
  return owed > 0 || (totalLeft !== undefined && open > 0);
}
