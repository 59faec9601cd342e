import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from './harness';
import { answer, button, chooseFrom, CLI, solve, triangles } from './steps';

const isogap = (...args: string[]) =>
  JSON.parse(spawnSync(process.execPath, [CLI, ...args, '--json'], { encoding: 'utf8' }).stdout);

async function save(app, file: string, choose: () => Promise<void>) {
  await app.willChoose(file);
  await choose();
  await expect(app.page.getByText(`Saved ${path.basename(file)}`)).toBeVisible();
  return readFileSync(file);
}

const exportAs = async (app, item: string, file: string) =>
  String(await save(app, file, () => chooseFrom(app, 'Export', item)));

test('an export never replaces an input', async ({ app, scratch }) => {
  const files = triangles(scratch);
  const before = readFileSync(files[0], 'utf8');
  await solve(app, files);
  await app.willChoose(files[0]);
  await chooseFrom(app, 'Export', 'mapping (CSV)');
  await expect(app.page.getByRole('alert')).toContainText('It is an input');
  expect(readFileSync(files[0], 'utf8')).toBe(before);
});

test('a result file opens again, and is drawn and checked once its datasets are found', async ({
  app,
  scratch,
}) => {
  const files = triangles(scratch);
  const result = isogap('compare', ...files);
  await app.drop([scratch.write('result.json', JSON.stringify(result))]);
  await expect(answer(app)).toHaveText('Exactly 1');
  await expect(app.page.getByRole('cell', { name: 'eel' })).toBeVisible();

  await app.willChoose(files[1]);
  await button(app, 'Locate the datasets…').click();
  await expect(app.page.getByRole('alert')).toContainText('It is not the file small.csv');
  await app.electron.evaluate(({ dialog }, chosen) => {
    dialog.showOpenDialog = async () => ({ canceled: false, filePaths: chosen.splice(0, 1) });
  }, files);
  await button(app, 'Locate the datasets…').click();
  await expect(app.page.getByRole('application', { name: 'Mapping on X' })).toBeVisible();

  // The history now has the same spaces, so nobody is asked for them.
  await solve(app, files);
  await app.drop([
    scratch.write('edited.isogap', JSON.stringify({ ...result, lower: 0.5, upper: 0.5 })),
  ]);
  await expect(app.page.getByText('Do not trust this result')).toBeVisible();
});

test('the folder of a run from the command line opens', async ({ app, scratch }) => {
  isogap('compare', ...triangles(scratch), '--checkpoint', scratch.at('kept'));
  await app.drop([scratch.at('kept')]);
  await expect(answer(app)).toHaveText('Exactly 1');
});

test('hostile labels and names stay text in the window, the report and the table', async ({
  app,
  scratch,
}) => {
  const markup = '<img src=x onerror=document.title=1>';
  await solve(app, triangles(scratch, [markup, '=1+1', '<b>bold</b>']));
  await expect(app.page.getByRole('cell', { name: markup })).toBeVisible();
  await expect(app.page.getByTestId('mapping-caption')).toContainText('<b>bold</b>');

  const report = await exportAs(app, 'HTML', scratch.at('out.html'));
  expect(report).toMatch(/&(lt|#60);img src=x/);
  expect(report).not.toMatch(/<img src=x|<b>bold/);
  const table = await exportAs(app, 'mapping (CSV)', scratch.at('out.csv'));
  expect(table).toContain("'=1+1");
  expect(table).not.toMatch(/(^|,)"?=/m);

  await app.goTo('History');
  await button(app, 'Rename').click();
  await app.page.getByLabel('Name', { exact: true }).fill(markup);
  await app.page.keyboard.press('Enter');
  await expect(button(app, markup)).toBeVisible();
  for (const view of ['History', 'Datasets', 'Result']) {
    await app.goTo(view);
    await expect(app.page.locator('main')).toContainText(markup);
    await expect(app.page.locator('img, b')).toHaveCount(0);
  }
  expect(await app.page.title()).toBe('Isogap');
});
