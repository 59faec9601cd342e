import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { afterAll, describe, expect, it } from 'vitest';
import { Context } from '../../workers/formats/context';
import { readSource } from '../../workers/formats/read';
import * as tasks from '../../workers/tasks/reading';
import { expectOnlyRefusals } from './fuzz';
import { inspect, load, refusal, rowsOf, shortestPaths } from './support';

const root = mkdtempSync(path.join(os.tmpdir(), 'isogap-siblings-'));
afterAll(() => rmSync(root, { recursive: true, force: true }));

/** Writes the files to one folder, and reads the first. */
async function beside(files: Record<string, string>, reading = {}) {
  const folder = mkdtempSync(path.join(root, 'set-'));
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(folder, name), text);
  const source = { path: path.join(folder, Object.keys(files)[0]) };
  const reply = await tasks.load({ input: { source, reading } });
  return 'value' in reply ? reply.value : `${reply.refusal.place}: ${reply.refusal.cause}`;
}

/** Damages each file in turn, in an archive that keeps the others beside it. */
async function expectDamageRefused(files: Record<string, string>) {
  const whole = Object.fromEntries(Object.entries(files).map(([n, text]) => [n, strToU8(text)]));
  const pack = (name) => (bytes) => zipSync({ ...whole, [name]: bytes }, { level: 0 });
  const [[first, content]] = Object.entries(whole);
  expect((await load('set.zip', pack(first)(content))).summary.kind).not.toBe('points');
  for (const name in files) await expectOnlyRefusals('set.zip', files[name], {}, pack(name));
}

const formatOf = async (name, text) => (await load(name, text)).summary.format;

describe('SWC', () => {
  const NEURON = '# traced\n1 1 0 0 0 2 -1\n2 3 3 4 0 1 1\n5 3 3 4 12 1 2\n9 3 0 0 -1 1 1\n';
  const FROM_THE_SOMA = { 1: 0, 2: 5, 5: 17, 9: 1 };

  it.each([
    ['n.txt', NEURON],
    ['n.csv', `n,type,x,y,z,radius,parent\n${NEURON.slice(9).replaceAll(' ', ',')}`],
    ['n.dat', NEURON.replace(/(?<![\d-])-?\d+/g, (n) => Number(n).toExponential(3))],
    ['n.swc', NEURON.split('\n').reverse().join('\n').replace('2 -1', '2 0')],
    ['n.swc', NEURON.replace('12 1 2\n', '12 1 2 # a tip\n')],
    ['n.eswc', NEURON.replace(/\d$/gm, '$& 0 0 7')],
  ])('runs along the branches of %s', async (name, text) => {
    const space = await load(name, text);
    const row = rowsOf(space)[space.labels.indexOf('1')];
    expect(space.summary).toMatchObject({ kind: 'graph', diameter: 18, warnings: [] });
    expect(Object.fromEntries(space.labels.map((id, at) => [id, row[at]]))).toEqual(FROM_THE_SOMA);
  });

  it('keeps its coordinates, and measures straight lines if asked', async () => {
    const { dataset } = readSource({ name: 'n.swc', text: NEURON }, new Context({}));
    expect([...dataset.positions.coordinates.subarray(6, 9)]).toEqual([3, 4, 12]);
    expect(rowsOf(await load('n.swc', NEURON, { metric: 'euclidean' }))[0]).toEqual([0, 5, 13, 1]);
  });

  it.each([
    [NEURON.replace('12 1 2', '12 1 3'), /line 4: The parent 3 is no node/],
    [NEURON.replace('9 3', '5 3'), /line 5: .*twice/],
    [NEURON.replace('2 -1', '2 5'), /own ancestor/],
    [NEURON.replace('12 1 2', '12 2'), /line 4: Expected 7 values/],
    [NEURON.replace('12 1 2', '12 1 -1'), /sizes 3, 1/],
  ])('refuses %#', async (text, message) => {
    expect((await refusal('n.swc', text)).message).toMatch(message);
  });

  it('joins a branch that starts where its parent lies, without a warning', async () => {
    const { summary } = await load('n.swc', `${NEURON}10 3 3 4 0 1 2\n`);
    expect(summary).toMatchObject({ points: 5, diameter: 18, warnings: [] });
  });

  it('is known below a title', async () => {
    expect((await load('n.txt', `Cell 12\n${NEURON}`)).summary).toMatchObject({
      diameter: 18,
      warnings: [expect.stringMatching(/skipped/)],
    });
  });

  it('leaves other tables of seven numbers alone', async () => {
    const text = '1 1 0 0 0 2 7\n2 3 3 4 0 1 1\n3 3 3 4 12 1 2\n4 3 0 0 -1 1 1\n';
    expect(await formatOf('t.txt', text)).toBe('table');
  });

  it('is read or refused after damage', () => expectOnlyRefusals('n.swc', NEURON));
});

describe('GEXF', () => {
  const GRAPH = `<?xml version="1.0"?><gexf xmlns="http://gexf.net/1.3"><graph>
    <attributes class="node"><attribute id="0" title="size" type="float"><default>9</default></attribute></attributes>
    <attributes class="edge"><attribute id="0" title="km" type="float"><default>30</default></attribute></attributes>
    <nodes><node id="g"><nodes><node id="0" label="a"/></nodes></node><node id="h"/>
    <node id="1" label="b" pid="h"><attvalues><attvalue for="0" value="4"/></attvalues></node><node id="2" label="c"/></nodes>
    <edges><edge source="0" target="1" weight="2.5"><attvalues><attvalue for="0" value="10"/></attvalues></edge>
    <edge source="2" target="1"/></edges></graph></gexf>`;

  it('takes weights, or the attribute that is named, each with its default', async () => {
    const space = await load('g.xml', GRAPH);
    expect(space.labels).toEqual([...'abc']);
    expect(rowsOf(space)[0]).toEqual([0, 2.5, 3.5]);
    expect(space.summary.warnings.join()).toMatch(/2 groups.*"km"/);
    expect(rowsOf(await load('g.xml', GRAPH, { length: 'km' }))[0]).toEqual([0, 10, 40]);
  });

  it('says that all times are taken together', async () => {
    const { summary } = await load('g.gexf', GRAPH.replace('source="2"', 'start="1999" $&'));
    expect(summary.warnings.join()).toMatch(/over time/);
  });

  it('is read or refused after damage', () => expectOnlyRefusals('g.gexf', GRAPH));
});

describe('lists of neighbours', () => {
  const HOPS = shortestPaths(5, [
    [0, 1],
    [0, 2],
    [0, 3],
    [1, 2],
    [3, 4],
  ]);
  const SIF = 'a pp b c d\nb pd c\nd pp e\n';
  const MULTILINE =
    "#x.py\n# GMT now\n# \na 3\nb {}\nc {}\nd {'weight': 1}\nb 1\nc {}\nc 0\nd 1\ne {}\ne 0\n";

  it.each([
    ['g.txt', SIF],
    ['g.tsv', 'a a\tbinds to\tb b\tc\td\nb b\tbinds to\tc\nd\tbinds to\te\nc\n'],
    ['g.sif', 'source\tinteraction\ttarget\tpaper\na\tx\tb\t7\na\tx\tc\na\tx\td\nb\tx\tc\nd\tx\te'],
    ['g.txt', `PARTICIPANT_A INTERACTION_TYPE PARTICIPANT_B\na x b\na x c\na x d\nb x c\nd x e`],
    ['g.adjlist', '0 1 2 3 # the hub\n1 2\n2\n3 4\n4\n'],
    ['g.txt', '1 2 3 4\n2 1 3\n3 1 2\n4 1 5\n5 4\n'],
    ['g.txt', 'a: b, c, d\nb: c\nc:\nd: e\ne:\n'],
    ['g.adjlist', '(0, 0) (0, 1) c d\n(0, 1) c\nc\nd e\ne\n'],
    ['g.txt', MULTILINE],
  ])('reads %# %s', async (name, text) => {
    expect(rowsOf(await load(name, text))).toEqual(HOPS);
    await expectOnlyRefusals(name, text);
  });

  it('takes the weights of a list with a line for each neighbour', async () => {
    const text = MULTILINE.replace("'weight': 1", "'colour': 'red', 'weight': 7.5");
    expect((await load('g.adjlist', text)).summary.diameter).toBe(9.5);
  });

  it('keeps a node without neighbours, and says if one has no line', async () => {
    expect((await refusal('g.sif', `${SIF}f\n`)).message).toMatch(/sizes 5, 1/);
    expect((await load('g.adjlist', 'a b c\nb c\n')).summary.warnings.join()).toMatch(/"c"/);
  });

  it.each([
    ['g.sif', 'a pp b 0.5\nb pp c 1.5\n', 2],
    ['g.sif', 'a b\nb c\n', 2],
    ['g.adjlist', 'a b 0.5\nb c 2.5\n', 3],
  ])('refuses a list of edges called %s, with a remedy', async (name, text, diameter) => {
    const { readings } = await refusal(name, text);
    expect((await load(name, text, readings[0])).summary.diameter).toBe(diameter);
  });

  it.each(['1 2 3\n2 3\n3\n', 'a b red\nb c red\nc a blue\nc d red\n', '1 2\n2 3\n3 1\n'])(
    'leaves %j to the table reader',
    async (text) => expect(await formatOf('t.txt', text)).toBe('table'),
  );
});

describe('TU collections', () => {
  const EDGES = '1, 2\n2, 1\n3, 4\n4, 3\n4, 5\n5, 4\n';
  const SET = { 'S_A.txt': EDGES, 'S_graph_indicator.txt': '1\n1\n2\n2\n2\n' };

  it('has its graphs as items, from either file', async () => {
    expect((await beside(SET)).summary.warnings.join()).toMatch(/Of 2 graphs/);
    const second = await beside({ 'S_graph_indicator.txt': '', ...SET }, { item: '2' });
    expect(second.labels).toEqual(['3', '4', '5']);
    expect(rowsOf(second)[0]).toEqual([0, 1, 2]);
  });

  it("names the edges' attributes, and takes the one that is asked for", async () => {
    const files = { ...SET, 'S_edge_attributes.txt': '9, 1\n9, 1\n9, 2\n9, 2\n9, 4\n9, 4\n' };
    expect((await beside(files)).summary.warnings.join()).toMatch(/S_edge_attributes/);
    expect((await beside(files, { item: '2', length: '2' })).summary.diameter).toBe(6);
  });

  it('is known by its indicator, however its edges are written', async () => {
    const space = await beside(
      { ...SET, 'S_A.txt': '1.0;2.0\n"3";"4"\n4e0;5e0;\n' },
      { item: '2' },
    );
    expect(rowsOf(space)[0]).toEqual([0, 1, 2]);
  });

  it('refuses files that do not fit each other', async () => {
    const indicated = (text) => beside({ ...SET, 'S_graph_indicator.txt': text });
    expect(await beside({ 'S_A.txt': EDGES })).toMatch(/needs the file S_graph_indicator.txt/);
    expect(await indicated('1\n1\n2\n2\n')).toMatch(/line 5: .*from 1 to 4/);
    expect(await indicated('1\n1\n1\n2\n2\n')).toMatch(/line 3: .*two graphs/);
    expect(await indicated('1\nx\n')).toMatch(/^S_graph_indicator.txt, line 2/);
  });

  it('leaves points with such a name alone', async () => {
    expect((await inspect('group_A.txt', '1, 2\n4, 6\n9, 1\n')).facts.kind).toBe('points');
  });

  it('is read or refused after damage', async () => {
    await expectDamageRefused(SET);
  });
});

describe('TOSCA', () => {
  const VERTICES = '0 0 0\n3 0 0\n0 4 0\n3 4 0\n';
  const mesh = (triangles) => ({ 'm.vert': VERTICES, 'm.tri': triangles });

  it.each([
    mesh('1 2 3\n2 4 3\n'),
    { 'm.tri': '1.0e+00 2.0e+00 3.0e+00\n2 4 3\n', 'm.vert': VERTICES },
    { 'M.VERT': VERTICES, 'M.tri': '1 2 3\n2 4 3\n' },
  ])('joins the two files: %#', async (files) => {
    expect((await beside(files)).summary).toMatchObject({
      kind: 'mesh',
      diameter: 7,
      warnings: [],
    });
  });

  it('says when it counts from 0, or has no triangles', async () => {
    expect((await beside(mesh('0 1 2\n1 3 2\n'))).summary).toMatchObject({
      diameter: 7,
      warnings: [expect.stringMatching(/from 0/)],
    });
    expect((await beside({ 'm.vert': VERTICES })).summary).toMatchObject({
      diameter: 5,
      warnings: [expect.stringMatching(/no m.tri/)],
    });
  });

  it('names the file at fault', async () => {
    expect(await beside({ 'm.tri': '1 2 3\n' })).toMatch(/put m.vert beside/);
    expect(await beside(mesh('1 2 3\n2 5 3\n'))).toMatch(/^m.tri, line 2: .*from 1 to 4/);
  });

  it('is read or refused after damage', async () => {
    await expectDamageRefused(mesh('1 2 3\n2 4 3\n'));
  });
});
