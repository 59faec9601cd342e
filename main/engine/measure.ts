// The distortion of a given mapping pair, for two spaces of any size. Indices are those of the samples.
import type { CertifiedMapping } from '../../common/problem';
import type { RunState } from '../../common/run-state';
import type { MappingPair } from '../../common/settings';
import { dataOf, diameterRangeOf, isLargePair, metricOf, type Space } from '../../common/space';
import { checkedMapping } from '../../workers/solver/distortion';
import type { Pool } from './pool';
import { usableMemory } from './running/memory';

/**
 * Where not all pairs of slots can be measured, it gives a bound with a margin. That is no more than the
 * `claimed` distortion, if the claim is true.
 */
export async function measureMapping(
  pool: Pool,
  x: Space,
  y: Space,
  mapping: MappingPair,
  claimed?: number,
): Promise<CertifiedMapping> {
  if (!isLargePair(x, y)) {
    return pool.runAgainIfLost('opening.measure', { x: metricOf(x), y: metricOf(y), mapping });
  }
  const { storageFor } = await import('./large/layout');
  if (!x.sampling && !y.sampling && !storageFor(x, y, usableMemory()).isWhole) {
    const checked = checkedMapping(mapping, x.size, y.size);
    const extents = [x, y].map((space) => ({
      data: dataOf(space),
      longest: diameterRangeOf(space)[1],
    }));
    const input = { extents, mapping: checked, claimed };
    return { ...(await pool.runAgainIfLost('huge.confirm', input)), ...checked };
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
