// How long large files take to read and sample, and to measure.
import fs from 'node:fs/promises';
import path from 'node:path';
import { seededRandom } from '../common/random';
import { matArray, matFile } from '../test/formats/mat-writer';
import { inScratchFolder, measure, printHeading, printRow } from './measure';

function lines(count: number, line: (index: number) => string): string {
  return `${Array.from({ length: count }, (_, index) => line(index)).join('\n')}\n`;
}

function cube(points: number): string {
  const random = seededRandom(points);
  return lines(points, () => [random(), random(), random()].join());
}

/** All its points are equally far from the farthest, the worst case for finding the diameter. */
function sphere(points: number): string {
  const random = seededRandom(points);
  return lines(points, () => {
    const [z, turn] = [2 * random() - 1, 2 * Math.PI * random()];
    const ring = Math.sqrt(1 - z * z);
    return [ring * Math.cos(turn), ring * Math.sin(turn), z].join();
  });
}

function torus(around: number, across: number): string {
  const random = seededRandom(around, across);
  const vertices = lines(around * across, (index) => {
    const u = (2 * Math.PI * (Math.floor(index / across) + random() / 2)) / around;
    const v = (2 * Math.PI * ((index % across) + random() / 2)) / across;
    const ring = 3 + Math.cos(v);
    return `v ${ring * Math.cos(u)} ${ring * Math.sin(u)} ${Math.sin(v)}`;
  });
  const at = (i: number, j: number): number => (i % around) * across + (j % across) + 1;
  const faces = lines(around * across, (index) => {
    const [i, j] = [Math.floor(index / across), index % across];
    return `f ${at(i, j)} ${at(i + 1, j)} ${at(i + 1, j + 1)} ${at(i, j + 1)}`;
  });
  return vertices + faces;
}

function matrix(points: number): string {
  const random = seededRandom(points);
  const places = Array.from({ length: points }, () => [random(), random()]);
  return lines(points, (row) =>
    places.map(([x, y]) => Math.hypot(x - places[row][0], y - places[row][1]).toFixed(9)).join(),
  );
}

function mmcif(atoms: number): string {
  const random = seededRandom(atoms);
  const fields =
    'group_PDB id type_symbol label_atom_id label_alt_id label_comp_id label_asym_id label_seq_id ' +
    'Cartn_x Cartn_y Cartn_z occupancy B_iso_or_equiv auth_seq_id auth_asym_id pdbx_PDB_model_num';
  const head = fields.replace(/(\w+) ?/g, '_atom_site.$1\n');
  const rows = lines(atoms, (index) => {
    const [name, residue] = [['N', 'CA', 'C', 'O', 'CB'][index % 5], Math.floor(index / 5) + 1];
    const position = [0, 0, 0].map(() => (200 * random()).toFixed(3)).join(' ');
    return `ATOM ${index + 1} ${name[0]} ${name} . ALA A ${residue} ${position} 1.00 20.00 ${residue} A 1`;
  });
  return `data_bench\n#\nloop_\n${head}${rows}#\n`;
}

/** Compressed, as MATLAB saves by default. */
function matlabMatrix(points: number): Buffer {
  const random = seededRandom(points);
  const [x, y] = [0, 0].map(() => Array.from({ length: points }, random));
  const values = new Float64Array(points ** 2).map((_, at) => {
    const [i, j] = [at % points, Math.floor(at / points)];
    return Math.sqrt((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2);
  });
  return matFile([matArray('D', [points, points], values)], { compressed: true });
}

function wordVectors(words: number, dimensions: number): string {
  const random = seededRandom(words);
  const vector = (): string =>
    Array.from({ length: dimensions }, () => (random() - 0.5).toFixed(5)).join(' ');
  return `${words} ${dimensions}\n${lines(words, (index) => `word${index} ${vector()}`)}`;
}

/** Against one point there is nothing to solve, so the time is that of reading and sampling. */
const SAMPLE = (file: string): string[] => ['compare', file, 'point.csv', '--threads', '1'];
const READ = (file: string): string[] => [...SAMPLE(file), '--max-points', '10'];
const INSPECT = (file: string): string[] => ['inspect', file];

const CASES: [
  title: string,
  file: string,
  content: () => string | Buffer,
  command: typeof SAMPLE,
][] = [
  ['cloud of 100,000 points, sampled to 2000', 'cloud.csv', () => cube(100_000), SAMPLE],
  ['cloud of 1,000,000 points, sampled to 2000', 'cloud.csv', () => cube(1_000_000), SAMPLE],
  ['mesh of 50,000 vertices, sampled to 2000', 'torus.obj', () => torus(400, 125), SAMPLE],
  ['matrix of 2000 points', 'matrix.csv', () => matrix(2000), SAMPLE],
  ['mmCIF of 100,000 atoms', 'large.cif', () => mmcif(100_000), READ],
  ['MATLAB matrix of 5000 points', 'matrix.mat', () => matlabMatrix(5000), READ],
  ['50,000 word vectors of 300 numbers', 'words.vec', () => wordVectors(50_000, 300), READ],
  ['exact diameter of 20,000 points on a sphere', 'sphere.csv', () => sphere(20_000), INSPECT],
  ['exact diameter of a torus of 20,000 vertices', 'torus.obj', () => torus(250, 80), INSPECT],
];

export function benchReading(): Promise<void> {
  printHeading('Reading, from start to exit', [
    'Input',
    'Seconds',
    'Processor seconds',
    'Peak MiB',
  ]);
  return inScratchFolder(async (folder) => {
    await fs.writeFile(path.join(folder, 'point.csv'), '0\n');
    for (const [title, file, content, command] of CASES) {
      await fs.writeFile(path.join(folder, file), content());
      const { wall, processor, peakMebibytes } = await measure(folder, ...command(file));
      printRow([title, wall.toFixed(1), processor.toFixed(1), peakMebibytes]);
    }
  });
}
