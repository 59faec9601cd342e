import { describe, expect, it } from 'vitest';
import { marginOf } from '../../common/problem';
import { seededRandom } from '../../common/random';
import { boundDistortion } from '../../workers/huge/bound';
import { boundByCells } from '../../workers/huge/cell-bound';
import { boundByEdges } from '../../workers/huge/edge-bound';
import { residualsOf } from '../../workers/huge/residuals';
import { boundByRows } from '../../workers/huge/row-bound';
import { Tally } from '../../workers/huge/tally';
import { halfDistortion } from '../support/spaces';
import { KINDS, matrixOf, pick, randomPair, SEED } from './support';

const PAIRS = 400;

function* cases(kind: string) {
  const random = seededRandom(SEED, KINDS.indexOf(kind as never));
  for (let count = 0; count < PAIRS; count++) {
    const { x, y, f, g, isCopy } = randomPair(random, kind, 24);
    const matrices = [x, y].map(matrixOf);
    const extents = [x, y].map((data, side) => ({
      data,
      longest: Math.max(...matrices[side].flat()),
    }));
    const truth = 2 * halfDistortion(matrices[0], matrices[1], [...f], [...g]);
    const longest = Math.max(...extents.map((extent) => extent.longest));
    const bounds: number[] = [];
    const isOver = ({ distortion }) => bounds.push(distortion) < 0;
    const tally = new Tally(extents, { f, g }, { level: 0, isOver });
    yield { random, extents, matrices, mapping: { f, g }, truth, longest, tally, bounds, isCopy };
  }
}

/** Every bound on the way holds, and the last is the distortion but for rounding. */
function expectDescent({ tally, bounds, truth, longest }): number {
  expect(Math.min(tally.worst.distortion, ...bounds)).toBeGreaterThanOrEqual(truth);
  expect(tally.worst.distortion).toBeLessThanOrEqual(truth + 1e-12 * longest);
  return +bounds.some((bound) => bound > truth && bound < longest);
}

describe('a bound on the distortion', () => {
  it.each(KINDS.slice(0, 5))('by cells falls to the true one and never below: %s', (kind) => {
    let withMargin = 0;
    for (const one of cases(kind)) {
      boundByCells(one.tally, pick(one.random, [1, 1, 3]));
      withMargin += expectDescent(one);
      expect(marginOf(one.tally.worst)).toBe(0);
    }
    expect(withMargin).toBeGreaterThan(PAIRS / 5);
  });

  it.each(KINDS)('by rows falls to the true one and never below: %s', (kind) => {
    let withMargin = 0;
    for (const one of cases(kind)) {
      boundByRows(one.tally);
      withMargin += expectDescent(one);
    }
    expect(withMargin).toBeGreaterThan(PAIRS / 10);
  });

  it.each(KINDS.slice(0, 4))('by residuals holds for each pair of slots: %s', (kind) => {
    let sharp = 0;
    for (const { tally, matrices, longest } of cases(kind)) {
      const { stretch, misses } = residualsOf(tally) ?? expect.unreachable();
      const { x, y, slots } = tally;
      let excess = -Infinity;
      for (const a of slots) {
        for (const b of slots) {
          const [inX, inY] = [x, y].map(({ ends }, side) => matrices[side][ends[a]][ends[b]]);
          excess = Math.max(excess, Math.abs(inX - inY) - stretch * inX - misses[a] - misses[b]);
        }
      }
      expect(excess).toBeLessThanOrEqual(2 * (x.breach + y.breach));
      sharp += +(Math.max(...misses) < 1e-9 * longest);
    }
    expect(sharp).toBeGreaterThan(PAIRS / 20);
  });

  it.each(['graph', 'mesh'])('by edges holds, and is sharp for a copy: %s', (kind) => {
    let sharp = 0;
    for (const { tally, mapping, truth, longest } of cases(kind)) {
      boundByEdges(tally, mapping);
      expect(tally.bound).toBeGreaterThanOrEqual(truth);
      sharp += +(tally.bound < Math.min(0.6 * longest, truth + 1e-9 * longest));
    }
    expect(sharp).toBeGreaterThan(PAIRS / 20);
  });

  it.each(KINDS)('that was cut short is confirmed, and a false one is not: %s', (kind) => {
    for (const { random, extents, mapping, truth } of cases(kind)) {
      const cutShort = { level: 0, isOver: () => random() < 0.3 };
      const claimed = boundDistortion(extents, mapping, cutShort).distortion;
      const reach = (level) =>
        boundDistortion(extents, mapping, { level, isOver: () => false }).distortion;
      expect(claimed).toBeGreaterThanOrEqual(truth);
      expect(reach(claimed)).toBeLessThanOrEqual(claimed);
      expect(reach(truth * (1 - Number.EPSILON))).toBeGreaterThanOrEqual(truth);
    }
  });
});
