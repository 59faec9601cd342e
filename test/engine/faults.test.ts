import { existsSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { defaultSettings } from '../../common/settings';
import { ThreadLostError } from '../../main/engine/pool';
import { Session } from '../../main/engine/running/session';
import { startKeptRun } from '../../main/engine/store/kept-run';
import { runFiles } from '../../main/engine/store/run-files';
import { scratchFolder } from '../support/cli';
import { spaceOf } from '../support/spaces';
import { eventually } from '../store/support';
import { engine, hardPair } from './support';

const { pool, solve } = engine(1);
afterEach(() => vi.restoreAllMocks());

function failOnce(error: Error) {
  const run = pool.run.bind(pool);
  let calls = 0;
  vi.spyOn(pool, 'run').mockImplementation((...task) =>
    ++calls === 5 ? Promise.reject(error) : run(...task),
  );
}

test('a trap in a solver ends the run, and says so', async () => {
  failOnce(new WebAssembly.RuntimeError('unreachable'));
  await expect(solve(...hardPair())).rejects.toThrow(/solver failed \(unreachable\).*report it/);
});

test('a thread that died costs only its task', async () => {
  failOnce(new ThreadLostError('worker exited with code: 1'));
  const { warnings } = await solve(...hardPair(), { iterations: 300 });
  expect(warnings).toEqual([expect.stringMatching(/worker thread failed/)]);
});

test('after a contradiction nothing of the proof stays on disk', async () => {
  const { folder } = scratchFolder();
  const files = runFiles(folder);
  const [x, y] = hardPair().map((rows) => spaceOf(rows));
  const review = vi.spyOn(Session.prototype, 'review');
  const settings = { ...defaultSettings(1), time: null };
  const run = await startKeptRun(pool, folder, { x, y, settings });
  await eventually(() => expect(run.progress().lowerSource).toBe('search'));
  await run.saveNow();
  expect(existsSync(files.levels.current)).toBe(true);

  const session = review.mock.contexts[0];
  try {
    session.raise({ level: 2 * session.best.distortion, source: 'search', witness: {} });
  } catch (error) {
    session.survive(error);
  }
  await expect(run.finished).rejects.toThrow(/lower bound .* is above/);
  const { good } = await files.state.read({ both: true });
  expect(good).toHaveLength(2);
  for (const { state } of good.map(({ content }) => content)) {
    expect([state.lowerDistortion, state.strategies]).toEqual([0, {}]);
    expect(state.history.filter(({ lower }) => lower > 0)).toEqual([]);
  }
  expect((await files.levels.read()).good).toEqual([]);
});
