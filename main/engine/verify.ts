import type { MappingPair } from '../../common/settings';
import type { Space } from '../../common/space';
import type { Pool } from './pool';
import { extendToWhole, restrictToSamples, samplingMargin } from './running/whole-spaces';

/**
 * The upper bound that a mapping pair gives for the whole spaces. With samples it holds only if
 * every point goes where its nearest sampled point goes; if not, there is none.
 */
export async function upperBoundOf(
  pool: Pool,
  x: Space,
  y: Space,
  pair: MappingPair,
): Promise<number | undefined> {
  const mapping = restrictToSamples(pair, x, y);
  const certified = await pool.run('opening.measure', {
    x: { size: x.size, distances: x.distances },
    y: { size: y.size, distances: y.distances },
    mapping,
  });
  const extended = extendToWhole(certified, x, y);
  const agrees = (map: 'f' | 'g'): boolean =>
    extended[map].every((to, from) => to === pair[map][from]);
  return agrees('f') && agrees('g') ? certified.distortion / 2 + samplingMargin(x, y) : undefined;
}
