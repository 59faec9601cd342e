import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runStateSchema } from '../../common/run-state-schema';
import { mirrorWitness } from '../../common/witness';
import { extentBound } from '../../workers/proof/extents';
import { packingBound } from '../../workers/proof/packing/bound';
import { cloudPair, engine } from '../engine/support';
import { spaceOf } from '../support/spaces';
import { kernelFor, pairs, scaled, symmetric } from './support';

const { start } = engine(2);
const most = (values) => Math.max(...values);
const least = (values) => Math.min(...values);

/** What each kind of fact proves, from the distances of its own space and of the other. */
const PROVES = {
  ends: ([a, b], own, other) => own[a][b] - most(other.flat()),
  centre: ([point], own, other) => least(other.map(most)) - most(own[point]),
  unmatched: ([point], own, other) => {
    const from = (one, two) => most(one.map((p) => least(two.map((q) => Math.abs(p - q)))));
    return least(other.map((row) => most([from(row, own[point]), from(own[point], row)])));
  },
  apart: (points, own, other, { clusters }) => {
    expect(new Set(clusters).size).toBeLessThan(new Set(points).size);
    expect(clusters).toHaveLength(other.length);
    const apart = points.flatMap((a, at) => points.slice(0, at).map((b) => own[a][b]));
    const within = other.flatMap((row, a) => row.filter((_, b) => clusters[a] === clusters[b]));
    return least(apart) - most(within);
  },
};

function provedBy(witness, x, y) {
  const name = Object.keys(witness.x ?? {}).find((fact) => fact in PROVES);
  if (!name) return provedBy(mirrorWitness(witness), y, x);
  return PROVES[name](witness.x[name], x, y, witness.y);
}

test('the witnesses of extents and packing prove their levels', () => {
  const seen = new Set();
  const property = fc.property(pairs(1, 9), ([x, y]) => {
    let tries = 20;
    const effort = { lower: 0, upper: Infinity, seed: 1, hasTime: () => tries-- > 0 };
    const spaces = [spaceOf(x), spaceOf(y)] as const;
    for (const bound of [extentBound(...spaces), packingBound(...spaces, effort)]) {
      if (bound.level === 0) continue;
      seen.add(bound.source);
      expect(provedBy(bound.witness, x, y)).toBe(bound.level);
    }
  });
  fc.assert(property, { numRuns: 500 });
  expect([...seen].sort()).toEqual(['diameter', 'packing', 'radius']);
});

async function stateOf(x, y, options = {}) {
  const run = start(x, y, {}, options);
  await run.finished;
  return runStateSchema.parse(JSON.parse(JSON.stringify(run.state())));
}

test('a run saves the witness of its lower bound, and keeps it when it is resumed', async () => {
  const x = symmetric(3, (i, j) => [10, 10, 4][i + j - 1]);
  const y = symmetric(2, () => 10);
  const state = await stateOf(x, y);
  expect(state.lowerSource).toBe('profiles');
  expect(provedBy(state.lowerWitness, x, y)).toBe(state.lowerDistortion);
  expect((await stateOf(x, y, { saved: { state } })).lowerWitness).toEqual(state.lowerWitness);
  expect((await stateOf(y, scaled(y, 2))).lowerWitness).toEqual({ y: { ends: [0, 1] } });
});

test('the points that witness a search cannot be covered well', async () => {
  const [x, y] = cloudPair(30);
  const { lowerSource, lowerDistortion, lowerWitness } = await stateOf(x, y);
  expect([lowerSource, lowerWitness.both.level]).toEqual(['search', [lowerDistortion]]);
  const slots = Int32Array.of(
    ...lowerWitness.x.points,
    ...lowerWitness.y.points.map((p) => 30 + p),
  );
  expect(kernelFor(x, y).search(0.8 * lowerDistortion, { slots }).answer).toBe('refuted');
});
