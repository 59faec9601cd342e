import type { CertifiedMapping, Mapping } from '../../common/problem';
import type { SpaceData } from '../../common/space-data';
import { NO_DIFFERENCE } from '../solver/distortion';
import { geometryOf } from '../spaces/geometry-of';
import { hasSymmetricSums } from '../spaces/paths';
import { matchGraphs } from './same-graph';
import { matchClouds, matchMatrices } from './same-points';

function within(mapping: Mapping | undefined, distortion: number): CertifiedMapping | undefined {
  return mapping && { ...mapping, ...NO_DIFFERENCE, distortion };
}

/**
 * If two spaces are one but for the order of their points, the mapping pair that shows it. No
 * distance is computed. `longest` bounds them all.
 */
export function sameness(
  x: SpaceData,
  y: SpaceData,
  longest: number,
): CertifiedMapping | undefined {
  if (x.type === 'matrix' && y.type === 'matrix') return within(matchMatrices(x, y), 0);
  if ('coordinates' in x && 'coordinates' in y) return within(matchClouds(x, y), 0);
  if (x.type !== 'paths' || y.type !== 'paths') return undefined;
  const mapping = matchGraphs(x, y);
  // A path is added up from its later point. In another order, that may round another way.
  const isExact = hasSymmetricSums(x, longest) || mapping?.f.every((twin, point) => twin === point);
  return within(mapping, isExact ? 0 : 2 * geometryOf(x).roundoff(longest));
}
