// Which points of two spaces bear the same name.
import type { Kind } from '../../common/reading';
import type { Slots } from './slots';

export interface Named {
  labels?: string[];
  kind: Kind;
}

interface Entry {
  point: number;
  label: string;
}

/** For each point of X that has a namesake, that point of Y. */
type Matches = Map<number, number>;

/** A key that several entries of one side have names none of them. */
function byKey(entries: Entry[], keyOf: (label: string) => string): Map<string, number> {
  const found = new Map<string, number>();
  for (const { point, label } of entries) {
    const key = keyOf(label);
    found.set(key, found.has(key) || key === '' ? -1 : point);
  }
  return found;
}

/** Matches by each key in turn, among the points that are still left. */
function match(x: Entry[], y: Entry[], keys: ((label: string) => string)[]): Matches {
  const matches: Matches = new Map();
  for (const keyOf of keys) {
    const taken = new Set(matches.values());
    const inY = byKey(
      y.filter(({ point }) => !taken.has(point)),
      keyOf,
    );
    const leftInX = x.filter(({ point }) => !matches.has(point));
    for (const [key, point] of byKey(leftInX, keyOf)) {
      const partner = inY.get(key) ?? -1;
      if (point >= 0 && partner >= 0) matches.set(point, partner);
    }
  }
  return matches;
}

const asWritten = (label: string): string => label;
const loosely = (label: string): string => label.toLowerCase().replaceAll('_', ' ').trim();

/** A molecule's label, such as "A LYS48 CA": the chain if there is one, then the residue and atom. */
const ATOM = /^(?:(\S+) )?(\S+?\d[A-Za-z]? \S+)$/;
const withoutResidueName = (label: string): string =>
  label.replace(/^\S*?[A-Za-z](?=-?\d+[A-Za-z]? )/, '');

function chainsOf(entries: Entry[]): Map<string, Entry[]> | undefined {
  const chains = new Map<string, Entry[]>();
  for (const { point, label } of entries) {
    const [, chain = '', rest] = ATOM.exec(label) ?? [];
    if (!rest) return undefined;
    if (!chains.has(chain)) chains.set(chain, []);
    chains.get(chain)?.push({ point, label: rest });
  }
  return chains;
}

/** With at least this share of their residues alike, two chains are one protein. */
const SAME_PROTEIN = 0.5;

/**
 * Pairs the chains: copies of one protein first, by their letters where those agree, and then what is
 * left by its letter. Within a pair of chains, residues match by their numbers.
 */
function matchChains(x: Map<string, Entry[]>, y: Map<string, Entry[]>): Matches {
  const matches: Matches = new Map();
  const pairWhere = (fits: (one: string, other: string) => boolean): void => {
    for (const [one, atoms] of x) {
      const other = [...y.keys()].find((candidate) => fits(one, candidate));
      if (other === undefined) continue;
      const found = match(atoms, y.get(other)!, [asWritten, withoutResidueName]);
      found.forEach((partner, point) => matches.set(point, partner));
      x.delete(one);
      y.delete(other);
    }
  };
  const areAlike = (one: string, other: string): boolean => {
    const [atoms, others] = [x.get(one)!, y.get(other)!];
    const same = match(atoms, others, [asWritten]).size;
    return same >= SAME_PROTEIN * Math.min(atoms.length, others.length);
  };
  const areAlone = x.size === 1 && y.size === 1;
  pairWhere((one, other) => one === other && areAlike(one, other));
  pairWhere(areAlike);
  pairWhere((one, other) => one === other || areAlone);
  return matches;
}

/** Once some points are left out, unnamed ones are labelled with their former indices. */
const INDEX = /^#\d+$/;

/** In the order of X's points. Fewer than two pairs have no distance, and count as none. */
export function namesakesOf(x: Named, y: Named): Slots | undefined {
  if (!x.labels || !y.labels) return undefined;
  const [inX, inY] = [x.labels, y.labels].map((labels) =>
    labels.map((label, point) => ({ point, label })).filter(({ label }) => !INDEX.test(label)),
  );
  const areMolecules = x.kind === 'molecule' && y.kind === 'molecule';
  const [chainsX, chainsY] = areMolecules ? [inX, inY].map(chainsOf) : [];
  const matches =
    chainsX && chainsY ? matchChains(chainsX, chainsY) : match(inX, inY, [asWritten, loosely]);
  if (matches.size < 2) return undefined;
  const points = Int32Array.from(matches.keys()).sort();
  return { x: points, y: points.map((point) => matches.get(point)!) };
}

/** For each of these points of a molecule, a number for its chain. There are none if all share one. */
export function chainNumbers({ labels, kind }: Named, points: Int32Array): Int32Array | undefined {
  if (kind !== 'molecule' || !labels) return undefined;
  const chains = Array.from(points, (point) => ATOM.exec(labels[point])?.[1]);
  const numbers = new Map([...new Set(chains)].map((chain, number) => [chain, number]));
  return numbers.size > 1 ? Int32Array.from(chains, (chain) => numbers.get(chain)!) : undefined;
}
