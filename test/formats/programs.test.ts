// Tables as pandas, R, NumPy, SciPy and spreadsheets write them.
import { describe, expect, it } from 'vitest';
import { euclidean } from '../support/spaces';
import { expectOnlyRefusals } from './fuzz';
import { expectDistances, load, refusal } from './support';
import { npy, packed } from './writers';

const POINTS = [
  [0.5, 1.25],
  [3.5, 5.25],
  [-2.5, 0.75],
  [1.5, -4.5],
];
/** No metric: by way of b, a and d are only 7 apart. So shortest paths would show. */
const VALUES = [
  [0, 3, 4, 9],
  [3, 0, 5, 4],
  [4, 5, 0, 8],
  [9, 4, 8, 0],
];
const NAMES = ['a', 'b', 'c', 'd'];

const named = (names, mark = ',') => POINTS.map((p, at) => [names[at], ...p].join(mark)).join('\n');
const pairs = (line, keep?) =>
  VALUES.flatMap((row, i) =>
    row.flatMap((d, j) => ((keep?.(i, j) ?? true) ? [line(i, j, d)] : [])),
  ).join('\n');
const warningsOf = async (text, reading = {}) =>
  (await load('t.txt', text, reading)).summary.warnings.join('\n');

const TABLES_OF_POINTS = [
  ['a filtered array', `,0,1\n${named([7, 2, 40, 11])}`],
  ['filtered columns', `,3,8\n${named([7, 2, 7, 11])}`],
  ['a frame without its index', `0,1\n${POINTS.map((p) => p.map((v) => v.toFixed(3))).join('\n')}`],
  ['an index of two levels', `,,p,q\n${named(['7,1', '2,9', '40,1', '11,3'])}`],
  ["R's write.table", `"p" "q"\n${named(['"7"', '"2"', '"40"', '"11"'], ' ')}`],
  ['the same without quotes', `p\tq\n${named([7, 2, 40, 11], '\t')}`],
  ['row names that R read back', `"","X","p","q"\n${named(['1,7', '2,2', '3,40', '4,11'])}`],
  ['wavelengths as names', `sample,400,550\n${named(NAMES)}`],
  ['a header in a comment', `# id,p,q\n${named([7, 2, 40, 11])}`],
  ['# above row numbers', `#\tp\tq\n${named([1, 2, 3, 4], '\t')}`],
  ['names that start with #', `# a note\nn,p,q\n${named(['#ff0000', 'b', '%c', '##d'])}`],
  ['only such names', named(['#a', '#b', '#c', '#d'], ' ')],
  ['a name with a # inside', named(['run 1 #1', 'b', 'c', 'd'])],
  ['a row that is commented out', `${POINTS.join('\n')}\n#9,9`],
  ['clusters', `leiden,p,q\n${named([3, 0, 3, 12])}`],
  ['a row of means', `n,p,q\n${named(NAMES)}\nMean,0.75,0.6875`],
  ['a row of totals on top', `n,p,q\nTotal,3,2.75\n${named(NAMES)}`],
  ['a column of totals', `p,q,Total\n${POINTS.map(([p, q]) => [p, q, p + q]).join('\n')}`],
];

const MATRICES = [
  ['melted', `Var1,Var2,value\n${pairs((i, j, d) => [NAMES[j], NAMES[i], d])}`],
  [
    'melted, with an index',
    `,k,v,value\n${pairs((i, j, d) => [4 * i + j, NAMES[i], NAMES[j], d])}`,
  ],
  ['melted, with the value first', `value,k,v\n${pairs((i, j, d) => [d, NAMES[i], NAMES[j]])}`],
  ['stacked', `,,0\n${pairs((i, j, d) => [NAMES[i], NAMES[j], d])}`],
  [
    'every pair once',
    pairs(
      (i, j, d) => `${NAMES[i]} ${NAMES[j]} ${d}`,
      (i, j) => i < j,
    ),
  ],
  [
    'numbered pairs',
    pairs(
      (i, j, d) => `${i} ${j} ${d}`,
      (i, j) => i > j,
    ),
  ],
  ['Mash', pairs((i, j, d) => `${NAMES[i]}.fa\t${NAMES[j]}.fa\t${d}\t1e-9\t4/1000`)],
  [
    "Mash's table",
    `#query\ta\tb\tc\td\n${VALUES.map((r, i) => [NAMES[i], ...r].join('\t')).join('\n')}`,
  ],
  ['padded above', VALUES.map((row, i) => row.map((d, j) => (j < i ? d : 0))).join('\n')],
  ['padded below', VALUES.map((row, i) => row.map((d, j) => (j > i ? d : 0))).join('\n')],
  [
    'margins',
    ',a,b,c,d,Sum\na,0,3,4,9,16\nb,3,0,5,4,12\nc,4,5,0,8,17\nd,9,4,8,0,21\nSum,16,12,17,21,66',
  ],
  ['a point called Total', ',a,b,c,Total\na,0,3,4,9\nb,3,0,5,4\nc,4,5,0,8\nTotal,9,4,8,0'],
  [
    'names that start with #',
    ',#1.csv,# 2,#3,#4\n#1.csv,0,3,4,9\n# 2,3,0,5,4\n#3,4,5,0,8\n#4,9,4,8,0',
  ],
  ["R's dist", '  1 2 3\n2 3    \n3 4 5  \n4 9 4 8\n'],
  [
    "R's dist, wrapped",
    '      a b c\nb c   3\nd     4   5\ne f 1 9   4\n      d\nb c\nd\ne f 1 8\n',
  ],
  ["R's dist with both halves", '  a b c d\na   3 4 9\nb 3   5 4\nc 4 5   8\nd 9 4 8  \n'],
  [
    'printed by pandas',
    '   a  b  \\\na  0  3\nb  3  0\nc  4  5\nd  9  4\n\n   c  d\na  4  9\nb  5  4\nc  0  8\nd  8  0\n',
  ],
];

describe('points', () => {
  it.each(TABLES_OF_POINTS)('%s', async (_, text) => {
    expectDistances(await load('t.txt', text), euclidean(POINTS));
  });

  it.each([
    [`count,p,q\n${named([1200, 35, 410, 8])}`, /count was taken.*whole numbers/],
    [`mass,p,q\n${named([0.5, 9000.5, 3.5, 70.5])}`, /mass was taken.*dwarfs/],
    [`class,p,q\n${named([1, 2, 1, 2])}`, /not class/],
    [`cost,p,q\n${named(['$5', '$7.50', '$1', '$3'])}`, /Not used.*cost/],
    ['lat,lon,depth\n1,2,3\n4,5,6\n', /not depth/],
    ['p,q,r\n1,,2\n3,,5\n4,,1\n9,,9\n', /lack of values: q/],
    ['0,1,2\n5,3,9\n4,4,1\n7,2,2\n', /numbers the columns/],
    ['n,p,q\na,1,2\nb,3,1\nc,2,2\nd,1,4\nAsia,7,9\n', /total of others/],
    ['chr1 10 20\nchr1 30 45\nchr2 5 9\nchr2 50 90\n', /names repeat/],
    ['1,2,3,4,5,6,7\n5,3,8,1,0,2,2\n', /set transpose/],
    ['9,1,2,0\n3,7,1,1\n0,2,8,5\n1,0,1,6\n', /similarities/],
    ['7 x GET /a 200\n9 y PUT /b 404\n8 x GET /c 200\n', /columns of text/],
    ['# frame 1\n1 2\n3 5\n# frame 2\n1 3\n4 5\n# the end', /comments/i],
  ])('says what it left out or guessed in %j', async (text, warning) => {
    expect(await warningsOf(text)).toMatch(warning);
  });

  it('says nothing of a plain table', async () => {
    expect(await warningsOf(`"","p","q"\n${named([7, 2, 40, 11])}`)).toBe('');
  });

  it('takes columns as points, without the time', async () => {
    const text = 'time,a,b,c,d\n0,0.5,3.5,-2.5,1.5\n10,1.25,5.25,0.75,-4.5\n';
    const space = await load('t.csv', text, { transpose: 'yes' });
    expectDistances(space, euclidean(POINTS));
    expect([space.labels, space.summary.warnings]).toEqual([
      NAMES,
      [expect.stringContaining('not time')],
    ]);
  });

  it('offers to drop the points with gaps', async () => {
    const text = `n,p,q\ne,NA,1\n${named(NAMES)}\nf,2,inf`;
    const space = await load('t.csv', text, (await refusal('t.csv', text)).readings[0]);
    expectDistances(space, euclidean(POINTS));
    expect(space.labels).toEqual(NAMES);
  });

  it.each([
    ['\ta\tb\tc\na\t0\t900\t1,800\nb\t900\t0\t2,500\nc\t1,800\t2,500\t0', 2500],
    [';a;b;c\na;0;900;1.800\nb;900;0;2.500\nc;1.800;2.500;0', 2500],
  ])('tells thousands by the hundreds beside them', async (text, diameter) => {
    expect((await load('t.csv', text)).summary.diameter).toBe(diameter);
  });
});

describe('matrices', () => {
  it.each(MATRICES)('%s', async (_, text) => {
    const space = await load('t.txt', text);
    expectDistances(space, VALUES);
    expect(space.summary.kind).toBe('matrix');
  });

  it('keeps a list of edges a graph, and says that it has every pair', async () => {
    const text = `from,to,length\n${pairs(
      (i, j, d) => [NAMES[i], NAMES[j], d],
      (i, j) => i < j,
    )}`;
    const { summary } = await load('t.csv', text);
    expect(summary).toMatchObject({
      diameter: 8,
      warnings: [expect.stringContaining('every pair')],
    });
    expectDistances(await load('t.csv', text, { kind: 'matrix' }), VALUES);
  });

  it('names a pair that is absent, and can drop its point', async () => {
    const text = `${pairs(
      (i, j, d) => [NAMES[i], NAMES[j], d],
      (i, j) => i < j,
    )}\na,e,1`;
    const { message, readings } = await refusal('t.csv', text, { kind: 'matrix' });
    expect(message).toMatch(/\(b\), column 5 \(e\) is missing/);
    expectDistances(await load('t.csv', text, { kind: 'matrix', ...readings[0] }), VALUES);
  });

  it('offers a melted adjacency matrix as a graph', async () => {
    const text = pairs((i, j) => [NAMES[i], NAMES[j], Number(Math.abs(i - j) === 1)]);
    const { readings } = await refusal('t.csv', text);
    expect((await load('t.csv', text, readings[0])).summary.diameter).toBe(3);
  });

  it('keeps heights over a grid as points', async () => {
    expect(
      (
        await load(
          't.txt',
          pairs((i, j) => [i, j, i + j + 0.5]),
        )
      ).size,
    ).toBe(16);
  });

  it.each([
    VALUES.map((row) => row.map((d) => 100 - d)).join('\n'),
    VALUES.map((row, i) => row.slice(0, i + 1).map((d) => 100 - d)).join('\n'),
    pairs((i, j, d) => `${NAMES[i]}\t${NAMES[j]}\t${i === j ? 99.9 : 100 - d}\t19\t20`),
    `ref,query,ANI\n${pairs(
      (i, j, d) => [NAMES[i], NAMES[j], 100 - d],
      (i, j) => i < j,
    )}`,
  ])('offers 100 − s first for similarities in percent', async (text) => {
    const { message, readings } = await refusal('t.txt', text);
    expect(message).toMatch(/similarities/);
    expectDistances(await load('t.txt', text, readings[0]), VALUES);
  });

  it('refuses similarities with unequal halves', async () => {
    expect((await refusal('t.csv', '1,0.2,0.7\n0.5,1,0.1\n0.3,0.9,1')).message).toMatch(
      /similarities/,
    );
  });

  it('does not offer the mean for a small padded triangle', async () => {
    const { readings } = await refusal('t.csv', '0,0,0\n3,0,0\n4,5,0');
    expect(readings.flatMap(({ symmetrize }) => symmetrize ?? [])).toEqual(['max']);
  });

  it('refuses a printout that is abridged', async () => {
    const text = '    a  ...    z\n0 1.5  ...  2.5\n1 0.5  ...  3.5\n\n[2 rows x 26 columns]\n';
    expect((await refusal('t.txt', text)).message).toMatch(/leaves out/);
  });

  it("refuses MATLAB's printout, whose numbers are scaled", async () => {
    expect((await refusal('t.txt', '   1.0e+03 *\n\n  0.5  1.5\n  2.5  3.5\n')).message).toMatch(
      /MATLAB/,
    );
  });

  it('asks what a list is if any numbers so alike would make a metric', async () => {
    const text = [20, 21, 23, 19, 24, 22].map((value) => value + 1 / 64).join('\n');
    const { readings } = await refusal('t.txt', text);
    const spaces = await Promise.all(readings.map((reading) => load('t.txt', text, reading)));
    expect(spaces.map(({ summary }) => summary.diameter)).toEqual([24 + 1 / 64, 5]);
  });

  it('takes a list for a condensed matrix only if it makes a metric', async () => {
    const list = (values) => npy('<f8', '6,', packed('<f8', values));
    const distances = euclidean(POINTS);
    const condensed = distances.flatMap((row, i) => row.slice(i + 1));
    expectDistances(await load('t.npy', list(condensed)), distances);
    const { summary } = await load('t.npy', list([3, 4, 9, 5, 4, 8]));
    expect(summary).toMatchObject({ kind: 'points', warnings: [expect.stringContaining('pdist')] });
  });
});

describe('linkages', () => {
  const COPHENETIC = [
    [0, 7, 1, 7, 4],
    [7, 0, 7, 2, 7],
    [1, 7, 0, 7, 4],
    [7, 2, 7, 0, 7],
    [4, 7, 4, 7, 0],
  ];

  it.each([
    ['SciPy', '0 2 1 2\n1 3 2 2\n4 5 4 3\n6 7 7 5'],
    [
      'pandas',
      ',0,1,2,3\n0,0.0,2.0,1.0,2.0\n1,1.0,3.0,2.0,2.0\n2,4.0,5.0,4.0,3.0\n3,6.0,7.0,7.0,5.0',
    ],
    ['a report', 'Average linkage\n0 2 1 2\n1 3 2 2\n4 5 4 3\n6 7 7 5'],
    ['MATLAB', '1,3,1\n2,4,2\n5,6,4\n7,8,7'],
    ['R', 'a,b,height\n-1,-3,1\n-2,-4,2\n-5,1,4\n2,3,7'],
  ])('from %s give cophenetic distances', async (_, text) => {
    const space = await load('t.txt', text);
    expectDistances(space, COPHENETIC);
    expect(space.summary).toMatchObject({
      kind: 'tree',
      warnings: [expect.stringContaining('linkage')],
    });
    expect((await load('t.txt', text, { kind: 'points' })).size).toBe(4);
  });

  it('may merge lower than before, as centroids do', async () => {
    const space = await load('t.txt', '0 1 5 2\n2 3 4 3', { kind: 'tree' });
    expect([...space.distances.subarray(0, 3)]).toEqual([0, 5, 4]);
  });

  it('are refused if they are cut short', async () => {
    const text = '0 2 1 2\n1 3 2 2\n4 6 4 3\n7 8 7 5';
    expect((await refusal('t.txt', text)).message).toMatch(/linkage.*cut short/);
  });
});

it.each([
  ...MATRICES,
  ...TABLES_OF_POINTS.slice(9, 12),
  ['a linkage', '0 2 1 2\n1 3 2 2\n4 5 4 3\n6 7 7 5'],
])('damage to a table (%s) ends in a space or a refusal', (_, text) =>
  expectOnlyRefusals('t.txt', text),
);
