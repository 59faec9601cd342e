import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../common/random';
import { runStateSchema } from '../../common/run-state-schema';
import { Groundwork } from '../../main/engine/strategies/proof/groundwork';
import { dendrograms } from '../../main/engine/strategies/proof/methods/dendrograms';
import * as tasks from '../../workers/tasks/dendrograms';
import { cloudPair, engine } from '../engine/support';
import { bruteForceDistance } from '../support/spaces';
import { dendrogram, dendrogramPairs, questionOf, SEARCHES } from './dendrograms-support';
import { kernelFor, symmetric } from './support';

const { start } = engine(2);

/** The method alone, with its tasks on this thread. */
function alone(x, y) {
  const { problem } = kernelFor(x, y);
  const asked = [];
  const run = {
    problem,
    settings: { seed: 1 },
    lower: 0,
    best: { distortion: Infinity },
    setActivity() {},
    offer: (mapping) => mapping.distortion < run.best.distortion && (run.best = mapping),
    pool: {
      async run(name, input) {
        asked.push({ name, ...input });
        return (await tasks[name.split('.')[1]]({ input })).value;
      },
    },
  };
  const open = (saved?) => dendrograms.start(run, new Groundwork(run), saved);
  /** Three lanes at once. */
  const turn = (work, milliseconds) =>
    Promise.all(
      [0, 1, 2].map(async (lane) => {
        const bound = work.hasWork() && (await work.step(lane, milliseconds));
        if (bound) run.lower = Math.max(run.lower, bound.level);
      }),
    );
  return { run, asked, open, turn };
}

test('the method alone ends at the distance that enumeration gives', async () => {
  const property = fc.asyncProperty(dendrogramPairs(1, 4), async ([x, y]) => {
    const { run, open, turn } = alone(x, y);
    for (const work = open(); work.hasWork();) await turn(work, 5);
    expect(run.lower).toBe(2 * bruteForceDistance(x, y));
  });
  await fc.assert(property, { numRuns: 200 });
});

const pairOf = (size, seed) => [1, 2].map((side) => dendrogram(size, seededRandom(seed, side)));

test('a resumed method goes on from the position that it saved', async () => {
  const { asked, open, turn } = alone(...(pairOf(150, 1) as [never, never]));
  const work = open();
  let notes;
  while (!notes?.deals.position) {
    await turn(work, 1e-6);
    notes = JSON.parse(JSON.stringify(work.save()));
  }
  const resumed = open(notes);
  await turn(resumed, 1e-6);
  asked.length = 0;
  await turn(resumed, 1e-6);
  const { level, position } = asked.find((slice) => slice.position);
  expect(level).toBe(notes.deals.level);
  expect(position.frames.map(({ choices }) => choices.join(''))).toEqual(
    notes.deals.position.choices,
  );
  expect(open({ ...notes, version: 0 }).save()).toMatchObject({ deals: { position: undefined } });
});

test('it takes no turn on clouds', () => {
  expect(alone(...cloudPair(20)).open()).toBeUndefined();
});

/** Stars of these sizes. Leaves of one star are 10 apart, and the stars are `apart`. */
function stars(sizes: number[], apart: number): number[][] {
  const starOf = sizes.flatMap((size, star) => Array(size).fill(star));
  return symmetric(starOf.length, (i, j) => (starOf[i] === starOf[j] ? 10 : apart));
}

// Below 10, each star needs a star of its own size. At 10, the stars can be matched in any way.
// The general search would try the large stars in every order, to find that there is one too few.
const some = (count, size) => Array(count).fill(size);
const EVEN = stars([...some(14, 4), ...some(14, 2)], 30);
const UNEVEN = stars([...some(13, 4), 3, 3, ...some(13, 2)], 31);

async function finish(x, y, settings = {}) {
  const run = start(x, y, settings);
  const result = await run.finished;
  return { result, state: runStateSchema.parse(JSON.parse(JSON.stringify(run.state()))) };
}

test('a run proves stars that are one too few, with a witness that can be replayed', async () => {
  const { result, state } = await finish(EVEN, UNEVEN);
  expect(result).toMatchObject({ exact: true, lower: 5, lowerSource: 'dendrograms' });
  const { x, y, both } = state.lowerWitness;
  expect(both.level).toEqual([10]);
  const trees = [x, y].map(({ leaves, merges }) => ({
    leaves: Int32Array.from(leaves),
    merges: Float64Array.from(merges),
  }));
  expect(SEARCHES.deals(questionOf(EVEN, UNEVEN, 10, { trees })).answer).toBe('refuted');
});

test('matrices that are ultrametric only up to rounding are solved up to that', async () => {
  const random = seededRandom(1);
  const [x, y] = [EVEN, UNEVEN].map((rows) =>
    symmetric(rows.length, (i, j) => rows[i][j] + 1e-6 * random()),
  );
  const { result } = await finish(x, y, { tolerance: 1e-6 });
  expect(result.lowerSource).toBe('dendrograms');
  expect(result.lower).toBeCloseTo(5, 5);
  expect(result.lower).toBeLessThanOrEqual(result.upper);
});
