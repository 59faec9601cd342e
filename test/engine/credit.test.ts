import { expect, test } from 'vitest';
import { cloudPair, engine } from './support';

const { solve } = engine(1);

test('only the first upper bound is credited to the starting guess', async () => {
  const pairs = [3, 4, 5, 6].map((size) => cloudPair(size));
  const results = [];
  for (const [x, y] of pairs) results.push(await solve(x, y));
  // The paper's four points each, where a later start leaves nothing to polish.
  const clustered = (groups: number[]) =>
    groups.map((one, i) => groups.map((other, j) => (i === j ? 0 : one === other ? 1 : 10)));
  results.push(await solve(clustered([0, 0, 1, 1]), clustered([0, 1, 1, 1])));
  // Out of time at once, so that only settling can improve the guess.
  results.push(await solve(...cloudPair(60), { time: 1e-6 }));

  for (const { history, upperSource } of results) {
    const [first, ...later] = history.filter(({ bound }) => bound === 'upper');
    expect(later.map(({ source }) => source)).not.toContain('start');
    expect(upperSource).toBe((later.at(-1) ?? first).source);
  }
});
