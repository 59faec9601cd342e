// The distortion of a given mapping pair, for two spaces of any size. Indices are those of the samples.
import type { CertifiedMapping } from '../../common/problem';
import type { RunState } from '../../common/run-state';
import type { MappingPair } from '../../common/settings';
import { isLargePair, metricOf, type Space } from '../../common/space';
import type { Pool } from './pool';

export async function measureMapping(
  pool: Pool,
  x: Space,
  y: Space,
  mapping: MappingPair,
): Promise<CertifiedMapping> {
  if (!isLargePair(x, y)) {
    return pool.runAgainIfLost('opening.measure', { x: metricOf(x), y: metricOf(y), mapping });
  }
  const { measureWhole, withRows } = await import('./large/survey');
  const measured = await withRows(pool, x, y, (crew) => measureWhole(crew, mapping));
  if (!measured) throw new Error('The mapping pair could not be measured.');
  return measured;
}

/** The best mapping pair of a stored run. It is measured again, unless the pair is large. */
export async function storedBest(
  pool: Pool,
  x: Space,
  y: Space,
  state: RunState,
): Promise<CertifiedMapping> {
  if (!state.worst) return measureMapping(pool, x, y, state.best);
  return (await import('./large/open-large')).savedBest(x, y, state);
}
