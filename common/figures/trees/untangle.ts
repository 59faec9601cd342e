// Turns the branches of two trees until few of the lines between them cross. One tree is held while
// the other is ordered, in turns. With one held, each fork of two branches can be ordered on its own,
// and exactly (Dwyer and Schreiber, 2004). The least number of crossings overall is NP-hard to find.
import type { Side } from '../../overrides';
import { seededRandom } from '../../random';
import { placeRows, type Clade } from './rows';

type Matches = Record<Side, Int32Array>;

const MOST_TURNS = 8;
const MOST_STARTS = 24;
/** About how many links may be looked at, over all starts. */
const MOST_STEPS = 4e5;

/** How many pairs of one from each sorted list have the first one's below the second one's. */
function crossingsOf(above: Int32Array, below: Int32Array): number {
  let [count, passed] = [0, 0];
  for (const row of above) {
    while (passed < below.length && below[passed] < row) passed++;
    count += passed;
  }
  return count;
}

function joined(lists: Int32Array[]): Int32Array {
  const all = new Int32Array(lists.reduce((sum, list) => sum + list.length, 0));
  let end = 0;
  for (const list of lists) {
    all.set(list, end);
    end += list.length;
  }
  return all.sort();
}

/** Orders a tree by the rows at which its links end. Returns the crossings between neighbouring branches. */
function order(root: Clade, points: Int32Array, ends: Int32Array): number {
  const ofPoint: number[][] = [];
  points.forEach((point, link) => (ofPoint[point] ??= []).push(ends[link]));
  const reached = new Map<Clade, Int32Array>();
  let crossings = 0;
  root.eachAfter((clade) => {
    const { children, data } = clade;
    if (!children)
      return void reached.set(clade, Int32Array.from(ofPoint[data.point!] ?? []).sort());
    const rows = (child: Clade): Int32Array => reached.get(child)!;
    const middle = (child: Clade): number => rows(child)[rows(child).length >> 1] ?? -1;
    if (children.length > 2) children.sort((one, other) => middle(one) - middle(other));
    for (let at = 1; at < children.length; at++) {
      const [first, second] = [children[at - 1], children[at]];
      const kept = crossingsOf(rows(first), rows(second));
      const swapped = crossingsOf(rows(second), rows(first));
      if (swapped < kept) [children[at - 1], children[at]] = [second, first];
      crossings += Math.min(kept, swapped);
    }
    reached.set(clade, joined(children.map(rows)));
    for (const child of children) reached.delete(child);
  });
  return crossings;
}

function settle({ x, y }: Record<Side, Clade>, matches: Matches): number {
  const endsIn = (root: Clade, points: Int32Array): Int32Array => {
    const rows = placeRows(root);
    return points.map((point) => rows[point]);
  };
  let least = Infinity;
  for (let turn = 0; turn < MOST_TURNS && least > 0; turn++) {
    order(y, matches.y, endsIn(x, matches.x));
    const crossings = order(x, matches.x, endsIn(y, matches.y));
    if (crossings >= least) return crossings;
    least = crossings;
  }
  return least;
}

/** Reorders the branches of both trees. The same trees and matches always give the same order. */
export function untangle(trees: Record<Side, Clade>, matches: Matches): void {
  const forks = [trees.x, trees.y].flatMap((root) => root.descendants().filter((c) => c.children));
  const depth = 1 + (trees.x.height + trees.y.height) / 4;
  const starts = Math.min(MOST_STARTS, MOST_STEPS / (matches.x.length * depth));
  const random = seededRandom(1);
  let best = { crossings: Infinity, orders: [] as Clade[][] };
  for (let start = 0; start < starts && best.crossings > 0; start++) {
    if (start > 0) for (const fork of forks) if (random() < 0.5) fork.children!.reverse();
    const crossings = settle(trees, matches);
    if (crossings < best.crossings)
      best = { crossings, orders: forks.map((f) => [...f.children!]) };
  }
  best.orders.forEach((children, at) => (forks[at].children = children));
}
