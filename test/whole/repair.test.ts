import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { randomOrder, seededRandom } from '../../common/random';
import { draftOf, topCeiling } from '../../workers/whole/draft';
import { Extension } from '../../workers/whole/extension';
import { relax } from '../../workers/whole/relaxation';
import { Repair } from '../../workers/whole/repair';
import { referenceDistortion } from '../proof/support';
import { anyPairs, cloud, shapes } from './spaces';
import { deskOf, differenceIn, distortionOf, partnersFor, randomPartners, Tally } from './support';

vi.mock('../../workers/spaces/rows', async (original) => ({
  ...(await original()),
  rowsOf: (await import('./doubles')).strictRows,
}));

function randomDraft(x: number[][], y: number[][], random: () => number) {
  const slots = randomOrder(x.length + y.length, random);
  const cover = { slots, partners: randomPartners(x, y, slots, random) };
  return draftOf(cover, new Float64Array(slots.length).fill(distortionOf(x, y, cover)));
}

/** Repairs for so many looks at the clock, as a task does, and gives what would come back from it. */
function repaired(desk, draft, looks: number) {
  new Repair(desk, draft, [0, 1]).run(() => looks-- <= 0);
  return structuredClone(draft);
}

describe('the repair', () => {
  it('keeps every difference under a ceiling, wherever it is put down', () => {
    const tally = new Tally();
    const property = fc.property(anyPairs(2, 16), fc.nat(), ([x, y], seed) => {
      const desk = deskOf(x, y, seed);
      const difference = differenceIn(x, y);
      let draft = randomDraft(x, y, desk.random);
      const { slots } = draft;
      const isCharged = ({ partners, ceilings }) =>
        slots.every((slot, one) =>
          slots.every(
            (rival, other) =>
              difference(slot, partners[one], rival, partners[other]) <=
              Math.max(ceilings[one], ceilings[other]),
          ),
        );
      for (let turn = 0; turn < 12; turn++) {
        const before = topCeiling(draft);
        draft = repaired(desk, draft, 1 + desk.randomBelow(100));
        expect([isCharged(draft), isCharged(draft.walk ?? draft)]).toEqual([true, true]);
        expect(topCeiling(draft)).toBeLessThanOrEqual(before);
        tally.add('gain', topCeiling(draft) < before);
        tally.add('walk', draft.walk !== undefined);
      }
      tally.add('setback', draft.setbacks > 0);
    });
    fc.assert(property, { numRuns: 200, endOnFailure: true });
    expect(tally.rare(['gain', 'walk', 'setback'], 50)).toEqual([]);
  });

  it('mostly reaches the least distortion from a random mapping pair, and never passes it', () => {
    const tally = new Tally();
    const property = fc.property(shapes(3, 6), fc.nat(), ([x, y], seed) => {
      const desk = deskOf(x, y, seed);
      const least = referenceDistortion(x, y);
      const top = topCeiling(repaired(desk, randomDraft(x, y, desk.random), 1500));
      expect(top).toBeGreaterThanOrEqual(least);
      tally.add('reached', top === least);
    });
    fc.assert(property, { numRuns: 100, endOnFailure: true });
    expect(tally.rare(['reached'], 75)).toEqual([]);
  });
});

describe('the extension', () => {
  it('finds the best partner against a cover, and states its misfit', () => {
    const property = fc.property(shapes(8, 40), fc.nat(), ([x, y], seed) => {
      const desk = deskOf(x, y, seed);
      const difference = differenceIn(x, y);
      const [slot, ...slots] = randomOrder(x.length + y.length, desk.random).subarray(0, 10);
      const partners = randomPartners(x, y, slots, desk.random);
      const misfitOf = (partner: number) =>
        Math.max(...slots.map((other, at) => difference(slot, partner, other, partners[at])));
      const extension = new Extension(desk, { slots: Int32Array.from(slots), partners });
      const least = Math.min(...partnersFor(x, y, slot).map(misfitOf));
      for (const { partner, misfit } of [extension.fit(slot, 0), extension.settle(slot, least)]) {
        expect(misfit).toBe(misfitOf(partner));
        expect(misfit).toBeLessThanOrEqual(1.1 * least);
      }
    });
    fc.assert(property, { numRuns: 500, endOnFailure: true });
  });
});

describe('least squares', () => {
  it('brings back the slots of a copy that have gone astray', () => {
    const x = cloud(150, seededRandom(1), 3);
    const desk = deskOf(x, x, 1);
    const slots = randomOrder(300, desk.random);
    const truth = slots.map((slot) => slot % 150);
    const partners = truth.map((partner, at) => (at % 10 === 5 ? desk.randomBelow(150) : partner));
    const distortion = distortionOf(x, x, { slots, partners });
    expect(distortion).toBeGreaterThan(0.5);
    expect(relax(desk, { slots, partners, distortion }, 3)).toEqual(truth);
  });
});
