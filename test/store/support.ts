import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { withEngine } from '../../main/engine/engine';
import { describeRun } from '../../main/engine/store/stored-runs';
import { csvOf, scratchFolder, startIsogap } from '../support/cli';
import { euclidean, halfDistortion, randomCloud } from '../support/spaces';

/** No run of a test's length can close this pair's interval. */
export const HARD = [euclidean(randomCloud(110, 7, 1)), euclidean(randomCloud(120, 7, 2))];

/** A scratch folder with a pair's two files, and a place for its run. */
export function scratchPair([x, y] = HARD) {
  const scratch = scratchFolder();
  const inputs = [scratch.write('x.csv', csvOf(x)), scratch.write('y.csv', csvOf(y))];
  return { ...scratch, inputs, run: scratch.at('run') };
}

export const openRun = (folder: string) => withEngine(1, (engine) => engine.open(folder));

export function eventually<T>(check: () => T | Promise<T>) {
  return vi.waitFor(check, { timeout: 120_000, interval: 20 });
}

/** Waits until a run has saved bounds, and returns them. */
export function savedProgress(folder: string, isEnough = (progress) => progress.upper > 0) {
  return eventually(async () => {
    const { progress } = await describeRun(folder);
    if (!progress || !isEnough(progress)) throw new Error('It has not been saved yet.');
    return progress;
  });
}

/** Starts the command line on a run that outlasts the test, and ends it when the test ends. */
export function startLong(run: string, args: string[], options = {}) {
  const started = startIsogap([...args, '--time', '1h', '--threads', '1', '--json'], options);
  onTestFinished(async () => {
    started.child.kill('SIGKILL');
    await started.done;
  });
  const exited = () => started.done.then(({ stderr }) => expect.fail(`It exited: ${stderr}`));
  return {
    ...started,
    saved: (isEnough?) => Promise.race([savedProgress(run, isEnough), exited()]),
  };
}

export const NOTHING_YET = { lower: 0, upper: Infinity, seconds: 0, iterations: 0, restarts: 0 };

/** The upper bound is that of its mapping pair, and nothing is worse than at the checkpoint. */
export function expectNoWorse(result, checkpoint, [x, y] = HARD) {
  expect(result.upper).toBe(halfDistortion(x, y, result.f, result.g));
  expect(result.lower).toBeLessThanOrEqual(result.upper);
  expect(result.upper).toBeLessThanOrEqual(checkpoint.upper);
  for (const field of ['lower', 'seconds', 'iterations', 'restarts']) {
    expect(result[field], field).toBeGreaterThanOrEqual(checkpoint[field]);
  }
}

/** Changes if anything is written, made or removed in the folder. */
export function fingerprint(folder: string) {
  const checksum = (name: string) =>
    createHash('sha256')
      .update(readFileSync(path.join(folder, name)))
      .digest('hex');
  return [statSync(folder).mtimeMs, ...readdirSync(folder).map((name) => [name, checksum(name)])];
}
