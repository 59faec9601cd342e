import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { seededRandom } from '../../common/random';
import { describeRun } from '../../main/engine/store/stored-runs';
import { isogap, isogapJson, startIsogap } from '../support/cli';
import { euclidean, randomCloud } from '../support/spaces';
import {
  openRun,
  eventually,
  expectNoWorse,
  fingerprint,
  NOTHING_YET,
  savedProgress,
  scratchPair,
  startLong,
} from './support';

/** The environment in which a script runs before the command line does. */
function preloading(file: string) {
  return { env: { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(file)}` } };
}

test('killed at seeded moments, a run goes on from its last checkpoint', async () => {
  const { inputs, run } = scratchPair();
  const random = seededRandom(11);
  let started = startLong(run, ['compare', ...inputs, '--checkpoint', run]);
  let checkpoint = await started.saved();
  inputs.forEach((file) => rmSync(file));
  for (let round = 0; round < 5; round++) {
    await sleep(random() * 800);
    started.child.kill('SIGKILL');
    await started.done;
    const { status, progress } = await describeRun(run);
    expect(status).toBe('interrupted');
    expect(progress.upper).toBeLessThanOrEqual(checkpoint.upper);
    expect(progress.lower).toBeGreaterThanOrEqual(checkpoint.lower);
    checkpoint = progress;
    if (round < 4) started = startLong(run, ['resume', run]);
  }
  expectNoWorse(await isogapJson('resume', run, '--time', '50ms'), checkpoint);
  expect(readdirSync(run).filter((name) => !name.endsWith('.ckpt'))).toEqual([]);
});

test('a proof that is killed again and again ends at the value of one that is not', async () => {
  const pair = [1, 2].map((seed) => euclidean(randomCloud(70, 3, seed)));
  const { inputs, run } = scratchPair(pair);
  const { upper: distance } = await isogapJson('compare', ...inputs, '--time', 'unlimited');
  const random = seededRandom(12);
  let checkpoint = await isogapJson('compare', ...inputs, '--time', '20ms', '--checkpoint', run);
  for (let round = 0; round < 4 && checkpoint.lower < checkpoint.upper; round++) {
    const { child, done } = startLong(run, ['resume', run]);
    await savedProgress(run, ({ seconds }) => seconds > checkpoint.seconds);
    await sleep(random() * 700);
    child.kill('SIGKILL');
    await done;
    checkpoint = (await openRun(run)).result;
    expect(checkpoint.lower).toBeLessThanOrEqual(distance);
  }
  const result = await isogapJson('resume', run, '--time', 'unlimited');
  expect(result).toMatchObject({ lower: distance, upper: distance, stopReason: 'exact' });
  expectNoWorse(result, checkpoint, pair);
  expect(readdirSync(run).filter((name) => name.startsWith('levels'))).toEqual([]);
});

// Seeded moments seldom fall inside a write. These are the steps of the first writes of a run.
test.each([1, 2, 3, 4, 5, 6])('killed just before rename %i, nothing is stuck', async (count) => {
  const { inputs, run, write } = scratchPair();
  const killer = write(
    'killer.cjs',
    `const fs = require('node:fs/promises'), { rename } = fs;
    let left = ${count};
    fs.rename = (...args) => --left ? rename(...args) : process.kill(process.pid, 'SIGKILL');`,
  );
  const compare = ['compare', ...inputs, '--checkpoint', run, '--time', '20ms', '--threads', '1'];
  expect((await startIsogap(compare, preloading(killer)).done).status).not.toBe(0);

  const listing = await describeRun(run).catch(() => undefined);
  const result = await isogapJson(...(listing ? ['resume', run] : compare));
  expectNoWorse(result, listing?.progress ?? NOTHING_YET);
  expect(readdirSync(run).filter((name) => !name.endsWith('.ckpt'))).toEqual([]);
});

test.skipIf(process.platform === 'win32').each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
])('%s prints and saves the best so far', async (signal, expected) => {
  const { inputs, run, at } = scratchPair();
  const { child, done, saved } = startLong(run, [
    'compare',
    ...inputs,
    '--checkpoint',
    run,
    '--out',
    at('out.json'),
  ]);
  const checkpoint = await saved();
  child.kill(signal);
  const { status, stdout } = await done;
  const result = JSON.parse(stdout);
  expect([status, result.stopReason]).toEqual([expected, 'cancelled']);
  expectNoWorse(result, checkpoint);
  expect(JSON.parse(readFileSync(at('out.json'), 'utf8'))).toEqual(result);
  const { lower, upper, seconds } = result;
  expect(await describeRun(run)).toMatchObject({
    status: 'finished',
    progress: { lower, upper, seconds },
  });
});

test('a worker that is killed is replaced, and the run goes on', async () => {
  const { inputs, run, write, at } = scratchPair();
  // Once there is a state, the only thread is in the solver.
  const killer = write(
    'killer.cjs',
    `const fs = require('node:fs');
    process.once('worker', (worker) => {
      const timer = setInterval(() => {
        if (!fs.existsSync(${JSON.stringify(at('run/state.ckpt'))})) return;
        clearInterval(timer);
        worker.terminate().then(() => console.error('killed'));
      }, 20).unref();
    });`,
  );
  const { child, output, done, saved } = startLong(
    run,
    ['compare', ...inputs, '--checkpoint', run],
    preloading(killer),
  );
  await eventually(() => expect(output.stderr).toContain('killed'));
  const atKill = await saved();
  const later = await saved(({ restarts }) => restarts > atKill.restarts);
  child.kill('SIGKILL');
  await done;
  expectNoWorse(await isogapJson('resume', run, '--time', '20ms'), later);
});

test('a second process can neither resume a live run nor overwrite a finished one', async () => {
  const { inputs, run } = scratchPair();
  const { child, done, saved } = startLong(run, ['compare', ...inputs, '--checkpoint', run]);
  await saved();
  expect(await isogap('resume', run)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`in use by process ${child.pid}`),
  });
  child.kill();
  await done;
  const before = fingerprint(run);
  expect(await isogap('compare', ...inputs, '--checkpoint', run)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('already holds a run'),
  });
  expect(fingerprint(run)).toEqual(before);
});

test('a result that its folder cannot take is saved elsewhere', async () => {
  const { inputs, run, write, at, folder } = scratchPair();
  const fullDisk = write(
    'full-disk.cjs',
    `const fs = require('node:fs/promises'), { open } = fs;
    const full = Object.assign(new Error('full'), { code: 'ENOSPC' });
    fs.open = (file, ...rest) => (file.includes('.ckpt') ? Promise.reject(full) : open(file, ...rest));`,
  );
  const args = ['compare', ...inputs, '--checkpoint', run, '--time', '50ms', '--threads', '1'];
  const { status, stderr } = await startIsogap(args, { ...preloading(fullDisk), cwd: folder }).done;
  expect([status, stderr]).toEqual([0, expect.stringContaining('the disk is full')]);
  const rescued = readdirSync(folder).find((name) => name.startsWith('isogap-result-'));
  expectNoWorse(JSON.parse(readFileSync(at(rescued), 'utf8')), NOTHING_YET);
});
