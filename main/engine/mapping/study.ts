import { InputError } from '../../../common/errors';
import type { MappingKind, MappingStudy } from '../../../common/mapping-study';
import type { Result } from '../../../common/result';
import { dataOf, isLargePair, type Space } from '../../../common/space';
import { MOST_EXACT_SLOTS } from '../../../workers/mapping/measures';
import { chainNumbers } from '../../../workers/mapping/namesakes';
import { slotsOf } from '../../../workers/mapping/slots';
import { partnersOf } from '../../../workers/solver/pair';
import type { Pool } from '../pool';
import { restrictToSamples } from '../running/whole-spaces';
import { hasRoomForMatrices, namesakesIn, type Namesakes } from './findings';

/** The pairing by name. It refuses spaces that have none. */
export function requireNamesakes(x: Space, y: Space): Namesakes {
  const namesakes = namesakesIn(x, y);
  if (namesakes) return namesakes;
  const unnamed = [x, y].find(({ labels }) => !labels);
  const reason = unnamed
    ? `${unnamed.summary.name} does not name its points`
    : `${x.summary.name} and ${y.summary.name} share fewer than two labels`;
  throw new InputError({ cause: `There is no pairing by name: ${reason}.` });
}

/**
 * Where the two spaces differ under one of a result's mappings. A large pair gets an estimate, unless
 * `isThorough` asks for its matrices to be built, and they fit.
 */
export async function studyOf(
  pool: Pool,
  [x, y]: [Space, Space],
  result: Result,
  kind: MappingKind,
  isThorough = false,
): Promise<MappingStudy> {
  const mapping = kind === 'fit' ? result.fit : result;
  if (!mapping) throw new InputError({ cause: 'This result has no fit.' });
  const namesakes = kind === 'labels' ? requireNamesakes(x, y) : undefined;
  const slots = namesakes?.seen ?? slotsOf(partnersOf(restrictToSamples(mapping, x, y)), x.size);
  const input = { slots, kind, chains: namesakes && chainNumbers(result.x, namesakes.whole.x) };
  if (!isThorough || !isLargePair(x, y) || x.size + y.size > MOST_EXACT_SLOTS) {
    return pool.runAgainIfLost('mapping.study', { ...input, from: [dataOf(x), dataOf(y)] });
  }
  const { withRows } = await import('../large/survey');
  return withRows(pool, x, y, ({ problem }) => {
    const from = { problem, lane: 0, lacksMatrices: !hasRoomForMatrices(problem) };
    return pool.runAgainIfLost('mapping.study', { ...input, from });
  });
}
