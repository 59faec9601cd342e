// Frame times of the heat map in the real window, for a collection of 1000 datasets. It needs the
// built app. Each dataset is two points, so that every pair's answer can be written without a run.
import fs from 'node:fs/promises';
import path from 'node:path';
import type { Input } from '../common/collection';
import { seededRandom } from '../common/random';
import { defaultSettings } from '../common/settings';
import { gatherCollection } from '../main/engine/collection/gather';
import { identityWork } from '../main/engine/collection/pair-record';
import { withEngine } from '../main/engine/engine';
import { withApp, type Driver } from '../scripts/desktop/driver';
import { inScratchFolder, median, printHeading, printRow } from './measure';

const DATASETS = 1000;
const GROUPS = 8;
const FRAMES = 120;
const FLUSH_EVERY = 20_000;

async function writeCollection(folder: string, checkpoint: string): Promise<void> {
  const random = seededRandom(1);
  const inputs: Input[] = [];
  for (let at = 0; at < DATASETS; at++) {
    const [name, length] = [`${at}.csv`, 1 + (at % GROUPS) + 0.7 * random()];
    const file = path.join(folder, `group ${at % GROUPS}`, name);
    await fs.mkdir(path.dirname(file), { recursive: true });
    await fs.writeFile(file, `0,${length}\n${length},0\n`);
    inputs.push({ path: file, name });
  }
  const settings = defaultSettings(1);
  await withEngine(1, async ({ pool }) => {
    const request = { folder: checkpoint, inputs, settings };
    const collection = await gatherCollection(pool, request, { warn: console.warn });
    const { table, journal, manifest } = collection;
    const lengths = new Map(manifest.members.map(({ key, summary }) => [key, summary.diameter]));
    for (let cell = 0; cell < table.cells; cell++) {
      const [x, y] = table.keysOf(cell);
      const upper = Math.abs(lengths.get(x)! - lengths.get(y)!) / 2;
      // Some are left as intervals, since those cost more to draw.
      const lower = cell % 3 === 0 ? 0.95 * upper : upper;
      const { record } = identityWork(x, 2, settings);
      const state = { ...record.state, lowerDistortion: 2 * lower };
      collection.add(cell, { ...record, y, lower, upper, state });
      if (cell % FLUSH_EVERY === 0) await journal.flush();
    }
    await journal.flush();
  });
}

/** One turn of the wheel in each frame. As text, since the bundler's helpers do not exist in the page. */
function frameTimes(
  { page }: Driver,
  wheel: string,
): Promise<{ frames: number[]; work: number[] }> {
  return page.evaluate(`(async () => {
    const map = document.querySelector('[aria-label^="Heat map"]');
    const { x, y, width, height } = map.getBoundingClientRect();
    const at = { clientX: x + width / 2, clientY: y + height / 2, cancelable: true, bubbles: true };
    const [frames, work] = [[], []];
    for (let frame = 0, last = await new Promise(requestAnimationFrame); frame < ${FRAMES}; frame++) {
      const began = performance.now();
      map.dispatchEvent(new WheelEvent('wheel', { ...at, ${wheel} }));
      await Promise.resolve().then().then();
      work.push(performance.now() - began);
      const now = await new Promise(requestAnimationFrame);
      frames.push(now - last);
      last = now;
    }
    return { frames, work };
  })()`);
}

export async function benchHeatMap(): Promise<void> {
  const columns = ['Move', 'Median frame (ms)', '95th percentile (ms)', 'Median script (ms)'];
  printHeading(`The heat map of ${DATASETS} datasets`, columns);
  const moves = {
    'Zoom in': 'ctrlKey: true, deltaY: -7',
    Scroll: 'deltaX: 20, deltaY: 30',
    'Zoom out': 'ctrlKey: true, deltaY: 7',
  };
  await inScratchFolder(async (folder) => {
    const checkpoint = path.join(folder, 'run');
    await writeCollection(folder, checkpoint);
    await withApp(async (app) => {
      await app.drop([checkpoint]);
      await app.page.getByText(/clusters are proved/).waitFor();
      for (const [move, wheel] of Object.entries(moves)) {
        const { frames, work } = await frameTimes(app, wheel);
        const slow = [...frames].sort((a, b) => a - b)[Math.floor(0.95 * FRAMES)];
        printRow([move, ...[median(frames), slow, median(work)].map((time) => time.toFixed(1))]);
      }
    });
  });
}
