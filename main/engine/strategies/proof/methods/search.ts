import { searchPlan } from '../../../../../workers/kernels/search';
import { bytesOf } from '../../../../../workers/solver/scratch';
import type { BoundMethod } from '../method';
import { ExactSearch } from '../search/exact-search';

export const search: BoundMethod = {
  // Stored runs have its notes under this name.
  name: 'proof',
  stage: 'turns',
  leastWeight: 0.5,
  bytesNeeded: (n, m) => ({ shared: 0, perLane: bytesOf(searchPlan(n, m)) }),
  start: (run, groundwork, saved) => new ExactSearch(run, groundwork, saved),
};
