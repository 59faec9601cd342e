import fc from 'fast-check';
import { seededRandom } from '../../common/random';
import { Control, metricsOf, view } from '../../common/views';
import { Arena } from '../../main/engine/arena';
import { layOutProblem } from '../../main/engine/running/problem-layout';
import { SearchKernel, searchPlan } from '../../workers/kernels/search';
import { wipe } from '../../workers/kernels/wipe';
import { bytesOf } from '../../workers/solver/scratch';
import { euclidean } from '../support/spaces';

export function symmetric(size: number, draw: (i: number, j: number) => number): number[][] {
  const rows = Array.from({ length: size }, () => new Array(size).fill(0));
  for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) rows[i][j] = rows[j][i] = draw(i, j);
  return rows;
}

export const scaled = (rows: number[][], factor: number) =>
  rows.map((row) => row.map((value) => value * factor));

/** Paths in a random tree. Many of its points look alike from afar. */
export function tree(size: number, random: () => number, length = () => 1): number[][] {
  const rows = symmetric(size, () => 0);
  for (let node = 1; node < size; node++) {
    const [parent, branch] = [Math.floor(node * random()), length()];
    for (let other = 0; other < node; other++) {
      rows[node][other] = rows[other][node] = rows[parent][other] + branch;
    }
  }
  return rows;
}

/** A dendrogram: two leaves are as far apart as the highest join between them. */
export function ultrametric(size: number, random: () => number): number[][] {
  const joins = Array.from({ length: size }, () => random() ** 2);
  return symmetric(size, (i, j) => Math.max(...joins.slice(j, i)));
}

const KINDS = {
  tree,
  ultrametric,
  weightedTree: (size, random) => tree(size, random, random),
  cloud: (size, random) => euclidean(Array.from({ length: size }, () => [random(), random()])),
  // Ties and repeated points.
  lattice: (size, random) =>
    euclidean(Array.from({ length: size }, () => [0, 0].map(() => Math.floor(3 * random())))),
  // No triangle inequality.
  wild: (size, random) => symmetric(size, () => random() ** 3),
  whole: (size, random) => symmetric(size, () => Math.floor(5 * random())),
  // Sums such as 0.1 + 0.2, which differ from each other only by rounding.
  tenths: (size, random) =>
    symmetric(size, () => 0.1 * Math.ceil(4 * random()) + 0.2 * Math.floor(3 * random())),
};

/** Two distance matrices of one kind, at a scale from 1e-12 to 1e12. */
export function pairs(leastSize: number, mostSize: number) {
  const size = fc.integer({ min: leastSize, max: mostSize });
  return fc
    .tuple(
      fc.constantFrom(...Object.values(KINDS)),
      size,
      size,
      fc.nat(),
      fc.integer({ min: -12, max: 12 }),
    )
    .map(([make, n, m, seed, power]) => {
      const random = seededRandom(seed);
      return [n, m].map((count) => scaled(make(count, random), 10 ** power));
    });
}

/** Spaces of nearly one size whose points are all far apart, so that few can share a partner. */
export function crowdedPairs(leastSize: number, mostSize: number) {
  const size = fc.integer({ min: leastSize, max: mostSize });
  return fc
    .tuple(size, fc.constantFrom(0, 0, 1), fc.nat(), fc.constantFrom(3, 6, 1e9), fc.nat(24))
    .map(([n, fewer, seed, steps, power]) => {
      const random = seededRandom(seed);
      const draw = () => 0.4 + Math.floor(steps * Math.sqrt(random())) / steps;
      return [n, n - fewer].map((count) => scaled(symmetric(count, draw), 10 ** (power - 12)));
    });
}

/** The least double above a value that is not negative. */
export function nextUp(value: number): number {
  const bits = new BigInt64Array(Float64Array.of(value).buffer);
  bits[0]++;
  return new Float64Array(bits.buffer)[0];
}

const arena = new Arena();

/** The search's kernel on this thread, with nothing struck out. It replaces the one before. */
export function kernelFor(x: number[][], y: number[][]) {
  const [n, m] = [x.length, y.length];
  wipe(arena.memory, arena.rewind());
  const problem = layOutProblem(arena, n, m, 'auto');
  const levels = arena.allocate(8 * n * m);
  const scratchBytes = bytesOf(searchPlan(n, m));
  const scratch = arena.allocate(scratchBytes);
  const guard = view(Uint8Array, arena.memory, arena.allocate(4096), 4096);
  metricsOf(problem).forEach(({ distances }, side) => distances.set([x, y][side].flat()));
  const control = new Control(problem);
  control.publish(0, Infinity);
  const kernel = new SearchKernel(problem, levels, scratch);
  kernel.weights.fill(1);
  const slots = Int32Array.from({ length: n + m }, (_, slot) => slot);
  const search = (level: number, call = {}) =>
    kernel.search({
      level,
      slots,
      trail: new Int32Array(0),
      fixed: 0,
      milliseconds: Infinity,
      ...call,
    });
  return { search, kernel, arena, control, guard, problem, levels, scratch };
}

/** The distortion of the pairs that a trail has chosen, and how many slots they cover. */
export function chosenIn(trail: Int32Array, x: number[][], y: number[][]) {
  const chosen = [...trail]
    .filter((entry) => entry >= 0)
    .map((pair) => [Math.floor(pair / y.length), pair % y.length]);
  let distortion = 0;
  for (const [a, b] of chosen) {
    for (const [c, d] of chosen) distortion = Math.max(distortion, Math.abs(x[a][c] - y[b][d]));
  }
  const covered = new Set(chosen.map(([a]) => a)).size + new Set(chosen.map(([, b]) => b)).size;
  return { distortion, covered };
}

/** The least distortion, by bisection over all that can occur. */
export function referenceDistortion(x: number[][], y: number[][]): number {
  const [ofX, ofY] = [x, y].map((rows) => [...new Set(rows.flat())]);
  const values = [...new Set(ofX.flatMap((a) => ofY.map((b) => Math.abs(a - b))))];
  values.sort((a, b) => a - b);
  let [low, high] = [0, values.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (referenceDecides(x, y, nextUp(values[middle]))) high = middle;
    else low = middle + 1;
  }
  return values[low];
}

/** Whether some correspondence has a distortion below the level: plain forward checking on arrays. */
export function referenceDecides(
  x: number[][],
  y: number[][],
  level: number,
  held: number[][] = [],
): boolean {
  const agree = ([a, b], [c, d]) => Math.abs(x[a][c] - y[b][d]) < level;
  const solve = (domains: number[][][]): boolean => {
    if (domains.length === 0) return true;
    const [first, ...rest] = [...domains].sort((one, other) => one.length - other.length);
    return first.some((pair) =>
      solve(
        rest
          .filter((domain) => !domain.some(([a, b]) => a === pair[0] && b === pair[1]))
          .map((domain) => domain.filter((other) => agree(pair, other))),
      ),
    );
  };
  const rows = x.map((_, a) => y.map((_, b) => [a, b]));
  const columns = y.map((_, b) => x.map((_, a) => [a, b]));
  return level > 0 && solve([...held.map((pair) => [pair]), ...rows, ...columns]);
}
