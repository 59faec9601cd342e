import { readFileSync } from 'node:fs';
import { expect, expectAccessible, test } from './harness';
import { answer, button, card, copy, triangles } from './steps';

const settingsOf = async ({ page }) =>
  (await page.evaluate(() => window.isogap.request('shell:attach', undefined))).value.settings;

async function type({ page }, label: string, text: string) {
  await page.getByLabel(label, { exact: true }).first().selectText();
  await page.keyboard.type(text);
}

test('only a finished, valid text becomes a setting', async ({ app, scratch }) => {
  const { page } = app;
  await app.drop(triangles(scratch));
  await page.getByLabel('Custom', { exact: true }).check();
  await button(app, 'Advanced').click();
  const before = await settingsOf(app);
  const refused = {
    'Custom time': '1:30',
    Iterations: '5,000',
    Seed: '7th',
    Tolerance: '2%',
    'Base c': '10^12',
    Threads: '1.5',
    'Sample above': '2 000',
  };
  for (const [label, text] of Object.entries(refused)) {
    await type(app, label, text);
    await expect(page.getByLabel(label, { exact: true })).toHaveAttribute('aria-invalid', 'true');
  }
  await app.press('CmdOrCtrl+Enter');
  await expect(page.getByRole('alert')).toContainText('Mend the marked setting.');
  await page.keyboard.press('Escape');
  await expect(page.getByLabel('Sample above')).toHaveValue('');
  await app.goTo('History');
  expect(await settingsOf(app)).toEqual(before);

  await app.goTo('Datasets');
  await type(app, 'Iterations', '5000');
  expect(await settingsOf(app)).toEqual(before);
  await page.keyboard.press('Enter');
  await page.getByLabel('Until proved').check();
  await expect(page.getByText('At most 5,000 iterations')).toBeVisible();
  await page.getByLabel('Method').selectOption('frank-wolfe');
  await expect
    .poll(() => settingsOf(app))
    .toMatchObject({ iterations: 5000, method: 'frank-wolfe' });
  await button(app, 'Back to the defaults').click();
  await expect(page.getByLabel('Iterations')).toHaveValue('');

  await type(app, 'Seed', '42');
  await app.close();
  const { settings } = JSON.parse(readFileSync(scratch.at('data/settings.json'), 'utf8'));
  expect(settings).toEqual({ ...before, time: null, seed: 42 });
});

test('Start and its key use what has just been typed', async ({ app, scratch }) => {
  const { page } = app;
  // Against a single point, the distance is half the diameter.
  await app.drop([
    scratch.write('cloud.csv', 'u,v,w\n0,0,0\n2,6,20\n1,1,1\n1,2,3\n'),
    scratch.write('point.csv', 'x,y\n1,1\n'),
  ]);
  await expect(button(app, 'Start')).toBeEnabled();
  await type(app, 'Columns', 'u');
  await button(app, 'Start').click({ delay: 300 });
  await expect(answer(app)).toHaveText('Exactly 1');

  await app.goTo('Datasets');
  await type(app, 'Columns', 'v');
  await app.press('CmdOrCtrl+Enter');
  await expect(answer(app)).toHaveText('Exactly 3');

  await app.goTo('Datasets');
  await type(app, 'Columns', 'nowhere');
  await app.menu('start');
  await expect(card(app, 'X').getByRole('alert')).toContainText('nowhere');
  await type(app, 'Columns', 'w');
  await button(app, 'Start').click({ force: true });
  await expect(answer(app)).toHaveText('Exactly 10');

  await app.goTo('History');
  await expect(page.getByRole('checkbox')).toHaveCount(3);
  for (const box of await page.getByRole('checkbox').all()) await box.check();
  const overlay = page.getByRole('img', {
    name: /run 3, X's columns w.*run 2, X's columns v.*run 1, X's columns u/,
  });
  await expect(overlay).toBeVisible();
  await page.getByLabel('Search the runs').fill('cloud');
  await app.goTo('Result');
  await app.goTo('History');
  await expect(overlay).toBeVisible();
  await expect(page.getByLabel('Search the runs')).toHaveValue('cloud');
});

test('whatever replaces a dataset can be undone, with its reading', async ({ app, scratch }) => {
  const [x, y] = [card(app, 'X'), card(app, 'Y')];
  await expect(app.page.getByRole('button', { name: /^Undo/ })).toHaveCount(0);
  await copy(app, 'x,y\n0,0\n3,4\n1,1\n');
  await button(app, 'Paste a table').first().click();
  await x.getByLabel('Metric').selectOption('manhattan');
  await app.drop([triangles(scratch)[0]]);
  await expect(y).toContainText('small.csv');

  await app.menu('paste-table');
  await expect(y).toContainText('Pasted table 2');
  await button(app, 'Undo pasting').click();
  await expect(y).toContainText(/small.csv.*Diameter\s*18/s);

  await app.page.getByRole('button', { name: 'Four points each' }).click();
  await expect(answer(app)).toHaveText('Exactly 0.5');
  await app.press('CmdOrCtrl+Z');
  await expect(x).toContainText(/Pasted table 1.*Diameter\s*7/s);
  await expect(y).toContainText('small.csv');
  await button(app, 'Redo the example').click();
  await expect(x).toContainText('two-pairs.csv');
  await button(app, 'Undo the example').click();

  await button(app, 'Swap X and Y').click();
  await expect(y.getByRole('heading')).toHaveText('Pasted table 1');
  await expect(app.page.getByRole('button', { name: /^Redo/ })).toHaveCount(0);
  await app.willChoose(triangles(scratch)[1]);
  await y.getByRole('button', { name: 'Replace…' }).click();
  await expect(y).toContainText('large.csv');
  await app.page.reload();
  await button(app, 'Undo opening').click();
  await expect(y).toContainText(/Pasted table 1.*Diameter\s*7/s);
});

test('an error covers nothing, and goes with the next thing that is done', async ({
  app,
  scratch,
}) => {
  const { page } = app;
  await app.resize(1024, 700);
  const alert = page.getByRole('alert');
  const fail = async () => {
    await app.menu('export-html');
    await expect(alert).toContainText('There is no result yet');
  };
  const start = await button(app, 'Start').boundingBox();
  await fail();
  const [notice, main] = [await alert.boundingBox(), await page.getByRole('main').boundingBox()];
  expect(notice.y + notice.height).toBeLessThanOrEqual(main.y);
  expect(await button(app, 'Start').boundingBox()).toEqual(start);
  await expectAccessible(page);

  for (const next of [
    () => button(app, 'Dismiss').click(),
    () => page.getByLabel('Overnight').check(),
    () => button(app, 'Generate…').first().click(),
    () => app.drop([triangles(scratch)[0]], card(app, 'Y')),
  ]) {
    await next();
    await expect(alert).toBeHidden();
    await fail();
  }

  await page.getByLabel('Points').fill('many');
  await button(app, 'Generate').click();
  await expect(alert).toContainText('whole number');
  await page.getByLabel('Points').fill('9');
  await expect(alert).toBeHidden();
  await app.goTo('History');
  await app.goTo('Datasets');
  await expect(page.getByLabel('Points')).toHaveValue('9');
  await button(app, 'Cancel').click();
  await expect(card(app, 'X')).toContainText('Drop a file here');
});

test('a warning stays until its cause is gone', async ({ app }) => {
  await app.electron.evaluate(() => {
    const files = process.mainModule.require('node:fs/promises');
    const { rename } = files;
    files.rename = () => Promise.reject(Object.assign(new Error('full'), { code: 'ENOSPC' }));
    globalThis.makeRoom = () => (files.rename = rename);
  });
  const warning = app.page.getByText('The settings could not be saved');
  await app.page.getByLabel('Overnight').check();
  await expect(warning).toBeVisible();
  await button(app, 'Advanced').click();
  await expect(warning).toBeVisible();
  await app.electron.evaluate(() => void globalThis.makeRoom());
  await app.page.getByLabel('Quick').check();
  await expect(warning).toBeHidden();
});
