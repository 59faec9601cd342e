// Each choice is offered where it fits, and taking the offer gives the right space.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { WriteGuard } from '../../main/export/out-file';
import { isogap, scratchFolder } from '../support/cli';
import { inspect, load } from './support';

const atom = (name, residue, chain, number, x) =>
  `ATOM      1  ${name.padEnd(3)} ${residue.padStart(3)} ${chain}${String(number).padStart(4)}    ` +
  `${x.toFixed(3).padStart(8)}   0.000   0.000\n`;
const COMPLEX = [
  atom('CA', 'ALA', 'A', 11, 0),
  atom('CA', 'GLY', 'A', 12, 4),
  atom('P', 'U', 'B', 1, 10),
  atom('P', 'G', 'B', 2, 17),
].join('');
const ROADS = 'source,target,weight,km\na,b,-1,2\nb,c,1,5\n';
const WIDE = '1,2,3,4,5,6\n0,0,0,0,0,12\n';

it.each([
  ['t.pdb', COMPLEX, {}, { chain: 'B' }, 7],
  ['t.pdb', COMPLEX, { chain: 'Z' }, { chain: 'A' }, 4],
  ['t.pdb', COMPLEX, { chain: 'A', residues: '1-5' }, { residues: '11-12' }, 4],
  ['t.csv', ROADS, {}, { length: 'km' }, 7],
  ['t.csv', ROADS.replace('-1', ''), {}, { length: 'km' }, 7],
  ['t.csv', ROADS.replace('-1', '1'), {}, { length: 'km' }, 7],
  ['t.csv', WIDE, {}, { kind: 'points', transpose: 'yes' }, 13],
  [
    't.csv',
    'a,b\n1,3\n2,2\n3,1\n',
    { kind: 'matrix' },
    { kind: 'points', transpose: 'yes', metric: 'correlation' },
    2,
  ],
  ['t.csv', '1,1\n-2,-2\n1,2\n', { metric: 'correlation' }, { metric: 'cosine' }, 2],
  ['t.csv', 'x,y\n0,0\n1,0\n-1,0\n', { metric: 'angular' }, { drop: '#0' }, Math.PI],
  ['t.csv', 'x,y\n0,0\n1,\n3,4\n', {}, { missing: 'drop' }, 5],
  ['t.csv', 'n,p,q\na,1,2\nb,4,6\nc,2,3\nd,2,4\nAsia,9,15\n', {}, { drop: 'Asia' }, 5],
])('%s with %j and %j offers %j', async (name, text, reading, offered, diameter) => {
  const { refusal, offers } = await inspect(name, text, reading);
  const remedies = refusal?.remedies ?? offers.flatMap((offer) => offer.remedies);
  expect(remedies.map((remedy) => remedy.reading)).toContainEqual(offered);
  const { summary } = await load(name, text, { ...reading, ...offered });
  expect(summary.diameter).toBeCloseTo(diameter, 9);
});

it('prints the remedies of a warning below it', async () => {
  const { stderr } = await isogap('inspect', scratchFolder().write('t.pdb', COMPLEX));
  expect(stderr).toMatch(/C-alpha atoms\.\n {2}Use chain B: --chain B\n/);
});

it.each([
  ['cat.vert', 'cat.tri'],
  ['cat.tri.gz', 'cat.vert'],
  ['RINGS_A.txt', 'RINGS_graph_indicator.txt'],
  ['RINGS_graph_indicator.txt', 'RINGS_edge_attributes.txt.gz'],
])('with %s as an input, %s is not overwritten', async (given, beside) => {
  const { write } = scratchFolder();
  const [input, companion] = [write(given, '1'), write(beside, '2')];
  for (const known of [input, { name: given }]) {
    await expect(new WriteGuard([known]).write(companion, '')).rejects.toThrow(/an input/);
  }
  expect(readFileSync(companion, 'utf8')).toBe('2');
});
