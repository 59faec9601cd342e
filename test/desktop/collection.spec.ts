import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import type { Page } from '@playwright/test';
import { describeAnswer } from '../../common/wording';
import { bruteForceDistance, euclidean, randomCloud } from '../support/spaces';
import { expect, expectAccessible, test } from './harness';

const SLOW = { timeout: 90_000 };

function writeSpaces(scratch, sizes: number[]) {
  mkdirSync(scratch.at('shapes'));
  return sizes.map((size, at) => {
    const rows = euclidean(randomCloud(size, size > 10 ? 30 : 2, at + 1));
    scratch.write(`shapes/s${at}.csv`, rows.join('\n'));
    return rows;
  });
}

const heatMap = (page: Page) => page.getByRole('button', { name: /^Heat map/ });
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const distances = (page: Page) => page.getByRole('region', { name: 'Distances' });

/** Moves the pointer to a row and a column, of so many that are in sight. */
async function pointAt(page: Page, count: number, [row, column]: number[]) {
  await heatMap(page).scrollIntoViewIfNeeded();
  const { x, y, width } = (await heatMap(page).locator('.cells').boundingBox())!;
  await page.mouse.move(x + ((column + 0.5) * width) / count, y + ((row + 0.5) * width) / count);
}

test('a dropped folder becomes a heat map, and a cell opens its pair', async ({ app, scratch }) => {
  const { page } = app;
  const spaces = writeSpaces(scratch, [4, 5, 3, 5]);
  scratch.write('shapes/split.edges', 'a b\nb c\nx y\n');
  await app.drop([scratch.at('shapes')]);
  await expect(page.getByText('4 datasets · 6 pairs · all proved exact')).toBeVisible(SLOW);
  await expect(page.getByRole('region', { name: 'Map' })).toBeVisible();
  await expectAccessible(page);

  await page.getByLabel('In order').check();
  const distance = bruteForceDistance(spaces[3], spaces[2]);
  const answer = describeAnswer({ lower: distance, upper: distance });
  await pointAt(page, 4, [3, 2]);
  await expect(distances(page)).toContainText(`s3.csv and s2.csv ${answer}`);
  await page.mouse.down();
  await page.mouse.up();
  await expect(heatMap(page)).toBeHidden();
  await expect(page.getByRole('main')).toContainText(answer);
  await expect(page.getByRole('main')).toContainText('s3.csv');

  await app.goTo('Collection');
  await page.getByText('1 file skipped').click();
  await button(page, 'Use the largest component').click();
  await expect(page.getByText('5 datasets · 10 pairs · all proved exact')).toBeVisible(SLOW);
  await pointAt(page, 5, [3, 3]);
  await heatMap(page).press('ArrowUp');
  await expect(distances(page)).toContainText('s2.csv and s3.csv');
  await heatMap(page).press('Enter');
  await expect(heatMap(page)).toBeHidden();

  await app.goTo('Collection');
  await app.willChoose(scratch.at('d.csv'));
  await button(page, 'Export').click();
  await page.getByRole('menuitem', { name: 'Tables as CSV' }).click();
  await expect(page.getByText('Saved d.lower.csv, d.upper.csv.')).toBeVisible();
  const rows = readFileSync(scratch.at('d.upper.csv'), 'utf8').split('\n');
  expect(Number(rows[4].split(',')[3])).toBe(distance);

  await app.willChoose(
    scratch.write('double.csv', spaces[0].map((row) => row.map((value) => 2 * value)).join('\n')),
  );
  await button(page, 'Add files…').click();
  await expect(page.getByText('6 datasets · 15 pairs · all proved exact')).toBeVisible(SLOW);
  await page.getByLabel('Compare shape alone').click();
  await pointAt(page, 6, [5, 0]);
  await expect(distances(page)).toContainText(/double.csv and s0.csv Exactly 0\s/, SLOW);
});

test('a collection outlasts a crash and its files, and is kept in the history', async ({
  launch,
  scratch,
}) => {
  writeSpaces(scratch, [70, 70, 70, 70]);
  const first = await launch();
  await first.drop(readdirSync(scratch.at('shapes')).map((name) => scratch.at(`shapes/${name}`)));
  await expect(first.page.getByText(/of 6 pairs done/)).toBeVisible(SLOW);
  const [id] = readdirSync(scratch.at('data/collections'));
  await expect.poll(() => existsSync(scratch.at(`data/collections/${id}/work`)), SLOW).toBe(true);
  await first.kill();
  rmSync(scratch.at('shapes'), { recursive: true });

  const app = await launch();
  const { page } = app;
  await expect(page.getByText('“shapes” was interrupted.')).toBeVisible(SLOW);
  await app.goTo('History');
  const saved = page.getByRole('region', { name: 'Collections' });
  await expectAccessible(page);
  await saved.getByRole('button', { name: 'Continue' }).click();
  await expect(page.getByText('was interrupted.')).toBeHidden();
  await button(page, 'Stop').click();
  await expect(button(page, 'Continue')).toBeVisible(SLOW);
  await page.getByLabel('Time for each pair').fill('20 ms');
  await button(page, 'Run with these limits').click();
  await expect(page.getByText(/4 datasets · 6 pairs ·/)).toBeVisible(SLOW);

  await app.goTo('History');
  await saved.getByRole('button', { name: 'Rename shapes' }).click();
  await saved.getByLabel('Name', { exact: true }).fill('<b>clouds');
  await page.keyboard.press('Enter');
  await app.willAnswer(0);
  await saved.getByRole('button', { name: 'Delete <b>clouds' }).click();
  await expect(saved).toBeHidden();
  await expect.poll(() => readdirSync(scratch.at('data/collections'))).toEqual([]);
});

test('a collection of format 1 opens, from the history or dropped', async ({ launch, scratch }) => {
  const fixture = path.join(__dirname, '..', 'fixtures', 'collection-1');
  cpSync(fixture, scratch.at('data/collections/old'), { recursive: true });
  cpSync(fixture, scratch.at('from-a-cluster'), { recursive: true });
  const app = await launch();
  await app.goTo('History');
  await button(app.page, 'polygons').click();
  await expect(app.page.getByText('5 datasets · 9 of 10 pairs done')).toBeVisible();
  await app.drop([scratch.at('from-a-cluster')]);
  await expect(app.page.getByRole('heading', { name: 'from-a-cluster' })).toBeVisible();
  await expect(app.page.getByText('5 datasets · 9 of 10 pairs done')).toBeVisible();
});
