import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { listRuns } from '../../main/engine/store/stored-runs';
import { launchOptions } from '../../scripts/desktop/driver';
import { expect, test } from './harness';
import {
  answer,
  button,
  card,
  hardPair,
  progress,
  savedRuns,
  solve,
  startEndless,
  triangles,
} from './steps';

/** What the run's folder holds now, read as the command line would. */
async function onDisk(scratch) {
  const [run] = await listRuns(scratch.at('data/runs'));
  return run.progress;
}

test('a killed app offers to continue its run, and then the queue', async ({ launch, scratch }) => {
  const first = await launch();
  const files = hardPair(scratch);
  await startEndless(first, files);
  await expect.poll(async () => (await onDisk(scratch))?.restarts).toBeGreaterThan(0);
  const saved = await onDisk(scratch);
  await first.drop(triangles(scratch));
  await button(first, 'Add to queue').click();
  await expect(first.page.getByText('1 queued')).toBeVisible();
  await expect
    .poll(() => readFileSync(scratch.at('data/queue.json'), 'utf8').match(/"id"/g))
    .toHaveLength(2);
  await first.kill();
  files.forEach((file) => rmSync(file));

  const app = await launch();
  await expect(
    app.page.getByText(/Isogap ended before hard-1.csv and hard-2.csv\s+and 1 more run/),
  ).toBeVisible();
  await button(app, 'Continue where it stopped').click();
  await expect(button(app, 'Stop')).toBeVisible();
  const resumed = await progress(app);
  expect(resumed.lower).toBeGreaterThanOrEqual(saved.lower);
  expect(resumed.upper).toBeLessThanOrEqual(saved.upper);
  expect(resumed.seconds).toBeGreaterThanOrEqual(saved.seconds);
  await expect.poll(async () => (await progress(app)).restarts).toBeGreaterThan(resumed.restarts);

  await app.stop();
  await app.goTo('History');
  await expect(app.page.getByRole('row', { name: 'small.csv' })).toContainText(
    /Exactly 1.*Proved/s,
  );
});

test('quitting in a run asks first, saves, and is offered until the queue is emptied', async ({
  launch,
  scratch,
}) => {
  const first = await launch();
  await startEndless(first, hardPair(scratch));
  const question = await first.electron.evaluate(
    ({ BrowserWindow, dialog }) =>
      new Promise((resolve) => {
        dialog.showMessageBox = async (_window, { message }) => (resolve(message), { response: 1 });
        BrowserWindow.getAllWindows()[0].close();
      }),
  );
  expect(question).toBe('Isogap is still working.');
  const { seconds } = await progress(first);
  await expect.poll(async () => (await progress(first)).seconds).toBeGreaterThan(seconds);
  await first.close();
  expect((await onDisk(scratch)).seconds).toBeGreaterThan(seconds);

  const second = await launch();
  await button(second, 'Not now').click();
  await expect(button(second, 'Not now')).toBeHidden();
  await second.close();

  const third = await launch();
  await button(third, 'Not now').click();
  await third.goTo('History');
  await expect(button(third, 'Continue where it stopped')).toBeVisible();
  await button(third, 'Empty the queue').click();
  await expect(button(third, 'Empty the queue')).toBeHidden();
  expect(JSON.parse(readFileSync(scratch.at('data/queue.json'), 'utf8')).turns).toEqual([]);
  expect(await savedRuns(third)).toHaveLength(1);
});

test('the system is kept informed, and sleep and shutdown save the run', async ({
  app,
  scratch,
}) => {
  await app.electron.evaluate(({ BrowserWindow, Notification, powerSaveBlocker }) => {
    const calls = (globalThis.calls = []);
    const [window] = BrowserWindow.getAllWindows();
    powerSaveBlocker.start = () => calls.push('awake');
    powerSaveBlocker.stop = () => calls.push('may sleep');
    window.setProgressBar = (value) => calls.push(value < 0 ? 'no bar' : 'bar');
    window.isFocused = () => false;
    Notification.isSupported = () => true;
    Notification.prototype.show = function () {
      calls.push(this.title);
    };
  });
  await app.drop(triangles(scratch));
  await app.start();
  await expect
    .poll(() => app.electron.evaluate(() => [...new Set(globalThis.calls)]))
    .toEqual(['awake', 'bar', 'may sleep', 'no bar', 'Exactly 1']);

  await startEndless(app, hardPair(scratch));
  const { seconds } = await progress(app);
  await app.electron.evaluate(({ powerMonitor }) => powerMonitor.emit('suspend'));
  await expect.poll(async () => (await onDisk(scratch)).seconds).toBeGreaterThan(seconds);

  const closed = app.electron.waitForEvent('close');
  await app.electron.evaluate(
    ({ powerMonitor }) => void setTimeout(() => powerMonitor.emit('shutdown')),
  );
  await closed;
  expect((await onDisk(scratch)).stopReason).toBe('cancelled');
});

test('a reloaded or crashed window finds its run again', async ({ app, scratch }) => {
  await startEndless(app, hardPair(scratch));
  await app.page.reload();
  await expect(button(app, 'Stop')).toBeVisible();
  await app.goTo('Datasets');
  await expect(card(app, 'Y')).toContainText('hard-2.csv');
  await app.goTo('Result');

  // Playwright loses a page that has crashed, so the main process reads the new one.
  await app.electron.evaluate(async ({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const reloaded = new Promise((resolve) => webContents.once('did-finish-load', resolve));
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    await reloaded;
  });
  const text = () =>
    app.electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.executeJavaScript('document.body.innerText'),
    );
  await expect.poll(text).toContain('Narrowing it down');
  const before = await text();
  await expect.poll(text).not.toBe(before);
});

test('a second instance hands its files to the first', async ({ app, desktop, scratch }) => {
  const { executablePath, args, env } = launchOptions(
    desktop,
    scratch.at('data'),
    triangles(scratch),
  );
  const [status] = await once(spawn(executablePath, args, { env, stdio: 'ignore' }), 'exit');
  expect(status).toBe(0);
  await expect(card(app, 'Y')).toContainText('large.csv');
});

test('the history reopens, overlays, renames and deletes runs', async ({ launch, scratch }) => {
  const first = await launch();
  await solve(first, triangles(scratch));
  await startEndless(first, hardPair(scratch));
  await first.stop();
  await first.goTo('History');
  await button(first, 'Rename').last().click();
  await first.page.getByLabel('Name', { exact: true }).fill('Triangles');
  await first.page.keyboard.press('Enter');
  await expect(button(first, 'Triangles')).toBeVisible();
  await first.close();

  const app = await launch();
  await app.goTo('History');
  for (const box of await app.page.getByRole('checkbox').all()) await box.check();
  await expect(
    app.page.getByRole('img', { name: /hard-1.csv and hard-2.csv; Triangles/ }),
  ).toBeVisible();
  await button(app, 'Triangles').click();
  await expect(answer(app)).toHaveText('Exactly 1');
  await expect(app.page.getByRole('application', { name: 'Mapping on X' })).toBeVisible();

  await app.goTo('History');
  await app.willAnswer(0);
  await button(app, 'Delete').last().click();
  await expect(button(app, 'Triangles')).toBeHidden();
  expect(readdirSync(scratch.at('data/runs'))).toEqual((await savedRuns(app)).map(({ id }) => id));
  await app.goTo('Result');
  await expect(app.page.getByText('No result yet')).toBeVisible();
});

test('a run that cannot be saved warns, and goes on', async ({ app, scratch }) => {
  await startEndless(app, hardPair(scratch));
  await app.electron.evaluate(({ powerMonitor }) => {
    const files = process.mainModule.require('node:fs/promises');
    const { rename } = files;
    files.rename = () => Promise.reject(Object.assign(new Error('full'), { code: 'ENOSPC' }));
    globalThis.makeRoom = () => (files.rename = rename);
    powerMonitor.emit('suspend');
  });
  const warning = app.page.getByText(/disk is full/);
  await expect(warning).toBeVisible();
  await expect(button(app, 'Stop')).toBeVisible();
  await app.electron.evaluate(() => void globalThis.makeRoom());
  await expect(warning).toBeHidden();
});
