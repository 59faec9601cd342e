// What the bounds say about groups of datasets, whatever the distances are within their intervals.
import type { Tables } from '../collection';

/** A dataset whose nearest neighbour is not, or may not be, of its own group. */
export interface Stray {
  name: string;
  group: string;
  /** The dataset of another group with the least upper bound, if any has an answer. */
  neighbour?: { name: string; group: string };
}

/** Among the datasets that have a group. */
export interface Agreement {
  datasets: number;
  /** Proved: from `least` to `most` of them have their nearest neighbour in their own group. */
  least: number;
  most: number;
  /** Those that surely do not. */
  strays: Stray[];
  /** Those where the intervals overlap, or two neighbours are equally near. */
  undecided: Stray[];
}

/** The dataset with the least sum of distances to the others. */
export interface Central {
  name: string;
  /** If not, it has the least sum of the intervals' middles. */
  proved: boolean;
}

/** Far more than a sum's rounding. */
const SUM_ALLOWANCE = 1e-10;

/** `groups` has one for each dataset, or '' for none. Undefined with fewer than two groups. */
export function agreementOf(tables: Tables, groups: string[]): Agreement | undefined {
  const { names, lower, upper } = tables;
  const places = [...groups.keys()].filter((place) => groups[place] !== '');
  if (new Set(places.map((place) => groups[place])).size < 2) return undefined;
  const [strays, undecided]: Stray[][] = [[], []];
  for (const place of places) {
    const [own, foreign] = [0, 1].map(() => ({ lower: Infinity, upper: Infinity, at: -1 }));
    for (const other of places) {
      if (other === place) continue;
      const [side, at] = [groups[other] === groups[place] ? own : foreign, place * names.length];
      side.lower = Math.min(side.lower, lower[at + other] || 0);
      if (upper[at + other] < side.upper) [side.upper, side.at] = [upper[at + other], other];
    }
    if (own.upper < foreign.lower) continue;
    const isAlone = own.lower === Infinity;
    (isAlone || foreign.upper < own.lower ? strays : undecided).push({
      name: names[place],
      group: groups[place],
      ...(foreign.at >= 0 && { neighbour: { name: names[foreign.at], group: groups[foreign.at] } }),
    });
  }
  const most = places.length - strays.length;
  return { datasets: places.length, least: most - undecided.length, most, strays, undecided };
}

/** Undefined among fewer than three, and while a pair has no answer. */
export function centralOf({ names, lower, upper }: Tables): Central | undefined {
  const size = names.length;
  const [least, most] = [lower, upper].map((table) =>
    names.map((_, row) => table.subarray(row * size, (row + 1) * size).reduce((a, b) => a + b)),
  );
  if (size < 3 || most.some(Number.isNaN)) return undefined;
  const sums = least.map((sum, row) => sum + most[row]);
  const best = sums.reduce((found, sum, row) => (sum < sums[found] ? row : found), 0);
  const proved = least.every((sum, row) => row === best || most[best] * (1 + SUM_ALLOWANCE) < sum);
  return { name: names[best], proved };
}
