// The exact search. Read question.ts and node.ts first, then branch.ts, and then the rules that
// prune: propagate.ts, counting.ts and core.ts.
export { search } from './branch';
export { setBudget } from './budget';
export { setCodes } from './codes';
export { setCore } from './core';
export { setCounting } from './counting';
export { setFrame } from './frame';
export { setMasks } from './masks';
export { setPropagation } from './propagate';
export { setQuestion } from './question';
export { setTallies } from './tally';
export { setTrail, trailLength } from './trail';
