import {
  copyFileSync,
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { seededRandom } from '../../common/random';
import { defaultSettings } from '../../common/settings';
import { Pool } from '../../main/engine/pool';
import { encodeChecked } from '../../main/engine/store/checked-file';
import { resumeKeptRun, startKeptRun } from '../../main/engine/store/kept-run';
import { runFiles } from '../../main/engine/store/run-files';
import { listRuns, renameRun } from '../../main/engine/store/stored-runs';
import { scratchFolder } from '../support/cli';
import { spaceOf } from '../support/spaces';
import { openRun, expectNoWorse, fingerprint, HARD, NOTHING_YET } from './support';

const FILES = ['setup', 'state', 'levels'].flatMap((name) => [
  `${name}.ckpt`,
  `${name}.previous.ckpt`,
]);
const pool = new Pool(2);
const parent = mkdtempSync(path.join(os.tmpdir(), 'isogap-test-'));
const [original, tenfold] = ['original', 'tenfold'].map((name) => path.join(parent, name));
let checkpoint;

/** A finished run with both generations of every file. */
async function makeRun(folder: string, scale: number) {
  const [x, y] = HARD.map((rows) => spaceOf(rows.map((row) => row.map((value) => value * scale))));
  const settings = { ...defaultSettings(2), time: 0.2 };
  const result = await (await startKeptRun(pool, folder, { x, y, settings })).finished;
  const { levels, setup } = runFiles(folder);
  // The least that the lower bound says of every pair, so that this holds whatever the search did.
  const table = new Float64Array(x.size * y.size).fill(2 * result.lower);
  const content = { setup: (await setup.read()).good[0].checksum, levels: table };
  await levels.write(await encodeChecked(levels.format, content));
  await levels.mirror();
  return result;
}

beforeAll(async () => {
  checkpoint = await makeRun(original, 1);
  await makeRun(tenfold, 10);
});

afterAll(async () => {
  await pool.close();
  rmSync(parent, { recursive: true });
});

function copyOfRun() {
  const folder = scratchFolder().at('run');
  cpSync(original, folder, { recursive: true });
  return { folder, at: (name: string) => path.join(folder, name) };
}

async function resume(folder: string) {
  const warnings: string[] = [];
  const onWarning = (text) => warnings.push(text);
  const run = await resumeKeptRun(pool, folder, { time: 0.02 }, { onWarning });
  return { result: await run.finished, warnings };
}

const random = seededRandom(6);
const HARMS = {
  cut(file) {
    const bytes = readFileSync(file);
    writeFileSync(file, bytes.subarray(0, Math.floor(random() * bytes.length)));
  },
  corrupted(file) {
    const bytes = readFileSync(file);
    bytes[Math.floor(random() * bytes.length)] ^= 1;
    writeFileSync(file, bytes);
  },
  zeroed: (file) => writeFileSync(file, readFileSync(file).fill(0)),
  removed: (file) => rmSync(file),
  // Its bounds are ten times larger, so any use of them would show.
  "another run's": (file) => copyFileSync(path.join(tenfold, path.basename(file)), file),
};

describe.each(Object.keys(HARMS))('a file that is %s', (harm) => {
  test.each(FILES)('loses nothing: %s', async (name) => {
    const { folder, at } = copyOfRun();
    HARMS[harm](at(name));
    expectNoWorse((await openRun(folder)).result, checkpoint);

    const { result, warnings } = await resume(folder);
    expectNoWorse(result, checkpoint);
    const isNoticed = harm !== 'removed' && name !== 'levels.previous.ckpt';
    expect(warnings).toEqual(isNoticed ? [expect.stringContaining(`${name} is damaged`)] : []);
    expect(readFileSync(at('setup.ckpt')).equals(readFileSync(at('setup.previous.ckpt')))).toBe(
      true,
    );
  });
});

test('with both states damaged, the run begins again on its stored spaces', async () => {
  const { folder, at } = copyOfRun();
  for (const name of ['state.ckpt', 'state.previous.ckpt']) HARMS.cut(at(name));
  expect(await listRuns(path.dirname(folder))).toMatchObject([
    { status: 'interrupted', progress: undefined },
  ]);
  const { result, warnings } = await resume(folder);
  expectNoWorse(result, NOTHING_YET);
  expect(warnings).toHaveLength(2);
});

test.each([
  ['corrupted', /Both copies of the run's spaces are damaged/],
  ["another run's", /belong to different runs/],
])('with both copies of the spaces %s, it is refused and kept', async (harm, message) => {
  const { folder, at } = copyOfRun();
  for (const name of ['setup.ckpt', 'setup.previous.ckpt']) HARMS[harm](at(name));
  await expect(resume(folder)).rejects.toThrow(message);
  expect(readdirSync(folder).sort()).toEqual([...FILES].sort());
});

test.each(['setup', 'state', 'levels'])(
  'a newer version of %s is refused, untouched',
  async (name) => {
    const { folder } = copyOfRun();
    const file = runFiles(folder)[name];
    await file.write(
      await encodeChecked({ ...file.format, version: file.format.version + 1 }, 'something else'),
    );
    const before = fingerprint(folder);
    await expect(resume(folder)).rejects.toThrow(/newer Isogap/);
    if (name === 'state') {
      await expect(renameRun(folder, 'title')).rejects.toThrow(/newer Isogap/);
      expect(await listRuns(path.dirname(folder))).toMatchObject([{ status: 'unreadable' }]);
    }
    expect(fingerprint(folder)).toEqual(before);
  },
);
