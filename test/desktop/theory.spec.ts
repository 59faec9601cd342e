import { readFileSync } from 'node:fs';
import path from 'node:path';
import { PROJECT_FOLDER } from '../../scripts/desktop/driver';
import { expect, expectAccessible, test } from './harness';
import { answer, button, hardPair, startEndless } from './steps';

const example = (name: string) => path.join(PROJECT_FOLDER, 'assets', 'examples', name);

test('diagnoses two spaces, sweeps over c, and forgets both for other spaces', async ({ app }) => {
  const { page } = app;
  await app.goTo('Diagnostics');
  await expect(page.getByRole('button', { name: 'Choose datasets' })).toBeVisible();
  await app.drop([example('two-pairs.csv'), example('triangle-and-point.csv')]);
  await expect(page.getByText('two-pairs.csv').first()).toBeVisible();
  await app.goTo('Diagnostics');

  // The differences are 0, 1, 9 and 10, and 28 to the tenth power is 10^14.472.
  const theory = page.getByRole('region', { name: 'Theory' });
  await expect(theory.getByText('0.1', { exact: true })).toBeVisible();
  await expect(theory.getByText('10^14.48')).toBeVisible();
  await page.getByLabel('Base c').fill('1');
  await expect(page.getByRole('button', { name: 'Analyse' })).toBeDisabled();
  await page.getByLabel('Base c').fill('1e40');
  await page.getByLabel('Base c').press('Enter');
  await expect(theory.getByText('Non-convexity at c = 1e40')).toBeVisible();
  await expect(page.getByRole('region', { name: 'Non-convexity' })).toBeVisible();

  await page.getByLabel('Runs for each base').fill('2');
  await page.getByRole('button', { name: 'Start sweep' }).click();
  await expect(page.getByText('36 of 36 runs')).toBeVisible();
  await expect(page.getByText(/The distance is .*0\.5\./)).toBeVisible();
  await page.getByRole('button', { name: /^Use c = / }).click();
  await expect(page.getByRole('button', { name: /^Comparisons use c = / })).toBeDisabled();
  await expectAccessible(page);

  await app.goTo('Datasets');
  await app.goTo('Diagnostics');
  await expect(page.getByText('36 of 36 runs')).toBeVisible();

  await app.drop([example('graph-30.edges'), example('graph-40.edges')]);
  await expect(page.getByText('graph-30.edges').first()).toBeVisible();
  await app.goTo('Diagnostics');
  await expect(theory.getByText('0.125', { exact: true })).toBeVisible();
  await expect(page.getByText('36 of 36 runs')).toBeHidden();

  await page.getByLabel('Runs for each base').fill('1000000');
  await page.getByRole('button', { name: 'Start sweep' }).click();
  await expect(page.getByRole('region', { name: 'Mean time of a run' })).toBeVisible();
  await page.getByRole('button', { name: 'Stop sweep' }).click();
  await expect(page.getByRole('button', { name: 'Show the best mapping' })).toBeVisible();
});

test('all work is seen and stopped from any view, and the sweep keeps its form', async ({
  app,
  scratch,
}) => {
  const { page } = app;
  const files = hardPair(scratch);
  await app.setAdvanced('Threads', '1');
  await startEndless(app, files);
  await app.drop([example('two-pairs.csv'), example('triangle-and-point.csv')]);
  await button(app, 'Add to queue').click();
  await expect(page.getByText('1 queued')).toBeVisible();
  await app.goTo('History');
  await button(app, 'Unqueue').click();
  await expect(page.getByText('1 queued')).toBeHidden();

  await app.goTo('Diagnostics');
  await page.getByLabel('Bases').selectOption({ index: 1 });
  await page.getByLabel('Runs for each base').fill('1000000');
  await app.goTo('History');
  await app.goTo('Diagnostics');
  await button(app, 'Start sweep').click();
  await app.goTo('Datasets');
  await button(app, 'Remove two-pairs.csv').click();
  await page.reload();
  await page.getByRole('button', { name: /^Sweep: \d+%/ }).click();
  await expect(page.getByLabel('Runs for each base')).toHaveValue('1000000');
  await expect(page.getByLabel('Bases').locator(':checked')).toContainText('of the paper');

  // The menu stops what is showing, and not the run.
  await app.menu('stop');
  await expect(button(app, 'Stop the sweep')).toBeHidden();
  await app.goTo('Datasets');
  await button(app, 'Undo removing').click();
  await app.goTo('Diagnostics');
  await button(app, 'Start sweep').click();
  await app.drop([...files, example('two-pairs.csv')]);
  await expect(page.getByText(/of 3 pairs done/)).toBeVisible();
  await page.getByLabel('Total time from now').fill('5 h');
  await page.getByRole('button', { name: /^Running/ }).click();
  await expect(answer(app)).toBeVisible();
  await page.getByRole('button', { name: /^Pairs: / }).click();
  await expect(page.getByLabel('Total time from now')).toHaveValue('5 h');
  await button(app, 'Run with these limits').click();

  await app.goTo('History');
  for (const work of ['sweep', 'collection', 'run']) {
    await button(app, `Stop the ${work}`).click();
    await expect(button(app, `Stop the ${work}`)).toBeHidden();
  }
});

test('generates a net into a file, and a copy of it', async ({ app, scratch }) => {
  const { page } = app;
  await page.getByRole('button', { name: 'Generate…' }).first().click();
  await page.getByLabel('Space', { exact: true }).selectOption('hemisphere');
  await page.getByLabel('Rings').fill('many');
  await page.getByRole('button', { name: 'Generate', exact: true }).click();
  await expect(page.getByRole('alert')).toContainText('whole number');
  await expectAccessible(page);

  await page.getByLabel('Rings').fill('2');
  await app.willChoose(scratch.at('dome.csv'));
  await page.getByRole('button', { name: 'Generate and save…' }).click();
  await expect(page.getByText('dome.csv').first()).toBeVisible();
  expect(readFileSync(scratch.at('dome.csv'), 'utf8')).toContain('of=hemisphere metric=chord');

  await page.getByRole('button', { name: 'Generate…' }).click();
  await page.getByLabel('Space', { exact: true }).selectOption('copy');
  await page.getByRole('button', { name: 'Generate', exact: true }).click();
  await expect(page.getByText('dome-copy.csv').first()).toBeVisible();
});
