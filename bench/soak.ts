// Runs the built app on a hard pair for a long time, and checks that it neither grows nor stalls.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { messageOf } from '../common/errors';
import { withApp, type Driver } from '../scripts/desktop/driver';
import { cloudText, cubeCloud } from '../workers/spaces/models/clouds';
import { median } from './measure';

const WARM_UP_MINUTES = 5;
const MOST_GROWTH = 0.1;
const SAMPLES_A_MINUTE = 6;

interface Sample {
  minutes: number;
  /** Resident, over all of the app's processes. */
  memoryMiB: number;
  diskKiB: number;
  answerMs: number;
}

function bytesUnder(place: string): number {
  const status = fs.statSync(place, { throwIfNoEntry: false });
  if (!status?.isDirectory()) return status?.size ?? 0;
  return fs.readdirSync(place).reduce((sum, name) => sum + bytesUnder(path.join(place, name)), 0);
}

/** Two unrelated clouds in ten dimensions, which are far out of the exact search's reach. */
async function startHardPair(app: Driver, folder: string, threads?: string): Promise<void> {
  const files = [1, 2].map((seed) => {
    const file = path.join(folder, `cloud-${seed}.csv`);
    fs.writeFileSync(file, cloudText(cubeCloud(200, 10, seed)));
    return file;
  });
  await app.drop(files);
  await app.page.getByLabel('Until proved').check();
  if (threads) await app.setAdvanced('Threads', threads);
  await app.start();
}

/** Recolours the mapping, asks the main process for its state, and waits for the next frame. */
function timeAnswer({ page }: Driver): Promise<number> {
  return page.evaluate(async () => {
    const begun = performance.now();
    document.querySelector<HTMLElement>('[aria-label="Colour by"] input:not(:checked)')!.click();
    await window.isogap.request('runs:get', undefined);
    await new Promise(requestAnimationFrame);
    return performance.now() - begun;
  });
}

async function watch(app: Driver, runsFolder: string, minutes: number): Promise<Sample[]> {
  const samples: Sample[] = [];
  const begun = performance.now();
  while ((samples.at(-1)?.minutes ?? 0) < minutes) {
    await sleep(60_000 / SAMPLES_A_MINUTE);
    const processes = await app.electron.evaluate((electron) => electron.app.getAppMetrics());
    const sizes = processes.map(({ memory }) => Math.round(memory.workingSetSize / 1024));
    const sample = {
      minutes: (performance.now() - begun) / 60_000,
      memoryMiB: sizes.reduce((sum, size) => sum + size),
      diskKiB: Math.round(bytesUnder(runsFolder) / 1024),
      answerMs: Math.round(await timeAnswer(app)),
    };
    samples.push(sample);
    const parts = processes.map(({ type }, at) => `${type} ${sizes[at]}`).join(', ');
    console.error(
      `${sample.minutes.toFixed(1)} min: ${sample.memoryMiB} MiB (${parts}), ${sample.answerMs} ms`,
    );
  }
  return samples;
}

/** Prints the figures, and returns how much the memory grew. Medians even out garbage collection. */
function report(samples: Sample[], minutes: number): number {
  // A short soak warms up for half of its time, and its two stretches must not overlap.
  const warm = Math.min(WARM_UP_MINUTES, minutes / 2);
  const count = Math.min(SAMPLES_A_MINUTE, Math.ceil(samples.length / 4));
  const stretches = [samples.filter((at, index) => index === 0 || at.minutes <= warm), samples];
  const course = (part: keyof Sample): number[] =>
    stretches.map((upTo) => median(upTo.slice(-count).map((at) => at[part])));
  const [early, late] = course('memoryMiB');
  const growth = late / early - 1;
  const answers = samples.map(({ answerMs }) => answerMs);
  const peak = Math.max(...samples.map(({ memoryMiB }) => memoryMiB));
  console.log(`At minute ${warm}, and at minute ${minutes}:
  memory  ${early} and ${late} MiB (${(100 * growth).toFixed(1)}%), peak ${peak} MiB
  disk    ${course('diskKiB').join(' and ')} KiB
The window answered ${answers.length} times: median ${median(answers)} ms, slowest ${Math.max(...answers)} ms.`);
  return growth;
}

async function soak(): Promise<void> {
  const options = { minutes: { type: 'string' }, threads: { type: 'string' } } as const;
  const { values } = parseArgs({ options });
  const minutes = Number(values.minutes ?? 30);
  if (!(minutes >= 1)) throw new Error('--minutes must be at least 1.');

  await withApp(async (app, folder) => {
    await startHardPair(app, folder, values.threads);
    const growth = report(await watch(app, path.join(folder, 'runs'), minutes), minutes);
    // This fails if the run has ended early, or if the window no longer works.
    await app.stop();
    console.log(await app.page.getByRole('region', { name: 'Answer' }).innerText());
    if (growth >= MOST_GROWTH) throw new Error(`Memory grew by ${100 * MOST_GROWTH}% or more.`);
  });
}

soak().catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
