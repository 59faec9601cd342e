import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { randomOrder, seededRandom } from '../../common/random';
import { view } from '../../common/views';
import { Attempt } from '../../main/engine/strategies/proof/search/attempt';
import { bruteForceDistance, euclidean, randomCloud } from '../support/spaces';
import {
  chosenIn,
  kernelFor,
  nextUp,
  pairs,
  referenceDecides,
  symmetric,
  tree,
  ultrametric,
} from './support';

/** The least distortion, by asking below each mapping found. */
function descend(x, y, call = {}) {
  const { search, guard } = kernelFor(x, y);
  for (let level = Number.MAX_VALUE; ;) {
    const { answer, trail } = search(level, call);
    expect(guard.every((byte) => byte === 0)).toBe(true);
    if (answer === 'refuted') return level;
    const { distortion, covered } = chosenIn(trail, x, y);
    expect([answer, covered, distortion < level]).toEqual(['found', x.length + y.length, true]);
    if (distortion === 0) return 0;
    level = distortion;
  }
}

describe('the search kernel', () => {
  test('finds the least distortion of tiny pairs', () => {
    const property = fc.property(pairs(1, 5), ([x, y]) => {
      expect(descend(x, y) / 2).toBe(bruteForceDistance(x, y));
    });
    fc.assert(property, { numRuns: 1000 });
  });

  test('agrees with plain forward checking on pairs that need bitsets', () => {
    const property = fc.property(pairs(8, 13), fc.constantFrom(1, 3, 12, 64), ([x, y], reach) => {
      const least = descend(x, y, { tuning: { reach } });
      expect(referenceDecides(x, y, nextUp(least))).toBe(true);
      expect(referenceDecides(x, y, least)).toBe(false);
    });
    fc.assert(property, { numRuns: 60 });
  });

  // Here most strikes come from the cores of other refutations.
  test.each([tree, ultrametric])('never strikes the pairs of a planted correspondence', (make) => {
    let dominated = 0;
    const size = fc.integer({ min: 10, max: 20 });
    const property = fc.property(fc.nat(), size, fc.constantFrom(0, 12), (seed, n, reach) => {
      const random = seededRandom(seed);
      const x = make(n, random);
      const order = randomOrder(n, random);
      const y = symmetric(n, (i, j) => x[order[i]][order[j]] * (1 + 0.2 * random()));
      const planted = Int32Array.from(order, (point, image) => point * n + image);
      const { search, kernel, problem } = kernelFor(x, y);
      // Misleading advice makes the search try, and refute, other pairs first.
      const advice = view(Float32Array, problem.memory, problem.profiles, n * n);
      advice.forEach((_, pair) => (advice[pair] = 100 * random()));
      const level = nextUp(chosenIn(planted, x, y).distortion);
      expect(search(level, { tuning: { reach } }).answer).toBe('found');
      dominated += kernel.tallies.dominance;
    });
    fc.assert(property, { numRuns: 100 });
    expect(dominated).toBeGreaterThan(1000);
  });

  // Words have 32 bits, rows are made 8 bits at a time, and a block has 512.
  test.each([7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129])(
    'finds a planted correspondence among %i points, and refutes the level below',
    (size) => {
      const random = seededRandom(size);
      const x = symmetric(size, () => 2 + 2 * Math.floor(8 * random()));
      const order = randomOrder(size, random);
      // Every distance of X is even and every one of Y is odd, so no distortion is below 1.
      const y = symmetric(size, (i, j) => x[order[i]][order[j]] + (random() < 0.5 ? 1 : -1));
      const { search } = kernelFor(x, y);
      const { answer, trail } = search(nextUp(1));
      expect([answer, chosenIn(trail, x, y)]).toEqual([
        'found',
        { distortion: 1, covered: 2 * size },
      ]);
      expect(search(1).answer).toBe('refuted');
    },
  );

  test.each([31, 32, 33, 63, 64, 65])(
    'gives one value with and without propagation on 9×%i',
    (size) => {
      const [x, y] = [
        euclidean(randomCloud(9, 3, size)),
        euclidean(randomCloud(size, 3, size + 1)),
      ];
      const least = descend(x, y, { tuning: { reach: 0 } });
      expect([descend(x, y), descend(y, x, { tuning: { reach: 64 } })]).toEqual([least, least]);
    },
  );

  test('names the place of a failed assertion', () => {
    expect(() => kernelFor([[0]], [[0]]).search(1, { fixed: 1 })).toThrow(
      /^An assertion failed at workers.kernels.assembly.search.trail\.ts:\d+$/,
    );
  });

  test('decides nothing once it is told to stop, and keeps its place', () => {
    const [x, y] = [1, 2].map((seed) => euclidean(randomCloud(30, 3, seed)));
    const least = descend(x, y);
    const { search, control } = kernelFor(x, y);
    const before = search(least, { milliseconds: 0 });
    expect(before.answer).toBe('undecided');
    control.stop();
    expect(search(least, { trail: before.trail })).toEqual(before);
  });
});

describe('a search in shares', () => {
  /** Interrupts every call at once, splits, and narrows to random slots, all as threads might. */
  function decideInShares(x, y, level, seed, onStrikes) {
    const random = seededRandom(seed);
    const { search } = kernelFor(x, y);
    const total = x.length + y.length;
    const attempt = new Attempt(level, {
      importance: new Float32Array(total),
      focus: 0,
      spent: 1e3,
    });
    let calls = 0;
    for (let share = attempt.take(); share; share = attempt.take(), calls++) {
      const slots = randomOrder(total, random).subarray(0, random() < 0.5 ? total : total >> 1);
      const { answer, trail } = search(level, { ...share, slots, milliseconds: 0 });
      if (answer === 'found' && slots.length === total) {
        expect(chosenIn(trail, x, y).distortion).toBeLessThan(level);
        return { answer, calls };
      }
      attempt.settle(share, answer === 'refuted' ? undefined : { ...share, trail });
      attempt.spreadOver(1 + Math.floor(5 * random()));
      onStrikes(attempt.struckPairs());
    }
    return { answer: 'refuted', calls };
  }

  test('gives the answers of one search, and strikes only pairs that are out', () => {
    let calls = 0;
    let strikesChecked = 0;
    const property = fc.property(fc.nat(), fc.integer({ min: 12, max: 18 }), (seed, size) => {
      const [x, y] = [seed, seed + 1].map((from) => euclidean(randomCloud(size, 3, from)));
      const least = descend(x, y);
      const struck = new Set<number>();
      const above = decideInShares(x, y, nextUp(least), seed, (all) =>
        all.forEach((pair) => struck.add(pair)),
      );
      const at = decideInShares(x, y, least, seed, () => undefined);
      expect([above.answer, at.answer]).toEqual(['found', 'refuted']);
      const { search } = kernelFor(x, y);
      for (const pair of struck) {
        expect(search(nextUp(least), { trail: Int32Array.of(pair), fixed: 1 }).answer).toBe(
          'refuted',
        );
      }
      calls += above.calls + at.calls;
      strikesChecked += struck.size;
    });
    fc.assert(property, { numRuns: 30 });
    expect(calls).toBeGreaterThan(400);
    expect(strikesChecked).toBeGreaterThan(10);
  });
});
