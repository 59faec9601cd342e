import { once } from 'node:events';
import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import { expect, test } from './harness';
import { card, triangles } from './steps';

test('the page has the bridge and nothing else of Node or Electron', async ({ app }) => {
  const exposed = await app.page.evaluate(() => ({
    bridge: Object.keys(window.isogap),
    node: ['require', 'process', 'Buffer'].filter((name) => name in window),
  }));
  expect(exposed).toEqual({ bridge: ['request', 'listen'], node: [] });
  const preferences = await app.electron.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true });
});

test('requests are validated, and none can name a file', async ({ app, scratch }) => {
  const [file] = triangles(scratch);
  const ask = (name, input) =>
    app.page.evaluate((sent) => window.isogap.request(...sent), [name, input]);
  expect(await ask('isogap:drop', { paths: [file] })).toEqual({
    failure: 'There is no such request.',
  });
  expect((await ask('runs:start', { time: -1 })).failure).toContain('not valid');
  expect((await ask('datasets:example', file)).refusal.cause).toContain('no example');
  expect((await ask('runs:open', '..')).refusal.cause).toContain('no longer in the history');

  await app.page.evaluate((path) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(
      Object.defineProperty(new File([''], 'made-up.csv'), 'path', { value: path }),
    );
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  }, file);
  expect(await ask('datasets:get', undefined)).toEqual({ value: { cards: {}, steps: {} } });
  await expect(card(app, 'X')).toContainText('Drop a file here');
});

test('another window gets no answer', async ({ app }) => {
  const reply = await app.electron.evaluate(async ({ app: electron, BrowserWindow }) => {
    const preload = `${electron.getAppPath()}/dist/main/preload.js`;
    const other = new BrowserWindow({ show: false, webPreferences: { preload } });
    await other.loadURL('app://isogap/no-page.html').catch(() => undefined);
    const answered = await other.webContents.executeJavaScript('isogap.request("datasets:get")');
    other.destroy();
    return answered;
  });
  expect(reply).toEqual({ failure: 'Unknown sender.' });
});

test('the page can reach no server, no file and no other page', async ({ app, scratch }) => {
  const { page } = app;
  // The refusals that this test provokes are no faults.
  page.removeAllListeners('console');
  const visits = [];
  const server = createServer((request, response) =>
    response.end(String(visits.push(request.url))),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const urls = [
    `http://127.0.0.1:${server.address().port}/`,
    pathToFileURL(triangles(scratch)[0]).href,
  ];

  for (const url of urls) {
    expect(
      await page.evaluate(
        (to) =>
          fetch(to).then(
            () => 'read',
            () => 'refused',
          ),
        url,
      ),
    ).toBe('refused');
    expect(await page.evaluate((to) => window.open(to), url)).toBeNull();
    await page.evaluate((to) => void (location.href = to), url);
  }
  const ranInline = await page.evaluate(() => {
    document.head.append(
      Object.assign(document.createElement('script'), { text: 'window.ran = 1' }),
    );
    return 'ran' in window;
  });
  expect(ranInline).toBe(false);
  expect(await page.evaluate(() => location.href)).toBe('app://isogap/index.html');
  server.close();
  expect(visits).toEqual([]);
});
