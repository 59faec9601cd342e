import { readFileSync } from 'node:fs';
import { hingedChain, namedCsv, pdbText } from '../mapping/support';
import { expect, expectAccessible, test } from './harness';
import { answer, button, card, chooseFrom, pixelsOf, savedRuns, solve } from './steps';

const rowsOf = ({ page }) => page.getByRole('region', { name: 'Matches' }).locator('tbody tr');

test('the three mappings, their colours, their table and their export', async ({
  app,
  scratch,
}) => {
  const { page } = app;
  const [closed, open] = hingedChain(14, 3);
  const apart = (points, by) => points.map(([x, y, z]) => [x + by, y, z]);
  await solve(app, [
    scratch.write('closed.pdb', pdbText({ A: closed, B: apart(closed, 30) })),
    scratch.write('open.pdb', pdbText({ A: open, B: apart(closed, 60).slice(1) })),
  ]);
  const line = page.getByTestId('mapping-line');
  const picture = page.getByRole('application', { name: 'Mapping on Y' });
  await expect(line).toContainText('The best mapping');

  await page.getByLabel('By name').check();
  await expect(line).toContainText(/By name, 27 pairs.*Unmatched in X: B ALA14 CA/s);
  const byMatch = await pixelsOf(picture);
  await page.getByLabel('Within chains').check();
  await expect(rowsOf(app).first()).toContainText(/A ALA1[234] CA/);
  await expect.poll(() => pixelsOf(picture)).not.toBe(byMatch);

  const caption = page.getByTestId('mapping-caption');
  await rowsOf(app).first().click();
  await page.mouse.move(0, 0);
  await expect(caption).toContainText(/A ALA1[234] CA in X is matched with A ALA1[234] CA in Y/);
  await expectAccessible(page);
  await rowsOf(app).first().click();
  await page.mouse.move(0, 0);
  await expect(caption).toContainText('Most different by name');
  await button(app, 'In chain').click();
  await expect(rowsOf(app).first()).toContainText('A ALA1 CA');

  await app.willChoose(scratch.at('differences.csv'));
  await chooseFrom(app, 'Export', 'Export the differences');
  await expect(page.getByText('Saved differences.csv')).toBeVisible();
  expect(readFileSync(scratch.at('differences.csv'), 'utf8')).toContain('x,27,B ALA14 CA,,,,');

  const before = await answer(app).textContent();
  await page.getByLabel('Fit', { exact: true }).check();
  await expect(line).toContainText('is not the distance', { timeout: 60_000 });
  await expect(page.getByLabel('Difference', { exact: true })).toBeChecked();
  await expect(answer(app)).toHaveText(before);
  await expect.poll(async () => (await savedRuns(app))[0].status).toBe('finished');

  const [{ id }] = await savedRuns(app);
  await page.evaluate((run) => window.isogap.request('runs:open', run), id);
  const shown = await page.evaluate(() => window.isogap.request('result:get', undefined));
  expect(shown.value.outcome.result.fit.f).toHaveLength(28);
});

test('one click leaves an outlier out, and a result file gets a fit', async ({ app, scratch }) => {
  const { page } = app;
  const [points] = hingedChain(20, 0);
  await solve(app, [
    scratch.write('x.csv', namedCsv(points, 'x')),
    scratch.write('y.csv', namedCsv([...points, [200, 0, 0]], 'y')),
  ]);
  await expect(page.getByText('One point sets the distance: y20 in Y.')).toBeVisible();
  await app.willChoose(scratch.at('stray.isogap'));
  await chooseFrom(app, 'Export', 'Save the result');
  await expect(page.getByText('Saved stray.isogap')).toBeVisible();

  await button(app, 'Compare without it').click();
  await expect(answer(app)).toHaveText('Exactly 0');
  await app.goTo('Datasets');
  await expect(card(app, 'Y')).toContainText('y20');

  await app.drop([scratch.at('stray.isogap')]);
  await page.getByLabel('Fit', { exact: true }).check();
  await expect(page.getByTestId('mapping-line')).toContainText('is not the distance', {
    timeout: 60_000,
  });
  expect(await savedRuns(app)).toHaveLength(2);
});
