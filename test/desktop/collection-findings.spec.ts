import { mkdirSync, readFileSync } from 'node:fs';
import { COLLECTION_EXPORTS } from '../../common/collection';
import { expect, expectAccessible, test } from './harness';
import { button, chooseFrom, hardPair, solve, triangles } from './steps';

const SLOW = { timeout: 90_000 };

/** Two leaves this far apart. Two such trees are at half the difference. */
const trees = (lengths: number[]) => lengths.map((length) => `(a:${length},b:0);\n`).join('');
const region = ({ page }, name: string) => page.getByRole('region', { name, exact: true });
const shows = ({ page }, text: string | RegExp) => expect(page.getByText(text)).toBeVisible(SLOW);

function zoo(scratch) {
  for (const folder of ['zoo/cats', 'zoo/dogs']) mkdirSync(scratch.at(folder), { recursive: true });
  const lengths = { 'cats/kit': 2, 'cats/tom': 4, 'dogs/max': 20, 'dogs/rex': 26 };
  for (const [name, length] of Object.entries(lengths))
    scratch.write(`zoo/${name}.nwk`, trees([length]));
  return scratch.at('zoo');
}

test("every item of a collection's menus writes what it says", async ({ app, scratch }) => {
  await solve(app, triangles(scratch));
  await app.drop([zoo(scratch)]);
  await shows(app, '4 datasets · 6 pairs · all proved exact');
  const text = (name: string) => readFileSync(scratch.at(name), 'utf8');
  const readBack = {
    csv: (stem) => expect(text(`${stem}.upper.csv`)).toContain('\nkit.nwk,0,1,9,12\n'),
    tsv: (stem) => expect(text(`${stem}.lower.tsv`)).toContain('\nkit.nwk\t0\t1\t9\t12\n'),
    phy: (stem) => expect(text(`${stem}.upper.phy`)).toContain('4\nkit.nwk    0 1 9 12\n'),
    npy: (stem) =>
      expect(readFileSync(scratch.at(`${stem}.upper.npy`)).readDoubleLE(128 + 24)).toBe(12),
    json: (stem) =>
      expect(JSON.parse(text(`${stem}.json`))).toMatchObject({
        normalize: 'none',
        clusters: [
          ['kit.nwk', 'tom.nwk'],
          ['max.nwk', 'rex.nwk'],
        ],
        agreement: { least: 4 },
      }),
    nwk: (stem) =>
      expect(text(`${stem}.nwk`)).toBe(
        '((kit.nwk:0.5,tom.nwk:0.5)proved:4.5,(max.nwk:1.5,rex.nwk:1.5)proved:3.5);\n',
      ),
    mappings: (stem) =>
      expect(JSON.parse(text(`${stem}/1-kit.nwk/4-rex.nwk.json`))).toMatchObject({ upper: 12 }),
  };
  for (const [format, title] of Object.entries(COLLECTION_EXPORTS)) {
    const ways = {
      window: () => chooseFrom(app, 'Export', title),
      native: () => app.menu(`export-${format}`),
    };
    for (const [way, choose] of Object.entries(ways)) {
      const stem = `${way}-${format}`;
      await app.willChoose(scratch.at(format === 'mappings' ? stem : `${stem}.${format}`));
      await choose();
      await shows(app, new RegExp(`Saved.*${stem}`));
      readBack[format](stem);
    }
  }
  for (const label of ['Save the heat map', 'Save Map']) {
    await app.willChoose(scratch.at(`${label}.png`));
    await chooseFrom(app, label, 'As PNG');
    await shows(app, `Saved ${label}.png`);
    expect(readFileSync(scratch.at(`${label}.png`)).readUInt32BE(16)).toBeGreaterThan(200);
  }

  await app.willChoose(scratch.at('zoo/cats/kit.nwk'));
  await chooseFrom(app, 'Save Map', 'As PNG');
  await shows(app, /kit.nwk: It is an input/);
  expect(text('zoo/cats/kit.nwk')).toBe(trees([2]));

  // A pair's result knows no paths, and the menu is about it again.
  await app.page.getByRole('button', { name: /^Heat map/ }).press('ArrowDown');
  await app.page.keyboard.press('Enter');
  await expect(region(app, 'Distances')).toBeHidden();
  await app.willChoose(scratch.at('small.csv'));
  await expect(() => app.menu('export-html')).toPass();
  await shows(app, /small.csv: It is an input/);
});

test('one file becomes a dendrogram, with groups and the nearest to a query', async ({
  app,
  scratch,
}) => {
  const { page } = app;
  const lengths = Array.from({ length: 30 }, (_, at) => 1 + at + 100 * (at % 2));
  await app.drop([scratch.write('run.nwk', trees(lengths))]);
  await button(app, 'Compare all 30 with each other').click();
  await shows(app, '30 datasets · 435 pairs · all proved exact');
  await shows(app, '2 clusters are proved');

  const heatMap = page.getByRole('button', { name: /^Heat map/ });
  const cornerIs = async (name: string) => {
    const { x, y, width } = (await heatMap.locator('.cells').boundingBox())!;
    await page.mouse.move(x + 2, y + width - 2, { steps: 2 });
    await expect(region(app, 'Distances')).toContainText(`run.nwk#${name} and`);
  };
  await heatMap.scrollIntoViewIfNeeded();
  await page.getByLabel('In order').check();
  await cornerIs('30');
  await button(app, 'Zoom in').click();
  await heatMap.hover();
  await page.mouse.wheel(0, -2000);
  await expect(region(app, 'Distances')).toBeVisible();
  await button(app, 'Zoom out').click();
  await expect(button(app, 'Zoom out')).toBeDisabled();
  await page.getByLabel('Clustered').check();
  const { x, y } = (await heatMap.boundingBox())!;
  const { height } = (await heatMap.locator('.cells').boundingBox())!;
  await page.mouse.move(x + 4, y + height / 2);
  await expect(region(app, 'Distances')).toContainText(/30 datasets joined at 50.5\s+Not a proved/);

  const rows = lengths.map((_, at) => `${at + 1},${at === 0 || at % 2 ? 'late' : 'early'}\n`);
  await app.willChoose(scratch.write('phases.csv', `name,group\n${rows.join('')}`));
  await button(app, 'Groups from a table…').click();
  await shows(app, 'Between 28 and 29 of 30 datasets have their nearest neighbour');
  await shows(app, 'run.nwk#1 (late) is nearer to run.nwk#3 (early)');

  await page.getByLabel('How many').fill('2');
  await app.willChoose(scratch.write('new.nwk', trees([104.5])));
  await button(app, 'Choose a file…').click();
  await expect(region(app, 'Nearest')).toContainText(
    /run.nwk#4 late\s*Exactly 0.25\s*run.nwk#6 late\s*Exactly 0.75\s*It is proved/,
    SLOW,
  );
  await expectAccessible(page);
  await button(app, 'run.nwk#4').click();
  await expect(page.getByTestId('answer')).toContainText('0.25');

  await app.goTo('Collection');
  await button(app, 'Group by folder').click();
  await expect(page.getByText('nearest neighbour')).toBeHidden();
  await page.getByText('Remove datasets').click();
  await page.getByLabel('Search the datasets').fill('#30');
  await button(app, 'Remove run.nwk#30').click();
  await shows(app, '29 datasets · 406 pairs');
  await page.getByLabel('Compare shape alone').click();
  await shows(app, '29 datasets, 1 distinct');
  await page.getByLabel('Use every item').click();
  await shows(app, 'A collection needs two usable datasets.');
});

test('files are dropped in, left out and explained', async ({ app, scratch }) => {
  const { page } = app;
  const folder = zoo(scratch);
  scratch.write('zoo/README.txt', 'Some trees\nby Ann\n');
  await app.drop([folder]);
  await shows(app, 'Left out README.txt');
  await shows(app, '4 of 4 datasets have their nearest neighbour in their own group.');
  await app.drop([scratch.write('zoo/cats/twin.nwk', trees([2]))]);
  await shows(app, '5 datasets, 4 distinct · 6 pairs');
  await page.getByText('1 warning').click();
  await shows(app, 'kit.nwk, twin.nwk are the same dataset');

  mkdirSync(scratch.at('junk'));
  for (const name of ['a', 'b']) scratch.write(`junk/${name}.csv`, '1,2\n3,oops,\n"');
  await app.willAnswer(1);
  await app.drop([scratch.at('junk')]);
  await shows(app, '2 files skipped');
  await app.goTo('History');
  await expect(page.getByRole('row', { name: /junk/ })).toContainText('No pairs');
  await expect(page.getByText('has been run yet')).toBeHidden();
});

test('a total time outlasts a stop, new files and a crash', async ({ launch, scratch }) => {
  const first = await launch();
  const [small, large] = triangles(scratch);
  await first.setAdvanced('Tolerance', '1000');
  await first.drop([...hardPair(scratch), small]);
  await shows(first, /of 3 pairs done/);
  const limit = async (app, fields) => {
    for (const [label, text] of Object.entries(fields)) await app.page.getByLabel(label).fill(text);
    await button(app, 'Run with these limits').click();
  };
  await limit(first, { 'Time for each pair': '50 ms', Tolerance: '1000' });
  await shows(first, /3 pairs · .* tolerance 1000/);
  await limit(first, { Tolerance: '', 'Total time from now': '5 h' });
  await shows(first, /narrowing the widest intervals · \d h/);
  await button(first, 'Stop').click();
  await button(first, 'Continue').dblclick();
  await first.drop([large]);
  await shows(first, /4 datasets · 6 pairs · .* narrowing the widest intervals · \d h/);
  await first.kill();

  const app = await launch();
  await app.goTo('Collection');
  await button(app, 'Continue').dblclick({ delay: 400 });
  await app.page.waitForTimeout(1000);
  await shows(app, /narrowing the widest intervals · \d h/);
  await expect(button(app, 'Stop')).toBeEnabled();
});
