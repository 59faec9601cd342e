import type { Choice } from '../../../common/reading';
import type { Context } from '../context';
import type { AtomRecord } from '../../../common/space';
import type { CloudData } from '../dataset';
import { checkLimit } from '../limits';
import { refuse } from '../refuse';

export interface Atom {
  record: AtomRecord;
  label: string;
  position: number[];
  isHydrogen: boolean;
  isAlpha?: boolean;
}

/** An atom of a small molecule, which goes by its element and its number from 1. */
export function numberedAtom(symbol: string, number: number, position: number[]): Atom {
  const letters = /^[a-z]{1,2}(?![a-z])/i.exec(symbol)?.[0] ?? '';
  return {
    record: {
      chain: '',
      residueNumber: 1,
      insertionCode: '',
      residueName: '',
      name: symbol,
      element: letters.toUpperCase(),
    },
    label: /^[a-z]+$/i.test(symbol) ? symbol + number : `${symbol} (${number})`,
    position,
    isHydrogen: /^(?:[HDT]\d*|1)$/i.test(symbol),
  };
}

export function moleculeOf(atoms: Atom[], which: Choice<'atoms'>): CloudData {
  checkLimit('points', atoms.length);
  const kept = atoms.filter(
    ({ isAlpha, isHydrogen }) => which === 'all' || (which === 'alpha' ? isAlpha : !isHydrogen),
  );
  if (kept.length === 0 && atoms.length > 0) {
    refuse(
      `There are no ${which === 'alpha' ? 'C-alpha atoms' : 'atoms but hydrogen'}.`,
      undefined,
      [{ label: 'Use all atoms', reading: { atoms: 'all' } }],
    );
  }
  const coordinates = new Float64Array(3 * kept.length);
  kept.forEach(({ position }, at) => coordinates.set(position, 3 * at));
  return {
    type: 'molecule',
    dimensions: 3,
    coordinates,
    labels: kept.map(({ label }) => label),
    atoms: kept.map(({ record }) => record),
  };
}

/** Programs write zeros, or a drawing, for a molecule whose shape they do not know. */
export function smallMoleculeOf(atoms: Atom[], isSaidToBe3d: boolean, context: Context): CloudData {
  if (atoms.length > 1 && atoms.every(({ position }) => position.every((value) => value === 0))) {
    refuse('All atoms lie at the origin. Generate 3D coordinates first, as "obabel --gen3d" does.');
  }
  if (!isSaidToBe3d && atoms.length > 3 && atoms.every(({ position }) => position[2] === 0)) {
    context.warn('All atoms have z = 0, so this may be a 2D drawing and not a shape in space.');
  }
  return moleculeOf(atoms, context.choose('atoms', 'all', ['heavy', 'all']));
}
