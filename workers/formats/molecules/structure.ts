// From the atoms of one model to its points, with word of all that is left out on the way.
import { CHOICES } from '../../../common/reading';
import type { Context } from '../context';
import type { CloudData } from '../dataset';
import type { Item, Items } from '../items';
import { counted, listed, refuse } from '../refuse';
import { moleculeOf } from './molecule';
import {
  firstAlternatives,
  isWater,
  markAlphas,
  type Residue,
  residuesOf,
  type Site,
} from './residues';
import { chainOf, chainRemedies, inChains, inResidues } from './selection';

const NUCLEOTIDE = /^(?:[DR]?[ACGTUI][35]?|ADE|CYT|GUA|THY|URA)$/;

/** What the residues are, in a few words. */
function natureOf(residues: Residue[]): string {
  const names = new Set(
    residues.map(({ record: { residueName } }) =>
      NUCLEOTIDE.test(residueName) ? 'DNA or RNA' : residueName,
    ),
  );
  return listed([...names]);
}

function withoutAlphas(residues: Residue[]): string[] {
  const hasAlpha = ({ sites }: Residue): boolean => sites.some(({ isAlpha }) => isAlpha);
  const chainsOf = (some: Residue[]): Set<string> => new Set(some.map((r) => chainOf(r.sites[0])));
  const proteins = chainsOf(residues.filter(hasAlpha));
  const inProtein = ({ sites }: Residue): boolean => proteins.has(chainOf(sites[0]));
  const apart = residues.filter((residue) => !inProtein(residue));
  const others = residues.filter((residue) => inProtein(residue) && !hasAlpha(residue));
  const chains = [...chainsOf(apart)];
  const parts: string[] = [];
  if (chains.length > 0) {
    const noun = chains.length > 1 ? 'chains' : 'chain';
    parts.push(`${noun} ${listed(chains)} (${natureOf(apart)}), for lack of C-alpha atoms`);
  }
  if (others.length > 0) {
    const count = counted(others.length, 'ligand or other residue', 'ligands or other residues');
    parts.push(`${count} (${natureOf(others)})`);
  }
  return parts;
}

export function structureOf(all: Site[], context: Context): CloudData {
  const dry = all.filter(({ record }) => !isWater(record.residueName));
  if (dry.length === 0) refuse('There are no atoms, other than of water.');
  const firsts = firstAlternatives(dry);
  markAlphas(residuesOf(firsts));
  const asked = inResidues(inChains(dry, context), context);
  const isFirst = new Set(firsts);
  const sites = asked.filter((site) => isFirst.has(site));
  const isProtein = sites.some(({ isAlpha }) => isAlpha);
  if (!isProtein && !context.reading.atoms) {
    context.warn('There is no C-alpha atom, so all atoms count.');
  }
  const which = context.choose('atoms', isProtein ? 'alpha' : 'all', CHOICES.atoms);
  const leftOut = which === 'alpha' ? withoutAlphas(residuesOf(sites)) : [];
  const rivals = asked.filter(
    (site) => !isFirst.has(site) && (which !== 'alpha' || site.record.name === 'CA'),
  );
  if (rivals.length > 0) leftOut.push(counted(rivals.length, 'alternative location'));
  // Whoever names the chains or the residues does not look for water among them.
  const { chain, residues } = context.reading;
  if (dry.length < all.length && !chain && !residues) leftOut.push('water');
  const chains = [...new Set(sites.map(chainOf))];
  const proteins = new Set(sites.filter(({ isAlpha }) => isAlpha).map(chainOf));
  const remedies = chainRemedies(chains.filter((name) => which === 'alpha' && !proteins.has(name)));
  if (leftOut.length > 0) context.warn(`Left out: ${leftOut.join('; ')}.`, remedies);
  return moleculeOf(sites, which);
}

/** Some programs count models from 0. A bare number must still mean a model's place, from 1. */
export function modelsOf(models: (Pick<Item, 'read'> & { serial?: string })[]): Items {
  const inOrder = models.every(({ serial }, at) => !serial || Number(serial) === at + 1);
  const items = models.map(({ serial, read }) => ({
    name: inOrder || !serial || models.length === 1 ? undefined : `model ${serial}`,
    read,
  }));
  return { noun: 'model', items };
}
