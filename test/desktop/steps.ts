// Datasets and steps that several desktop tests share.
import { execFileSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import { PROJECT_FOLDER, type Driver } from '../../scripts/desktop/driver';
import { cloudText, cubeCloud } from '../../workers/spaces/models/clouds';
import { expect } from './harness';

/** Two unrelated clouds in many dimensions, which no test lives to see proved. */
export function hardPair(scratch) {
  return [1, 2].map((seed) =>
    scratch.write(`hard-${seed}.csv`, cloudText(cubeCloud(120, 12, seed))),
  );
}

/** The distance of two triangles is half the largest difference of their sorted sides: here 1. */
export function triangles(scratch, [a, b, c] = ['ant', 'bee', 'cat']) {
  const matrix = ([p, q, r], [pq, pr, qr]) =>
    `name,${p},${q},${r}\n${p},0,${pq},${pr}\n${q},${pq},0,${qr}\n${r},${pr},${qr},0\n`;
  return [
    scratch.write('small.csv', matrix([a, b, c], [10, 14, 18])),
    scratch.write('large.csv', matrix(['dog', 'eel', 'fox'], [10, 14, 20])),
  ];
}

export const card = ({ page }: Driver, side: string) =>
  page.getByRole('region', { name: `Dataset ${side}` });
export const answer = ({ page }: Driver) => page.getByTestId('answer');
export const button = ({ page }: Driver, name: string) =>
  page.getByRole('button', { name, exact: true });

export async function solve(app: Driver, files: string[]) {
  await app.drop(files);
  await app.page.getByLabel('Until proved').check();
  await app.start();
  await expect(app.page.getByText('Proved: the two bounds met.')).toBeVisible();
}

export async function startEndless(app: Driver, files: string[]) {
  await app.drop(files);
  await app.page.getByLabel('Until proved').check();
  await app.start();
  await expect(button(app, 'Stop')).toBeVisible();
}

export async function chooseFrom(app: Driver, menu: string, item: string | RegExp) {
  await button(app, menu).click();
  await app.page.getByRole('menuitem', { name: item }).click();
}

/** The runs as the main process lists them, newest first. */
export async function savedRuns({ page }: Driver) {
  const reply = await page.evaluate(() => window.isogap.request('runs:get', undefined));
  return reply.value.list.runs;
}

/** The progress of the run that goes on, or that went on last. */
export async function progress({ page }: Driver) {
  const reply = await page.evaluate(() => window.isogap.request('runs:get', undefined));
  return reply.value.latest?.progress;
}

export const CLI = path.join(PROJECT_FOLDER, 'dist', 'main', 'cli.js');

/** Runs a command as the app gives it, in a shell and in another folder. Returns its result. */
export function runCommand(command: string) {
  const isWindows = process.platform === 'win32';
  const isogap = isWindows
    ? 'function isogap { & $env:NODE $env:CLI @args --json }'
    : 'isogap() { "$NODE" "$CLI" "$@" --json; }';
  const env = { ...process.env, NODE: process.execPath, CLI };
  const shell = isWindows ? 'powershell' : 'sh';
  const printed = execFileSync(shell, ['-c', `${isogap}\n${command}`], { cwd: os.tmpdir(), env });
  return JSON.parse(String(printed));
}

export const clipboardOf = ({ electron }: Driver) =>
  electron.evaluate(({ clipboard }) => clipboard.readText());
export const copy = ({ electron }: Driver, text: string) =>
  electron.evaluate(({ clipboard }, given) => clipboard.writeText(given), text);

/** The command line that `choose` puts on the clipboard. */
export async function copiedCommand(app: Driver, choose = () => app.menu('export-command')) {
  await copy(app, 'nothing yet');
  await choose();
  await expect.poll(() => clipboardOf(app)).toContain('isogap compare');
  return clipboardOf(app);
}

/** Opens a file in a window of its own, and returns the value of an expression there. */
export function openInBrowser({ electron }: Driver, file: string, expression: string) {
  return electron.evaluate(
    async ({ BrowserWindow }, [place, code]) => {
      const browser = new BrowserWindow({ show: false, webPreferences: { partition: 'reader' } });
      await browser.loadFile(place);
      return browser.webContents.executeJavaScript(`(${code})`).finally(() => browser.destroy());
    },
    [file, expression],
  );
}

export const openReport = (app: Driver, file: string) =>
  openInBrowser(
    app,
    file,
    `{ title: document.title, text: document.body.innerText,
      command: document.querySelector('pre').textContent }`,
  );

export function pixelsOf(canvas) {
  return canvas.evaluate((element) => element.toDataURL());
}
