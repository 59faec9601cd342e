// All pairs of many small spaces. The last case, of trivial pairs, shows whether memory follows them.
import fs from 'node:fs/promises';
import path from 'node:path';
import type { Nearest } from '../common/collection';
import { seededRandom } from '../common/random';
import { inScratchFolder, measure, printHeading, printRow } from './measure';

const CASES = [
  { count: 50, points: 20 },
  { count: 100, points: 20 },
  { count: 300, points: 3 },
];

type Output = Record<'lower' | 'upper', (number | null)[][]>;

async function writeClouds(folder: string, count: number, points: number): Promise<void> {
  await fs.mkdir(folder);
  for (let cloud = 0; cloud < count; cloud++) {
    const random = seededRandom(cloud);
    const rows = Array.from({ length: points }, () => `${random()},${random()},${random()}\n`);
    await fs.writeFile(path.join(folder, `${cloud}.csv`), rows.join(''));
  }
}

function countProved({ lower, upper }: Output): number {
  return upper.flatMap((row, i) =>
    row.filter((value, j) => j < i && value !== null && value === lower[i][j]),
  ).length;
}

export async function benchCollection(): Promise<void> {
  const columns = [
    'Spaces',
    'Points',
    'Pairs',
    'Proved',
    'Wall (s)',
    'Processor (s)',
    'Peak (MiB)',
  ];
  printHeading('Collections of clouds in a cube, on two threads', columns);
  for (const { count, points } of CASES) {
    const { output, wall, processor, peakMebibytes } = await inScratchFolder(async (folder) => {
      await writeClouds(path.join(folder, 'data'), count, points);
      return measure<Output>(folder, 'matrix', 'data', '--checkpoint', 'run', '--threads', '2');
    });
    const pairs = (count * (count - 1)) / 2;
    printRow([
      count,
      points,
      pairs,
      countProved(output),
      wall.toFixed(1),
      processor.toFixed(1),
      peakMebibytes,
    ]);
  }
}

const NEAREST_AMONG = [100, 1000, 10_000];
const NEAREST_POINTS = 200;
const KIN = 3;
const KIN_NOISE = 0.03;

/** A few noisy copies of the query are hidden among unrelated clouds. */
export async function benchNearest(): Promise<void> {
  const columns = ['Candidates', 'Found', 'Proved', 'Solver runs', 'Search (s)'];
  printHeading(`The ${KIN} nearest among clouds of ${NEAREST_POINTS} points, on two threads`, [
    ...columns,
    ...['Wall (s)', 'Processor (s)', 'Peak (MiB)'],
  ]);
  for (const count of NEAREST_AMONG) {
    const { output, wall, processor, peakMebibytes } = await inScratchFolder(async (folder) => {
      await writeClouds(path.join(folder, 'data'), count - KIN, NEAREST_POINTS);
      const noise = seededRandom(-1);
      for (let copy = 0; copy <= KIN; copy++) {
        const shape = seededRandom(count);
        const rows = Array.from({ length: NEAREST_POINTS }, () =>
          [0, 1, 2].map(() => shape() + KIN_NOISE * noise()).join(),
        );
        const name = copy === KIN ? 'query.csv' : path.join('data', `kin-${copy}.csv`);
        await fs.writeFile(path.join(folder, name), rows.sort().join('\n'));
      }
      const options = ['--count', String(KIN), '--total-time', '5m', '--threads', '2'];
      return measure<Nearest>(folder, 'nearest', 'query.csv', 'data', ...options);
    });
    const found = output.neighbours.filter(({ name }) => name.startsWith('kin')).length;
    const seconds = [output.seconds, wall, processor].map((time) => time.toFixed(1));
    const proved = output.proved ? 'yes' : 'no';
    printRow([count, `${found} of ${KIN}`, proved, output.compared, ...seconds, peakMebibytes]);
  }
}
