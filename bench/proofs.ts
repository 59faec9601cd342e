// Time to proof, or the gap left, on generated pairs.
import fs from 'node:fs/promises';
import path from 'node:path';
import { seededRandom } from '../common/random';
import type { Result } from '../common/result';
import { formatInterval, formatNumber } from '../common/wording';
import { cloudText, cubeCloud, noisyPoints } from '../workers/spaces/models/clouds';
import { shuffled, shuffledGraph } from '../workers/spaces/models/copies';
import { connectedGraph, graphText } from '../workers/spaces/models/graphs';
import { net } from '../workers/spaces/models/nets';
import { linked, type Linkage } from './linkage';
import { inScratchFolder, measure, median, printHeading, printRow, type Measured } from './measure';
import { brainDistances, wordVectors } from './unit-vectors';

const BUDGET = '20s';

interface Pair {
  name: string;
  extension: string;
  texts(): string[];
}

const clouds = (name: string, make: () => number[][][]): Pair => ({
  name,
  extension: 'csv',
  texts: () => make().map(cloudText),
});

const cubes = (size: number, dimensions = 3): Pair =>
  clouds(`Two clouds of ${size} points in ${dimensions} dimensions`, () =>
    [1, 2].map((seed) => cubeCloud(size, dimensions, seed)),
  );

const copy = (size: number, noise: number): Pair =>
  clouds(`A cloud of ${size} points and its ${noise ? 'noisy' : 'shuffled'} copy`, () => {
    const cloud = cubeCloud(size, 3, 1);
    return [cloud, shuffled(noisyPoints(cloud, noise, 1), 1)];
  });

const graphs = (size: number, probability: number): Pair => ({
  name: `Two random graphs of ${size} nodes`,
  extension: 'edges',
  texts: () => [1, 2].map((seed) => graphText(connectedGraph(size, probability, seed))),
});

const trees = (size: number): Pair => ({
  name: `Two random trees of ${size} nodes`,
  extension: 'edges',
  texts: () =>
    [1, 2].map((seed) => {
      const random = seededRandom(seed);
      const edge = (node: number): string => `${node + 1} ${Math.floor((node + 1) * random())}\n`;
      return Array.from({ length: size - 1 }, (_, node) => edge(node)).join('');
    }),
});

const dendrograms = (linkage: Linkage, size: number): Pair => ({
  name: `Two dendrograms of ${size} points, by ${linkage} linkage`,
  extension: 'matrix.csv',
  texts: () => [1, 2].map((seed) => linked(cubeCloud(size, 10, seed), linkage).join('\n')),
});

const brains = (size: number): Pair => ({
  name: `Two brain-like correlation matrices of ${size} regions`,
  extension: 'matrix.csv',
  texts: () => [1, 2].map((subject) => brainDistances(size, subject).join('\n')),
});

const words = (size: number): Pair =>
  clouds(`Two sets of ${size} word-like vectors`, () =>
    [1, 2].map((seed) => wordVectors(size, seed)),
  );

const GRAPH_COPY: Pair = {
  name: 'A graph of 200 nodes and its shuffled copy',
  extension: 'edges',
  texts: () => {
    const graph = connectedGraph(200, 0.05, 1);
    return [graph, shuffledGraph(graph, 1)].map(graphText);
  },
};

const PAIRS: Pair[] = [
  copy(200, 0),
  GRAPH_COPY,
  copy(1000, 0.03),
  ...[50, 100, 200, 500, 2000].map((size) => cubes(size)),
  cubes(30, 20),
  clouds('Clouds of 50 and 60 points in 100 dimensions', () =>
    [50, 60].map((size) => cubeCloud(size, 100, size)),
  ),
  ...[100, 300].flatMap((size) => [brains(size), words(size)]),
  trees(500),
  dendrograms('single', 250),
  dendrograms('average', 250),
  dendrograms('complete', 100),
  dendrograms('Ward', 1000),
  graphs(80, 0.07),
  graphs(120, 0.06),
  graphs(200, 0.05),
  clouds('Circle (37) and hemisphere (437)', () => [
    net('circle', 37).points,
    net('hemisphere', 13).points,
  ]),
];

async function solve(folder: string, pair: Pair, ...flags: string[]): Promise<Measured<Result>> {
  const files = ['x', 'y'].map((side) => `${side}.${pair.extension}`);
  const texts = pair.texts();
  await Promise.all(files.map((file, side) => fs.writeFile(path.join(folder, file), texts[side])));
  return measure<Result>(folder, 'compare', ...files, ...flags);
}

export async function benchProofs(): Promise<void> {
  await inScratchFolder(async (folder) => {
    printHeading(`The default method, with ${BUDGET} on all threads`, [
      'Pair',
      'Distance',
      'Seconds',
      'Peak MiB',
    ]);
    for (const pair of PAIRS) {
      const { output, peakMebibytes } = await solve(folder, pair, '--time', BUDGET);
      const answer = output.exact
        ? `exactly ${formatNumber(output.upper)}`
        : formatInterval(output).join(' to ');
      printRow([pair.name, answer, output.seconds.toFixed(2), peakMebibytes]);
    }

    const pair = cubes(34, 20);
    printHeading(`One proof on more threads: ${pair.name.toLowerCase()}`, [
      'Threads',
      'Seconds, median of 3 seeds',
    ]);
    for (const threads of ['1', '2']) {
      const seconds = [];
      for (const seed of ['1', '2', '3']) {
        const flags = ['--time', 'unlimited', '--threads', threads, '--seed', seed];
        seconds.push((await solve(folder, pair, ...flags)).output.seconds);
      }
      printRow([threads, median(seconds).toFixed(1)]);
    }
  });
}
