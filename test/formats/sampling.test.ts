import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../common/random';
import { samplingMargin } from '../../main/engine/running/whole-spaces';
import { csvOf } from '../support/cli';
import { bruteForceDistance, euclidean, randomCloud } from '../support/spaces';
import { sample } from './samples';
import { expectDistances, inspect, isWellFormed, load, rowsOf } from './support';

function symmetric(size: number, seed: number) {
  const random = seededRandom(seed);
  const rows = Array.from({ length: size }, () => Array(size).fill(0));
  rows.forEach((row, i) =>
    row.slice(0, i).forEach((_, j) => (row[j] = rows[j][i] = 0.1 + random() ** 3)),
  );
  return rows;
}

/** For each kind of geometry: a file of `size` points, and how to read it. */
const FILES = {
  cloud: (size, seed) => ['p.csv', csvOf(randomCloud(size, 2, seed)), {}],
  line: (size, seed) => [
    'p.csv',
    csvOf(randomCloud(size, 1, seed).map(([x]) => [x * 0.1, x * 0.7])),
    {},
  ],
  angles: (size, seed) => ['p.csv', csvOf(randomCloud(size, 2, seed)), { metric: 'angular' }],
  graph: (size, seed) => {
    const edges = randomCloud(2 * size, 3, seed).map(([a, b, length], at) =>
      at < size - 1
        ? [at + 1, Math.floor(a * (at + 1)), length]
        : [Math.floor(a * size), Math.floor(b * size), length],
    );
    return ['g.edges', csvOf(edges), {}];
  },
  tree: (size, seed) => {
    const leaves = randomCloud(size, 2, seed);
    return [
      't.nwk',
      `${leaves.map(([a]) => `l:${a}`).reduce((tree, leaf, at) => `(${tree},${leaf}):${leaves[at][1]}`)};`,
      {},
    ];
  },
  matrix: (size, seed) => ['m.csv', csvOf(symmetric(size, seed)), {}],
  rounded: (size, seed) => {
    const nodes = randomCloud(size, 2, seed).map(([x, y], at) => `${at + 1} ${4 * x} ${4 * y}`);
    return [
      't.tsp',
      `DIMENSION: ${size}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n${nodes.join('\n')}`,
      {},
    ];
  },
};
const KINDS = Object.keys(FILES);

describe.each(KINDS)('a sampled %s', (kind) => {
  it('moves no distance by more than it says, to the last bit', async () => {
    const normalize = fc.constantFrom('none', 'diameter');
    const property = fc.asyncProperty(
      fc.nat(),
      fc.integer({ min: 1, max: 20 }),
      normalize,
      async (seed, maxPoints, normalize) => {
        const file = FILES[kind](40, seed);
        const whole = await load(...file, { normalize });
        const space = await load(...file, { normalize, maxPoints });
        const { indices, nearest, radius, largestChange = 2 * radius } = space.sampling;
        const [all, among] = [rowsOf(whole), rowsOf(space)];
        expect(isWellFormed(space)).toBe(true);
        expect([...indices].map((point) => nearest[point])).toEqual([...indices.keys()]);
        expectDistances(
          space,
          [...indices].map((a) => [...indices].map((b) => all[a][b])),
        );
        const changes = all.flatMap((row, i) =>
          row.map((d, j) => Math.abs(d - among[nearest[i]][nearest[j]])),
        );
        expect(Math.max(...changes)).toBeLessThanOrEqual(largestChange);
        const covering = Math.max(
          ...all.map((row) => Math.min(...[...indices].map((s) => row[s]))),
        );
        expect(radius).toBeCloseTo(covering, 10);
        expect(space.summary.diameter).toBeCloseTo(whole.summary.diameter, 10);
      },
    );
    await fc.assert(property, { numRuns: 15 });
  });

  it('has its exact diameter and radius found', async () => {
    for (const seed of [1, 2, 3]) {
      const file = FILES[kind](90, seed);
      const reaches = rowsOf(await load(...file)).map((row) => Math.max(...row));
      expect((await inspect(...file)).facts).toMatchObject({
        diameter: expect.closeTo(Math.max(...reaches), 11),
        radius: expect.closeTo(Math.min(...reaches), 11),
        estimated: false,
      });
    }
  });
});

describe('sampling', () => {
  it('keeps the distance of the whole spaces within the margin', async () => {
    const side = fc.tuple(fc.constantFrom(...KINDS), fc.nat(), fc.integer({ min: 2, max: 4 }));
    const property = fc.asyncProperty(side, side, async (...sides) => {
      const files = sides.map(([kind, seed]) => FILES[kind](4, seed));
      const wholes = await Promise.all(files.map((file) => load(...file)));
      const samples = await Promise.all(
        files.map((file, k) => load(...file, { maxPoints: sides[k][2] })),
      );
      const [exact, sampled] = [wholes, samples].map((pair) =>
        bruteForceDistance(...pair.map(rowsOf)),
      );
      expect(Math.abs(exact - sampled)).toBeLessThanOrEqual(samplingMargin(...samples));
    });
    await fc.assert(property, { numRuns: 60 });
  });

  it('takes the farthest point each time', async () => {
    const cloud = randomCloud(300, 3, 5);
    const rows = euclidean(cloud);
    const farthest = (gaps) => gaps.indexOf(Math.max(...gaps));
    const expected = [farthest(rows[0])];
    while (expected.length < 60)
      expected.push(farthest(rows.map((row) => Math.min(...expected.map((s) => row[s])))));
    const { sampling } = await load('p.csv', csvOf(cloud), {}, { maxPoints: 60 });
    expect([...sampling.indices]).toEqual(expected);
  });

  it('loses nothing when the other points are repeats', async () => {
    const space = await load('p.csv', '0.1,0\n3.1,4\n'.repeat(10), {}, { maxPoints: 5 });
    expect(space).toMatchObject({
      size: 2,
      sampling: { radius: 0 },
      summary: { points: 20, diameter: 5 },
    });
  });

  it('scales to diameter 1, and records by what', async () => {
    const space = await load('m.csv', sample('square.csv'), {}, { normalize: 'diameter' });
    expect(space.summary).toMatchObject({ diameter: 1, dividedBy: 8 });
    expect(rowsOf(space)[0]).toEqual([0, 3 / 8, 4 / 8, 6 / 8]);
  });
});

describe('pictures', () => {
  const placesOf = ({ positions }) =>
    Array.from({ length: positions.length / 3 }, (_, at) => [
      ...positions.subarray(3 * at, 3 * at + 3),
    ]);

  it.each([
    [2, 30],
    [3, 150],
  ])('lay out a matrix of %i dimensions truly', async (dimensions, size) => {
    const rows = euclidean(randomCloud(size, dimensions, 3));
    const space = await load('m.csv', csvOf(rows), {}, { picture: true });
    expect(space.picture).toMatchObject({ layout: 'scaling', dimensions });
    expectDistances(space, euclidean(placesOf(space.picture)), 5);
  });

  it('keep the digits of coordinates in the millions', async () => {
    const { picture } = await inspect(
      'p.csv',
      '5000000.01,0\n5000000.03,1\n5000000.02,2\n',
      {},
      true,
    );
    expect(placesOf(picture)[0]).toEqual([expect.closeTo(-0.01, 7), -1, 0]);
  });

  it('put places on the globe', async () => {
    const { picture } = await inspect('p.csv', 'lat,lon\n90,0\n0,0\n', {}, true);
    expect(picture.layout).toBe('globe');
    expect(placesOf(picture)).toEqual([
      [expect.closeTo(0), 0, 1],
      [1, 0, 0],
    ]);
  });

  it('join the sampled points of a cycle in a cycle', async () => {
    const cycle = csvOf(Array.from({ length: 64 }, (_, at) => [at, (at + 1) % 64]));
    const { picture, distances } = await load(
      'g.edges',
      cycle,
      {},
      { picture: true, maxPoints: 8 },
    );
    const lengths = Array.from(
      { length: picture.edges.length / 2 },
      (_, at) => distances[8 * picture.edges[2 * at] + picture.edges[2 * at + 1]],
    );
    expect(lengths).toEqual(Array(8).fill(8));
  });

  it('put the leaves of a tree in rows, as far out as they are from the root', async () => {
    const { picture } = await inspect('t.nwk', '((a:1,b:2):2,c:1);', {}, true);
    expect(placesOf(picture).map(([across]) => across)).toEqual([0.75, 1, 0.25]);
    expect(new Set(placesOf(picture).map(([, up]) => up)).size).toBe(3);
  });

  it('show the triangles of a mesh, and a single point', async () => {
    const { picture } = await inspect('m.off', sample('mesh.off'), {}, true);
    expect([...picture.triangles]).toEqual([0, 1, 2, 0, 2, 3, 0, 1, 4]);
    expect(placesOf((await inspect('m.csv', '0', {}, true)).picture)).toEqual([[0, 0, 0]]);
  });
});
