import { inflateSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { chartScene } from '../../common/figures/charts/chart-scene';
import { sequenceChart } from '../../common/figures/charts/sequence';
import { layoutsOf, mappingFigure } from '../../common/figures/mapping-figure';
import { pngOf } from '../../common/figures/png';
import { FACING, FIRST_CAMERA } from '../../common/figures/space/camera';
import { modelOf } from '../../common/figures/space/model';
import { stretchesOf } from '../../common/figures/space/molecule';
import { overlayOf } from '../../common/figures/space/pair-views';
import { rasterOf } from '../../common/figures/space/raster';
import { viewScene } from '../../common/figures/space/view';
import { svgFile } from '../../common/figures/svg';
import { defaultSettings } from '../../common/settings';
import { Engine } from '../../main/engine/engine';
import { comparedOf } from '../../main/export/figures/files';
import { hingedChain, pdbText } from '../mapping/support';
import { scratchFolder } from '../support/cli';
import { euclidean, randomCloud } from '../support/spaces';
import { readSvg } from './support';

const HOSTILE = '<b>&"';
const engine = new Engine(1);
afterAll(() => engine.close());

async function compare(name, contents, kind = 'best') {
  const { write } = scratchFolder();
  const spaces = [];
  for (const [at, content] of contents.entries())
    spaces.push(await engine.load({ source: { path: write(at + name, content) }, picture: true }));
  const run = await engine.compare(spaces, {
    ...defaultSettings(1),
    time: kind === 'best' ? 60 : 0.05,
  });
  const result = await run.finished;
  return comparedOf(result, { spaces, study: await engine.study(spaces, result, kind) });
}

const table = (points) => `${'x,y,z'.slice(0, 2 * points[0].length - 1)}\n${points.join('\n')}`;
const matrix = (seed) => euclidean(randomCloud(5, 4, seed)).join('\n');

test.each([
  ['t.nwk', ['((a:1,b:2):2,c:1);', '(a:1,(b:2,c:1):2);'], ['tanglegram', 'shapes', 'matrices']],
  [
    'u.csv',
    ['0,1,5,5\n1,0,5,5\n5,5,0,2\n5,5,2,0', '0,1,1,4\n1,0,1,4\n1,1,0,4\n4,4,4,0'],
    ['tanglegram', 'matrices', 'shapes'],
  ],
  ['m.csv', [matrix(1), matrix(2)], ['matrices', 'shapes']],
  ['g.edges', ['a b\nb c\nc a\nc d', 'a b\nb c'], ['shapes', 'matrices']],
  [
    'p.csv',
    [table(randomCloud(5, 2, 1)), table(randomCloud(4, 2, 2))],
    ['shapes', 'overlay', 'matrices'],
  ],
  ['one.csv', ['x,y\n1,2', 'x,y\n3,4'], ['shapes', 'overlay', 'matrices']],
])('%s gets the figures of its kind, in which text stays text', async (name, contents, layouts) => {
  const compared = await compare(name, contents);
  expect(layoutsOf(compared)).toEqual(layouts);
  const { x, worstPairs } = compared.result;
  x.labels = Array(x.points).fill(`${HOSTILE}\u0001`);
  x.name = HOSTILE;
  for (const layout of layouts) {
    const { texts, elements } = readSvg(svgFile(mappingFigure(compared, { layout })));
    expect(texts).toContain(`X: ${HOSTILE}`);
    const isNamed =
      layout === 'shapes' ? worstPairs.distanceX !== worstPairs.distanceY : layout !== 'overlay';
    expect(texts.includes(`${HOSTILE}\ufffd`)).toBe(isNamed);
    expect(elements).not.toContain('b');
  }
});

test('a tree that was stored with only its branches is still drawn', async () => {
  const compared = await compare('t.nwk', ['(a:1,b:2);', '(a:1,b:3);']);
  const positions = Float32Array.of(0, 0, 0, 3, 0, 0);
  const branches = Float32Array.of(1, 1, 0, 0, 0, 0, 1, 1, 0, 3, 0, 0);
  compared.spaces.x.picture = { dimensions: 2, layout: 'scaling', positions, branches };
  expect(layoutsOf(compared)).toEqual(['shapes', 'matrices']);
  const svg = svgFile(mappingFigure(compared));
  expect(readSvg(svg).texts).toContain('X: 0t.nwk');
  expect(svg).toMatch(/d="M([\d. ]+)L[\d. ]+M\1L[\d. ]+"/);
});

test('a shuffled matrix has the same heat map', async () => {
  const points = randomCloud(9, 5, 3);
  const { matrices } = await compare(
    'm.csv',
    [points, [...points].reverse()].map((one) => euclidean(one).join('\n')),
  );
  expect([...matrices.points.y]).toEqual([...matrices.points.x].map((point) => 8 - point));
  expect(matrices.distances.y).toEqual(matrices.distances.x);
  expect(matrices.distances.x[1]).toBe(
    euclidean(points)[matrices.points.x[0]][matrices.points.x[1]],
  );
});

test.each([1, -1])(
  'a moved copy of handedness %d is laid exactly over its original',
  async (hand) => {
    const points = randomCloud(6, 3, 4);
    const copy = points.map(([x, y, z]) => [hand * y + 7, z - 2, x]);
    const { view, isMirrored } = overlayOf(await compare('p.csv', [points, copy].map(table)));
    const positions = [...view.model.positions];
    expect(isMirrored).toBe(hand < 0);
    expect(positions.slice(18)).toEqual(
      positions.slice(0, 18).map((value) => expect.closeTo(value, 4)),
    );
  },
);

test('a trace and the plot along the sequence both break where residues are missing', async () => {
  const [closed, open] = hingedChain(10, 3);
  const without = (text) => text.replace(/^ATOM.{17}A {3}[45] .*\n/gm, '');
  const files = [without(pdbText({ A: closed })), pdbText({ A: open })];
  const compared = await compare('p.pdb', files, 'labels');
  const { atoms, positions } = compared.spaces.x.picture;
  const straight = positions.map((_, at) => (at % 3 ? 0 : 3.8 * atoms[at / 3].residueNumber));
  expect(stretchesOf(atoms, straight)).toEqual([
    [0, 1, 2],
    [3, 4, 5, 6, 7],
  ]);
  const [{ dots }] = sequenceChart(compared, 'rms').series;
  expect(dots.map(({ x, y }) => (Number.isNaN(y) ? 'gap' : x))).toEqual([
    1,
    2,
    3,
    'gap',
    6,
    7,
    8,
    9,
    10,
  ]);
  expect(dots.at(-1).y).toBeCloseTo(compared.study.differences.x.rms[7], 9);
});

test('a grid is laid out with edges of one length', async () => {
  const edges = [...Array(36).keys()].flatMap((node) => [
    ...(node % 6 < 5 ? [`${node} ${node + 1}`] : []),
    ...(node < 30 ? [`${node} ${node + 6}`] : []),
  ]);
  const path = scratchFolder().write('g.edges', edges.join('\n'));
  const { positions, edges: ends } = (await engine.load({ source: { path }, picture: true }))
    .picture;
  const lengths = edges.map((_, at) =>
    Math.hypot(
      ...[0, 1].map((k) => positions[3 * ends[2 * at] + k] - positions[3 * ends[2 * at + 1] + k]),
    ),
  );
  // Classical scaling alone gives 2.
  expect(Math.max(...lengths) / Math.min(...lengths)).toBeLessThan(1.3);
});

test.each([1, -1])('the nearer of two faces hides the other (%d)', (z) => {
  const positions = Float32Array.from(
    [z, -z].flatMap((depth) => [-1, -1, depth, 1, -1, depth, 0, 1, depth]),
  );
  const picture = { dimensions: 3, positions, triangles: Uint32Array.of(0, 1, 2, 3, 4, 5) };
  const model = modelOf([{ picture, matrix: FACING }]);
  const colours = Uint8Array.from(
    [0, 0, 0, 2, 2, 2].flatMap((hot) => [0, 1, 2].map((k) => 255 * +(k === hot))),
  );
  const shot = { camera: FIRST_CAMERA, size: { width: 100, height: 100 }, reach: model.reach };
  const { data } = rasterOf(model, colours, shot, 1);
  const [red, , blue] = data.subarray(4 * (50 * 100 + 50));
  expect([red > 0, blue > 0]).toEqual([z > 0, z < 0]);
  expect(data.filter((value, at) => at % 4 === 3 && value).length / (82 ** 2 / 2)).toBeCloseTo(
    1,
    1,
  );
});

test('a view of 100,000 points is an image, not 100,000 shapes', () => {
  const positions = new Float32Array(300_000).map((_, at) => (at % 3 < 2 ? Math.sin(at * at) : 0));
  const model = modelOf([{ picture: { dimensions: 2, positions }, matrix: FACING }]);
  const view = { model, colours: new Uint8Array(300_000) };
  expect(svgFile(viewScene(view, FIRST_CAMERA, { width: 200, height: 200 })).length).toBeLessThan(
    1e6,
  );
});

test('a chart puts its dots where its ticks say', () => {
  const series = [
    {
      name: 'a',
      ink: 'text',
      line: 'straight',
      dots: [
        { x: 1, y: 0 },
        { x: 10, y: 40 },
        { x: 100, y: 100 },
      ],
    },
  ];
  const chart = {
    title: 't',
    x: { title: 'x', isLogarithmic: true, round: [1, 10, 100] },
    y: { title: 'y' },
    series,
  };
  const svg = svgFile(chartScene(chart, { width: 400, height: 248 }));
  const across = /<text x="([\d.]+)"[^>]*middle">10</.exec(svg)[1];
  expect(svg).toContain(`d="M0 200L${across} 120L${2 * across} 0"`);
});

test('a PNG holds its pixels, checksums and density', () => {
  const data = Uint8ClampedArray.of(9, 8, 7, 255, 1, 20, 3, 128);
  const png = Buffer.from(pngOf({ width: 2, height: 1, data }));
  const start = png.indexOf('IDAT') + 4;
  const row = inflateSync(png.subarray(start, start + png.readUInt32BE(start - 8)));
  expect([...row]).toEqual([1, 9, 8, 7, 255, 248, 12, 252, 129]);
  expect(png.readUInt32BE(png.indexOf('pHYs') + 4)).toBe(11_811);
  expect(png.subarray(-8).toString('hex')).toBe('49454e44ae426082');
});
