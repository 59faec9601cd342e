import { deflateSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { euclidean } from '../support/spaces';
import { expectOnlyRefusals } from './fuzz';
import {
  matArray,
  matCells,
  matFile,
  matRows,
  matSparse,
  matStruct,
  matText,
  matVariable,
} from './mat-writer';
import { MATRIX } from './samples';
import { expectDistances, inspect, load, refusal, rowsOf, shortestPaths } from './support';
import { npy, packed } from './writers';

const POINTS = [
  [0.5, 0],
  [3.5, 4],
  [-1, 2.25],
  [2, 9],
  [7, 7],
];
const ADJACENCY = [
  [0, 2, 9, 0],
  [0, 0, 0.5, 0],
  [0, 0, 0, 4],
  [0, 0, 0, 0],
];
const PATHS = shortestPaths(4, [
  [0, 1, 2],
  [0, 2, 9],
  [1, 2, 0.5],
  [2, 3, 4],
]);

const numbers = (values, shape = `${values.length},`, type = '<f8') =>
  npy(type, shape, packed(type, values));
const whole = (values, shape?) => numbers(values, shape, '<i4');
const texts = (values) =>
  npy(
    '<U3',
    `${values.length},`,
    packed(
      '<u4',
      values.flatMap((t) => [...t.padEnd(3, '\0')].map((c) => c.codePointAt(0))),
    ),
  );
const npz = (arrays) =>
  zipSync(
    Object.fromEntries(Object.entries(arrays).map(([name, array]) => [`${name}.npy`, array])),
  );

const WORKSPACE = [
  matText('note', 'trial 3'),
  matArray('n', [1, 1], [5]),
  matRows('X', POINTS),
  matCells(
    'names',
    [...'abcd'].map((name) => matText('', name)),
  ),
  matStruct('s', {
    D: matArray('', [4, 4], Uint8Array.from(MATRIX.flat())),
    runs: matCells('', [matText('', 'first'), matSparse('', ADJACENCY)]),
  }),
];

describe('MATLAB files', () => {
  it.each([{}, { compressed: true }, { isBig: true }, { isBig: true, compressed: true }])(
    'list the arrays of structs and cells too, saved as %j',
    async (options) => {
      const file = matFile(WORKSPACE, options);
      const { facts } = await inspect('w.mat', file);
      expect(facts.items).toEqual(['X', 's.D', 's.runs{2}']);
      expect(facts.warnings).toEqual([expect.stringMatching(/Of 3 variables, the first .*"X"/)]);
      expectDistances(await load('w.mat', file), euclidean(POINTS));
      const matrix = await load('w.mat', file, { item: 's.D' });
      expectDistances(matrix, MATRIX);
      expect(matrix.labels).toEqual([...'abcd']);
      expectDistances(await load('w.mat', file, { item: '3' }), PATHS);
    },
  );

  it('read a large matrix as its text is read, and find a fault beyond its corner', async () => {
    const rows = Array.from({ length: 230 }, (_, i) =>
      Array.from({ length: 230 }, (_, j) => Math.abs(i * i - j * j)),
    );
    const [array, text] = [
      await load('d.mat', matFile([matRows('D', rows)])),
      await load('d.csv', rows.join('\n')),
    ];
    expect(array.summary).toMatchObject({
      warnings: [],
      guesses: { kind: 'matrix', columns: '1-230' },
    });
    expect(rowsOf(array)).toEqual(rowsOf(text));
    rows[225][3] = -1000;
    expect((await refusal('d.mat', matFile([matRows('D', rows)]))).message).toMatch(
      /^row 226, column 4/,
    );
  });

  it('take a row for a list, such as pdist gives', async () => {
    const file = matFile([matArray('d', [1, 6], [3, 4, 6, 5, 7, 8])]);
    expectDistances(await load('d.mat', file, { kind: 'matrix' }), MATRIX);
  });

  it('join triangles with their vertices, and x with y', async () => {
    const [X, Y, Z] = [
      [0, 3, 3, 0],
      [0, 0, 4, 4],
      [0, 0, 0, 0],
    ].map((axis) => matArray('', [4, 1], axis));
    const mesh = (TRIV) => matFile([matStruct('surface', { X, Y, Z, TRIV: matRows('', TRIV) })]);
    const { facts } = await inspect(
      'cat.mat',
      mesh([
        [1, 2, 3],
        [1, 3, 4],
      ]),
    );
    expect(facts).toMatchObject({ kind: 'mesh', points: 4, diameter: 7, warnings: [] });
    expect(
      (
        await refusal(
          'cat.mat',
          mesh([
            [1, 2, 3],
            [1, 3, 9],
          ]),
        )
      ).message,
    ).toMatch(/TRIV, row 2/);
    const columns = ['x', 'y'].map((name, k) =>
      matArray(
        name,
        [1, 5],
        POINTS.map((point) => point[k]),
      ),
    );
    expectDistances(await load('xy.mat', matFile(columns)), euclidean(POINTS));
  });

  it('read a slice of a stack only when it is asked for', async () => {
    const file = matFile([matArray('A', [2, 2, 3], [0, 1, 1, 0, 0, 2, 2, 0, 0, 3, 3, 0])]);
    expect((await refusal('a.mat', file)).readings).toEqual([{ item: 'A(:,:,1)' }]);
    expect((await load('a.mat', file, { item: 'A(:,:,3)' })).summary.diameter).toBe(3);
  });

  it('name the variables that are not read', async () => {
    const complex = matVariable('Z', 0x806, [2, 2], []);
    const { summary } = await load('z.mat', matFile([complex, matRows('D', MATRIX)]));
    expect(summary.warnings).toEqual([expect.stringContaining('"Z" (complex numbers)')]);
    expect((await refusal('z.mat', matFile([complex]))).message).toMatch(/No variable.*complex/);
  });

  it('refuse too large a variable, one larger than it says, and cells nested too deep', async () => {
    const claiming = (size) => {
      const variable = Buffer.concat([matRows('D', MATRIX)(false), Buffer.alloc(100_000)]);
      variable.writeUInt32LE(size, 4);
      const deflated = deflateSync(variable);
      return Buffer.concat([matFile([]), packed('<u4', [15, deflated.length]), deflated]);
    };
    expect((await refusal('b.mat', claiming(2 ** 31))).message).toMatch(/too large/);
    expect((await refusal('b.mat', claiming(200))).message).toMatch(/cannot be unpacked/);
    let nested = matRows('', MATRIX)(false);
    for (let depth = 0; depth < 1100; depth++) nested = matCells('c', [() => nested])(false);
    expect((await refusal('n.mat', matFile([() => nested]))).message).toMatch(/nesting/);
  });

  it.each(['1', '2', '3'])('give a space or a refusal for item %s when damaged', async (item) => {
    const body = matFile(WORKSPACE).subarray(128);
    await expectOnlyRefusals('w.mat', body, { item }, (bytes) =>
      Buffer.concat([matFile([]), bytes]),
    );
    await expectOnlyRefusals('w.mat', matFile(WORKSPACE, { compressed: true }), { item });
  });
});

const LAYOUTS = {
  csr: {
    data: numbers([2, 9, 0.5, 4]),
    indices: whole([1, 2, 2, 3]),
    indptr: whole([0, 2, 3, 4, 4]),
  },
  csc: {
    data: numbers([2, 9, 0.5, 4]),
    indices: whole([0, 0, 1, 2]),
    indptr: whole([0, 0, 1, 3, 4]),
  },
  // The edge of length 4 comes in two parts, which add up.
  coo: {
    data: numbers([3, 2, 9, 0.5, 1]),
    row: whole([2, 0, 0, 1, 2]),
    col: whole([3, 1, 2, 2, 3]),
  },
  bsr: {
    data: numbers([0, 2, 0, 0, 9, 0, 0.5, 0, 0, 4, 0, 0], '3, 2, 2'),
    indices: whole([0, 1, 1]),
    indptr: whole([0, 2, 3]),
  },
  dia: { data: numbers([7, 2, 0.5, 4, 7, 7, 9, 0], '2, 4'), offsets: whole([1, 2]) },
};

describe("NumPy's archives", () => {
  it('list their arrays, and take labels from a list of texts', async () => {
    const file = npz({
      ids: texts(['á', 'b', 'c', 'd']),
      X: numbers(POINTS.flat(), '5, 2'),
      D: numbers(MATRIX.flat(), '4, 4', '>f4'),
    });
    expect((await inspect('a.npz', file)).facts).toMatchObject({
      format: 'npz',
      items: ['X', 'D'],
    });
    expectDistances(await load('a.npz', file), euclidean(POINTS));
    const matrix = await load('a.npz', file, { item: 'D' });
    expectDistances(matrix, MATRIX);
    expect(matrix.labels).toEqual(['á', 'b', 'c', 'd']);
  });

  describe.each(Object.entries(LAYOUTS))("with SciPy's layout %s", (layout, arrays) => {
    const parts = { ...arrays, format: npy('|S3', '', Buffer.from(layout)), shape: whole([4, 4]) };

    it('are one graph', async () => {
      const space = await load('s.npz', npz(parts));
      expectDistances(space, PATHS);
      expect(space.summary.warnings).toEqual([]);
      expectDistances(await load('s.npz', npz(parts), { kind: 'points' }), euclidean(ADJACENCY));
    });

    it('give a space or a refusal when an array is damaged', async () => {
      for (const name of Object.keys(arrays)) {
        await expectOnlyRefusals('s.npz', parts[name], {}, (bytes) =>
          npz({ ...parts, [name]: bytes }),
        );
      }
    });
  });

  it('say what became of a stored zero, and refuse an index outside the shape', async () => {
    const parts = { ...LAYOUTS.csr, shape: whole([4, 4]) };
    const { summary } = await load('s.npz', npz({ ...parts, data: numbers([2, 0, 0.5, 4]) }));
    expect(summary.warnings).toEqual([expect.stringMatching(/no edge.*1 stored zero/)]);
    const outside = npz({ ...parts, indices: whole([1, 2, 2, 4]) });
    expect((await refusal('s.npz', outside)).message).toMatch(/do not fit its shape/);
  });
});

describe("NumPy's arrays", () => {
  const diameterOf = async (type, ...hex) => {
    const data = hex
      .map((bytes) => Buffer.from(bytes, 'hex'))
      .map((b) => (type[0] === '<' ? b.reverse() : b));
    return (await load('l.npy', npy(type, '2,', Buffer.concat(data)))).summary.diameter;
  };

  it.each(['<f16', '>f16'])('tell the two kinds of %s apart by their values', async (type) => {
    // 1.5 and −2, first in x86's 80 bits with stray padding, then in IEEE's 128.
    expect(
      await diameterOf(
        type,
        '00007ffd12343fffc000000000000000',
        '00007ffd1234c0008000000000000000',
      ),
    ).toBe(3.5);
    expect(await diameterOf(type, '3fff8'.padEnd(32, '0'), 'c000'.padEnd(32, '0'))).toBe(3.5);
    expect(await diameterOf(type, '3ffb999999999999a'.padEnd(32, '0'), '0'.repeat(32))).toBe(0.1);
    await expect(diameterOf(type, '1'.repeat(32), '2'.repeat(32))).rejects.toThrow(/float64/);
  });

  it('read records with names, padding and a field that is a vector', async () => {
    const type = "[('name', '|S2'), ('', '|V6'), ('pos', '>f8', (2,))]";
    const records = POINTS.flatMap((point, at) => [
      Buffer.from(`p${at}......`),
      packed('>f8', point),
    ]);
    const file = npy(type, '5,', Buffer.concat(records), false, 3);
    const space = await load('r.npy', file);
    expectDistances(space, euclidean(POINTS));
    expect(space.labels[4]).toBe('p4');
    await expectOnlyRefusals('r.npy', file);
  });

  it('are items when they follow one another, or are stacked', async () => {
    const two = Buffer.concat([numbers([0, 1]), numbers([0, 7])]);
    expect((await load('t.npy', two, { item: '2' })).summary.diameter).toBe(7);
    const frames = numbers([...POINTS.flat().map(() => 0), ...POINTS.flat()], '2, 5, 2');
    expect((await refusal('f.npy', frames)).message).toMatch(/3 axes/);
    expectDistances(await load('f.npy', frames, { item: '2' }), euclidean(POINTS));
  });
});
