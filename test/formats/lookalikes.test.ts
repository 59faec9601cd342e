// Ordinary data that looks like something else, and the reverse.
import { describe, expect, it } from 'vitest';
import * as tasks from '../../workers/tasks/reading';
import { euclidean } from '../support/spaces';
import { expectDistances, inspect, load, refusal, shortestPaths } from './support';

const lines = (rows, mark = ',') => rows.map((row) => `${row.join(mark)}\n`).join('');
const column = (values) => values.map((value) => [value]);
const above = (side, height) =>
  Array.from({ length: side * side }, (_, at) => [Math.floor(at / side), at % side]).map(
    ([x, y]) => [x, y, height(x, y)],
  );
const WHOLE = [
  [4, 17],
  [31, 2],
  [8, 8],
  [20, 41],
  [13, 5],
  [1, 29],
  [37, 30],
  [25, 11],
];
const FRACTIONS = WHOLE.map(([x, y]) => [x + 0.25, y - 0.5]);
const KEPT = [1, 2, 5, 9, 10, 14, 21, 22];
const indexed = (rows, numbers = KEPT) => rows.map((row, at) => [numbers[at], ...row]);

describe('points stay points', () => {
  it.each([
    ['heights', column([171, 165, 180, 158, 175, 169])],
    ['a metric by chance', column([2, 3, 4, 5, 3, 4])],
    ['ten lengths', column([5.1, 4.9, 4.7, 4.6, 5, 5.4, 4.6, 5, 4.4, 4.9])],
    ['a cloud that starts at 0,1', [[0, 1], ...FRACTIONS]],
    ['a circle', [0, 1, 2, 3, 4, 5, 6].map((k) => [Math.sin(k), Math.cos(k)])],
    ['a flat grid', above(3, () => 0)],
    ['a saddle', above(4, (x, y) => x * x - y * y)],
  ])('%s', async (_, points) => {
    expectDistances(await load('t.csv', lines(points)), euclidean(points));
  });

  it.each([
    ['pdist', column([3.14159, 4, 6, 5, 7, 8])],
    [
      'similarities',
      [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => 1 - Math.abs(i - j) / (5 + i))),
    ],
    ['every pair', above(3, (x, y) => Math.abs(x - y))],
    [
      'linkage',
      [
        [0, 1, 1, 2],
        [2, 3, 4, 3],
      ],
    ],
  ])('in rows from a program, with a word about %s', async (word, rows) => {
    const { value } = await tasks.load({ input: { source: { name: 'rows', rows } } });
    expectDistances(value, euclidean(rows));
    expect(value.summary.warnings.join()).toContain(word);
  });

  it('in a .vert file of three vertices', async () => {
    const { summary } = await load('t.vert', '0 0 0\n3 0 0\n0 4 0\n');
    expect(summary).toMatchObject({ kind: 'points', diameter: 5 });
  });

  it('in a square table with a column of counts', async () => {
    const text = 'p,q,r,reads\n.1,.2,.3,9000\n.5,.1,.2,70000\n.2,.7,.4,400\n.3,.3,.9,52000\n';
    const { summary } = await load('t.csv', text);
    expect(summary).toMatchObject({ kind: 'points', warnings: [expect.stringMatching(/reads/)] });
  });
});

it('takes rounded distances for a matrix if their order is no chance', async () => {
  const distances = euclidean(WHOLE).map((row) => row.map(Math.ceil));
  const condensed = distances.flatMap((row, i) => row.slice(i + 1));
  expectDistances(await load('t.txt', condensed.join('\n')), distances);
});

it.each([
  ['pandas, above whole numbers', `,0,1\n${lines(indexed(WHOLE))}`, WHOLE],
  ['pandas, with blanks', ` 0 1\n${lines(indexed(WHOLE), ' ')}`, WHOLE],
  ['R, without quotes', `V1 V2\n${lines(indexed(WHOLE), ' ')}`, WHOLE],
  ['filtered rows without a header', lines(indexed(FRACTIONS)), FRACTIONS],
  ['sorted rows without a header', lines(indexed(FRACTIONS, [3, 0, 7, 1, 6, 2, 5, 4])), FRACTIONS],
])('leaves out the row numbers of %s', async (_, text, points) => {
  expectDistances(await load('t.txt', text), euclidean(points));
});

it('takes no evenly rising first column for a point when columns are points', async () => {
  const text = 'dose,a,b\n10,1,4\n15,5,9\n20,2,2\n25,7,7\n';
  const { summary, labels } = await load('t.csv', text, { transpose: 'yes' });
  expect([labels, summary.diameter]).toEqual([['a', 'b'], 5]);
  expect(summary.warnings.join()).toContain('not dose');
});

it('doubts identities that list no genome with itself', async () => {
  const text = 'a b 91.5\nb a 91.2\na c 80.1\nc a 80.9\nb c 85\nc b 85.4\n';
  expect((await refusal('t.txt', text)).readings[0]).toEqual({ similarity: 'percent' });
});

it('says that a few rows may be a linkage', async () => {
  const { summary } = await load('t.csv', '1,2,0.5\n3,4,1.5\n');
  expect(summary.warnings.join()).toContain('linkage');
});

it.each([
  ['V1,V2\n-3,-5\n-1,-2\n-4,1\n2,3\n', /without heights/],
  [',a,b\na,100%,80%\nb,80%,100%\n', /percent signs.*similarit/],
])('says what %j lacks', async (text, cause) => {
  expect((await refusal('t.csv', text)).message).toMatch(cause);
});

it('names a column of prices whose currency is in letters', async () => {
  const { summary } = await load('t.csv', 'p,q,price\n1,2,USD 5\n4,6,R$ 7.20\n2,2,EUR 9\n');
  expect(summary.warnings.join()).toMatch(/Not used.*price/);
});

it('takes commas for thousands beside small whole numbers', async () => {
  const text = '\ta\tb\tc\na\t0\t1,253\t1,317\nb\t1,253\t0\t85\nc\t1,317\t85\t0\n';
  expect((await load('t.tsv', text)).summary.diameter).toBe(1317);
});

it('reads GloVe lines whose words hold spaces', async () => {
  const { labels, summary } = await load('t.txt', 'new york 0.5 1.5\nthe 3.5 5.5\nof 1.5 2.5\n');
  expect([labels, summary.diameter]).toEqual([['new york', 'the', 'of'], 5]);
});

describe('a path of three nodes', () => {
  const PATH = shortestPaths(3, [
    [0, 1, 2],
    [1, 2, 5],
  ]);
  const edges = [
    { source: [0, 0], target: [0, 1], weight: 2 },
    { source: [0, 1], target: [1, 1], weight: 5 },
  ];
  const columns = Object.keys(edges[0]);
  const byColumn = (wrap) =>
    Object.fromEntries(columns.map((key) => [key, wrap(edges.map((edge) => edge[key]))]));

  it.each([
    ['records', edges],
    ['index', { ...edges }],
    ['columns', byColumn((list) => ({ ...list }))],
    ['lists', byColumn((list) => list)],
    ['split', { columns, index: [0, 1], data: edges.map(Object.values) }],
  ])("with tuples for nodes, in pandas' %s", async (_, json) => {
    const space = await load('t.json', JSON.stringify(json));
    expectDistances(space, PATH);
    expect(space.labels).toEqual(['(0, 0)', '(0, 1)', '(1, 1)']);
  });

  it('from Graphology', async () => {
    const json = {
      options: { type: 'undirected' },
      nodes: ['a', 'b', 'c'].map((key) => ({ key, attributes: { label: key.repeat(2), x: 1 } })),
      edges: [
        { key: 'geid_0', source: 'a', target: 'b', attributes: { weight: 2 } },
        { key: 'geid_1', source: 'b', target: 'c', attributes: { weight: 5 } },
      ],
    };
    const space = await load('t.json', JSON.stringify(json));
    expectDistances(space, PATH);
    expect(space.labels).toEqual(['aa', 'bb', 'cc']);
  });

  it('from yEd, whose captions are names and may be lengths', async () => {
    const drawn = (what, text) =>
      `<data key="${what}"><y:Shape><y:${what}Label>${text}<y:LabelModel/></y:${what}Label></y:Shape></data>`;
    const text = `<graphml xmlns:y="y"><key id="Node" for="node"/><key id="Edge" for="edge"/><graph>
      ${['Oslo', 'Rome', 'Bern'].map((name, at) => `<node id="n${at}">${drawn('Node', name)}</node>`).join('')}
      <edge source="n0" target="n1">${drawn('Edge', 2)}</edge>
      <edge source="n1" target="n2">${drawn('Edge', 5)}</edge></graph></graphml>`;
    const { facts, offers } = await inspect('t.graphml', text);
    expect(facts).toMatchObject({ diameter: 2, firstLabels: ['Oslo', 'Rome', 'Bern'] });
    expectDistances(await load('t.graphml', text, offers[0].remedies[0].reading), PATH);
  });
});
