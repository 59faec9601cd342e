// What PDB and mmCIF share, so that one structure gives the same points in both.
import type { AtomRecord } from '../../../common/space';
import type { Atom } from './molecule';

/** An atom as a structure's file lists it. */
export interface Site extends Atom {
  /** The residue's number and insertion code, as written. */
  place: string;
  /** The letter of an alternative location, or empty. */
  alternative: string;
  /** Tells chains of one name apart, in files for simulations. */
  segment: string;
  /** Whether the file says that its residue belongs to a chain. */
  isPolymer: boolean;
}

export interface Residue {
  /** That of its first atom. */
  record: AtomRecord;
  sites: Site[];
}

const WATER = /^(?:HOH.?|DOD|WAT|SOL|TIP3?)$/;
/** A calcium ion is called CA too, and so is its residue. */
const CALCIUM = /^CA(?:L|2\+?)?$/;
/** In ångströms, with room for poor models: a peptide bond has 1.33, and its C-alphas 3.8. */
const [LONGEST_BOND, LONGEST_STEP] = [2, 4.3];

export function isWater(residueName: string): boolean {
  return WATER.test(residueName);
}

export function labelOf({ chain, residueName, name }: AtomRecord, place: string): string {
  return [chain, residueName + place, name].filter(Boolean).join(' ');
}

/**
 * The first location of each atom. Where the alternatives are different residues, the first residue
 * counts with all its atoms, and none of the other's.
 */
export function firstAlternatives(sites: Site[]): Site[] {
  const keyOf = ({ record, segment, place }: Site): string => `${record.chain} ${segment} ${place}`;
  const firsts = new Map<string, Site>();
  for (const site of sites) {
    if (site.alternative && !firsts.has(keyOf(site))) firsts.set(keyOf(site), site);
  }
  if (firsts.size === 0) return sites;
  const seen = new Set<string>();
  return sites.filter((site) => {
    const first = firsts.get(keyOf(site));
    if (!first) return true;
    const { residueName, name } = site.record;
    const atom = `${keyOf(site)} ${residueName} ${name}`;
    const isRival =
      residueName !== first.record.residueName && site.alternative !== first.alternative;
    if (site.alternative && (isRival || seen.has(atom))) return false;
    seen.add(atom);
    return true;
  });
}

export function residuesOf(sites: Site[]): Residue[] {
  const residues: Residue[] = [];
  let last: Site | undefined;
  for (const site of sites) {
    const { record } = site;
    const continues =
      last?.place === site.place &&
      last.record.chain === record.chain &&
      last.record.residueName === record.residueName;
    if (!continues) residues.push({ record, sites: [] });
    residues[residues.length - 1].sites.push(site);
    last = site;
  }
  return residues;
}

export function siteNamed({ sites }: Residue, name: string): Site | undefined {
  return sites.find(({ record }) => record.name === name);
}

function areWithin(limit: number, a?: Site, b?: Site): boolean {
  return !!a && !!b && Math.hypot(...a.position.map((v, axis) => v - b.position[axis])) < limit;
}

function areJoined(before: Residue | undefined, after: Residue | undefined): boolean {
  if (!before || before.record.chain !== after?.record.chain) return false;
  const [carbon, nitrogen] = [siteNamed(before, 'C'), siteNamed(after, 'N')];
  return carbon && nitrogen
    ? areWithin(LONGEST_BOND, carbon, nitrogen)
    : areWithin(LONGEST_STEP, siteNamed(before, 'CA'), siteNamed(after, 'CA'));
}

/**
 * Many programs write a modified residue as they write a ligand, and a ligand may be an amino acid
 * too. So such a residue counts if it has a backbone that is bonded to a neighbour's.
 */
export function markAlphas(residues: Residue[]): void {
  const keyOf = ({ record }: Residue, step = 0): string =>
    `${record.chain} ${record.residueNumber + step}`;
  const candidates = residues.filter(
    (residue) => siteNamed(residue, 'CA') && !CALCIUM.test(residue.record.residueName),
  );
  const numbered = new Map(candidates.map((residue) => [keyOf(residue), residue]));
  const isBonded = (residue: Residue, at: number): boolean =>
    !!siteNamed(residue, 'N') &&
    !!siteNamed(residue, 'C') &&
    ([candidates[at - 1], numbered.get(keyOf(residue, -1))].some((r) => areJoined(r, residue)) ||
      [candidates[at + 1], numbered.get(keyOf(residue, 1))].some((r) => areJoined(residue, r)));
  const hasChain = candidates.some(({ sites }) => sites.some(({ isPolymer }) => isPolymer));
  candidates.forEach((residue, at) => {
    for (const site of residue.sites) {
      if (site.record.name !== 'CA') continue;
      site.isAlpha = site.isPolymer || (hasChain && isBonded(residue, at));
    }
  });
}
