import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hingedChain, pdbText } from '../mapping/support';
import { isogap, isogapJson, scratchFolder } from '../support/cli';
import { readPly, readSvg } from './support';

const QUICK = ['--time', '50ms', '--threads', '1'];
const text = (file) => readFileSync(file, 'utf8');
const gap = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]));

/** For each point, the root mean square of dX − dY, when equal indices are partners. */
const differencesOf = (x, y) =>
  x.map((_, i) =>
    Math.sqrt(
      x.reduce((sum, _, j) => sum + (gap(x[i], x[j]) - gap(y[i], y[j])) ** 2, 0) / x.length,
    ),
  );

test('two proteins leave as PDB files with their differences, and as a figure', async () => {
  const { at, write } = scratchFolder();
  const [closed, open] = hingedChain(12, 3).map((chain) =>
    chain.map((point) => point.map((value) => Number((value + 100).toFixed(3)))),
  );
  const inputs = [
    write('closed.pdb', pdbText({ A: closed })),
    write('open.pdb', pdbText({ A: [...open, [90, 90, 90]] })),
  ];
  const outs = ['--out', at('moves.pdb'), '--out', at('moves.svg'), '--mapping', 'labels'];
  await isogapJson('compare', ...inputs, ...QUICK, ...outs);

  const expected = differencesOf(closed, open);
  for (const [index, side] of ['x', 'y'].entries()) {
    const atoms = (file) => text(file).match(/^ATOM.*/gm);
    const written = atoms(at(`moves.${side}.pdb`));
    const columns = (from, to) => (line) => line.slice(from, to);
    expect(written.map(columns(12, 54))).toEqual(atoms(inputs[index]).map(columns(12, 54)));
    expect(written.slice(0, 12).map(columns(60, 66)).map(Number)).toEqual(
      expected.map((value) => expect.closeTo(value, 1.9)),
    );
    expect(written.map(columns(54, 60)).map(Number).slice(11)).toEqual(index ? [1, 0] : [1]);
  }
  expect(await isogapJson('compare', inputs[1], at('moves.y.pdb'), '--threads', '1')).toMatchObject(
    { upper: 0 },
  );
  const { texts, elements } = readSvg(text(at('moves.svg')));
  expect(texts).toEqual(
    expect.arrayContaining(['closed.pdb and open.pdb', 'Residue', 'RMS difference (Å)']),
  );
  expect(elements).toContain('image');
});

test('a mesh and a cloud leave as PLY files, where they were and coloured', async () => {
  const { at, write } = scratchFolder();
  const mesh = [
    [0, 0, 0],
    [4, 0, 0],
    [0, 7, 0],
    [0, 0, 12],
  ].map(([x, y, z]) => [x + 5e6, y, z]);
  const cloud = [
    [0, 0, 0],
    [4, 0, 0],
    [0, 7, 0],
    [0, 0, 13],
  ];
  const inputs = [
    write(
      'a.off',
      `OFF\n4 2 0\n${mesh.map((point) => point.join(' ')).join('\n')}\n3 0 1 2\n3 1 2 3\n`,
    ),
    write('b.csv', `x,y,z\n${cloud.join('\n')}`),
  ];
  await isogapJson(
    'compare',
    ...inputs,
    '--x-metric',
    'euclidean',
    '--threads',
    '1',
    '--out',
    at('c.PLY'),
  );
  const [x, y] = ['x', 'y'].map((side) => readPly(readFileSync(at(`c.${side}.PLY`))));
  expect(x.vertex.map(({ x, y, z }) => [x, y, z])).toEqual(mesh);
  expect(y.vertex.map(({ x, y, z }) => [x, y, z])).toEqual(cloud);
  expect(x.face.map((face) => face.vertex_indices)).toEqual([
    [0, 1, 2],
    [1, 2, 3],
  ]);
  expect(y.face).toBeUndefined();
  expect(y.vertex.map(({ partner }) => partner)).toEqual([0, 1, 2, 3]);
  expect(y.vertex.map(({ quality }) => quality)).toEqual(
    differencesOf(mesh, cloud).map((value) => expect.closeTo(value, 5)),
  );
  // The point that moved is yellow, and the one that noticed least is violet.
  expect(x.vertex[3].green - x.vertex[3].blue).toBeGreaterThan(150);
  expect(x.vertex[2].blue).toBeGreaterThan(x.vertex[2].green);
  expect(await isogapJson('inspect', at('c.x.PLY'))).toMatchObject({ kind: 'mesh', points: 4 });
});

test('a neuron keeps its positions and branches when a node is left out', async () => {
  const { at, write } = scratchFolder();
  const swc = write('n.swc', '1 1 0 0 0 1 -1\n2 3 1 0 0 1 1\n3 3 1 5 0 1 2\n4 3 1 0 9 1 2\n');
  await isogapJson('compare', swc, swc, ...QUICK, '--x-drop', '#2', '--out', at('n.ply'));
  const { vertex, edge } = readPly(readFileSync(at('n.x.ply')));
  expect(vertex.map(({ x, y, z }) => [x, y, z])).toEqual([
    [0, 0, 0],
    [1, 0, 0],
    [1, 0, 9],
  ]);
  expect(edge.map((ends) => Object.values(ends).sort())).toEqual([
    [0, 1],
    [1, 2],
  ]);
});

test.each([
  [['--out', 'f.pdb'], 'needs two molecules, and t.nwk was read as the kind tree'],
  [['--out', 'f.ply'], 't.nwk has no coordinates'],
  [['--out', 'f.svg', '--figure', 'overlay'], 'These suit: tanglegram, shapes, matrices.'],
  [['--out', 'f.json', '--figure', 'shapes'], '--figure needs --out'],
  [['--out', 't.ply'], 't.y.ply: It is an input'],
])('%s is refused before the run', async ([flag, name, ...rest], cause) => {
  const { at, write } = scratchFolder();
  const inputs = ['t.nwk', 't.y.ply'].map((file) => write(file, '((a:1,b:2):2,c:1);'));
  const args = [flag, at(name), ...rest, '--checkpoint', at('run')];
  const { status, stderr } = await isogap(
    'compare',
    inputs[0],
    inputs[+(name === 't.ply')],
    ...args,
  );
  expect(stderr).toContain(cause);
  expect(status).toBe(2);
  expect([at('run'), at(name), at('t.x.ply')].filter((file) => existsSync(file))).toEqual([]);
});

test('a saved run keeps its trees for a later figure', async () => {
  const { at, write } = scratchFolder();
  const tree = write('t.nwk', `(('<b>&"':1,b:2):2,c:1);`);
  await isogapJson('compare', tree, tree, ...QUICK, '--checkpoint', at('run'));
  expect((await isogap('resume', at('run'), '--out', at('f.pdb'))).status).toBe(2);
  await isogapJson('resume', at('run'), '--out', at('f.svg'));
  expect(readSvg(text(at('f.svg'))).texts).toEqual(
    expect.arrayContaining(['<b>&"', 'Length from the root (data units)']),
  );
});
