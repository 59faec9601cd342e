import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../common/random';
import { DEALS, PLACES } from '../../main/engine/strategies/proof/dendrograms/ways';
import { singleLinkage } from '../../workers/proof/dendrograms/dendrogram';
import { Levels } from '../../workers/proof/dendrograms/levels';
import { bruteForceDistance, halfDistortion, spaceOf } from '../support/spaces';
import { dendrogram, dendrogramPairs, levelsOf, questionOf, SEARCHES } from './dendrograms-support';
import { kernelFor, nextUp, pairs, symmetric } from './support';

const distortionOf = (x, y, { f, g }) => 2 * halfDistortion(x, y, [...f], [...g]);

/** The least distortion by one search. Every mapping pair on the way is checked. */
function solve(search, x, y, more = {}): number {
  const levels = levelsOf(x, y);
  let [refuted, found] = [-1, levels.length];
  while (found - refuted > 1) {
    const middle = (refuted + found) >> 1;
    const verdict = search(questionOf(x, y, levels[middle], more));
    if (verdict.answer === 'refuted') refuted = middle;
    else found = middle;
    if (verdict.mapping) expect(distortionOf(x, y, verdict.mapping)).toBeLessThan(levels[middle]);
  }
  return levels[refuted] ?? 0;
}

test('each search gives the distance that enumeration gives', () => {
  const property = fc.property(dendrogramPairs(1, 4), ([x, y]) => {
    const expected = 2 * bruteForceDistance(x, y);
    for (const search of Object.values(SEARCHES)) expect(solve(search, x, y)).toBe(expected);
  });
  fc.assert(property, { numRuns: 300 });
});

test('each search agrees with the general one, and every rule has its part in that', () => {
  const uses = {};
  const onRule = (rule) => (uses[rule] = (uses[rule] ?? 0) + 1);
  const property = fc.property(dendrogramPairs(4, 12), ([x, y]) => {
    const least = solve(SEARCHES.deals, x, y, { onRule });
    // The general search cannot count. On larger pairs, deals and places check each other.
    if (least > 0 && x.length <= 8) expect(kernelFor(x, y).search(least).answer).toBe('refuted');
    for (const search of Object.values(SEARCHES)) {
      if (least > 0) expect(search(questionOf(x, y, least, { onRule })).answer).toBe('refuted');
      const { mapping } = search(questionOf(x, y, nextUp(least), { onRule }));
      expect(distortionOf(x, y, mapping)).toBe(least);
    }
  });
  fc.assert(property, { numRuns: 2000 });
  const rules = 'outnumbered flattened remembered tally looser cramped emptied unmatched';
  for (const rule of rules.split(' ')) expect(uses[rule], rule).toBeGreaterThan(20);
});

test('the searches agree on pairs that need several words of bits, and restarts', () => {
  let compared = 0;
  const property = fc.property(dendrogramPairs(33, 70), ([x, y]) => {
    const levels = levelsOf(x, y);
    for (let [low, high] = [0, levels.length]; low < high;) {
      const middle = (low + high) >> 1;
      const answers = Object.values(SEARCHES).flatMap((search) => {
        let steps = search === SEARCHES.places ? 600 : 60;
        const verdict = search(questionOf(x, y, levels[middle], { hasTime: () => steps-- > 0 }));
        if (verdict.answer === 'found') {
          expect(distortionOf(x, y, verdict.mapping)).toBeLessThan(levels[middle]);
        }
        return verdict.answer === 'undecided' ? [] : [verdict.answer];
      });
      expect(new Set(answers).size).toBeLessThan(2);
      if (answers.length === 3) compared++;
      if (answers[0] === 'refuted') low = middle + 1;
      else high = middle;
    }
  });
  fc.assert(property, { numRuns: 8 });
  expect(compared).toBeGreaterThan(10);
});

test('single linkage gives the highest step of the best path, and never proves too much', () => {
  const linked = (rows) => {
    const best = rows.map((row) => [...row]);
    for (const via of best.keys()) {
      for (const row of best) {
        row.forEach((at, to) => (row[to] = Math.min(at, Math.max(row[via], best[via][to]))));
      }
    }
    return best;
  };
  const property = fc.property(pairs(1, 7), ([x, y]) => {
    const { leaves, merges } = singleLinkage(spaceOf(x));
    const drawn = symmetric(x.length, (i, j) => Math.max(...merges.subarray(j, i)));
    const expected = linked(x);
    expect(drawn).toEqual([...leaves].map((a) => [...leaves].map((b) => expected[a][b])));
    const least = solve(SEARCHES.deals, expected, linked(y));
    if (least > 0) expect(kernelFor(x, y).search(least).answer).toBe('refuted');
  });
  fc.assert(property, { numRuns: 400 });
});

test('the levels are just the differences of heights', () => {
  const property = fc.property(dendrogramPairs(2, 6), ([x, y]) => {
    const levels = new Levels([singleLinkage(spaceOf(x)), singleLinkage(spaceOf(y))]);
    const all = [0, ...levelsOf(x, y), Infinity];
    for (let at = 1; at < all.length - 1; at++) {
      expect(levels.next(all[at], 0)).toBe(all[at + 1]);
      expect(levels.next(0, all[at])).toBe(all[at]);
      expect(levels.last(all[at], Infinity)).toBe(all[at]);
      expect(levels.last(Infinity, all[at])).toBe(all[at - 1]);
    }
    expect(levels.counted).toBeLessThanOrEqual(solve(SEARCHES.deals, x, y));
  });
  fc.assert(property, { numRuns: 100 });
});

test.each([
  ['deals', DEALS],
  ['places', PLACES],
] as const)(
  'a search by %s that is saved after every step ends as one that is not',
  (name, way) => {
    let pauses = 0;
    const property = fc.property(dendrogramPairs(6, 10), ([x, y]) => {
      const least = solve(SEARCHES.deals, x, y);
      for (const level of [least, nextUp(least)].filter(Boolean)) {
        const question = questionOf(x, y, level, { hasTime: () => false });
        let verdict = SEARCHES[name](question);
        for (; verdict.answer === 'undecided'; pauses++) {
          const notes = JSON.parse(JSON.stringify(way.save(verdict.position)));
          const position = way.read(notes, { n: x.length, m: y.length });
          expect(position).toBeDefined();
          verdict = SEARCHES[name](question, position as never);
        }
        expect(verdict.answer).toBe(level === least ? 'refuted' : 'found');
        if (verdict.mapping) expect(distortionOf(x, y, verdict.mapping)).toBe(least);
      }
    });
    fc.assert(property, { numRuns: 80 });
    expect(pauses).toBeGreaterThan(100);
  },
);

test('a position that does not fit is dropped, and proves nothing', () => {
  const x = dendrogram(6, seededRandom(1));
  const partners = [Array(6).fill(0), Array(6).fill(0)];
  const sizes = { n: 6, m: 6 };
  expect(DEALS.read({ choices: ['4'], parts: [0], partners }, sizes)).toBeUndefined();
  expect(DEALS.read({ choices: ['3'], parts: [], partners }, sizes)).toBeUndefined();
  const counts = { blame: 1, patience: 1 };
  expect(PLACES.read({ ...counts, steps: [[0, 11, 1]] }, sizes)).toBeDefined();
  expect(PLACES.read({ ...counts, steps: [[0, 10, 1]] }, sizes)).toBeUndefined();
  expect(PLACES.read({ ...counts, steps: [[0, 22, 1]] }, sizes)).toBeUndefined();
  const position = DEALS.read({ choices: ['3333333'], parts: [0], partners }, sizes);
  const verdict = SEARCHES.deals(questionOf(x, x, 0.01), position);
  expect(verdict).toEqual({ answer: 'undecided', position: undefined });
});

/** Leaf k joins all those before it at the k-th height. */
function chain(size: number, height: (k: number) => number) {
  const leaves = Int32Array.from({ length: size }, (_, k) => k);
  return { leaves, merges: Float64Array.from({ length: size - 1 }, (_, k) => height(k + 1)) };
}

test('a chain of 2000 leaves is dealt, with a pause far down', () => {
  const trees = [chain(2000, (k) => 10 + k), chain(2000, (k) => 10.25 + k)];
  let looks = 1500;
  const question = questionOf([[0]], [[0]], 0.5, { trees, hasTime: () => looks-- !== 0 });
  const { position } = SEARCHES.deals(question);
  expect(position.frames.length).toBeGreaterThan(200);
  const { mapping } = SEARCHES.deals(question, position);
  // Only the two lowest leaves can change places.
  expect(mapping.f.subarray(2)).toEqual(trees[0].leaves.subarray(2));
  const stopped = { ...(question as object), isStopped: () => true };
  expect(SEARCHES.deals(stopped, position)).toEqual({ answer: 'undecided', position });
});

test('deals that were forgotten on the way down are made again on the way back', () => {
  // Under like chains, one side has two pairs where the other has a chain of four.
  const trees = [
    [1, 3, 2],
    [1, 2, 3],
  ].map((foot) => chain(120, (k) => foot[k - 1] ?? k));
  expect(SEARCHES.deals(questionOf([[0]], [[0]], 1, { trees })).answer).toBe('refuted');
  expect(SEARCHES.deals(questionOf([[0]], [[0]], nextUp(1), { trees })).answer).toBe('found');
});
