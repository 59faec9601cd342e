// Small pairs are sent down the path of those whose distances do not fit.
import { afterAll, describe, expect, it, vi } from 'vitest';
import { randomOrder, seededRandom } from '../../common/random';
import { defaultSettings } from '../../common/settings';
import { Errands } from '../../main/engine/huge/errands';
import { Rung } from '../../main/engine/huge/rung';
import { withRows } from '../../main/engine/large/survey';
import { Pool } from '../../main/engine/pool';
import { startRun } from '../../main/engine/run';
import { upperBoundOf } from '../../main/engine/verify';
import { bruteForceDistance, halfDistortion, randomCloud } from '../support/spaces';
import { cloudOf, graphOf, implicitSpace, KINDS, matrixOf, randomPair, SEED } from './support';

vi.mock('../../common/space', async (original) => ({
  ...(await original<object>()),
  // Samples are matrices, and stay with the ordinary engine. A run's state is asked about by size alone.
  isLargePair: (x, y) => !x.distances || !y.distances,
}));
vi.mock('../../main/engine/large/layout', async (original) => ({
  ...(await original<object>()),
  storageFor: () => ({ isStored: [false, false], isWhole: false }),
}));
vi.mock('../../main/engine/huge/rung-sizes', () => ({
  rungSizes: ({ n, m }) => (n + m < 100 ? [2, 4] : [10, 30]),
}));

const pool = new Pool(2);
afterAll(() => pool.close());

const start = (x, y, settings = {}, options = {}) =>
  startRun(pool, x, y, { ...defaultSettings(2), time: null, ...settings }, options);

function* tinyPairs(count: number, seed: number) {
  const random = seededRandom(SEED, seed);
  for (let at = 0; at < count; at++) {
    const pair = randomPair(random, KINDS[at % KINDS.length], 5);
    if (pair.x.type === 'matrix' && pair.y.type === 'matrix') continue;
    if (pair.x.size + pair.y.size > 8) continue;
    const [ofX, ofY] = [pair.x, pair.y].map(matrixOf);
    yield {
      spaces: [implicitSpace(pair.x), implicitSpace(pair.y)] as const,
      distance: bruteForceDistance(ofX, ofY),
      upperOf: ({ f, g }) => halfDistortion(ofX, ofY, [...f], [...g]),
    };
  }
}

/** Stops a run once it has come so far. */
async function until(run, hasArrived: (state) => boolean) {
  await run.ready;
  await vi.waitUntil(() => hasArrived(run.state()), { timeout: 150_000, interval: 20 });
  run.stop();
  return run.finished;
}

describe('a pair whose distances do not fit', () => {
  it('gets true bounds from samples and their margin', async () => {
    const counts = { raised: 0, sampled: 0 };
    for (const { spaces, distance, upperOf } of tinyPairs(320, 1)) {
      await withRows(pool, ...spaces, async ({ problem }) => {
        let level = 0;
        const session = {
          pool,
          settings: defaultSettings(1),
          raise: (bound) => (level = bound.level),
          countRestart() {},
          setActivity() {},
        };
        const errands = new Errands(session as never);
        errands.send = (_, work) => work(0);
        const rung = await Rung.take({ session, problem, spaces, errands } as never, 3);
        const solved = await rung.solve(10, undefined);
        const spread = rung.spread(solved);
        expect(level / 2).toBeLessThanOrEqual(distance);
        expect(spread.distortion / 2).toBeGreaterThanOrEqual(upperOf(spread));
        counts.sampled += +(rung.margin > 0);
        counts.raised += +(rung.margin > 0 && level > 0);
      });
    }
    expect(counts.sampled).toBeGreaterThan(100);
    expect(counts.raised).toBeGreaterThan(8);
  });

  it('has an interval that holds its distance, and an upper bound that verifies', async () => {
    for (const { spaces, distance, upperOf } of tinyPairs(64, 2)) {
      const result = await start(...spaces, { time: 0.06 }).finished;
      expect(result.lower).toBeLessThanOrEqual(distance);
      expect(result.upper).toBeGreaterThanOrEqual(upperOf(result));
      expect(await upperBoundOf(pool, ...spaces, result)).toBeLessThanOrEqual(result.upper);
      const lowered = { ...result, upper: 0.999 * upperOf(result) };
      expect(await upperBoundOf(pool, ...spaces, lowered)).toBeGreaterThanOrEqual(upperOf(result));
    }
  });

  it('climbs all samples, proves with keys, and resumes where it was', async () => {
    const round = randomCloud(400, 2, 2).map(([a, b]) => [Math.cos(7 * a), Math.sin(7 * a), b / 9]);
    const clouds = [randomCloud(400, 2, 1).map(([a, b]) => [2 * a, b / 2]), round].map((c) =>
      cloudOf(c),
    );
    const [x, y] = clouds.map(implicitSpace);
    const run = start(x, y);
    const first = await until(
      run,
      ({ lowerSource, strategies }) => lowerSource === 'keys' && strategies.huge.climbed === 2,
    );
    const [ofX, ofY] = clouds.map(matrixOf);
    expect(first.upper).toBeGreaterThanOrEqual(halfDistortion(ofX, ofY, first.f, first.g));

    const state = JSON.parse(JSON.stringify(run.state()));
    expect(state.lowerWitness.both.level[0]).toBeGreaterThan(0);
    const resumed = start(x, y, {}, { saved: { state } });
    await resumed.ready;
    expect(resumed.progress()).toMatchObject({ lower: first.lower, upper: first.upper });
    const second = await until(resumed, (now) => now.lowerDistortion > state.lowerDistortion);
    expect(second.upper).toBeLessThanOrEqual(first.upper);
  });

  it('finds a shuffled network whose lengths have changed a little', async () => {
    const random = seededRandom(SEED);
    const order = randomOrder(300, random);
    const edges = Array.from({ length: 500 }, (_, at) => {
      const node = 1 + (at % 299);
      return [node, Math.floor(random() * node), 1 + random()];
    });
    const moved = edges.map(([a, b, length]) => [
      order[a],
      order[b],
      length * (1 + 1e-6 * random()),
    ]);
    const [x, y] = [edges, moved].map((list) => implicitSpace(graphOf(300, list)));
    const { upper } = await start(x, y, { tolerance: 1e-4 }).finished;
    expect(upper).toBeLessThan(1e-6 * x.summary.diameter);
  });
});
