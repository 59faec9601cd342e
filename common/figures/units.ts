import type { Settings } from '../settings';
import type { SpaceSummary } from '../space';

type Measured = Pick<SpaceSummary, 'kind' | 'reading' | 'dividedBy'>;

const KEEP_LENGTHS = [undefined, 'euclidean', 'manhattan', 'chebyshev'];

const [OWN_UNITS, DIAMETERS] = ['data units', 'diameters'];

export const unitOfSettings = ({ normalize }: Settings): string =>
  normalize === 'diameter' ? DIAMETERS : OWN_UNITS;

/** Only a molecule's file tells its unit. */
export const unitOfPositions = ({ kind }: Measured): string =>
  kind === 'molecule' ? 'Å' : OWN_UNITS;

/** Of the distances in some spaces, to put in brackets after the name of an axis. */
export function unitOf(...spaces: Measured[]): string {
  if (spaces.some(({ dividedBy }) => dividedBy !== undefined)) return DIAMETERS;
  const isLength = ({ kind, reading }: Measured): boolean =>
    kind === 'molecule' && KEEP_LENGTHS.includes(reading.metric);
  return spaces.every(isLength) ? 'Å' : OWN_UNITS;
}
