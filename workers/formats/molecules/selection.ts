// The chains and residues that the user asks for.
import type { Remedy } from '../../../common/errors';
import type { Context } from '../context';
import { listed, quote, refuse } from '../refuse';
import type { Site } from './residues';

/** How a chain without a name is asked for. */
const BLANK = '_';
const RANGE = /^(?:([^:]+):)?(-?\d+)(?:([-–]|\.\.)(-?\d+)?)?$/;

export function chainOf({ record }: Site): string {
  return record.chain || BLANK;
}

export function chainRemedies(chains: string[]): Remedy[] {
  return chains.slice(0, 4).map((chain) => ({ label: `Use chain ${chain}`, reading: { chain } }));
}

export function inChains(sites: Site[], context: Context): Site[] {
  const chains = [...new Set(sites.map(chainOf))];
  if (chains.length < 2 && context.reading.chain === undefined) return sites;
  const wanted = context.choose('chain', chains.join(','));
  if (context.reading.chain === undefined) return sites;
  const names = new Set(wanted.split(',').map((name) => name.trim()));
  const unknown = [...names].find((name) => !chains.includes(name));
  if (unknown !== undefined) {
    refuse(
      `There is no chain ${quote(unknown)}. Choose from ${listed(chains, 26)}.`,
      undefined,
      chainRemedies(chains),
    );
  }
  return sites.filter((site) => names.has(chainOf(site)));
}

/** A range holds the inserted residues, such as 52A, of its numbers. */
function rangeOf(text: string): (site: Site) => boolean {
  const match: (string | undefined)[] =
    RANGE.exec(text.replace(/\s/g, '')) ??
    refuse(`${quote(text)} is no range of residues. Write them as 1-120,140-200 or A:1-120.`);
  const [, chain, first, dash, last] = match;
  const [from, to] = [Number(first), Number(last ?? (dash ? Infinity : first))];
  if (from > to) refuse(`The range of residues ${quote(text)} runs backwards.`);
  return (site) => {
    const { residueNumber } = site.record;
    return residueNumber >= from && residueNumber <= to && (!chain || chain === chainOf(site));
  };
}

export function inResidues(sites: Site[], context: Context): Site[] {
  const wanted = context.given('residues');
  if (wanted === undefined) return sites;
  const texts = wanted.split(',').map((text) => text.trim());
  const ranges = texts.map(rangeOf);
  const kept = sites.filter((site) => ranges.some((holds) => holds(site)));
  if (kept.length === 0) {
    const numbers = Float64Array.from(sites, ({ record }) => record.residueNumber).sort();
    const residues = `${numbers[0]}-${numbers.at(-1)}`;
    refuse(
      `There is no residue in ${quote(wanted)}. The numbers run from ${numbers[0]} to ${numbers.at(-1)}.`,
      undefined,
      [{ label: `Use the residues ${residues}`, reading: { residues } }],
    );
  }
  const empty = texts.filter((_, at) => !kept.some(ranges[at]));
  if (empty.length > 0) context.warn(`There is no residue in ${listed(empty)}.`);
  return kept;
}
