import { expect, test } from 'vitest';
import { defaultSettings } from '../../common/settings';
import { distinctionsOf } from '../../main/app/runs/namesakes';
import { exactFirst } from '../../renderer/state/search';

test('runs of one title are told apart by number, and by the choices that they do not share', () => {
  const run = (changes, reading = {}, title = undefined) => ({
    title,
    x: { name: 'a.csv', reading },
    y: { name: 'b.csv', reading: { metric: 'manhattan' } },
    settings: { ...defaultSettings(2), tolerance: 0.1, ...changes },
  });
  const newestFirst = [
    run({}, {}, 'Named'),
    run({}, { columns: 'u,v' }),
    run({ seed: 5 }),
    run({ threads: 1, time: 60 }),
    run({}),
  ];
  const distinctions = distinctionsOf(newestFirst);
  expect(newestFirst.map((listing) => distinctions.get(listing))).toEqual([
    undefined,
    "run 4, X's columns u,v",
    'run 3, seed 5',
    'run 2',
    'run 1',
  ]);
});

test('a search leads with the exact name, then the exact partner, then whole words', () => {
  const rows = [
    ['#120', 'a'],
    ['A 12 CA', 'b'],
    ['c', '12'],
    ['#112', 'd'],
    ['12', 'e'],
    ['#12', 'f'],
  ];
  const partners = exactFirst(rows, (row) => row, ' 12').map(([, partner]) => partner);
  expect(partners).toEqual(['e', '12', 'b', 'f', 'a', 'd']);
});
