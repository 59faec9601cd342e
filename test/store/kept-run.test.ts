import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import { afterAll, afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { defaultSettings } from '../../common/settings';
import { Pool } from '../../main/engine/pool';
import { resumeKeptRun, startKeptRun } from '../../main/engine/store/kept-run';
import {
  deleteRun,
  describeRun,
  listRuns,
  openRun,
  renameRun,
} from '../../main/engine/store/stored-runs';
import { scratchFolder } from '../support/cli';
import { spaceOf } from '../support/spaces';
import { eventually, expectNoWorse, HARD, savedProgress } from './support';

const pool = new Pool(1);
const [x, y] = HARD.map((rows, side) => spaceOf(rows, 'xy'[side]));

afterAll(() => pool.close());
afterEach(() => vi.restoreAllMocks());

async function start(folder: string, settings = {}) {
  const events: string[] = [];
  const run = await startKeptRun(
    pool,
    folder,
    { x, y, settings: { ...defaultSettings(1), time: null, ...settings } },
    { onWarning: (text) => events.push(text), onSavingAgain: () => events.push('again') },
  );
  const stop = () => {
    run.stop();
    return run.finished;
  };
  onTestFinished(() => stop().catch(() => undefined));
  return { run, events, stop };
}

/** Until it is restored, every write of a file's bytes fails. */
function fillDisk() {
  const open = fs.open;
  return vi.spyOn(fs, 'open').mockImplementation(async (...args) => {
    const handle = await open(...args);
    const full = Object.assign(new Error('no space'), { code: 'ENOSPC', syscall: 'write' });
    return Object.assign(handle, { writeFile: () => Promise.reject(full) });
  });
}

test('a finished run opens as the result that it gave', async () => {
  const { folder } = scratchFolder();
  const result = await (await start(folder, { time: 0.1 })).run.finished;
  const opened = await openRun(pool, folder);
  expect(opened.result).toEqual(result);
  expect([opened.x, opened.y]).toEqual([x, y]);
  const { lower, upper } = result;
  expect(opened.listing).toMatchObject({
    status: 'finished',
    progress: { lower, upper, stopReason: 'time' },
  });
});

test("the proof's table of levels is saved, and a resume starts from it", async () => {
  const { folder } = scratchFolder();
  const { run, stop } = await start(folder);
  await run.ready;
  await eventually(() => expect(run.levels()).toBeDefined());
  await stop();
  const resumed = await resumeKeptRun(pool, folder);
  resumed.stop();
  await resumed.finished;
  expect(run.levels().some((level) => level > 0)).toBe(true);
  expect(resumed.levels()).toEqual(run.levels());
});

test('better bounds reach the disk unasked, while the run has its folder to itself', async () => {
  const { folder } = scratchFolder();
  const { run } = await start(folder);
  await run.ready;
  const first = run.progress().upper;
  await savedProgress(folder, ({ upper }) => upper < first || upper === run.progress().upper);
  expect((await describeRun(folder)).status).toBe('running');
  await expect(resumeKeptRun(pool, folder)).rejects.toThrow(/in use by process/);
  await expect(deleteRun(folder)).rejects.toThrow(/in use by process/);
  await expect(start(folder)).rejects.toThrow(/already holds a run/);
});

test('runs are listed, renamed and deleted, and other files are left alone', async () => {
  const { folder, at, write } = scratchFolder();
  await (
    await start(at('older'), { time: 0.01 })
  ).run.finished;
  const { stop } = await start(at('newer'));
  write('notes.txt', 'no run');
  await renameRun(at('newer'), 'Cats ⟷ lions');
  await stop();
  expect(await listRuns(folder)).toMatchObject([
    { folder: at('newer'), title: 'Cats ⟷ lions', progress: { stopReason: 'cancelled' } },
    { folder: at('older'), title: undefined, x: { name: 'x', points: 110 } },
  ]);
  writeFileSync(path.join(at('older'), 'report.html'), '');
  await deleteRun(at('older'));
  await deleteRun(at('newer'));
  expect(readdirSync(at('older'))).toEqual(['report.html']);
  expect(existsSync(at('newer'))).toBe(false);
  expect(await listRuns(folder)).toEqual([]);
});

test('a disk that is full from the start gives one warning, and saving catches up', async () => {
  const { folder } = scratchFolder();
  const disk = fillDisk();
  const { run, events, stop } = await start(folder);
  await run.ready;
  expect(await run.saveNow()).toBe(false);
  expect(events).toEqual([expect.stringMatching(/the disk is full\. It goes on, and saving will/)]);

  disk.mockRestore();
  await eventually(() => expect(events.at(-1)).toBe('again'));
  const checkpoint = await savedProgress(folder);
  expectNoWorse(await stop(), checkpoint);
  expect(readdirSync(folder).filter((name) => !name.endsWith('.ckpt'))).toEqual([]);
});

test('if the disk stays full, the result is still given and the last checkpoint holds', async () => {
  const { folder } = scratchFolder();
  const { events, stop } = await start(folder);
  const checkpoint = await savedProgress(folder);
  const disk = fillDisk();
  expectNoWorse(await stop(), checkpoint);
  expect(events).toContainEqual(expect.stringMatching(/The end of the run is not saved/));

  disk.mockRestore();
  expect((await describeRun(folder)).status).toBe('interrupted');
  expectNoWorse(await (await resumeKeptRun(pool, folder, { time: 0.01 })).finished, checkpoint);
});

test('a run whose lock was taken from it writes no more', async () => {
  const { folder, at } = scratchFolder();
  const { run, stop } = await start(folder);
  await savedProgress(folder);
  rmSync(at(readdirSync(folder).find((name) => name.endsWith('.lock'))));
  expect(await run.saveNow()).toBe(false);
  const before = await describeRun(folder);
  await stop();
  expect(await describeRun(folder)).toEqual(before);
});

test('a run that cannot start leaves its folder free for another', async () => {
  const { folder } = scratchFolder();
  const { run } = await start(folder, { start: { f: [0], g: [0] } });
  await expect(run.finished).rejects.toThrow(/f has 1 entries/);
  expect(readdirSync(folder)).toEqual([]);
});
