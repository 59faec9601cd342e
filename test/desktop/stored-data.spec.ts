import { cpSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from './harness';
import { answer, button } from './steps';

// What version 0.1.0 left behind: its settings, and a run on two pasted tables that still waited.
const FIXTURE = path.join(__dirname, '..', 'fixtures', 'app-data-v1');

test('settings, queue and runs of format 1 open whole', async ({ launch, scratch }) => {
  cpSync(FIXTURE, scratch.at('data'), { recursive: true });
  const app = await launch();
  const { page } = app;
  expect(await page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches)).toBe(true);
  await expect(page.getByLabel('Overnight')).toBeChecked();
  await page.getByRole('button', { name: 'Advanced' }).click();
  await expect(page.getByLabel('Seed')).toHaveValue('7');
  // It stored samples of 2000, which was only its default.
  await expect(page.getByLabel('Sample above')).toHaveValue('');

  await expect(page.getByText('Isogap ended before Two triangles')).toBeVisible();
  await button(app, 'Continue where it stopped').click();
  await expect(answer(app)).toHaveText('Exactly 1.5');
  await expect(page.getByRole('application', { name: 'Mapping on Y' })).toBeVisible();
  await app.menu('export-command');
  await expect
    .poll(() => app.electron.evaluate(({ clipboard }) => clipboard.readText()))
    .toMatch(/runs.*x\.txt.*runs.*y\.txt.*--seed 7/);
});
