import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import * as library from '../../main/engine/library';
import { csvOf, isogapJson, ROOT, scratchFolder } from '../support/cli';
import { bruteForceDistance, euclidean, randomCloud } from '../support/spaces';
import { hardPair } from './support';

const { compare, InputError } = library;
const clouds = [randomCloud(5, 2, 1), randomCloud(4, 3, 2)];
const matrices = clouds.map(euclidean);

test('it exports only what it promises to keep', () => {
  expect(Object.keys(library).sort()).toEqual(['InputError', 'compare']);
});

test('matrices, clouds and files give one answer', async () => {
  const path = scratchFolder().write('y.csv', csvOf(clouds[1]));
  const results = [
    await compare(matrices[0], matrices[1]),
    await compare(clouds[0], path),
    await compare({ points: clouds[0].map((point) => Float64Array.from(point)) }, { path }),
    await compare(
      { distances: matrices[0], labels: [...'abcde'] },
      { points: clouds[1] },
      { time: '5s' },
    ),
  ];
  for (const { upper } of results)
    expect(upper).toBeCloseTo(bruteForceDistance(matrices[0], matrices[1]), 14);
  expect(results[3].x.labels).toEqual([...'abcde']);
});

test('its result is that of --json', async () => {
  const { write } = scratchFolder();
  const [x, y] = [1, 2].map((seed) => write(`${seed}.csv`, csvOf(randomCloud(20, 3, seed))));
  const flags = [
    '--method',
    'frank-wolfe',
    '--iterations',
    '60',
    '--c',
    '1000000',
    '--threads',
    '2',
  ];
  const printed = await isogapJson('compare', x, y, ...flags);
  const returned = await compare(x, y, {
    method: 'frank-wolfe',
    iterations: 60,
    c: 1e6,
    threads: 2,
  });
  expect({ ...returned, seconds: 0, history: [] }).toStrictEqual({
    ...printed,
    seconds: 0,
    history: [],
  });
});

test('aborting gives the best so far, or rejects before there is any', async () => {
  const controller = new AbortController();
  const seen = [];
  const onProgress = (progress) => seen.push(progress) === 2 && controller.abort();
  const result = await compare(...hardPair(), {
    time: null,
    signal: controller.signal,
    onProgress,
  });
  expect(result.stopReason).toBe('cancelled');
  expect(result.upper).toBeLessThanOrEqual(seen[1].upper);
  await expect(compare(...hardPair(), { signal: controller.signal })).rejects.toMatchObject({
    name: 'AbortError',
  });
});

test.each([
  [{ points: [[0, 1], [1], [2, 3]] }, {}, /X.*row 2/],
  [
    {
      distances: [
        [0, -1],
        [-1, 0],
      ],
    },
    {},
    /negative/,
  ],
  [42, {}, /X must be a path/],
  ['no-such-file.csv', {}, /no-such-file\.csv/],
  [matrices[0], { threads: 1.5 }, /threads must be a whole number/],
  [matrices[0], { iteration: 5 }, /no option "iteration"/],
])('bad input %# rejects with an InputError', async (x, options, cause) => {
  const error = await compare(x, matrices[1], options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(cause);
});

test('a program that imports it ends by itself', async () => {
  const program = `import { compare } from 'isogap';
    console.log((await compare([[0, 2], [2, 0]], [[0]])).upper);`;
  const node = promisify(execFile)(process.execPath, ['--input-type=module', '-e', program], {
    cwd: ROOT,
  });
  expect((await node).stdout.trim()).toBe('1');
});

test('a reading is checked, and a boolean stands for yes or no', async () => {
  const path = scratchFolder().write('line.csv', '0,0\n3,4\n6,8\n');
  await expect(compare({ path, reading: { metrik: 'manhattan' } }, [[0]])).rejects.toThrow(
    /metrik/,
  );
  await expect(compare({ path, reading: { metric: 'taxi' } }, [[0]])).rejects.toThrow(InputError);
  const { x, upper } = await compare({ path, reading: { header: false } }, [[0]]);
  expect([x.points, x.reading, upper]).toEqual([3, { header: 'no' }, 5]);
});

test('a listener that rejects ends the comparison with its error', async () => {
  const onProgress = () => Promise.reject(new Error('The listener broke.'));
  await expect(compare(...hardPair(), { time: null, onProgress })).rejects.toThrow(
    'listener broke',
  );
});
