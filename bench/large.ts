// How soon the interval narrows, and how much memory that takes, from a thousand points to a million.
import fs from 'node:fs/promises';
import path from 'node:path';
import { randomOrder, seededRandom } from '../common/random';
import type { Result } from '../common/result';
import { inScratchFolder, measure, printHeading, printRow } from './measure';

const BOX = [3, 2, 1];
const NOISE = 1e-3;
const GAPS = [0.05, 0.01];
/** The points a side, and the seconds that they get. */
const SIZES = [
  [1000, 5],
  [10_000, 15],
  [100_000, 25],
  [1_000_000, 50],
];
const MESH_SECONDS = 45;

function box(size: number, seed: number): number[][] {
  const random = seededRandom(seed);
  return Array.from({ length: size }, () => BOX.map((side) => side * random()));
}

function noisyCopy(points: number[][]): number[][] {
  const random = seededRandom(3);
  return Array.from(randomOrder(points.length, random), (from) => {
    const [a, b, c] = points[from].map((value) => value + NOISE * (random() - 0.5));
    return [0.8 * a - 0.6 * c + 7, 0.6 * a + 0.8 * c, b];
  });
}

const table = (points: number[][]): string =>
  ['x,y,z', ...points.map((point) => point.map((value) => value.toFixed(7)).join())].join('\n');

/** A ring whose tube swells three times, as an OFF file. */
function ring(along: number, around: number, swell: number): string {
  const vertices: string[] = [];
  const faces: string[] = [];
  const at = (i: number, j: number): number => (i % along) * around + (j % around);
  for (let i = 0; i < along; i++) {
    for (let j = 0; j < around; j++) {
      const [u, v] = [(2 * Math.PI * i) / along, (2 * Math.PI * j) / around];
      const tube = 0.3 * (1 + swell * Math.cos(3 * u));
      const reach = 1 + tube * Math.cos(v);
      vertices.push(`${reach * Math.cos(u)} ${reach * Math.sin(u)} ${tube * Math.sin(v)}`);
      faces.push(`3 ${at(i, j)} ${at(i + 1, j)} ${at(i + 1, j + 1)}`);
      faces.push(`3 ${at(i, j)} ${at(i + 1, j + 1)} ${at(i, j + 1)}`);
    }
  }
  return ['OFF', `${vertices.length} ${faces.length} 0`, ...vertices, ...faces].join('\n');
}

/** The run ends at the last gap, so that the time goes to the pairs that need it. */
async function compare(
  folder: string,
  name: string,
  files: string[],
  seconds: number,
  diameter: number,
): Promise<void> {
  const budget = ['--time', `${seconds}s`, '--tolerance', String(Math.min(...GAPS) * diameter)];
  const { output, wall, peakMebibytes } = await measure<Result>(
    folder,
    'compare',
    ...files,
    ...budget,
  );
  const { x, y, history, lower, upper } = output;
  const times = GAPS.map((gap) => {
    const widest = gap * Math.max(x.diameter, y.diameter);
    const step = history.find((bounds) => bounds.upper - bounds.lower <= widest);
    return step ? step.seconds.toFixed(1) : `over ${seconds}`;
  });
  const interval = `[${lower.toPrecision(3)}, ${upper.toPrecision(3)}]`;
  printRow([name, x.points, ...times, interval, wall.toFixed(1), peakMebibytes]);
}

export async function benchLarge(): Promise<void> {
  printHeading('Large spaces, with gaps as shares of the diameter', [
    'Pair',
    'Points',
    ...GAPS.map((gap) => `Seconds to ${100 * gap}%`),
    'Last interval',
    'Seconds in all',
    'Peak MiB',
  ]);
  await inScratchFolder(async (folder) => {
    const write = (name: string, text: string): Promise<void> =>
      fs.writeFile(path.join(folder, name), text);
    for (const [size, seconds] of SIZES) {
      const points = box(size, 1);
      await write('x.csv', table(points));
      const others = { 'noisy copy': noisyCopy(points), 'another sample': box(size, 2) };
      for (const [name, other] of Object.entries(others)) {
        await write('y.csv', table(other));
        // A sample's diameter is a little below the box's.
        await compare(
          folder,
          `Box, ${name}`,
          ['x.csv', 'y.csv'],
          seconds,
          0.85 * Math.hypot(...BOX),
        );
      }
    }
    await write('x.off', ring(400, 130, 0));
    await write('y.off', ring(420, 140, 0.4));
    await compare(folder, 'Two meshes', ['x.off', 'y.off'], MESH_SECONDS, 3);
  });
}
