import { pdbAtom } from '../formats/writers';
import { expect, test } from './harness';
import { answer, button, card, triangles } from './steps';

test('a drop of two files fills both cards, and one file goes where it is dropped', async ({
  app,
  scratch,
}) => {
  await expect(button(app, 'Start')).toBeDisabled();
  await app.drop(triangles(scratch));
  await expect(card(app, 'X')).toContainText(
    /small\.csv.*Distance matrix.*3 points.*Diameter\s*18/s,
  );
  await expect(card(app, 'Y')).toContainText(/large\.csv.*Diameter\s*20/s);
  await expect(card(app, 'X').getByRole('application')).toBeVisible();
  await expect(card(app, 'X').getByRole('cell', { name: 'bee' }).first()).toBeVisible();

  await app.drop([scratch.write('path.edges', 'a b\nb c\nc d\n')], card(app, 'X'));
  await expect(card(app, 'X')).toContainText(/path\.edges.*Graph.*4 points\s*3 edges/s);
  await button(app, 'Swap X and Y').click();
  await expect(card(app, 'X')).toContainText('large.csv');
  await button(app, 'Remove path.edges').click();
  await expect(card(app, 'Y')).toContainText('Drop a file here');
});

test('refused files are mended with their remedies, and the run uses the mended data', async ({
  app,
  scratch,
}) => {
  await app.drop([
    scratch.write('pieces.edges', 'a b\nb c\nx y\n'),
    scratch.write('lopsided.csv', ',p,q,r\np,0,2,4\nq,2,0,2\nr,8,2,0\n'),
  ]);
  await expect(card(app, 'X').getByRole('alert')).toBeVisible();
  await expect(button(app, 'Start')).toBeDisabled();
  await card(app, 'X')
    .getByRole('button', { name: /largest component/ })
    .click();
  await card(app, 'Y')
    .getByRole('button', { name: /mean|Average/ })
    .click();
  await expect(app.page.getByRole('alert')).toHaveCount(0);
  await app.start();
  // Sides 1, 1, 2 against 2, 2, 6.
  await expect(answer(app)).toHaveText('Exactly 2');
});

test('a warning offers the readings that settle it', async ({ app, scratch }) => {
  await app.drop([scratch.write('roads.csv', 'source,target,weight,km\na,b,1,2\nb,c,1,5\n')]);
  await expect(card(app, 'X')).toContainText(/Diameter\s*2/);
  const remedy = card(app, 'X').getByRole('button', { name: 'Take "km" as the length' });
  await remedy.click();
  await expect(card(app, 'X')).toContainText(/Diameter\s*7/);
  await expect(remedy).toHaveCount(0);
});

test('a guess can be overridden and undone', async ({ app, scratch }) => {
  await app.drop([scratch.write('cloud.csv', 'x,y\n0,0\n3,4\n1,1\n')]);
  await expect(card(app, 'X')).toContainText(/Diameter\s*5/);
  await card(app, 'X').getByLabel('Metric').selectOption('manhattan');
  await expect(card(app, 'X')).toContainText(/Diameter\s*7/);
  await button(app, 'Undo my changes').click();
  await expect(card(app, 'X')).toContainText(/Diameter\s*5/);
});

test("a file's items are a list on its card, and the run uses the chosen one", async ({
  app,
  scratch,
}) => {
  const file = scratch.write('two.json', '{"near": [[0,2],[2,0]], "far": [[0,8],[8,0]]}');
  await app.drop([file, scratch.write('one.csv', '0,2\n2,0\n')]);
  await expect(card(app, 'X')).toContainText('Of 2 tables');
  await expect(card(app, 'Y').getByLabel('Item')).toHaveCount(0);
  await card(app, 'X').getByLabel('Item').selectOption('far');
  await expect(card(app, 'X')).toContainText(/Diameter\s*8/);
  await app.start();
  await expect(answer(app)).toHaveText('Exactly 3');
});

test('points are left out, and a table is turned, from the card', async ({ app, scratch }) => {
  const x = card(app, 'X');
  const type = async (label: string, text: string) => {
    await x.getByLabel(label, { exact: true }).fill(text);
    await app.page.keyboard.press('Enter');
  };
  await app.drop([scratch.write('gaps.csv', 'name,u,v\na,0,0\nb,1,\nc,3,4\nd,6,8\n')]);
  await x.getByRole('button', { name: /lack a value/ }).click();
  await expect(x).toContainText(/3 points.*Diameter\s*10/s);
  await expect(x.getByLabel('Missing values')).toHaveValue('drop');
  await button(app, 'More options').click();
  await type('Leave out', 'd');
  await expect(x).toContainText(/2 points.*Diameter\s*5/s);

  await app.drop([scratch.write('series.csv', 'up,down\n1,9\n2,7\n3,5\n')], x);
  await expect(x).toContainText(/series\.csv.*3 points/s);
  await x.getByLabel('Transpose').selectOption('yes');
  await expect(x).toContainText('2 points');
  await x.getByLabel('Metric').selectOption('correlation');
  await expect(x).toContainText(/Diameter\s*2\s*Distance/);
});

test('chains, residues and the attribute of lengths are chosen on the card', async ({
  app,
  scratch,
}) => {
  const atoms = [1, 2, 3, 4].map((at) => pdbAtom(' CA', 'ALA', at, [at * at, 0, 0]));
  atoms[3] = atoms[3].replace('ALA A', 'ALA B');
  const links = [{ source: 'a', target: 'b', weight: 1, minutes: 7 }];
  await app.drop([
    scratch.write('two.pdb', `${atoms.join('')}END\n`),
    scratch.write('road.json', JSON.stringify({ nodes: [{ id: 'a' }, { id: 'b' }], links })),
  ]);
  const [x, y] = [card(app, 'X'), card(app, 'Y')];
  await x.getByRole('button', { name: 'More options' }).click();
  for (const [label, text, diameter] of [
    ['Chains', 'A', 8],
    ['Residues', '2-3', 5],
  ]) {
    await x.getByLabel(label).fill(text);
    await app.page.keyboard.press('Enter');
    await expect(x).toContainText(new RegExp(`Diameter\\s*${diameter}`));
  }
  await y.getByLabel('Length').selectOption('minutes');
  await expect(y).toContainText(/Diameter\s*7/);
});

test('a file that has changed since its card was filled is not run', async ({ app, scratch }) => {
  await app.drop(triangles(scratch));
  await expect(button(app, 'Start')).toBeEnabled();
  triangles(scratch, ['asp', 'boa', 'cod']);
  await button(app, 'Start').click();
  await expect(app.page.getByRole('alert')).toContainText('small.csv: It has changed');
});

test('datasets come from the menu, the clipboard and the command line', async ({
  launch,
  scratch,
}) => {
  const [small, large] = triangles(scratch);
  const app = await launch([small]);
  await expect(card(app, 'X')).toContainText('small.csv');
  await app.willChoose(large);
  await app.menu('open');
  await expect(card(app, 'Y')).toContainText('large.csv');

  await button(app, 'Remove large.csv').click();
  await app.electron.evaluate(({ clipboard }) =>
    clipboard.writeText('x\ty\r\n0\t0\r\n6\t8\r\n1\t1\r\n'),
  );
  await button(app, 'Paste a table').focus();
  await app.page.keyboard.press('ControlOrMeta+V');
  await expect(card(app, 'Y')).toContainText(/Pasted table.*Diameter\s*10/s);
});

test('datasets of very different sizes can be compared by shape', async ({ app, scratch }) => {
  await app.drop([
    scratch.write('metres.csv', 'x,y\n0,0\n4,0\n1,0\n'),
    scratch.write('cm.csv', 'x,y\n0,0\n400,0\n100,0\n'),
  ]);
  await button(app, 'Compare shapes only').click();
  await app.start();
  await expect(answer(app)).toHaveText('Exactly 0');
});

test('an example runs with one click', async ({ app }) => {
  await app.page.getByRole('button', { name: 'Four points each' }).click();
  await expect(answer(app)).toHaveText('Exactly 0.5');
});

// A control that moves between press and release loses the click.
test('the settings keep their place while the cards fill', async ({ app, scratch }) => {
  const choice = app.page.getByLabel('Until proved');
  const place = await choice.boundingBox();
  await choice.hover();
  await app.page.mouse.down();
  await app.willChoose(...triangles(scratch));
  await app.menu('open');
  await expect(button(app, 'Start')).toBeEnabled();
  await app.page.mouse.up();
  await expect(choice).toBeChecked();
  expect(await choice.boundingBox()).toEqual(place);
});

test('settings are checked as they are typed, and remembered', async ({ launch, scratch }) => {
  const app = await launch();
  await app.drop(triangles(scratch));
  await app.page.getByLabel('Custom', { exact: true }).check();
  await app.page.getByLabel('Custom time').fill('soon');
  await expect(app.page.getByText('Try 90s')).toBeVisible();
  await expect(button(app, 'Start')).toBeDisabled();
  await app.page.getByLabel('Custom time').fill('90s');
  await app.setAdvanced('Base c', '0.5');
  await expect(app.page.getByLabel('Base c')).toHaveAttribute('aria-invalid', 'true');
  await expect(button(app, 'Start')).toBeDisabled();
  await app.setAdvanced('Base c', '1+1e-10');
  await expect(button(app, 'Start')).toBeEnabled();
  await app.menu('theme-dark');
  await app.close();

  const { page } = await launch();
  await expect(page.getByLabel('Custom time')).toHaveValue('1 min 30 s');
  await page.getByRole('button', { name: 'Advanced 1 changed' }).click();
  await expect(page.getByLabel('Base c')).toHaveValue('1+1e-10');
  expect(await page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches)).toBe(true);
});
