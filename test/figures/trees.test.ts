import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cladeOf, placeRows } from '../../common/figures/trees/rows';
import { untangle } from '../../common/figures/trees/untangle';
import { seededRandom } from '../../common/random';
import { treeOfMatrix } from '../../workers/spaces/branches';
import { euclidean, randomCloud } from '../support/spaces';

/** The distances between the leaves of a random tree. If it is level, they are an ultrametric. */
function treeMetric(size, seed, isLevel) {
  const random = seededRandom(seed);
  const rows = Array.from({ length: size }, () => Array(size).fill(0));
  const clades = rows.map((_, leaf) => [{ leaf, height: 0 }]);
  for (let top = 1; clades.length > 1; top += Math.floor(2 * random())) {
    const [one, other] = [0, 1].map(() => {
      const [clade] = clades.splice(Math.floor(random() * clades.length), 1);
      const length = 0.5 + random();
      return clade.map(({ leaf, height }) => ({ leaf, height: isLevel ? top : height + length }));
    });
    for (const a of one)
      for (const b of other) rows[a.leaf][b.leaf] = rows[b.leaf][a.leaf] = a.height + b.height;
    clades.push([...one, ...other]);
  }
  return rows;
}

const treeOf = (rows) =>
  treeOfMatrix({ size: rows.length, distances: Float64Array.from(rows.flat()) });

function pathLength({ parents, depths, leaves }, a, b) {
  const above = (node) => (node < 0 ? [] : [node, ...above(parents[node])]);
  const fork = above(leaves[a]).find((node) => above(leaves[b]).includes(node));
  return depths[leaves[a]] + depths[leaves[b]] - 2 * depths[fork];
}

function crossingsAfter(x, y, partners) {
  const trees = { x: cladeOf(x), y: cladeOf(y) };
  untangle(trees, { x: Int32Array.from(partners.keys()), y: Int32Array.from(partners) });
  return crossings(placeRows(trees.x), placeRows(trees.y), partners);
}

const crossings = (left, right, partners) =>
  partners.flatMap((p, i) => partners.filter((q, j) => left[i] < left[j] && right[p] > right[q]))
    .length;

test('the tree of a matrix has its distances', () => {
  fc.assert(
    fc.property(fc.integer({ min: 4, max: 14 }), fc.nat(), fc.boolean(), (size, seed, isLevel) => {
      const rows = treeMetric(size, seed, isLevel);
      const tree = treeOf(rows);
      const errors = rows.flatMap((row, a) =>
        row.map((d, b) => Math.abs(d - pathLength(tree, a, b))),
      );
      expect(Math.max(...errors)).toBeLessThan(4e-4 * Math.max(...rows.flat()));
    }),
  );
});

test.each([
  ['a cloud', euclidean(randomCloud(8, 2, 1))],
  ['a line', euclidean(randomCloud(12, 1, 1))],
  ['one place', euclidean([[1], [1], [1], [1]])],
])('%s is no tree', (_, rows) => expect(treeOf(rows)).toBeUndefined());

test('a tree and its shuffled copy are untangled wholly', () => {
  fc.assert(
    fc.property(
      fc.nat(),
      fc.shuffledSubarray([...Array(30).keys()], { minLength: 30 }),
      (seed, order) => {
        const rows = treeMetric(30, seed, true);
        const copy = order.map((a) => order.map((b) => rows[a][b]));
        expect(crossingsAfter(treeOf(copy), treeOf(rows), order)).toBe(0);
      },
    ),
    { numRuns: 30 },
  );
});

test('two small trees get the fewest crossings of all ways to turn them', () => {
  const allRows = (tree) => {
    const root = cladeOf(tree);
    const forks = root.descendants().filter(({ children }) => children);
    // A Gray code turns one fork at each step, and so meets every way.
    return Array.from({ length: 2 ** forks.length }, (_, step) => {
      if (step > 0) forks[Math.log2(step & -step)].children.reverse();
      return placeRows(root);
    });
  };
  for (let seed = 1; seed <= 10; seed++) {
    const [x, y] = [seed, seed + 50].map((one) => treeOf(treeMetric(7, one, false)));
    const partners = [0, 1, 2, 3, 4, 5, 6];
    const all = allRows(x).flatMap((left) =>
      allRows(y).map((right) => crossings(left, right, partners)),
    );
    expect(crossingsAfter(x, y, partners)).toBe(Math.min(...all));
  }
});
