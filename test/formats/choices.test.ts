import { describe, expect, it } from 'vitest';
import { MATRIX } from './samples';
import { expectDistances, inspect, load, refusal, rowsOf } from './support';

const csv = (rows) => rows.map((row) => `${row.join()}\n`).join('');
const without = (rows, gone) =>
  rows.filter((_, i) => !gone.includes(i)).map((row) => row.filter((_, j) => !gone.includes(j)));

describe('--drop', () => {
  it.each([
    ['m.csv', csv(MATRIX)],
    ['p.csv', 'name,x,y\na,0,0\nb,3,4\nc,1,7\nd,2,2\ne,9,1\n'],
    ['g.edges', 'a b 1\nb c 2\nc d 4\nd e 8\n'],
    ['t.nwk', '((a:1,(b:2,c:3):4):5,(d:6,e:7):8);'],
    ['m.off', 'OFF\n5 3 0\n0 0 0\n3 0 0\n3 4 0\n6 4 1\n9 9 9\n3 0 1 2\n3 1 2 3\n3 2 3 4\n'],
    [
      't.tsp',
      'DIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 5\n3 9 9\n4 7 1\nEOF\n',
    ],
  ])('leaves the other distances of %s as they are', async (name, content) => {
    const whole = await load(name, content);
    const names = rowsOf(whole).map((_, at) => whole.labels?.[at] ?? `#${at}`);
    const space = await load(name, content, { drop: `${names[1]}, #2` }, { picture: true });
    expectDistances(space, without(rowsOf(whole), [1, 2]));
    expect(space.labels).toEqual([names[0], ...names.slice(3)]);
    expect(space.summary.warnings.at(-1)).toContain(`2 points of ${whole.size}`);
    const { edges = [], triangles = [] } = space.picture;
    expect([...edges, ...triangles].every((corner) => corner < space.size)).toBe(true);
    expect((await inspect(name, content, { drop: '#0' })).facts.points).toBe(whole.size - 1);
  });

  it('takes a label with a comma, and refuses an unknown point or all points', async () => {
    const file = 'name,x,y\n"Paris, TX",0,0\nb,3,4\nc,1,7\n';
    expect((await load('p.csv', file, { drop: 'Paris, TX' })).labels).toEqual(['b', 'c']);
    expect((await load('p.csv', file, { drop: 'c,"Paris, TX"' })).labels).toEqual(['b']);
    expect((await refusal('p.csv', file, { drop: '#3' })).message).toMatch(
      /no point "#3".*#0 to #2/,
    );
    expect((await refusal('p.csv', file, { drop: '#0,b,c' })).message).toMatch(/No point is left/);
  });
});

describe('--missing drop', () => {
  const GAPS = 'x,y\n0,0\n1,\n3,4\ninf,2\n';

  it('is offered for a cloud, and keeps the complete rows under their indices', async () => {
    expect((await refusal('p.csv', GAPS)).readings).toContainEqual({ missing: 'drop' });
    const { labels, summary } = await load('p.csv', GAPS, { missing: 'drop' });
    expect([labels, summary.diameter]).toEqual([['#0', '#2'], 5]);
    expect(summary.warnings).toContainEqual(expect.stringMatching(/missing values: 2 points of 4/));
  });

  it('is offered again if --drop names only some of those rows', async () => {
    expect(await refusal('p.csv', GAPS, { drop: '#1' })).toMatchObject({
      message: expect.stringContaining('line 5'),
      readings: [{ missing: 'drop' }],
    });
    expect((await load('p.csv', GAPS, { drop: '#1,#3' })).summary.diameter).toBe(5);
  });

  it('leaves out the one point of a matrix that has the gaps', async () => {
    const file = csv(
      MATRIX.map((row, i) => row.map((d, j) => (i !== j && (i === 1 || j === 1) ? 'NA' : d))),
    );
    expectDistances(await load('m.csv', file, { missing: 'drop' }), without(MATRIX, [1]));
  });
});

describe('the metrics of correlation and cosine', () => {
  const file =
    'name,t1,t2,t3\nup,1,2,3\nshifted,1e9,1000000002,1000000004\ndown,3,2,1\npeak,0,1,0\n';

  it('are the root of 2 − 2r', async () => {
    const root = Math.SQRT2;
    const expected = [
      [0, 0, 2, root],
      [0, 0, 2, root],
      [2, 2, 0, root],
      [root, root, root, 0],
    ];
    expectDistances(await load('s.csv', file, { metric: 'correlation' }), expected, 14);
    const space = await load('s.csv', file, { metric: 'cosine' });
    expect(rowsOf(space)[0][2]).toBeCloseTo(Math.sqrt(2 - (2 * 10) / 14), 14);
  });

  it('offer to leave out the points that have no direction', async () => {
    const flat = `${file}flat,0.1,0.1,0.1\n`;
    expect(await refusal('s.csv', flat, { metric: 'correlation', drop: 'up' })).toMatchObject({
      message: expect.stringMatching(/line 6.*same value/),
      readings: [{ drop: 'up,flat' }, { metric: 'cosine' }],
    });
  });
});
