import type { Mapping, Worst } from '../../common/problem';
import { boundByCells } from './cell-bound';
import { boundByEdges } from './edge-bound';
import { boundByRows } from './row-bound';
import { Tally, type Extent, type Goal } from './tally';

/**
 * A proved bound on the distortion of a mapping pair, from the two spaces alone and without the
 * kernels. It falls until the goal is met or the distortion is known. Whatever bound one call has
 * reached, another with that level reaches in about as many steps.
 */
export function boundDistortion(extents: Extent[], mapping: Mapping, goal: Goal): Worst {
  const tally = new Tally(extents, mapping, goal);
  if (extents.every(({ data }) => 'coordinates' in data)) {
    boundByCells(tally);
  } else {
    boundByEdges(tally, mapping);
    boundByRows(tally);
  }
  return tally.worst;
}
