import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sample } from './samples';
import { expectDistances, inspect, isWellFormed, load, refusal, shortestPaths } from './support';
import { npy, pdbAtom } from './writers';

const summaryOf = async (name, content, reading = {}) =>
  (await load(name, content, reading)).summary;

describe('graphs', () => {
  it('keeps an edge of length 0', async () => {
    expect(await summaryOf('g.txt', 'a b 1\nb c 0\nc d 1\n')).toMatchObject({
      points: 4,
      diameter: 2,
    });
  });

  it('can ignore or invert weights', async () => {
    const text = 'a b 4\nb c 0.5\n';
    expect((await summaryOf('g.edges', text, { weights: 'ignore' })).diameter).toBe(2);
    expect((await summaryOf('g.edges', text, { weights: 'inverse' })).diameter).toBe(2.25);
  });

  it('orders numbered nodes by number, and named ones as they appear', async () => {
    expect((await load('g.edges', '10 2\n2 7\n')).labels).toEqual(['2', '7', '10']);
    expect((await load('g.edges', 'NA b\nb a\n')).labels).toEqual(['NA', 'b', 'a']);
  });

  it('agrees with Floyd and Warshall, whatever the spread of the lengths', async () => {
    const length = fc.constantFrom(0, 1e-6, 0.1, 0.3, 1, 7, 1e5);
    const edges = fc.array(fc.tuple(fc.nat(39), fc.nat(39), length), {
      maxLength: 120,
      size: 'max',
    });
    await fc.assert(
      fc.asyncProperty(
        edges,
        fc.array(length, { minLength: 39, maxLength: 39 }),
        async (extra, spine) => {
          const all = [...spine.map((w, at) => [at, at + 1, w]), ...extra];
          const space = await load('g.edges', all.map((edge) => edge.join(' ')).join('\n'));
          expectDistances(space, shortestPaths(40, all), 7);
          expect(isWellFormed(space)).toBe(true);
        },
      ),
      { numRuns: 25 },
    );
  });

  it('stays right on a fan, where waves give way to the heap', async () => {
    const fan = Array.from({ length: 120 }, (_, at) => [
      [0, at + 1, 1 + 3 * at],
      [at + 1, at + 2, 1],
    ]).flat();
    expectDistances(
      await load('g.edges', fan.map((e) => e.join(' ')).join('\n')),
      shortestPaths(122, fan),
    );
  });

  it('refuses pieces, gives their sizes, and offers the largest', async () => {
    const text = 'x y\na b\nb c\n';
    const { message, readings } = await refusal('g.edges', text);
    expect(message).toMatch(/2 components have the sizes 3, 2/);
    expect((await load('g.edges', text, readings[0])).labels).toEqual(['a', 'b', 'c']);
    expect((await inspect('g.edges', text)).facts).toMatchObject({
      points: 5,
      components: 2,
      diameter: null,
    });
  });

  it.each([
    ['1 2\n2 3\n3 4\n4 1o\n', 'numbers but "1o"'],
    ['Ann Bo\nBo Cy\nCy ann\n', '"Ann" and "ann"'],
  ])('warns of a name that looks misspelt', async (text, warning) => {
    expect((await summaryOf('g.edges', text)).warnings).toEqual([expect.stringContaining(warning)]);
  });

  it('knows a name again in a file that mixes UTF-8 with a code page', async () => {
    const bytes = Buffer.concat([Buffer.from('Zoë a\n'), Buffer.from('Zoë b\n', 'latin1')]);
    expect((await load('g.edges', bytes)).labels).toEqual(['Zoë', 'a', 'b']);
  });

  it("reads Pajek's lists", async () => {
    const text = '*Vertices 4\n*Arcslist\n1 2 3\n*Edgeslist\n3 4\n*Partition p\n*Vertices 4\n1\n';
    expect((await summaryOf('g.paj', text)).diameter).toBe(3);
  });

  it('hints that pairs of small whole numbers may be edges', async () => {
    const text = Array.from({ length: 9 }, (_, at) => `${at} ${at + 1}`).join('\n');
    expect((await summaryOf('g.txt', text)).warnings).toEqual([expect.stringContaining('graph')]);
    expect((await summaryOf('g.txt', text, { kind: 'graph' })).diameter).toBe(9);
  });
});

describe('meshes', () => {
  const PIECES =
    'v 0 0 0\nv 1 0 0\nv 0 1 0\nv 5 0 0\nv 6 0 0\nv 5 1 0\nv 6 1 0\nf 1 2 3\nf 4 5 7 6\n';

  it('can be measured in straight lines', async () => {
    expect((await summaryOf('m.off', sample('mesh.off'), { metric: 'euclidean' })).diameter).toBe(
      13,
    );
  });

  it('refuses pieces, with remedies that work', async () => {
    const { message, readings } = await refusal('m.obj', PIECES);
    expect(message).toMatch(/sizes 4, 3/);
    expect((await load('m.obj', PIECES, readings[0])).labels).toEqual(['v4', 'v5', 'v6', 'v7']);
    expect((await summaryOf('m.obj', PIECES, readings[1])).points).toBe(7);
  });

  it('keeps vertices that are only close, and leaves out unused ones', async () => {
    const text = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1e-4 0 0\nv 9 9 9\nf 1 2 3\nf 4 2 3\n';
    expect(await summaryOf('m.obj', text)).toMatchObject({
      points: 4,
      warnings: [expect.stringContaining('1 vertex')],
    });
  });
});

describe('molecules and trees', () => {
  it('takes one place for each C-alpha, also of selenomethionine', async () => {
    const text = [
      pdbAtom(' CA', 'SER', 1, [0, 0, 0], { alternative: 'A' }),
      pdbAtom(' CA', 'SER', 1, [0, 0, 9], { alternative: 'B' }),
      pdbAtom(' HA', 'SER', 1, [1, 0, 0]),
      pdbAtom(' CA', 'MSE', 2, [3, 4, 0], { record: 'HETATM' }),
      pdbAtom(' CA', 'SAM', 3, [1, 1, 0], { record: 'HETATM' }),
      pdbAtom(' O', 'HOH', 4, [50, 0, 0], { record: 'HETATM' }),
      'END\n',
    ].join('');
    expect((await load('p.pdb', text)).labels).toEqual(['A SER1 CA', 'A MSE2 CA']);
    const counts = ['heavy', 'all'].map(
      async (atoms) => (await summaryOf('p.pdb', text, { atoms })).points,
    );
    expect(await Promise.all(counts)).toEqual([3, 4]);
  });

  it('reads a tree far deeper than the call stack', async () => {
    const text = `${'('.repeat(30_000)}a:1${',b:1):1'.repeat(30_000)};`;
    expect((await inspect('t.nwk', text)).facts).toMatchObject({
      points: 30_001,
      diameter: 30_001,
    });
  });

  it('counts branches where there are no lengths, and adds negative ones', async () => {
    expect((await summaryOf('t.nwk', "((a,'b ''c'''),d);")).diameter).toBe(3);
    expect((await summaryOf('t.nwk', '((a:1,b:2):-0.5,c:3);')).diameter).toBe(4.5);
  });
});

describe('TSPLIB coordinates', () => {
  it.each([
    ['EUC_2D', '0 0', '1.5 2', 3],
    ['EUC_3D', '0 0 0', '1 2 2.2', 3],
    ['CEIL_2D', '0 0', '1 1', 2],
    ['MAN_2D', '0 0', '1.3 1.3', 3],
    ['MAX_3D', '0 0 0', '1 2.6 2', 3],
    ['ATT', '0 0', '10 0', 4],
    // Half a degree of the equator is 55.66 km.
    ['GEO', '0.00 0.00', '0.00 -0.30', 56],
  ])('%s', async (type, a, b, diameter) => {
    const text = `DIMENSION : 2\nEDGE_WEIGHT_TYPE : ${type}\nNODE_COORD_SECTION\n1 ${a}\n2 ${b}\n`;
    expect(await summaryOf('t.tsp', text)).toMatchObject({ kind: 'matrix', diameter });
  });
});

describe('a fault is refused with its place', () => {
  const edited = (name, from, to) => [name, String(sample(name)).replace(from, to)];
  const cut = (name, length) => [name, Buffer.from(sample(name)).subarray(0, -length)];

  it.each([
    ['g.edges', 'a b 1\nb c 1x\nc d 1\n', /line 2, column 3: "1x"/],
    ['g.edges', 'a b x\nb c 1\nc d 1\n', /line 1, column 3: "x"/],
    ['g.edges', 'a b 1\nb c -1\n', /line 2, column 3: The weight -1/],
    ['g.edges', '1 2\n2 3\n3 4\n4', /line 4: .*cut short/],
    [...edited('graph.gml', 'target 3', 'target 7'), /line 10.*"7", which is no node/],
    [...edited('graph.gml', 'edge [', 'edeg ['), /line 8.*"edeg"/],
    [...cut('graph.gml', 2), /line 3.*cut short/],
    [...cut('graph.graphml', 12), /line 11.*cut short/],
    [...edited('edges.net', '3 4 4', '3 5 4'), /line 9: .*from 1 to 4/],
    [...cut('sparse.mtx', 6), /line 6: .*entry 4 of 4/],
    [...edited('square.phy', ' 5 7', ' 5x 7'), /line 3: .*"5x"/],
    [...cut('square.phy', 10), /line 4: .*row 4 of 4/],
    [...edited('upper-row.tsp', ' 8', ''), /line 8: .*"EOF"/],
    [...edited('upper-row.tsp', ' 8', ' 8 9'), /line 7: .*more/],
    [...edited('rows.json', '5,', '5'), /line 12, column 3: Expected a comma/],
    [...cut('rows.json', 1), /line 26.*cut short/],
    ['m.json', '[[0, NaN, 1], [1, 0, 1], [1, 1, 0]]', /row 1, column 2 is missing/],
    [...cut('square.npy', 8), /claims 4 by 4/],
    [...cut('book.xlsx', 30), /damaged or cut short/],
    [...cut('square.csv.gz', 9), /gzip data is damaged/],
    [...edited('mesh.obj', 'v 3 0 0', 'vv 3 0 0'), /line 4: "vv"/],
    [...edited('mesh.obj', '-1 2', '9 2'), /line 12: .*vertex 9/],
    [...cut('mesh.off', 8), /line 9: .*face 2 of 2/],
    [...edited('text.ply', '3 4 0', '3 4'), /line 13: Expected a number/],
    [...cut('little.ply', 3), /byte \d+: .*face 2 of 2/],
    [...cut('text.stl', 11), /cut short/],
    [...cut('binary.STL', 50), /claims 3 triangles/],
    [...edited('atoms.xyz', '5\n', '4\n'), /line 7: .*there are more/],
    [...edited('atoms.xyz', '2.25', '2.2.5'), /line 5: .*"2.2.5"/],
    [...edited('protein.pdb', 'ATOM', 'ATON'), /line 2: .*"ATON"/],
    [
      'p.pdb',
      String(sample('protein.pdb')).split('\n').slice(0, 5).join('\n'),
      /line 5: .*cut short/,
    ],
    [...edited('plain.nwk', 'b:2', 'b:2x'), /line 1, column 9: .*"2x"/],
    [...edited('plain.nwk', '1,c', '1 c'), /line 1, column 12/],
    [...cut('plain.nwk', 7), /cut short/],
  ])('%# %s', async (name, content, message) => {
    expect((await refusal(name, content)).message).toMatch(message);
  });
});

describe('limits', () => {
  const hugeStl = Buffer.from(sample('binary.STL'));
  hugeStl.writeUInt32LE(4e9, 80);
  const hugeGzip = gzipSync(Buffer.alloc(2e6, 7), { level: 0 });
  hugeGzip.writeUInt32LE(2e9, hugeGzip.length - 4);

  it.each([
    ['a.npy', npy('<f8', '1000000, 1000000', Buffer.alloc(8)), /claims/],
    ['a.stl', hugeStl, /claims 4,000,000,000 triangles/],
    ['a.off', 'OFF\n900000000 1 0\n0 0 0\n', /claims/],
    ['a.ply', String(sample('text.ply')).replace('vertex 5', 'vertex 900000000'), /claims/],
    ['a.xyz', '900000000\n\nC 0 0 0\n', /claims/],
    ['a.phy', '9000\na 0 1\n', /claims/],
    ['a.tsp', String(sample('full.tsp')).replace(': 4', ': 9000'), /claims/],
    ['a.mtx', String(sample('sparse.mtx')).replace('4 4 4', '4 4 900000000'), /claims/],
    ['a.net', '*Vertices 900000000\n*Edges\n', /limit is 10,000,000 points/],
    ['a.json', '['.repeat(5000) + ']'.repeat(5000), /levels of nesting/],
    ['a.gml', 'graph [ '.repeat(5000), /levels of nesting/],
    ['a.graphml', `<graphml>${'<graph>'.repeat(5000)}`, /levels of nesting/],
    ['b.graphml', '<!DOCTYPE g [<!ENTITY e "x">]><graphml>&e;</graphml>', /entity/],
    ['a.csv.gz', hugeGzip, /Unzipped, it is too large/],
    ['a.edges', 'a b 1e308\nb c 1e308\n', /too large/],
  ])('%s', async (name, content, message) => {
    expect((await refusal(name, content)).message).toMatch(message);
  });
});
