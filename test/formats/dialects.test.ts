// Graphs, meshes and matrices as common programs write them.
import { describe, expect, it } from 'vitest';
import { expectOnlyRefusals } from './fuzz';
import { inspect, load, refusal } from './support';

const summaryOf = async (name, content, reading = {}) =>
  (await load(name, content, reading)).summary;
const json = JSON.stringify;
const graphml = (keys, body) =>
  `<graphml>${keys.map((k) => `<key id="${k}" for="edge" attr.name="${k}"/>`).join('')}${body}</graphml>`;
const NODES = '<node id="a"/><node id="b"/><node id="c"/>';
const edge = (ends, data = {}) =>
  `<edge source="${ends[0]}" target="${ends[1]}">${Object.entries(data)
    .map(([k, v]) => `<data key="${k}">${v}</data>`)
    .join('')}</edge>`;
const [AB, BC] = [
  { weight: 1, time: 10 },
  { weight: 2, time: 20 },
];
const LINKS = [
  { source: 'a', target: 'b', ...AB },
  { source: 'b', target: 'c', ...BC },
];
const IDS = [{ id: 'a' }, { id: 'b' }, { id: 'c' }];

/** A path of two edges, whose weights add up to 3 and whose times add up to 30. */
const PATHS = [
  ['g.csv', 'from,to,time,weight\na,b,10,1\nb,c,20,2\nTotal,,30,3'],
  ['r.txt', '"from" "to" "weight" "time"\n"8" 1 2 1 10\n"3" 2 3 2 20'],
  ['tags.csv', 'from,to,weight,time\na,#b,1,10\n#b,#c,2,20'],
  ['g.txt', "0 1 {'time': 10, 'weight': 1}\n1 2 {'weight': np.float64(2), 'time': 20}"],
  ['grid.txt', "(0, 0) (0, 1) {'time': 10, 'weight': 1}\n(0, 1) (1, 1) {'weight': 2, 'time': 20}"],
  [
    'g.gml',
    'graph [ node [ id 0 ] node [ id 1 ] node [ id 2 ] edge [ source 0 target 1 weight 1 time 10 ] edge [ source 1 target 2 time 20 weight 2 ] ]',
  ],
  [
    'g.graphml',
    graphml(['weight', 'time'], `<graph>${NODES}${edge('ab', AB)}${edge('bc', BC)}</graph>`),
  ],
  ['links.json', json({ nodes: IDS, links: LINKS })],
  [
    'cytoscape.json',
    json({
      elements: { nodes: IDS.map((data) => ({ data })), edges: LINKS.map((data) => ({ data })) },
    }),
  ],
  ['elements.json', json([...IDS, ...LINKS].map((data) => ({ data })))],
  ['jgf.json', json({ graph: { nodes: { a: {}, b: {}, c: {} }, edges: LINKS } })],
  [
    'adjacency.json',
    json({ nodes: IDS, adjacency: [[{ id: 'b', ...AB }], [{ id: 'c', ...BC }], []] }),
  ],
  ['dicts.json', json({ a: { b: AB }, b: { a: AB, c: BC }, c: { b: BC } })],
];

describe('graphs', () => {
  it.each(PATHS)(
    '%s names the attribute that it leaves out, and can take it',
    async (name, text) => {
      const { diameter, warnings } = await summaryOf(name, text);
      expect(diameter).toBe(3);
      expect(warnings).toContainEqual(expect.stringContaining('Not used: "time"'));
      expect((await summaryOf(name, text, { length: 'time' })).diameter).toBe(30);
      expect((await refusal(name, text, { length: 'cost' })).message).toMatch(/"cost".*time/);
    },
  );

  it.each(PATHS)('damage to %s ends in a space or a refusal', (name, text) =>
    expectOnlyRefusals(name, text),
  );

  it.each([
    [
      'unused.graphml',
      graphml(
        ['weight', 'length'],
        `<graph>${NODES}${edge('ab', { length: 4 })}${edge('bc', { length: 5 })}</graph>`,
      ),
      3,
      9,
    ],
    [
      'group.graphml',
      graphml(
        [],
        `<graph><node id="g"><graph>${NODES}</graph></node>${edge('ab')}${edge('bc')}</graph>`,
      ),
      3,
      2,
    ],
    ['lists.json', json({ a: ['b'], b: ['a', 'c'], c: ['b'] }), 3, 2],
    ['ring.json', json({ 0: [1, 3], 1: [0, 2], 2: [1, 3], 3: [0, 2] }), 4, 2],
    ['grid.edgelist', '(0, 0) (0, 1) 1.5\n(0, 1) (1, 1) 2', 3, 3.5],
    ['out.two-mode', '% bip unweighted\n1 1\n1 2\n2 2', 4, 3],
    ['times.net', '*Vertices 3\n*Edges\n1 2 [1-4]\n2 3 [2-*]', 3, 2],
  ])('%s', async (name, text, points, diameter) => {
    expect(await summaryOf(name, text)).toMatchObject({ kind: 'graph', points, diameter });
  });

  it('takes edges in two rows', async () => {
    const reading = { kind: 'graph', transpose: 'yes' };
    expect((await summaryOf('g.csv', '0,1,2,3\n1,2,3,4', reading)).diameter).toBe(4);
  });

  it.each([
    ['g.mtx', '%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 0\n2 3 1', /zero/],
    ['g.edges', 'a b 1\nb a 5\nb c 1', /the shortest counts/],
    ['g.csv', 'from,to,similarity\na,b,0.5\nb,c,0.2', /like a similarity/],
    ['long.csv', 'a,p,1\na,q,2\nb,p,3\nb,q,4', /long form/],
    ['g.net', '*Vertices 3\n*Arcs :1 "x"\n1 2\n*Arcs :2 "y"\n2 3', /2 relations/],
  ])('says what it guessed in %s', async (name, text, warning) => {
    expect((await summaryOf(name, text)).warnings.join()).toMatch(warning);
  });
});

describe('several datasets', () => {
  const gml = (w) =>
    `graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 weight ${w} ] ]\n`;
  const both = (write) => [1, 5].map(write);

  it.each([
    ['g.gml', both(gml).join('')],
    [
      'g.graphml',
      graphml(
        ['weight'],
        both(
          (weight) => `<graph><node id="a"/><node id="b"/>${edge('ab', { weight })}</graph>`,
        ).join(''),
      ),
    ],
    ['g.paj', both((w) => `*Network n${w}\n*Vertices 2\n*Edges\n1 2 ${w}\n`).join('')],
    ['m.phy', both((d) => `  2\na 0 ${d}\nb ${d} 0\n`).join('')],
    [
      'm.json',
      json(
        both((d) => [
          [0, d],
          [d, 0],
        ]),
      ),
    ],
    ['g.json', json(both((w) => ({ nodes: ['a', 'b'], links: [['a', 'b', w]] })))],
  ])('%s', async (name, text) => {
    expect((await inspect(name, text)).facts.items).toHaveLength(2);
    expect((await summaryOf(name, text)).diameter).toBe(1);
    expect((await summaryOf(name, text, { item: '2' })).diameter).toBe(5);
  });
});

describe('matrices and frames', () => {
  it('reads strict PHYLIP names that end in a number', async () => {
    const { labels, summary } = await load(
      'm.phy',
      '3\nClone 1   \nClone 2   0.5\nClone 3   0.7 0.9\n',
    );
    expect([labels, summary.diameter]).toEqual([['Clone 1', 'Clone 2', 'Clone 3'], 0.9]);
  });

  it('names an alignment', async () => {
    expect((await refusal('m.phy', '2 8\nant ACGTACGT\nbee ACGTACGA\n')).message).toMatch(
      /alignment/,
    );
  });

  it("takes TSPLIB's values from the line of their heading", async () => {
    const text =
      'DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION 3 4\n5\n';
    expect((await summaryOf('t.tsp', text)).diameter).toBe(5);
  });

  it.each([
    { p: { 7: 0, 20: 3, 31: 1 }, q: { 7: 0, 20: 4, 31: 1 } },
    { 7: { 0: 0, 1: 0 }, 20: { 0: 3, 1: 4 }, 31: { 0: 1, 1: 1 } },
    { name: ['a', 'b', 'c'], p: [0, 3, 1], q: [0, 4, 1] },
    [0, 1, 0].map((k) => ({ position: { x: 3 * k, y: 4 * k } })),
  ])('finds the points in %j', async (frame) => {
    expect(await summaryOf('p.json', json(frame))).toMatchObject({ points: 3, diameter: 5 });
  });
});

describe('meshes', () => {
  const obj = (vertices, faces) =>
    [...vertices.map((v) => `v ${v.join(' ')}`), ...faces.map((f) => `f ${f.join(' ')}`)].join(
      '\n',
    );
  /** Four quads around an axis. The last two vertices are the first two, moved by `gap`. */
  const tube = (gap) =>
    obj(
      [
        [1, 0],
        [0, 1],
        [-1, 0],
        [0, -1],
        [1, -gap],
      ].flatMap((p) => [
        [...p, 0],
        [...p, 1],
      ]),
      [1, 3, 5, 7].map((v) => [v, v + 2, v + 3, v + 1]),
    );

  it.each([2.4e-16, 1e-7, 1e-6])('closes a seam of %d, and says so', async (gap) => {
    const { summary, distances } = await load('m.obj', tube(gap));
    expect(distances).toEqual((await load('m.obj', tube(0))).distances);
    expect(summary.warnings).toEqual([expect.stringMatching(/2 vertices.*rounding/)]);
  });

  it('leaves a slit open', async () => {
    expect(await summaryOf('m.obj', tube(1e-4))).toMatchObject({ points: 10, warnings: [] });
  });

  it.each([0, 1, 2, 3, 4, 5, 6, 7])(
    'keeps paths inside a U that starts at corner %i',
    async (first) => {
      const corners = [
        [0, 9],
        [0, 0],
        [3, 0],
        [3, 9],
        [2, 9],
        [2, 1],
        [1, 1],
        [1, 9],
      ];
      const face = corners.map((_, at) => ((at + first) % 8) + 1);
      const { distances } = await load(
        'm.obj',
        obj(
          corners.map(([x, y]) => [x, 0, y]),
          [face],
        ),
      );
      // Between the tips: down one arm, across, and up the other.
      expect(distances[4 * 8 + 7]).toBe(17);
    },
  );

  it('joins a line that ends in a backslash to the next', async () => {
    expect((await summaryOf('m.obj', 'v 0 0 0\nv 3 0\\\n0\nv 0 4 0\nf 1 2\\\n3\n')).diameter).toBe(
      5,
    );
  });

  it("can drop a scan's vertices that are NaN", async () => {
    const header =
      'ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nend_header\n';
    const text = `${header}0 0\nnan nan\n3 4\n`;
    const { readings } = await refusal('s.ply', text);
    expect(await summaryOf('s.ply', text, readings[0])).toMatchObject({ points: 2, diameter: 5 });
  });
});
