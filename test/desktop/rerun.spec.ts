// Whatever result is shown, its command line runs and its report says what it is.
import { readFileSync, renameSync } from 'node:fs';
import { expect, test } from './harness';
import {
  answer,
  button,
  card,
  chooseFrom,
  copiedCommand,
  copy,
  hardPair,
  openReport,
  runCommand,
  triangles,
} from './steps';

async function paste(app, side: string, file: string) {
  await copy(app, readFileSync(file, 'utf8'));
  await app.menu('paste-table');
  await expect(card(app, side)).toContainText(/Pasted table.*Diameter/s);
}

test('pasted tables have files: after a sweep, in a named report, and reopened', async ({
  app,
  scratch,
}) => {
  const { page } = app;
  const files = triangles(scratch);
  await paste(app, 'X', files[0]);
  await paste(app, 'Y', files[1]);
  await app.goTo('Diagnostics');
  await page.getByLabel('Runs for each base').fill('1');
  await button(app, 'Start sweep').click();
  await button(app, 'Show the best mapping').click();
  await expect(answer(app)).toContainText('1');
  expect(runCommand(await copiedCommand(app)).y.diameter).toBe(20);

  await app.goTo('Datasets');
  await app.start();
  await expect(answer(app)).toHaveText('Exactly 1');
  await app.goTo('History');
  await button(app, 'Rename').click();
  await page.getByLabel('Name', { exact: true }).fill('<b>Ants</b> & dogs');
  await app.willChoose(scratch.at('report.html'));
  await app.menu('export-html');
  await expect(page.getByText('Saved report.html')).toBeVisible();
  const { title, text, command } = await openReport(app, scratch.at('report.html'));
  expect(title).toBe('<b>Ants</b> & dogs · Isogap');
  expect(text).toContain('<b>Ants</b> & dogs');
  expect(command).not.toContain('#');
  const result = runCommand(command);
  expect(result.upper).toBe(1);

  // Now only the history knows where the data is.
  await app.drop(hardPair(scratch));
  await app.drop([scratch.write('result.json', JSON.stringify(result))]);
  await expect(page.getByRole('heading', { name: 'x.txt and y.txt' })).toBeVisible();
  expect(runCommand(await copiedCommand(app)).upper).toBe(1);
});

test("a collection's pair has its paths, and a file that has moved is asked for", async ({
  app,
  scratch,
}) => {
  const { page } = app;
  const files = triangles(scratch);
  await app.drop([...files, scratch.write('two.csv', '0,2\n2,0\n')]);
  await expect(page.getByText('all proved exact')).toBeVisible();
  await page.evaluate(() => window.isogap.request('collection:openPair', [0, 1]));
  await expect(answer(app)).toBeVisible();
  const { x, y, upper } = runCommand(await copiedCommand(app));
  await expect(answer(app)).toHaveText(`Exactly ${upper}`);

  renameSync(scratch.at(x.name), scratch.at('moved.csv'));
  await app.electron.evaluate(
    ({ dialog }, chosen) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: chosen.splice(0, 1) });
    },
    [scratch.at('moved.csv'), scratch.at(y.name)],
  );
  expect(runCommand(await copiedCommand(app))).toMatchObject({ x: { name: 'moved.csv' }, upper });
});

test('the command of an unproved run says so, and still runs', async ({ app, scratch }) => {
  await app.drop(hardPair(scratch));
  await app.setAdvanced('Tolerance', '100');
  await app.start();
  await expect(app.page.getByText('within the tolerance')).toBeVisible();
  const command = await copiedCommand(app, () => chooseFrom(app, 'Export', 'Copy as command line'));
  expect(command).toMatch(
    /^# The result is not proved, so another run may end elsewhere.\r?\nisogap/,
  );
  expect(runCommand(command).stopReason).toBe('tolerance');
});
