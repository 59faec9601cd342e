import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { seededRandom } from '../../common/random';
import { slotsOf } from '../../workers/mapping/slots';
import { suspectsOf } from '../../workers/mapping/suspects';
import { engine } from '../engine/support';
import { csvOf, isogap, isogapJson, scratchFolder } from '../support/cli';
import { euclidean, halfDistortion, randomCloud } from '../support/spaces';
import { halfRms, hingedChain, namedCsv, pairOf, shuffledCopy } from './support';

const { start, solve } = engine();
const rowsIn = (file) =>
  readFileSync(file, 'utf8')
    .trim()
    .split('\r\n')
    .map((line) => line.split(','));

test('a proved run goes on to its fit, and a stored one keeps both mappings', async () => {
  const [points] = hingedChain(24, 0);
  const { copy, truth } = shuffledCopy(points, 0.1, 2);
  const [x, y] = [points, copy].map(euclidean);
  const run = start(x, y, { fit: true });
  const result = await run.finished;
  expect(result).toMatchObject({ exact: true, fit: { f: truth, oneToOne: true } });
  for (const mapping of [result, result.fit]) {
    expect(mapping.rms).toBeCloseTo(halfRms(x, y, mapping), 12);
    expect(mapping.upper).toBe(halfDistortion(x, y, mapping.f, mapping.g));
  }
  const saved = { state: JSON.parse(JSON.stringify(run.state())) };
  const { f, g, rms, fit } = result;
  expect(await solve(x, y, { fit: true }, { saved })).toMatchObject({ f, g, rms, fit });
});

test('only the default method settles, and only a run that has worked', async () => {
  const [x, y] = [1, 2].map((seed) => euclidean(randomCloud(20, 2, seed)));
  const constant = { f: x.map(() => 0), g: y.map(() => 0) };
  const settings = { start: constant, tolerance: 100 };
  const run = start(x, y, { ...settings, method: 'frank-wolfe' });
  const unsettled = await run.finished;
  expect(unsettled).toMatchObject(constant);
  expect(await solve(x, y, settings, { saved: { state: run.state() } })).toMatchObject(constant);
  const settled = await solve(x, y, settings);
  expect(settled.rms).toBeLessThan(0.7 * unsettled.rms);
  expect(settled.upper).toBeLessThanOrEqual(unsettled.upper);
});

test('suspects are small remote groups, and points that every large error holds', () => {
  const points = randomCloud(60, 3, 1);
  const x = euclidean(points);
  const slotsFor = (m) =>
    slotsOf(
      new Int32Array(60 + m).map((_, slot) => slot % 60),
      60,
    );
  const strays = euclidean([...points, [9, 0, 0], [9.1, 0, 0]]);
  expect(suspectsOf(pairOf(x, strays), slotsFor(62), 3)).toEqual([{ x: [], y: [60, 61] }]);
  const random = seededRandom(1);
  const faulty = x.map((row) => [...row]);
  for (let other = 0; other < 60; other++) {
    if (other !== 7) faulty[7][other] = faulty[other][7] = 2 * random();
  }
  expect(suspectsOf(pairOf(x, faulty), slotsFor(60), 0.5)).toEqual([{ x: [7], y: [7] }]);
  expect(suspectsOf(pairOf(x, euclidean(randomCloud(60, 3, 2))), slotsFor(60), 0.3)).toEqual([]);
});

test('an outlier is named, with the flag that leaves it out', async () => {
  const { write } = scratchFolder();
  const [points] = hingedChain(16, 0);
  const files = [write('x.csv', csvOf(points)), write('y.csv', csvOf([[300, 1, 2], ...points]))];
  const { stdout, stderr } = await isogap('compare', ...files, '--time', '5m');
  expect(stderr).toContain(
    'One point sets the distance: #0 in Y. Without it the distance is exactly 0.',
  );
  expect(stdout).toMatch(/--y-drop ['"]?#0/);
});

test('the differences by name are those of the definition, and name what moved', async () => {
  const { write, at } = scratchFolder();
  const [closed, open] = hingedChain(20, 3);
  const files = [
    write(
      'x.csv',
      namedCsv([[1, 1, 1], ...closed], 'r').replace(/r(\d+)/g, (_, n) => `r${n - 1}`),
    ),
    write('y.csv', namedCsv(open, 'R')),
  ];
  const flags = ['--tolerance', '100', '--mapping', 'labels', '--differences', at('d.csv')];
  const result = await isogapJson('compare', ...files, ...flags, '--out', at('m.csv'));
  const [x, y] = [closed, open].map(euclidean);
  const errors = x.map((row, a) => row.map((value, b) => value - y[a][b]));
  expect(result.byLabel).toMatchObject({ pairs: 20, unmatched: { x: [0], y: [] } });
  expect(result.byLabel.worst).toBeCloseTo(Math.max(...errors.flat().map(Math.abs)) / 2, 12);
  expect(result.byLabel.rms).toBeCloseTo(Math.hypot(...errors.flat()) / 40, 12);

  const [head, unmatched, ...rows] = rowsIn(at('d.csv'));
  expect(head.slice(1)).toEqual(['index', 'label', 'partner', 'rms', 'mean', 'max']);
  expect(unmatched).toEqual(['x', '0', 'r-1', '', '', '', '']);
  errors.forEach((row, point) => {
    const [partner, rms, mean] = rows[point].slice(3).map(Number);
    expect(partner).toBe(point);
    expect(rms).toBeCloseTo(Math.hypot(...row) / Math.sqrt(20), 12);
    expect(mean).toBeCloseTo(row.reduce((sum, error) => sum + error) / 20, 12);
  });
  expect(rowsIn(at('m.csv'))).toHaveLength(41);
  const { stdout } = await isogap('compare', ...files, ...flags);
  expect(stdout).toMatch(/Unmatched in X: r-1\.\nMost different by name: (r1[789] \S+ ){3}/);
});

test('bad requests are refused before the run, and a sampled result with a fit verifies', async () => {
  const { write, at } = scratchFolder();
  const files = [1, 2].map((seed) => write(`${seed}.csv`, csvOf(randomCloud(60, 2, seed))));
  const unnamed = await isogap('compare', ...files, '--mapping', 'labels');
  expect(unnamed).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('does not name its points'),
  });
  expect((await isogap('compare', ...files, '--differences', files[0])).status).toBe(2);

  const flags = ['--max-points', '12', '--mapping', 'fit', '--out', at('r.json')];
  const { rmsEstimated, fit } = await isogapJson('compare', ...files, ...flags);
  const [x, y] = [1, 2].map((seed) => euclidean(randomCloud(60, 2, seed)));
  expect([rmsEstimated, fit.rmsEstimated]).toEqual([true, true]);
  expect(fit.upper).toBeGreaterThanOrEqual(halfDistortion(x, y, fit.f, fit.g));
  expect((await isogap('verify', ...files, at('r.json'))).status).toBe(0);
});
