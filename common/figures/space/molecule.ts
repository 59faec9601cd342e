// A molecule as its field draws it: a chain as the trace of its backbone, a small one by its bonds.
import type { AtomRecord } from '../../space';

/** The one atom by which each residue is traced, and how far off the next may be, in ångströms. */
const STEPS = new Map([
  ['CA', 4.5],
  ['P', 8],
]);
const MOST_BONDED_ATOMS = 1000;
const BOND_SLACK = 0.45;
/** In ångströms, after Cordero and others (2008). */
const COVALENT_RADII = new Map(
  Object.entries({
    H: 0.31,
    D: 0.31,
    B: 0.84,
    C: 0.76,
    N: 0.71,
    O: 0.66,
    F: 0.57,
    SI: 1.11,
  }).concat(Object.entries({ P: 1.07, S: 1.05, CL: 1.02, BR: 1.2, I: 1.39, '': 0.76 })),
);
const RADIUS_OF_A_METAL = 1.35;

/** A calcium ion is called CA too. */
export function isBackbone({ name, element, residueName }: AtomRecord): boolean {
  return residueName !== '' && STEPS.has(name) && element !== 'CA' && residueName !== 'CA';
}

function gapBetween(positions: Float32Array, one: number, other: number): number {
  const along = (axis: number): number => positions[3 * one + axis] - positions[3 * other + axis];
  return Math.hypot(along(0), along(1), along(2));
}

/** The unbroken stretches of backbone, each as its points in order. */
export function stretchesOf(atoms: AtomRecord[], positions: Float32Array): number[][] {
  const stretches: number[][] = [];
  // By name too, since a phosphate may hang from a protein.
  const open = new Map<string, number[]>();
  atoms.forEach((atom, point) => {
    if (!isBackbone(atom)) return;
    const key = `${atom.chain} ${atom.name}`;
    const stretch = open.get(key);
    if (stretch && gapBetween(positions, stretch.at(-1)!, point) <= STEPS.get(atom.name)!) {
      stretch.push(point);
    } else open.set(key, (stretches[stretches.length] = [point]));
  });
  return stretches.filter((stretch) => stretch.length > 1);
}

/** The pairs of atoms that are near enough to be bonded. */
export function bondsOf(atoms: AtomRecord[], positions: Float32Array): number[][] {
  if (atoms.length > MOST_BONDED_ATOMS) return [];
  const radii = atoms.map(({ element }) => COVALENT_RADII.get(element) ?? RADIUS_OF_A_METAL);
  return radii.flatMap((radius, one) =>
    radii.slice(0, one).flatMap((otherRadius, other) => {
      const isNear = gapBetween(positions, one, other) <= radius + otherRadius + BOND_SLACK;
      return isNear ? [[other, one]] : [];
    }),
  );
}
