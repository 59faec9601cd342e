// Each pruning rule, forced onto spaces that plain forward checking can decide.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../common/random';
import { view } from '../../common/views';
import {
  chosenIn,
  crowdedPairs,
  kernelFor,
  nextUp,
  pairs,
  referenceDecides,
  referenceDistortion,
  symmetric,
} from './support';

const MASKS = { rent: Infinity, patience: 0 };
const FRAMES = { rent: 0, reach: 0, patience: 0 };
const ALWAYS = 1e6;

/** Asks at the least distortion and just above it, with each pair held in turn, and adds up the rules. */
function crossExamine([x, y], tuning, seed, tallies) {
  const least = referenceDistortion(x, y);
  const { search, kernel, problem } = kernelFor(x, y);
  const random = seededRandom(seed);
  const advice = view(Float32Array, problem.memory, problem.profiles, x.length * y.length);
  const ask = (level, held) => {
    // Other orders of slots and of pairs meet other refutations.
    advice.forEach((_, pair) => (advice[pair] = 100 * least * random()));
    kernel.weights.forEach((_, slot) => (kernel.weights[slot] = 1 + 5 * random()));
    const fixed = Int32Array.from(held, ([a, b]) => a * y.length + b);
    const { answer, trail } = search(level, { trail: fixed, fixed: held.length, tuning });
    if (answer === 'found') {
      const { distortion, covered } = chosenIn(trail, x, y);
      if (!(distortion < level && covered === x.length + y.length)) return 'a false mapping';
    }
    return answer;
  };
  if (least > 0) expect(ask(least, [])).toBe('refuted');
  expect([1, 2, 3].map(() => ask(nextUp(least), []))).toEqual(['found', 'found', 'found']);
  const held = y.map((_, b) => [[seed % x.length, b]]);
  expect(held.map((pair) => ask(nextUp(least), pair))).toEqual(
    held.map((pair) => (referenceDecides(x, y, nextUp(least), pair) ? 'found' : 'refuted')),
  );
  for (const [rule, count] of Object.entries(kernel.tallies)) {
    tallies[rule] = (tallies[rule] ?? 0) + count;
  }
}

test.each([
  ['cores on masks', MASKS, ['dominance', 'backjump']],
  ['cores in frames', FRAMES, ['frame', 'dominance', 'backjump']],
  ['arc consistency', { ...FRAMES, reach: 3 }, ['frame', 'support', 'dominance', 'backjump']],
  [
    'counting on masks',
    { ...MASKS, patience: ALWAYS },
    ['dominance', 'backjump', 'shortage', 'reservation'],
  ],
  [
    'counting in frames',
    { ...FRAMES, reach: 1, patience: ALWAYS },
    ['frame', 'support', 'dominance', 'backjump', 'shortage', 'reservation'],
  ],
])('%s: the answers are those of forward checking', (_, tuning, rules) => {
  const tallies = {};
  const spaces = fc.oneof(pairs(4, 8), crowdedPairs(5, 7));
  const property = fc.property(spaces, fc.nat(), (pair, seed) =>
    crossExamine(pair, tuning, seed, tallies),
  );
  fc.assert(property, { numRuns: 500, endOnFailure: true });
  expect(Object.keys(tallies).filter((rule) => tallies[rule] > 0)).toEqual(rules);
  for (const rule of rules) expect(tallies[rule], rule).toBeGreaterThan(20);
});

test('counting refutes at once what takes a plain search 19! steps', () => {
  // X has 20 points that are near each other. The two such groups of Y have 19 each.
  const x = symmetric(38, (i) => (i < 20 ? 1 : 2));
  const y = symmetric(38, (i, j) => (i % 2 === j % 2 ? 1 : 2));
  const { search, kernel } = kernelFor(x, y);
  const slots = Int32Array.from({ length: 20 }, (_, slot) => slot);
  expect(search(1, { slots, tuning: { patience: ALWAYS } }).answer).toBe('refuted');
  expect(kernel.tallies.shortage).toBeLessThanOrEqual(38);
});

// Random spaces almost never show this, since the slots that reserve get into the core another way.
test.each([MASKS, FRAMES])('slots that reserve partners belong to the core: %o', (tuning) => {
  // At the level 2, only a distance of 2 disagrees with one of 4.
  const x = symmetric(5, (i, j) => (['1,0', '2,0', '4,3'].includes(`${i},${j}`) ? 2 : 3));
  const y = symmetric(9, (i, j) =>
    ['4,0', '7,5', '7,6', '8,5', '8,6'].includes(`${i},${j}`) ? 4 : 3,
  );
  // With (0, 0), the points 1 and 2 reserve 2 and 3. Without (3, 2), the points 3 and 4 then fail
  // between themselves. The search must not take that for a failure of (0, 1) too.
  const partners = [
    [0, 1],
    [2, 3, 4],
    [2, 3, 4],
    [2, 5, 6],
    [7, 8],
  ];
  const { search, kernel, problem, levels } = kernelFor(x, y);
  const table = view(Float64Array, problem.memory, levels, 5 * 9).fill(2);
  partners.forEach((own, point) => own.forEach((partner) => (table[9 * point + partner] = 0)));
  kernel.weights.set([1000, 1, 1, 1, 100]);
  const slots = Int32Array.of(0, 1, 2, 3, 4);
  const { answer, trail } = search(2, { slots, tuning: { ...tuning, patience: ALWAYS } });
  expect([answer, trail[0], trail[1]]).toEqual(['found', ~0, 1]);
  expect(kernel.tallies.reservation).toBeGreaterThan(0);
});
