import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { KeyAttempt } from '../../main/engine/whole/key-attempt';
import { readKeyAttempt, saveKeyAttempt } from '../../main/engine/whole/saved-keys';
import { Domains } from '../../workers/whole/keys/domains';
import { nextKey } from '../../workers/whole/keys/recruit';
import { KeySearch } from '../../workers/whole/keys/search';
import { randomOrder } from '../../common/random';
import { nextUp, referenceDistortion } from '../proof/support';
import { bruteForceDistance } from '../support/spaces';
import { anyPairs, shapes } from './spaces';
import { deskOf, differenceIn, distortionOf, partnersFor, randomPartners, Tally } from './support';

vi.mock('../../workers/spaces/rows', async (original) => ({
  ...(await original()),
  rowsOf: (await import('./doubles')).strictRows,
}));

/** Counts the calls that struck a point out. */
function countStrikes(desk, tally: Tally): void {
  const { strikeWithin, strikeGaps } = desk.kernels;
  const counted =
    (path, strike, countAt) =>
    (...parts) => {
      const count = strike(...parts);
      tally.add(path, count < parts[countAt]);
      return count;
    };
  desk.kernels = {
    ...desk.kernels,
    strikeWithin: counted('ball', strikeWithin, 3),
    strikeGaps: counted('across', strikeGaps, 2),
  };
}

/** Searches a cut at a time. Between any two, the search is split, saved and read back. */
function decide(desk, level: number, tally: Tally) {
  let attempt = new KeyAttempt(level, { slots: [0], weights: [1], favoured: [-1] });
  for (let trail = attempt.take(); trail; trail = attempt.take()) {
    const question = { level, keys: attempt.keys, trail, suspects: Int32Array.of(desk.n) };
    const answer = new KeySearch(desk, {
      ...question,
      milliseconds: desk.random() < 0.7 ? 0 : 1,
    }).run();
    if (answer.isFull) return answer.cover;
    tally.add('renewed', answer.isRenewed);
    tally.add('resumed', trail.length > 0);
    if (answer.isRenewed)
      attempt = new KeyAttempt(level, answer.keys, answer.trail ? [answer.trail] : []);
    else attempt.settle(trail, answer.trail);
    const { length } = attempt.shares;
    if (length === 0) break;
    attempt.spreadOver(3);
    tally.add('split', attempt.shares.length > length);
    attempt = readKeyAttempt(JSON.parse(JSON.stringify(saveKeyAttempt(attempt))), desk);
  }
  return undefined;
}

function agreesWith(distortion: (x, y) => number, arbitrary, numRuns: number): Tally {
  const tally = new Tally();
  const property = fc.property(arbitrary, fc.nat(), ([x, y], seed) => {
    const least = distortion(x, y);
    const desk = deskOf(x, y, seed);
    countStrikes(desk, tally);
    if (least > 0) expect(decide(desk, least, tally)).toBeUndefined();
    const cover = decide(desk, nextUp(least), tally);
    expect(cover.slots).toHaveLength(x.length + y.length);
    expect(distortionOf(x, y, cover)).toBe(least);
  });
  fc.assert(property, { numRuns, endOnFailure: true });
  return tally;
}

const PATHS = ['ball', 'across', 'renewed', 'resumed', 'split'];

describe('the keys', () => {
  it('refute the enumerated distortion, and find a mapping pair just above it', () => {
    const tally = agreesWith((x, y) => 2 * bruteForceDistance(x, y), anyPairs(1, 4), 1500);
    expect(tally.rare(['across', 'renewed', 'resumed', 'split'], 50)).toEqual([]);
  });

  it('agree with a plain search on larger pairs', () => {
    expect(agreesWith(referenceDistortion, anyPairs(5, 8), 500).rare(PATHS, 50)).toEqual([]);
  });

  it('read no share of a damaged attempt, but keep its keys', () => {
    const keys = { slots: [0, 4], weights: [2, 3], favoured: [2, -1] };
    const cut = { key: 1, one: 3, other: 0, isLast: true };
    const read = (changes) =>
      readKeyAttempt({ level: 1, ...keys, shares: [[cut]], ...changes }, { n: 4, m: 3 });
    expect(read({}).shares).toEqual([[cut]]);
    for (const damage of [{ key: 2 }, { key: 0 }, { one: 0 }, { other: 0.5 }, { isLast: 1 }]) {
      expect(read({ shares: [[cut], [{ ...cut, ...damage }]] })).toMatchObject({
        keys,
        shares: [[]],
      });
    }
    expect(read({ shares: [] }).shares).toEqual([[]]);
    for (const slots of [[], [0, 0], [0, 7]]) expect(read({ slots })).toBeUndefined();
  });
});

describe('the domains', () => {
  it('keep every point that plain arc consistency keeps, and two regions make up a domain', () => {
    const tally = new Tally();
    const share = fc.double({ min: 0.02, max: 0.4, noNaN: true });
    const property = fc.property(anyPairs(20, 40), share, fc.nat(), ([x, y], share, seed) => {
      const desk = deskOf(x, y, seed);
      countStrikes(desk, tally);
      const difference = differenceIn(x, y);
      // A level that some difference attains, so that ties at the level occur.
      const near = x[0].toSorted((a, b) => a - b)[Math.ceil(share * x.length)];
      const level = near || Number.MIN_VALUE;
      const slots = [...randomOrder(x.length + y.length, desk.random).subarray(0, 5)];
      const domains = new Domains(desk, level);
      for (const slot of slots) domains.add(slot, 1);
      const pointsOf = (key) => [...domains['lists'][key].subarray(0, domains.sizes[key])];

      const [one, other] = domains.poles(0, -1);
      const mark = domains.mark();
      domains.confine({ key: 0, one: other, other: one });
      const rest = pointsOf(0);
      domains.restore(mark);
      domains.confine({ key: 0, one, other });
      expect([...rest, ...pointsOf(0)].sort((a, b) => a - b)).toEqual(partnersFor(x, y, slots[0]));
      expect([rest.includes(other), rest.includes(one)]).toEqual([true, false]);

      let plain = slots.map((_, key) => pointsOf(key));
      for (let before = Infinity; plain.flat().length < before;) {
        before = plain.flat().length;
        const isSupported = (key) => (point) =>
          plain.every((offers, source) =>
            offers.some((offer) => difference(slots[key], point, slots[source], offer) < level),
          );
        plain = plain.map((points, key) => points.filter(isSupported(key)));
      }
      const isAlive = domains.propagate();
      tally.add(isAlive ? 'alive' : 'emptied');
      const lost = plain.flatMap((points, key) =>
        points.filter((point) => !isAlive || !pointsOf(key).includes(point)),
      );
      expect(lost).toEqual([]);
    });
    fc.assert(property, { numRuns: 600, endOnFailure: true });
    expect(tally.rare(['ball', 'across', 'alive', 'emptied'], 50)).toEqual([]);
  });
});

describe('the next key', () => {
  it('is the slot that is served worst', () => {
    const property = fc.property(shapes(10, 30), fc.nat(), ([x, y], seed) => {
      const desk = deskOf(x, y, seed);
      const difference = differenceIn(x, y);
      const order = randomOrder(x.length + y.length, desk.random);
      const slots = order.slice(0, 4);
      const partners = randomPartners(x, y, slots, desk.random);
      const misfit = (slot: number) =>
        Math.min(
          ...partnersFor(x, y, slot).map((partner) =>
            Math.max(
              ...Array.from(slots, (key, at) => difference(slot, partner, key, partners[at])),
            ),
          ),
        );
      const { slot } = nextKey(desk, { slots, partners }, 0, new Int32Array(0));
      expect(slots).not.toContain(slot);
      expect(misfit(slot)).toBeGreaterThanOrEqual(
        0.999 * Math.max(...Array.from(order.subarray(4), misfit)),
      );
    });
    fc.assert(property, { numRuns: 300, endOnFailure: true });
  });
});
