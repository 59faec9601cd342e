import { oneStep, type BoundMethod } from '../method';

/** The witness is a point that is `unmatched`: the profile of every partner is too far from its own. */
export const profiles: BoundMethod = {
  name: 'profiles',
  stage: 'groundwork',
  bytesNeeded: (n, m) => ({ shared: 8 * n * m, perLane: 0 }),
  start: ({ pool, problem }, groundwork) =>
    oneStep(async () => {
      const levels = groundwork.table.pointer;
      const { floors, sets } = await pool.run('proof.prepare', { problem, levels });
      groundwork.floors = floors;
      groundwork.sets = sets;
      const level = floors.reduce((most, floor) => Math.max(most, floor));
      const slot = floors.indexOf(level);
      const [side, point] = slot < problem.n ? ['x', slot] : ['y', slot - problem.n];
      return { level, source: 'profiles', witness: { [side]: { unmatched: [point] } } };
    }),
};
