import { readFileSync } from 'node:fs';
import { readPly, readSvg } from '../figures/support';
import { hingedChain, pdbText } from '../mapping/support';
import { expect, expectAccessible, test } from './harness';
import { button, chooseFrom, pixelsOf, solve } from './steps';

const HOSTILE = '<b>&"';

async function saved(app, file: string, menu: string, item: string) {
  await app.willChoose(file);
  await chooseFrom(app, menu, item);
  await expect(app.page.getByText(`Saved ${file.split(/[\\/]/).at(-1)}`)).toBeVisible();
  return readFileSync(file);
}

const savedSvg = async (app, file: string, what: string) =>
  String(await saved(app, file, `Save ${what}`, 'As SVG'));

test('trees face each other, and each figure is saved as it is shown', async ({ app, scratch }) => {
  const { page } = app;
  await solve(app, [
    scratch.write('x.nwk', `(('${HOSTILE}':1,b:3):2,(c:6,d:10):1);`),
    scratch.write('y.nwk', '((p:1,q:3):2,(r:6,s:11):1);'),
  ]);
  const caption = page.getByTestId('mapping-caption');
  const trees = page.getByRole('img', { name: /^The two trees/ });
  await trees.hover({ position: { x: 100, y: 40 } });
  await expect(caption).toContainText(`${HOSTILE} in X is matched with p in Y.`);
  await expectAccessible(page);
  expect(readSvg(await savedSvg(app, scratch.at('a.svg'), 'the mapping')).texts).toEqual(
    expect.arrayContaining([HOSTILE, 'x.nwk and y.nwk', 'Length from the root (data units)']),
  );

  await page.getByLabel('Heat maps').check();
  await app.goTo('History');
  await app.goTo('Result');
  await page.getByRole('img', { name: /in matched order/ }).hover({ position: { x: 100, y: 40 } });
  await expect(caption).toContainText(`${HOSTILE} in X is matched with p in Y.`);
  expect(readSvg(await savedSvg(app, scratch.at('b.svg'), 'the mapping')).texts).toContain('X − Y');
  // 183 mm at 300 dots an inch.
  const png = await saved(app, scratch.at('b.png'), 'Save the mapping', 'As PNG');
  expect(png.readUInt32BE(16)).toBe(2161);

  expect(readSvg(await savedSvg(app, scratch.at('c.svg'), 'Bounds over time')).texts).toEqual(
    expect.arrayContaining(['Bounds over time', 'Upper bound', 'Distance (data units)']),
  );
  await chooseFrom(app, 'Export', 'PDB');
  await expect(page.getByRole('alert')).toContainText('needs two molecules');
});

test('proteins turn together, lie over each other, and leave as files', async ({
  app,
  scratch,
}) => {
  const { page } = app;
  const [, bent] = hingedChain(12, 3);
  await solve(
    app,
    ['x.pdb', 'y.pdb'].map((name) => scratch.write(name, pdbText({ A: bent }))),
  );
  const sequence = await savedSvg(app, scratch.at('s.svg'), 'Differences along the sequence');
  expect(readSvg(sequence).texts).toContain('RMS difference (Å)');

  const [x, y] = ['X', 'Y'].map((side) =>
    page.getByRole('application', { name: `Mapping on ${side}` }),
  );
  const before = [await savedSvg(app, scratch.at('a.svg'), 'the mapping'), await pixelsOf(y)];
  await x.press('ArrowLeft');
  await expect.poll(() => pixelsOf(y)).not.toBe(before[1]);
  expect(await savedSvg(app, scratch.at('b.svg'), 'the mapping')).not.toBe(before[0]);
  await button(app, 'Reset view').last().click();
  await expect(button(app, 'Reset view')).toHaveCount(0);

  await page.getByLabel('Overlaid').check();
  await expect(page.getByRole('application', { name: 'X and Y overlaid' })).toBeVisible();
  expect(await savedSvg(app, scratch.at('c.svg'), 'the mapping')).toContain('Y is turned');

  // The dialog asks only about the name that was typed.
  scratch.write('out.y.ply', 'older');
  await app.willChoose(scratch.at('out.ply'));
  await app.willAnswer(1);
  await chooseFrom(app, 'Export', 'PLY');
  await saved(app, scratch.at('d.svg'), 'Export', 'SVG');
  expect(readFileSync(scratch.at('out.y.ply'), 'utf8')).toBe('older');
  await app.willChoose(scratch.at('out.ply'));
  await app.willAnswer(0);
  await chooseFrom(app, 'Export', 'PLY');
  await expect(page.getByText('Saved out.x.ply and out.y.ply')).toBeVisible();
  expect(readPly(readFileSync(scratch.at('out.y.ply'))).vertex).toHaveLength(12);
});
