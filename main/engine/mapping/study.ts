import { InputError } from '../../../common/errors';
import type { MappingKind, MappingStudy } from '../../../common/mapping-study';
import type { Result } from '../../../common/result';
import type { Space } from '../../../common/space';
import { chainNumbers } from '../../../workers/mapping/namesakes';
import { slotsOf } from '../../../workers/mapping/slots';
import { partnersOf } from '../../../workers/solver/pair';
import type { Pool } from '../pool';
import { restrictToSamples } from '../running/whole-spaces';
import { namesakesIn, type Namesakes } from './findings';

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

/** Where the two spaces differ under one of a result's mappings. */
export function studyOf(
  pool: Pool,
  [x, y]: [Space, Space],
  result: Result,
  kind: MappingKind,
): Promise<MappingStudy> {
  const mapping = kind === 'fit' ? result.fit : result;
  if (!mapping) throw new InputError({ cause: 'This result has no fit.' });
  const namesakes = kind === 'labels' ? requireNamesakes(x, y) : undefined;
  const slots = namesakes?.seen ?? slotsOf(partnersOf(restrictToSamples(mapping, x, y)), x.size);
  return pool.runAgainIfLost('mapping.study', {
    x: { size: x.size, distances: x.distances },
    y: { size: y.size, distances: y.distances },
    slots,
    kind,
    chains: namesakes && chainNumbers(result.x, namesakes.whole.x),
  });
}
