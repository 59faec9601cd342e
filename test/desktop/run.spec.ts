import { expect, test } from './harness';
import {
  answer,
  button,
  chooseFrom,
  hardPair,
  pixelsOf,
  progress,
  solve,
  startEndless,
  triangles,
} from './steps';

test('a run moves its chart, stops, and continues where it was', async ({ app, scratch }) => {
  await startEndless(app, hardPair(scratch));
  await expect(answer(app)).toHaveText(/^Between [\d.]+ and [\d.]+$/);
  const chart = app.page.getByRole('region', { name: 'Bounds over time' }).locator('canvas');
  const before = await pixelsOf(chart);
  await expect.poll(() => pixelsOf(chart)).not.toBe(before);
  await expect(app.page.getByRole('region', { name: 'Restarts by c' })).toBeVisible();

  await app.stop();
  await expect(app.page.getByText('Stopped before the end.')).toBeVisible();
  const stopped = await progress(app);
  const [lower, upper] = (await answer(app).innerText()).match(/[\d.]+/g).map(Number);
  expect(lower).toBeLessThanOrEqual(stopped.lower);
  expect(upper).toBeGreaterThanOrEqual(stopped.upper);

  await chooseFrom(app, 'Continue', 'For 5 min more');
  await expect.poll(async () => (await progress(app)).restarts).toBeGreaterThan(stopped.restarts);
  const continued = await progress(app);
  expect(continued.lower).toBeGreaterThanOrEqual(stopped.lower);
  expect(continued.upper).toBeLessThanOrEqual(stopped.upper);
  expect(continued.seconds + continued.secondsLeft).toBeCloseTo(stopped.seconds + 300, 1);
});

test('a chart keeps its zoom while the run goes on, until it is reset', async ({
  app,
  scratch,
}) => {
  await startEndless(app, hardPair(scratch));
  const { mouse } = app.page;
  const chart = app.page.getByRole('region', { name: 'Bounds over time' }).locator('canvas');
  const { x, y } = await chart.boundingBox();
  await mouse.move(x + 120, y + 60);
  await mouse.down();
  await mouse.move(x + 260, y + 150, { steps: 4 });
  await mouse.up();
  await expect(button(app, 'Reset zoom')).toBeVisible();
  await mouse.move(0, 0);
  const { seconds } = await progress(app);
  await expect.poll(async () => (await progress(app)).seconds).toBeGreaterThan(seconds + 1);
  await app.stop();

  const zoomed = await pixelsOf(chart);
  await button(app, 'Reset zoom').click();
  await expect.poll(() => pixelsOf(chart)).not.toBe(zoomed);
});

test('a run that met its tolerance goes on without it', async ({ app, scratch }) => {
  await app.drop(hardPair(scratch));
  await app.setAdvanced('Tolerance', '100');
  await app.start();
  await expect(app.page.getByText('within the tolerance')).toBeVisible();
  await chooseFrom(app, 'Continue', 'Until proved');
  await expect.poll(async () => (await progress(app)).restarts).toBeGreaterThan(0);
});

test('a run whose iterations are spent offers no time that it could not use', async ({
  app,
  scratch,
}) => {
  await app.drop(hardPair(scratch));
  await app.page.getByLabel('Overnight').check();
  await app.setAdvanced('Iterations', '3');
  await app.start();
  await button(app, 'Continue').click();
  await expect(app.page.getByRole('menuitem').first()).toHaveText('For 10 s more');
});

test('each way to continue gets the time that it names, whatever limits the run had', async ({
  app,
  scratch,
}) => {
  const shown = async () =>
    (await app.page.evaluate(() => window.isogap.request('result:get', undefined))).value.outcome
      .result;
  await app.drop(hardPair(scratch));
  await app.page.getByLabel('Overnight').check();
  await app.setAdvanced('Threads', '1');
  await app.setAdvanced('Tolerance', '1e-9');
  await app.setAdvanced('Iterations', '1e9');
  await app.start();
  await app.stop();

  for (const [item, seconds, limits] of [
    [/^For the .* left$/, undefined, { time: 8 * 3600, iterations: 1e9, tolerance: 1e-9 }],
    ['Until proved', null, { time: null, iterations: null, tolerance: null }],
    ['For 8 h more', 8 * 3600],
    ['For 10 s more', 10],
  ]) {
    const before = await shown();
    await chooseFrom(app, 'Continue', item);
    await expect.poll(async () => (await progress(app)).seconds).toBeGreaterThan(before.seconds);
    await app.menu('stop');
    await expect(button(app, 'Continue')).toBeVisible();
    expect((await shown()).settings).toMatchObject(
      limits ?? { time: expect.closeTo(before.seconds + seconds, 0) },
    );
  }
});

test('a row outside the sample says so, and a search leads with the exact match', async ({
  app,
  scratch,
}) => {
  // Three tight groups. Each has one point in the sample.
  const line = (prefix) =>
    `name,x\n${[120, 12, 112, 1, 2, 3].map((name, at) => `${prefix}${name},${100 * (at % 3) ** 2 + at}\n`).join('')}`;
  await app.drop([scratch.write('p.csv', line('p')), scratch.write('q.csv', line('q'))]);
  await app.setAdvanced('Sample above', '3');
  await app.start();
  const rows = app.page.getByRole('region', { name: 'Matches' }).locator('tbody tr');
  const outside = rows.filter({ hasText: 'not sampled' });
  await expect(outside).toHaveCount(3);
  const name = await outside.first().getByRole('cell').first().innerText();
  await outside.first().click();
  await expect(app.page.getByTestId('mapping-caption')).toContainText(
    `${name} in X is not in the sample`,
  );
  await expect(app.page.locator('tr[aria-current]')).toHaveCount(1);

  for (const wanted of ['p1', 'p12']) {
    await app.page.getByLabel('Search the matches').fill(wanted);
    await expect(rows.first().getByRole('cell').first()).toHaveText(wanted);
  }
});

test('the threads can be lowered during a run', async ({ app, scratch }) => {
  await startEndless(app, hardPair(scratch));
  test.skip((await progress(app)).threads.length < 2, 'This machine has one core.');
  await app.page.getByLabel('Threads').selectOption('1');
  await expect(app.page.getByRole('listitem').last()).toHaveText('Idle');
  await expect(app.page.getByRole('listitem').first()).not.toHaveText('Idle');
});

test('pointing at a point lights up its partner', async ({ app, scratch }) => {
  await solve(app, triangles(scratch));
  await expect(answer(app)).toHaveText('Exactly 1');
  const caption = app.page.getByTestId('mapping-caption');
  await expect(caption).toContainText(/they are 18 apart in X.*20 apart in Y/);

  const [x, y] = ['X', 'Y'].map((side) =>
    app.page.getByRole('application', { name: `Mapping on ${side}` }),
  );
  await y.scrollIntoViewIfNeeded();
  const unlit = await pixelsOf(y);
  // The middle of the first patch of strong colour, which is a point.
  const position = await x.evaluate((canvas: HTMLCanvasElement) => {
    const { data, width } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    let at = 0;
    while (data[4 * at + 3] < 255 || Math.abs(data[4 * at] - data[4 * at + 2]) < 80) at++;
    return { x: (at % width) / devicePixelRatio, y: at / width / devicePixelRatio + 5 };
  });
  await x.hover({ position });
  await expect(caption).toHaveText(/^(ant .* dog|bee .* eel|cat .* fox) in Y\./);
  expect(await pixelsOf(y)).not.toBe(unlit);

  await app.page.mouse.move(0, 0);
  await app.page.getByLabel('Search the matches').fill('EEL');
  const rows = app.page.getByRole('region', { name: 'Matches' }).locator('tbody tr');
  await expect(rows).toHaveText([/bee\s*eel\s*1.15\s*-0.667/]);
  await rows.focus();
  await expect(caption).toHaveText(
    'bee in X is matched with eel in Y. Its distances typically differ by 1.15.',
  );
});

for (const [drawing, args] of [
  ['with', []],
  ['without', ['--disable-gpu', '--disable-software-rasterizer']],
] as const) {
  test(`a mesh is drawn and turns ${drawing} WebGL`, async ({ launch }) => {
    const { page } = await launch([...args]);
    const hasWebgl = await page.evaluate(() => !!new OffscreenCanvas(1, 1).getContext('webgl2'));
    test.skip(drawing === 'with' && !hasWebgl, 'This display has no WebGL.');
    expect(hasWebgl).toBe(drawing === 'with');

    await page.getByRole('button', { name: 'A sheet, flat and rolled' }).click();
    const picture = page.getByRole('application', { name: 'Mapping on Y' });
    const coveredShare = () =>
      picture.evaluate((canvas: HTMLCanvasElement) => {
        const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        return data.filter((value, at) => at % 4 === 3 && value > 0).length / (data.length / 4);
      });
    await expect.poll(coveredShare).toBeGreaterThan(0.1);
    const before = await coveredShare();
    for (const key of ['ArrowLeft', 'ArrowDown', '-', '-', '-']) await picture.press(key);
    await expect.poll(coveredShare).toBeLessThan(before * 0.7);
    await expect(page.getByRole('button', { name: 'Reset view' })).toBeVisible();
  });
}
