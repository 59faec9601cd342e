import { expect, test } from 'vitest';
import { namesakesOf } from '../../workers/mapping/namesakes';

function pairsOf(x: string[], y: string[], kind: 'points' | 'molecule' = 'points') {
  const found = namesakesOf({ labels: x, kind }, { labels: y, kind });
  return found && Array.from(found.x, (point, at) => `${x[point]}=${y[found.y[at]]}`);
}

test('labels match exactly first, and then without regard to case and underscores', () => {
  expect(
    pairsOf(['a', 'A', 'Python regius', 'only'], ['python_REGIUS', 'A', 'a', 'other']),
  ).toEqual(['a=a', 'A=A', 'Python regius=python_REGIUS']);
});

test.each([
  ['repeated', ['C', 'C', 'H'], ['C', 'H', 'H']],
  ['former indices', ['#0', '#2'], ['#0', '#2']],
  ['too few', ['a', 'b'], ['a', 'c']],
])('labels that are %s pair nothing', (_, x, y) => expect(pairsOf(x, y)).toBeUndefined());

const chain = (letter, residues) => residues.split(' ').map((residue) => `${letter} ${residue} CA`);

test('residues match by number, despite a mutation and another letter', () => {
  const [x, y] = [chain('A', 'MET-1 GLN2 ILE2A LYS48'), chain('X', 'MET-1 GLN2 VAL2A ARG48 GLY76')];
  expect(pairsOf(x, y, 'molecule')).toEqual(x.map((label, at) => `${label}=${y[at]}`));
});

test('chains pair by what they are before their letters, and copies keep their letters', () => {
  const [heavy, light] = ['GLU1 VAL2 GLN3', 'ASP1 ILE2 LEU3'];
  const x = [...chain('A', heavy), ...chain('B', light), ...chain('C', heavy)];
  const y = [...chain('C', heavy), ...chain('A', light), ...chain('B', heavy)];
  const chains = pairsOf(x, y, 'molecule').map((pair) => pair.replace(/ \S+ CA/g, ''));
  expect([...new Set(chains)]).toEqual(['A=B', 'B=A', 'C=C']);
});
