import { afterAll, describe, expect, test, vi } from 'vitest';
import { parseLogBase } from '../../common/base';
import { randomOrder, seededRandom } from '../../common/random';
import { defaultSettings } from '../../common/settings';
import { Control } from '../../common/views';
import { Pool, ThreadLostError } from '../../main/engine/pool';
import { startRun } from '../../main/engine/run';
import { BaseTrial } from '../../main/engine/strategies/base-trial';
import { campaignOf, notesOn } from '../../main/engine/strategies/improve-notes';
import { certify } from '../../workers/solver/distortion';
import { newCampaign } from '../../workers/solver/improve/campaign';
import { improve } from '../../workers/tasks/improve';
import { bruteForceDistance, halfDistortion, spaceOf } from '../support/spaces';
import { cloud, scaled, setUp } from './support';

const pool = new Pool(3);
afterAll(() => pool.close());

const PAIR = [cloud(24, 1), cloud(19, 2)];

function start([x, y], settings, options = {}) {
  const all = { ...defaultSettings(1), method: 'frank-wolfe', time: null, ...settings };
  return startRun(pool, spaceOf(x), spaceOf(y), all, options);
}

async function outcomeOf(pair, settings) {
  const { f, g, upper, iterations, restarts, stopReason } = await start(pair, settings).finished;
  expect(upper).toBe(halfDistortion(pair[0], pair[1], f, g));
  return { f, g, upper, iterations, restarts, stopReason };
}

async function restartsOf(pair, settings, options = {}) {
  const run = start(pair, settings, options);
  await run.finished;
  return run.progress().recentRestarts;
}

function shuffledCopy(x: number[][]) {
  const order = [...randomOrder(x.length, seededRandom(7))];
  const back = x.map((_, point) => order.indexOf(point));
  return { pair: [x, order.map((a) => order.map((b) => x[a][b]))], f: back, g: order };
}

describe('Frank–Wolfe alone', () => {
  async function sameOnAnyThreads(pair, settings) {
    const one = await outcomeOf(pair, settings);
    for (const threads of [2, 3])
      expect(await outcomeOf(pair, { ...settings, threads })).toEqual(one);
    return one;
  }

  test.each([
    ['auto', 1],
    ['auto', 37],
    ['auto', 1500],
    ['1e12', 500],
    ['1+1e-10', 500],
    ['1e40', 500],
  ])('c = %s and %i iterations give one result on any threads', async (c, iterations) => {
    expect(await sameOnAnyThreads(PAIR, { c, iterations })).toMatchObject({
      iterations,
      stopReason: 'iterations',
    });
  });

  test('so does each early stop', async () => {
    const { upper } = await outcomeOf(PAIR, { iterations: 600 });
    const { lower } = await start(PAIR, { iterations: 1 }).finished;
    const iterations = 1e6;
    for (const goal of [{ knownLower: upper }, { tolerance: upper - lower }]) {
      const outcome = await sameOnAnyThreads(PAIR, { iterations, ...goal });
      expect(outcome).toMatchObject({ upper, stopReason: 'tolerance' });
    }
    const copy = await sameOnAnyThreads(shuffledCopy(cloud(20, 3)).pair, { iterations, c: '1e9' });
    expect(copy).toMatchObject({ upper: 0, stopReason: 'exact' });
  });

  test('and so does a run that loses a thread', async () => {
    const settings = { iterations: 800, threads: 2 };
    const undisturbed = await outcomeOf(PAIR, settings);
    const run = pool.run.bind(pool);
    let calls = 0;
    const spy = vi
      .spyOn(pool, 'run')
      .mockImplementation((...task) =>
        ++calls === 4 ? Promise.reject(new ThreadLostError('lost')) : run(...task),
      );
    expect(await outcomeOf(PAIR, settings).finally(() => spy.mockRestore())).toEqual(undisturbed);
  });

  test('the seed matters, and the scale does not', async () => {
    const uppers = async (pair, seed: number) =>
      (await restartsOf(pair, { iterations: 200, seed })).map(({ upper }) => upper);
    const plain = await uppers(PAIR, 1);
    expect(await uppers(PAIR, 2)).not.toEqual(plain);
    for (const factor of [2 ** -900, 2 ** 900]) {
      expect(
        await uppers(
          PAIR.map((rows) => scaled(rows, factor)),
          1,
        ),
      ).toEqual(plain.map((upper) => upper * factor));
    }
  });

  test('only the first restart begins at the centre', async () => {
    const [one, other] = await Promise.all(
      [1, 2].map((seed) => restartsOf(PAIR, { iterations: 70, start: 'center', c: '1e6', seed })),
    );
    expect(one[0]).toEqual(other[0]);
    expect(one[1]).not.toEqual(other[1]);
  });

  test('a given start leads to the isometry next to it', async () => {
    const { pair, f, g } = shuffledCopy(cloud(60, 3));
    const given = { f: [f[1], f[0], ...f.slice(2)], g };
    expect(await outcomeOf(pair, { iterations: 5, c: '1e12', start: given })).toMatchObject({
      f,
      g,
      restarts: 1,
    });
  });

  test.each(['auto', '1+1e-10', '1e40'])('tiny and degenerate pairs, c = %s', async (c) => {
    const zeros = [
      [0, 0],
      [0, 0],
    ];
    for (const pair of [
      [[[0]], [[0]]],
      [[[0]], cloud(5, 1)],
      [cloud(4, 1), zeros],
      [zeros, zeros],
      [cloud(2, 1), cloud(2, 2)],
    ]) {
      expect((await outcomeOf(pair, { c, iterations: 300 })).upper).toBe(
        bruteForceDistance(pair[0], pair[1]),
      );
    }
  });

  test('a resumed run draws new restarts', async () => {
    const run = start(PAIR, { iterations: 100, c: '1e6' });
    const { restarts } = await run.finished;
    const saved = { state: JSON.parse(JSON.stringify(run.state())) };
    const [resumed] = await restartsOf(PAIR, { iterations: 200, c: '1e6' }, { saved });
    const unbroken = await restartsOf(PAIR, { iterations: 300, c: '1e6' });
    expect({ ...resumed, trace: [] }).toEqual({ ...unbroken[restarts], trace: [] });
  });

  test('restarts that a cancel cuts short still count', async () => {
    const pair = [cloud(300, 1), cloud(300, 2)];
    const run = start(
      pair,
      { threads: 2 },
      { onImprovement: ({ bound }) => bound === 'upper' && run.stop() },
    );
    const { restarts, upper, f, g, stopReason } = await run.finished;
    expect(stopReason).toBe('cancelled');
    expect(upper).toBe(halfDistortion(pair[0], pair[1], f, g));
    expect(restarts).toBeGreaterThanOrEqual(1);
  });
});

test('the trial of c gives most restarts to the best, once its horizon is known', () => {
  const trial = new BaseTrial('auto', undefined, 0);
  const favourite = parseLogBase('1e20');
  expect(trial.logBaseOf(13)).toBeUndefined();
  const chosen = Array.from({ length: 200 }, (_, index) => {
    const logBase = trial.logBaseOf(index);
    trial.record(logBase, logBase === favourite ? 1 : 2);
    return logBase;
  });
  expect(chosen.filter((logBase) => logBase === favourite).length).toBeGreaterThan(150);
  expect(new Set(chosen.slice(100)).size).toBe(6);
  expect(new BaseTrial('auto', trial.save(), 200).logBaseOf(201)).toBe(favourite);
});

describe('the method auto', () => {
  const HARD = [cloud(110, 1, 7), cloud(120, 2, 7)];

  test.each([1, 3])(
    'uses up its iterations exactly, at a fixed c, on %i threads',
    async (threads) => {
      const restarts = await restartsOf(HARD, {
        method: 'auto',
        iterations: 45,
        c: '1e40',
        threads,
      });
      expect(restarts.reduce((sum, { iterations }) => sum + iterations, 0)).toBe(45);
      expect(new Set(restarts.map(({ logBase }) => logBase))).toEqual(
        new Set([parseLogBase('1e40')]),
      );
    },
  );

  test('a given start is polished before any other is made', async () => {
    const { pair, f, g } = shuffledCopy(cloud(60, 3));
    const { problem, scratch } = setUp(pair[0], pair[1]);
    const best = certify(spaceOf(pair[0]), spaceOf(pair[1]), { f: [f[1], f[0], ...f.slice(2)], g });
    new Control(problem).publish(0, best.distortion);
    const orders = {
      seed: [1],
      milliseconds: 1e9,
      iterations: Infinity,
      start: 'random',
      gapTolerance: 0,
    };
    const input = { ...orders, problem, scratch, best, campaign: newCampaign(true) };
    const { mapping, campaign, source } = (await improve({ input })).value;
    expect([[...mapping.f], mapping.distortion, source]).toEqual([f, 0, 'polish']);
    expect(campaign.ladder).toEqual([]);
  });

  test('its notes survive JSON, and damaged ones are passed over', async () => {
    const run = start(HARD, { method: 'auto', iterations: 60 });
    await run.finished;
    const { campaign } = JSON.parse(JSON.stringify(run.state().strategies.improve));
    const { problem } = setUp(HARD[0], HARD[1]);
    expect(campaign.ladder[0].waiting[0].partners).toHaveLength(230);
    expect(notesOn(campaignOf(campaign, problem))).toEqual(campaign);

    campaign.ladder[0].waiting[0].partners[5] = 120;
    expect(campaignOf(campaign, problem).ladder[0].waiting).toEqual([]);
    expect(campaignOf({ ladder: 7, accounts: [null] }, problem).ladder).toEqual([]);
  });
});
