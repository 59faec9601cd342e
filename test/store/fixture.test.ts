// What release 0.1.0 saved must open in every later one. Never make these files again.
import { cpSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { defaultSettings } from '../../common/settings';
import { PreferenceStore } from '../../main/app/preferences';
import { withPool } from '../../main/engine/pool';
import { startRun } from '../../main/engine/run';
import { runFiles } from '../../main/engine/store/run-files';
import { isogapJson, ROOT, scratchFolder } from '../support/cli';
import { openRun } from './support';

const FIXTURES = path.join(ROOT, 'test', 'fixtures');
const RUN = path.join(FIXTURES, 'runs', 'version-1');
const printed = JSON.parse(
  readFileSync(path.join(FIXTURES, 'results', 'version-1.isogap'), 'utf8'),
);

test('a run of format 1 opens whole', async () => {
  const { listing, result, x, y, warnings } = await openRun(RUN);
  expect(warnings).toEqual([]);
  expect(listing).toMatchObject({ status: 'finished', title: 'Two clouds' });
  expect({ ...result, version: printed.version }).toMatchObject(printed);
  expect(x.labels.slice(0, 2)).toEqual(['p0', 'p1']);
  expect(x.picture.positions).toHaveLength(3 * 36);
  expect([y.size, y.sampling.nearest.length]).toEqual([40, 44]);
  expect((await runFiles(RUN).levels.read()).good[0].content.levels).toHaveLength(36 * 40);
});

test('a run of format 1 resumes to the answer of a new run', async () => {
  const { folder } = scratchFolder();
  cpSync(RUN, folder, { recursive: true });
  const resumed = await isogapJson('resume', folder, '--time', 'unlimited');
  const { x, y } = await openRun(RUN);
  const settings = { ...defaultSettings(1), time: null };
  const { lower, upper } = await withPool(1, (pool) => startRun(pool, x, y, settings).finished);
  expect(resumed).toMatchObject({ lower, upper, stopDetail: 'sampling' });
  expect(upper - lower).toBeLessThan(printed.upper - printed.lower);
  expect(resumed.history.slice(0, printed.history.length)).toEqual(printed.history);
});

test('a run of format 2 opens whole, and resumes', async () => {
  const stored = JSON.parse(
    readFileSync(path.join(FIXTURES, 'results', 'whole-spaces.isogap'), 'utf8'),
  );
  const { folder } = scratchFolder();
  cpSync(path.join(FIXTURES, 'runs', 'version-2'), folder, { recursive: true });
  const { result, x, y } = await openRun(folder);
  expect({ ...result, version: stored.version }).toMatchObject(stored);
  expect([x.implicit.type, y.implicit.type]).toEqual(['cloud', 'paths']);
  const resumed = await isogapJson('resume', folder, '--time', '100ms');
  expect(resumed.lower).toBeGreaterThanOrEqual(stored.lower);
  expect(resumed.upper).toBeLessThanOrEqual(stored.upper);
});

test('a collection of format 2 opens whole', async () => {
  const { folder, at } = scratchFolder();
  cpSync(path.join(FIXTURES, 'collection-2'), folder, { recursive: true });
  const { names, lower, upper } = JSON.parse(readFileSync(at('tables.json'), 'utf8'));
  expect(await isogapJson('merge', folder)).toMatchObject({ names, lower, upper });
});

test.each([
  ['app-data-v1', 10_000_000],
  ['app-data-v2', 2000],
])('a stored preference of 2000 points in %s reads as %i', async (name, maxPoints) => {
  const preferences = new PreferenceStore(path.join(FIXTURES, name), expect.fail);
  await preferences.load();
  expect(preferences.current.settings).toMatchObject({ maxPoints, seed: 7 });
});
