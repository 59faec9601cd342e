import { oneStep, type BoundMethod } from '../method';

/** The diameters and the radii, which one pass over the distances gives. */
export const extents: BoundMethod = {
  name: 'extents',
  stage: 'opening',
  start: ({ pool, problem }) => oneStep(() => pool.runAgainIfLost('opening.extents', problem)),
};
