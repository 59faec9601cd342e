// Goes through the menus as the running app has them. An item without a row here fails the test.
import { mkdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { COLLECTION_EXPORTS } from '../../common/collection';
import { EXPORT_TITLES, VIEW_TITLES } from '../../common/titles';
import type { Driver } from '../../scripts/desktop/driver';
import { pdbText } from '../mapping/support';
import { expect, test } from './harness';
import {
  answer,
  button,
  card,
  clipboardOf,
  copiedCommand,
  copy,
  hardPair,
  openInBrowser,
  openReport,
  runCommand,
  solve,
  startEndless,
  triangles,
} from './steps';

test.skip(process.platform === 'darwin', 'There the menus and their keys belong to the system.');

/** Every item of the native menu, with each way to choose it. */
async function nativeItems(app: Driver) {
  const items = await app.electron.evaluate(({ Menu }) => {
    const all = [...Menu.getApplicationMenu().items];
    for (const { submenu } of all) all.push(...(submenu?.items ?? []));
    return all
      .filter(({ submenu, type }) => !submenu && type !== 'separator')
      .map((item) => ({
        id: item.id || item.role,
        label: item.label,
        keys: item.accelerator ?? item.getDefaultRoleAccelerator(),
      }));
  });
  const keys = items.flatMap((item) => item.keys?.replace(/^\w*(Ctrl|Control)/, 'Ctrl') ?? []);
  expect(keys, 'no two items share a key').toEqual([...new Set(keys)]);
  return items.map((item) => ({
    ...item,
    ways: {
      click: () => app.menu(item.id),
      ...(item.keys && { [item.keys]: () => app.press(item.keys) }),
    },
  }));
}

/** The labels in the Export menu that the page shows. */
async function exportLabels(app: Driver) {
  await button(app, 'Export').click();
  const labels = await app.page.getByRole('menuitem').allInnerTexts();
  await app.page.keyboard.press('Escape');
  return labels;
}

const isExport = ({ id }) => id.startsWith('export-');
const textOf = (file: string) => readFileSync(file, 'utf8');

/** Three residues on a line, and the same with the last one moved by 2. Their distance is 1. */
const chains = (scratch) =>
  [10, 12].map((end) =>
    scratch.write(`chain ${end}.pdb`, pdbText({ A: [0, 3, end].map((x) => [x, 0, 0]) })),
  );

/** A row for a file: it is saved under this extension, and `open` checks what it holds. */
const saved = (extension: string, open) => async (app, choose, stem: string, inputs) => {
  const file = `${stem}.${extension}`;
  await app.willChoose(file);
  await choose();
  await expect(app.page.getByText(`Saved ${path.basename(stem)}.`)).toBeVisible();
  await open(file, { app, stem, inputs });
};

function verified(file: string, { inputs }) {
  expect(JSON.parse(textOf(file))).toMatchObject({ lower: 1, upper: 1, exact: true });
  const words = [...inputs, file].map((word) => `'${word}'`).join(' ');
  expect(runCommand(`isogap verify ${words}`).upper).toBe(1);
}

/** The two shapes are written side by side, and are as far apart as the inputs. */
function bothSides(file: string, { stem }) {
  const [x, y] = ['x', 'y'].map((side) => `'${stem}.${side}${path.extname(file)}'`);
  expect(runCommand(`isogap compare ${x} ${y}`)).toMatchObject({ lower: 1, upper: 1 });
}

const EXPORTS = {
  result: saved('isogap', verified),
  json: saved('json', verified),
  csv: saved('csv', (file) => expect(textOf(file)).toMatch(/A ALA3 CA.*A ALA3 CA/)),
  differences: saved('csv', (file) => {
    const [header, ...rows] = textOf(file)
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(','));
    expect(rows.map((row) => Number(row[header.indexOf('max')]))).toEqual([2, 2, 2, 2, 2, 2]);
  }),
  html: saved('html', async (file, { app }) => {
    const { text, command } = await openReport(app, file);
    expect(text).toContain('Exactly 1');
    expect(runCommand(command).upper).toBe(1);
  }),
  svg: saved('svg', async (file, { app }) => {
    const { text, width } = await openInBrowser(
      app,
      file,
      `{
      text: document.documentElement.textContent, width: document.documentElement.getBBox().width }`,
    );
    expect(text).toContain('chain 12.pdb');
    expect(width).toBeGreaterThan(100);
  }),
  ply: saved('ply', bothSides),
  pdb: saved('pdb', bothSides),
  command: async (app, choose) =>
    expect(runCommand(await copiedCommand(app, choose))).toMatchObject({ lower: 1, upper: 1 }),
};

test('every export of a result, from each of its menus and keys', async ({ app, scratch }) => {
  const inputs = chains(scratch);
  await solve(app, inputs);
  let count = 0;
  async function check(label: string, way: string, choose) {
    const kind = Object.keys(EXPORT_TITLES).find((one) => EXPORT_TITLES[one] === label);
    expect(Object.keys(EXPORTS), label).toContain(kind);
    await test.step(`${label} by ${way}`, () =>
      EXPORTS[kind](app, choose, scratch.at(`out-${++count}`), inputs));
  }

  const items = (await nativeItems(app)).filter(isExport);
  expect(items).toHaveLength(Object.keys(EXPORTS).length);
  for (const { label, ways } of items) {
    for (const [way, choose] of Object.entries(ways)) await check(label, way, choose);
  }
  for (const view of ['Result', 'History']) {
    await app.goTo(view);
    const labels = await exportLabels(app);
    expect(labels).toEqual(items.map(({ label }) => label));
    for (const label of labels) {
      await check(label, view, async () => {
        await button(app, 'Export').click();
        await app.page.getByRole('menuitem', { name: label, exact: true }).click();
      });
    }
  }
});

const PICTURES = {
  'As SVG…': saved('svg', async (file, { app }) => {
    const texts = await openInBrowser(app, file, `document.querySelectorAll('svg text').length`);
    expect(texts).toBeGreaterThan(2);
  }),
  'As PNG…': saved('png', async (file, { app }) => {
    expect(await openInBrowser(app, file, 'document.images[0].naturalWidth')).toBeGreaterThan(1000);
  }),
};

test('every item of the menu beside each picture, in every view', async ({ app, scratch }) => {
  const { page } = app;
  let count = 0;
  async function saveAll(least: number) {
    const menus = page.getByRole('button', { name: /^Save /, expanded: false });
    await expect(menus.nth(least - 1)).toBeVisible();
    for (const menu of await menus.all()) {
      const name = await menu.getAttribute('aria-label');
      for (const [label, check] of Object.entries(PICTURES)) {
        const choose = async () => {
          await menu.click();
          await expect(page.getByRole('menuitem')).toHaveText(Object.keys(PICTURES));
          await page.getByRole('menuitem', { name: label }).click();
        };
        await test.step(`${name} ${label}`, () =>
          check(app, choose, scratch.at(`out-${++count}`), []));
      }
    }
  }

  await startEndless(app, hardPair(scratch));
  await expect(page.getByRole('region', { name: 'Restarts by c' })).toBeVisible();
  await app.stop();
  await saveAll(5);
  await app.goTo('History');
  await page.getByRole('checkbox').check();
  await saveAll(1);
  await app.drop(triangles(scratch));
  await expect(card(app, 'X')).toContainText('small.csv');
  await app.goTo('Diagnostics');
  await page.getByLabel('Runs for each base').fill('1');
  await button(app, 'Start sweep').click();
  await expect(button(app, 'Show the best mapping')).toBeVisible();
  await saveAll(3);
  await app.drop([...triangles(scratch), scratch.write('two.csv', '0,2\n2,0\n')]);
  await expect(page.getByText('all proved exact')).toBeVisible();
  await saveAll(2);
});

// The collection's own tests write and open each of COLLECTION_EXPORTS, from both menus.
test("a collection's menus have no other items, and their keys work", async ({ app, scratch }) => {
  const others = async () =>
    (await nativeItems(app)).filter((item) => !isExport(item)).map(({ id }) => id);
  const before = await others();
  await app.drop([...triangles(scratch), scratch.write('two.csv', '0,2\n2,0\n')]);
  await expect(app.page.getByText('3 datasets · 3 pairs · all proved exact')).toBeVisible();
  expect(await exportLabels(app)).toEqual(Object.values(COLLECTION_EXPORTS));
  expect(await others()).toEqual(before);

  const items = (await nativeItems(app)).filter(isExport);
  expect(items.map(({ id }) => id)).toEqual(
    Object.keys(COLLECTION_EXPORTS).map((format) => `export-${format}`),
  );
  const withKeys = items.filter(({ keys }) => keys);
  expect(withKeys.map(({ id }) => id)).toEqual(['export-csv']);
  await saved('csv', (_, { stem }) =>
    expect(textOf(`${stem}.upper.csv`)).toMatch(/^small.csv,.*\b1\b/m),
  )(app, () => app.press(withKeys[0].keys), scratch.at('table'), []);
});

const onWindow = (app: Driver, work) =>
  app.electron.browserWindow(app.page).then((window) => window.evaluate(work));
const zoomOf = (app: Driver) => onWindow(app, ({ webContents }) => webContents.zoomLevel);
const calls = (app: Driver) => app.electron.evaluate(() => globalThis.calls.splice(0));

async function emptyCards(app: Driver) {
  await app.goTo('Datasets');
  for (const side of ['x', 'y']) {
    await app.page.evaluate((one) => window.isogap.request('datasets:remove', one), side);
  }
}

/** A field with the focus, whose text is all selected. */
async function selectedSeed(app: Driver, text: string) {
  await app.goTo('Datasets');
  await app.setAdvanced('Seed', text);
  await app.page.getByLabel('Seed').selectText();
  await copy(app, '77');
  return app.page.getByLabel('Seed');
}

const viewRow =
  (title: string) =>
  async ({ app, choose }) => {
    await app.goTo(title === 'History' ? 'Datasets' : 'History');
    await choose();
    await expect(app.page.locator('[aria-current=page]')).toHaveText(title);
  };

const themeRow =
  (theme: string) =>
  async ({ app, choose, scratch }) => {
    await app.menu(theme === 'dark' ? 'theme-light' : 'theme-dark');
    await choose();
    expect(await app.electron.evaluate(({ nativeTheme }) => nativeTheme.themeSource)).toBe(theme);
    await expect(() =>
      expect(textOf(scratch.at('data/settings.json'))).toContain(`"${theme}"`),
    ).toPass();
  };

const zoomRow =
  (level: number) =>
  async ({ app, choose }) => {
    await onWindow(app, ({ webContents }) => webContents.setZoomLevel(1));
    await choose();
    await expect.poll(() => zoomOf(app)).toBeCloseTo(level);
    await onWindow(app, ({ webContents }) => webContents.setZoomLevel(0));
  };

/** By id or role. Each row prepares, chooses its item, and checks what comes of it. */
const ITEMS = {
  async open({ app, choose, scratch }) {
    await emptyCards(app);
    await app.willChoose(...triangles(scratch));
    await choose();
    await expect(card(app, 'Y')).toContainText('large.csv');
  },
  async 'open-folder'({ app, choose, scratch, turn }) {
    mkdirSync(scratch.at(`shapes-${turn}`));
    for (const side of [2, 4])
      scratch.write(`shapes-${turn}/${side}.csv`, `0,${side}\n${side},0\n`);
    await app.willChoose(scratch.at(`shapes-${turn}`));
    await choose();
    await expect(app.page.getByRole('heading', { name: `shapes-${turn}` })).toBeVisible();
    await expect(app.page.getByText('all proved exact')).toBeVisible();
  },
  async 'paste-table'({ app, choose }) {
    await emptyCards(app);
    await copy(app, 'x,y\n0,0\n6,8\n1,1\n');
    for (const [view, side] of [
      ['Datasets', 'X'],
      ['History', 'Y'],
    ]) {
      await expect(card(app, side)).toContainText('Drop a file here');
      await app.goTo(view);
      await choose();
      await expect(card(app, side)).toContainText(/Pasted table.*Diameter\s*10/s);
    }
  },
  async undo({ app, choose, scratch }) {
    await app.drop(triangles(scratch));
    await button(app, 'Remove small.csv').click();
    await choose();
    await expect(card(app, 'X')).toContainText('small.csv');

    const seed = await selectedSeed(app, '12');
    await seed.press('3');
    await choose();
    await expect(seed).toHaveValue('12');
    await expect(button(app, 'Redo removing')).toBeVisible();
  },
  async redo({ app, choose, scratch }) {
    await app.drop(triangles(scratch));
    await button(app, 'Remove small.csv').click();
    await button(app, 'Undo removing').click();
    await expect(card(app, 'X')).toContainText('small.csv');
    await choose();
    await expect(card(app, 'X')).toContainText('Drop a file here');
  },
  async cut({ app, choose }) {
    const seed = await selectedSeed(app, '12');
    await choose();
    await expect(seed).toHaveValue('');
    await expect.poll(() => clipboardOf(app)).toBe('12');
  },
  async copy({ app, choose }) {
    await selectedSeed(app, '34');
    await choose();
    await expect.poll(() => clipboardOf(app)).toBe('34');
  },
  async paste({ app, choose }) {
    const seed = await selectedSeed(app, '56');
    await choose();
    await expect(seed).toHaveValue('77');
  },
  async selectall({ app, choose }) {
    const seed = await selectedSeed(app, '78');
    await seed.press('End');
    await choose();
    await expect.poll(() => seed.evaluate((field) => field.selectionStart)).toBe(0);
  },
  async start({ app, choose, scratch }) {
    await app.drop(triangles(scratch));
    await expect(card(app, 'X')).toContainText('small.csv');
    await choose();
    await expect(answer(app)).toHaveText('Exactly 1');
    await expect(button(app, 'Stop')).toBeHidden();
  },
  async stop({ app, choose, scratch }) {
    await startEndless(app, hardPair(scratch));
    await choose();
    await expect(app.page.getByText('Stopped before the end.')).toBeVisible();
  },
  ...Object.fromEntries(
    Object.entries(VIEW_TITLES).map(([view, title]) => [`view-${view}`, viewRow(title)]),
  ),
  ...Object.fromEntries(
    ['system', 'light', 'dark'].map((theme) => [`theme-${theme}`, themeRow(theme)]),
  ),
  resetzoom: zoomRow(0),
  zoomin: zoomRow(1.5),
  zoomout: zoomRow(0.5),
  async reload({ app, choose }) {
    await app.goTo('History');
    await Promise.all([app.page.waitForEvent('load'), choose()]);
    await expect(app.page.getByRole('heading', { name: 'History' })).toBeVisible();
  },
  // A display without a window manager shows nothing of these three, so their calls are watched.
  ...Object.fromEntries(
    ['togglefullscreen', 'about', 'quit'].map((id) => [
      id,
      async ({ app, choose }) => {
        await choose();
        await expect.poll(() => calls(app)).toEqual([id]);
      },
    ]),
  ),
};

test('every other item of the native menu, by a click and by its key', async ({ app, scratch }) => {
  test.slow();
  await app.electron.evaluate(({ app: electron, BrowserWindow }) => {
    globalThis.calls = [];
    BrowserWindow.getAllWindows()[0].setFullScreen = () =>
      globalThis.calls.push('togglefullscreen');
    electron.showAboutPanel = () => globalThis.calls.push('about');
    globalThis.quit = electron.quit;
    electron.quit = () => globalThis.calls.push('quit');
  });
  try {
    const items = (await nativeItems(app)).filter((item) => !isExport(item));
    expect(items.map(({ id }) => id).sort()).toEqual(Object.keys(ITEMS).sort());
    for (const { id, ways } of items) {
      for (const [turn, [way, choose]] of Object.entries(ways).entries()) {
        await test.step(`${id} by ${way}`, () => ITEMS[id]({ app, choose, scratch, turn }));
      }
    }
  } finally {
    await app.electron.evaluate(({ app: electron }) => void (electron.quit = globalThis.quit));
  }
});
