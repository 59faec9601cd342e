import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../common/random';
import { view } from '../../common/views';
import { storageFor } from '../../main/engine/large/layout';
import { withRows } from '../../main/engine/large/survey';
import { loadSpace } from '../../main/engine/load-space';
import { describeRun } from '../../main/engine/store/stored-runs';
import { geometryOf } from '../../workers/spaces/geometry-of';
import { sampleOf } from '../../workers/spaces/sample';
import { engine } from '../engine/support';
import { savedProgress, startLong } from '../store/support';
import { csvOf, isogap, isogapJson, ROOT, scratchFolder } from '../support/cli';
import { euclidean, halfDistortion, randomCloud } from '../support/spaces';

const { pool } = engine();

/** A bumpy sheet of 46 by 45 vertices: just too many for the solver's tables. */
function sheet(seed: number): string {
  const [width, height, random] = [46, 45, seededRandom(seed)];
  const vertices = Array.from({ length: width * height }, (_, at) =>
    [at % width, Math.floor(at / width), 0].map((value) => value + 0.6 * random()).join(' '),
  );
  const faces = vertices.flatMap((_, at) =>
    at % width < width - 1 && at + width < vertices.length
      ? [`3 ${at} ${at + 1} ${at + width}`, `3 ${at + 1} ${at + width + 1} ${at + width}`]
      : [],
  );
  return ['OFF', `${vertices.length} ${faces.length} 0`, ...vertices, ...faces, ''].join('\n');
}

test('matrices built on all threads have the bits of those built on one, scaled alike', async () => {
  const sources = [
    { name: 'sheet.off', text: sheet(1) },
    { name: 'cloud.csv', text: csvOf(randomCloud(2003, 3, 1)) },
  ];
  const [x, y] = await Promise.all(
    sources.map((source) => loadSpace(pool, { source, normalize: 'diameter' })),
  );
  await withRows(pool, x, y, async ({ problem }) => {
    [x, y].forEach(({ size, implicit, summary }, side) => {
      const plain = geometryOf({ ...implicit, divisor: undefined });
      const { distances } = sampleOf(plain, size, () => undefined);
      const diameter = distances.reduce((most, distance) => Math.max(most, distance));
      const built = view(Float64Array, problem.memory, [problem.x, problem.y][side], size * size);
      expect(summary.dividedBy).toBe(diameter);
      expect(built.findIndex((distance, at) => distance !== distances[at] / diameter)).toBe(-1);
    });
  });
});

test('a short budget still gives an upper bound without a margin, which verify confirms', async () => {
  const { write, at } = scratchFolder();
  const clouds = [randomCloud(2010, 2, 1), randomCloud(60, 2, 2)];
  const files = clouds.map((cloud, side) => write(`${side}.csv`, csvOf(cloud)));
  const result = await isogapJson('compare', ...files, '--time', '1ms', '--out', at('r.json'));
  const [x, y] = clouds.map(euclidean);
  expect(result.upper).toBeCloseTo(halfDistortion(x, y, result.f, result.g), 14);
  expect(result).toMatchObject({ samplingGap: 0, settings: { maxPoints: 10_000_000 } });
  expect([result.upperMargin, result.x.sample]).toEqual([undefined, undefined]);
  expect(await isogapJson('verify', ...files, at('r.json'))).toMatchObject({
    upper: result.upper,
    verified: true,
  });
});

test('a moved noisy copy of a cloud is matched by its motion, before any search', async () => {
  const { write } = scratchFolder();
  const random = seededRandom(9);
  const cloud = randomCloud(2100, 2, 1).map(([a, b]) => [3 * a, b]);
  const copy = cloud
    .map(([a, b]) => [0.6 * a - 0.8 * b + 1e-4 * random(), 0.8 * a + 0.6 * b])
    .reverse();
  const files = [cloud, copy].map((points, side) => write(`${side}.csv`, csvOf(points)));
  const { upper, upperMargin } = await isogapJson('compare', ...files, '--time', '1ms');
  expect([upper <= 5e-5, upperMargin]).toEqual([true, undefined]);
});

test('the paper’s algorithm samples by default, and takes whole spaces when asked', async () => {
  const { write } = scratchFolder();
  const files = [2005, 5].map((size) => write(`${size}.csv`, csvOf(randomCloud(size, 2, size))));
  const flags = ['--method', 'frank-wolfe', '--iterations', '2'];
  expect((await isogapJson('compare', ...files, ...flags)).x.sample).toHaveLength(2000);
  const whole = await isogapJson('compare', ...files, ...flags, '--max-points', '3000');
  expect([whole.x.sample, whole.iterations, whole.samplingGap]).toEqual([undefined, 2, 0]);
});

test('a mesh run that is killed resumes without losing ground', async () => {
  const { write, at } = scratchFolder();
  const files = [1, 2].map((seed) => write(`${seed}.off`, sheet(seed)));
  const run = at('run');
  const { child, done } = startLong(run, ['compare', ...files, '--checkpoint', run]);
  await savedProgress(run, ({ history }) => history.some(({ source }) => source === 'keys'));
  child.kill('SIGKILL');
  await done;
  const before = (await describeRun(run)).progress;
  const after = await isogapJson('resume', run, '--time', '100ms');
  expect(after.lower).toBeGreaterThanOrEqual(before.lower);
  expect(after.upper).toBeLessThanOrEqual(before.upper);
  expect(after.history.slice(0, before.history.length)).toEqual(before.history);
  expect((await isogapJson('verify', ...files, write('r.json', JSON.stringify(after)))).upper).toBe(
    after.upper,
  );
});

test('with little memory clouds stay whole, meshes do not, and the paper’s algorithm refuses', async () => {
  const [mesh, cloud] = await Promise.all(
    [
      { name: 'a.off', text: sheet(1) },
      { name: 'b.csv', text: csvOf(randomCloud(2003, 3, 1)) },
    ].map((source) => loadSpace(pool, { source })),
  );
  expect(storageFor(cloud, cloud, 1e6)).toEqual({ isStored: [false, false], isWhole: true });
  expect(storageFor(mesh, cloud, 4e7)).toEqual({ isStored: [true, false], isWhole: true });
  expect(storageFor(mesh, cloud, 1e6).isWhole).toBe(false);
  expect(() => storageFor(mesh, cloud, 1e6, true)).toThrow(/need 0.1 GiB/);
});

describe('samples', () => {
  const released = (name: string) =>
    path.join(ROOT, 'test', 'fixtures', 'results', 'sampled-1', name);

  test('give no wider an interval than the diameters', async () => {
    const { write } = scratchFolder();
    const star = (leaves: number, length: number) =>
      write(
        `${leaves}.edges`,
        Array.from({ length: leaves }, (_, leaf) => `0 ${leaf + 1} ${length}\n`).join(''),
      );
    const result = await isogapJson('compare', star(30, 3), star(31, 2), '--max-points', '5');
    expect(result).toMatchObject({ lower: 1, upper: 3, lowerSource: 'diameter' });
  });

  test('of a graph with an edge of length 0 hold the distance of the whole', async () => {
    const files = ['zero.edges', 'one.csv'].map(released);
    const { upper: whole } = await isogapJson('compare', ...files);
    const { lower, upper } = await isogapJson('compare', ...files, '--max-points', '4');
    expect(JSON.parse(readFileSync(released('zero.json'), 'utf8')).upper).not.toBe(whole);
    expect(lower <= whole && whole <= upper).toBe(true);
  });

  test.each([
    ['zero.edges', 'one.csv', 'zero.json'],
    ['first.csv', 'second.csv', 'clouds.json'],
  ])('of version 0.1.0 still verify: %s', async (...names) => {
    expect(await isogap('verify', ...names.map(released))).toMatchObject({ status: 0 });
  });
});
