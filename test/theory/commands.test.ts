import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { EXAMPLES } from '../../common/examples';
import { Context } from '../../workers/formats/context';
import { loadSpace } from '../../workers/spaces/load';
import { ROOT, isogap, isogapJson, scratchFolder } from '../support/cli';

const example = (name: string) => path.join(ROOT, 'assets', 'examples', name);
const FOUR_POINTS = ['two-pairs.csv', 'triangle-and-point.csv'].map(example);
const GRAPHS = ['graph-30.edges', 'graph-40.edges'].map(example);

describe('isogap analyze', () => {
  test('gives finite values at c = 1e40', async () => {
    // The differences are 0, 1, 9 and 10, over a diameter of 10.
    expect(await isogapJson('analyze', ...FOUR_POINTS, '--c', '1e40')).toMatchObject({
      distortionGap: 0.1,
      log10Threshold: expect.closeTo(10 * Math.log10(28), 12),
      nonconvexity: expect.closeTo(0.5, 12),
      nonconvexityBound: 0.5,
      reasons: {},
      warnings: [],
    });
  });

  test('explains what it leaves out, says when it sampled, and draws the curve', async () => {
    const chart = scratchFolder().at('curve.svg');
    const analysis = await isogapJson('analyze', ...GRAPHS, '--max-points', '30', '--chart', chart);
    expect(analysis.nonconvexity).toBeNull();
    expect(analysis.reasons.nonconvexity).toContain('60');
    expect(analysis.warnings).toContainEqual(expect.stringContaining('30 of its 40 points'));
    expect(readFileSync(chart, 'utf8').match(/stroke-dasharray/g)).toHaveLength(2);
    expect(readFileSync(chart, 'utf8')).not.toContain('NaN');
  });

  test('refuses a base that is not above 1', async () => {
    expect((await isogap('analyze', ...FOUR_POINTS, '--c', '0.5')).status).toBe(2);
  });
});

describe('isogap sweep', () => {
  const flags = ['--c', '1e12,1+1e-4', '--runs', '3', '--iterations', '40', '--seed', '5'];

  test('counts the runs of compare that reach the best value, on any number of threads', async () => {
    const sweep = await isogapJson('sweep', ...GRAPHS, ...flags, '--threads', '2');
    const alone = ['--method', 'frank-wolfe', '--iterations', '40', '--threads', '1'];
    const uppers = { '1+1e-4': [] as number[], '1e12': [] as number[] };
    for (const [c, list] of Object.entries(uppers)) {
      for (const seed of ['5', '6', '7']) {
        list.push(
          (await isogapJson('compare', ...GRAPHS, ...alone, '--c', c, '--seed', seed)).upper,
        );
      }
    }
    const best = Math.min(...Object.values(uppers).flat());
    expect(sweep).toMatchObject({
      complete: true,
      best: { upper: best },
      rows: Object.entries(uppers).map(([c, list]) => ({
        c,
        runs: 3,
        reached: list.filter((upper) => upper === best).length,
        bestUpper: Math.min(...list),
      })),
    });
  });

  test('prints a table, and draws even a single base', async () => {
    const chart = scratchFolder().at('sweep.svg');
    const { stdout } = await isogap('sweep', ...FOUR_POINTS, '--c', '1e12', '--chart', chart);
    expect(stdout).toMatch(/1e12 .* 10 of 10/);
    expect(readFileSync(chart, 'utf8').match(/<title>\w+ at c = 1e12: /g)).toHaveLength(2);
    expect(readFileSync(chart, 'utf8')).not.toContain('NaN');
  });
});

describe('isogap generate', () => {
  async function generated(name: string, ...args: string[]) {
    const file = scratchFolder().at(name);
    await isogapJson('generate', ...args, '--out', file);
    return file;
  }
  const solve = (x: string, y: string) => isogapJson('compare', x, y, '--time', '5m');

  test('writes the same bytes for the same seed', async () => {
    const [first, again, other] = await Promise.all(
      ['1', '1', '2'].map((seed) => isogap('generate', 'cloud', '--seed', seed)),
    );
    expect(first.stdout).toBe(again.stdout);
    expect(first.stdout).not.toBe(other.stdout);
  });

  test.each([
    ['a.csv', ['cloud', '--points', '3'], { kind: 'points', points: 3 }],
    ['a.csv', ['graph', '--points', '9', '--probability', '0.4'], { kind: 'graph', points: 9 }],
    ['a.edges', ['graph', '--points', '2', '--probability', '1'], { kind: 'graph', points: 2 }],
    ['a.txt', ['circle', '--points', '2', '--metric', 'arc'], { points: 2, diameter: Math.PI }],
    ['a.csv', ['hemisphere', '--rings', '1'], { kind: 'points', points: 3 }],
  ])('writes %s of %j so that it reads back', async (name, args, facts) => {
    expect(await isogapJson('inspect', await generated(name, ...args))).toMatchObject(facts);
  });

  test('bounds continuous spaces by their nets, until the points are edited', async () => {
    const [x, y] = await Promise.all(
      ['6', '7'].map((points) =>
        generated('a.csv', 'circle', '--points', points, '--metric', 'arc'),
      ),
    );
    const { upper, continuous } = await solve(x, y);
    expect(upper).toBeCloseTo(Math.PI / 7, 12);
    expect(continuous).toEqual({ lower: 0, upper: expect.closeTo(Math.PI / 7 + Math.PI / 6, 8) });

    const edited = scratchFolder().write('b.csv', readFileSync(y, 'utf8').replace('\n1,0', ''));
    const result = await solve(x, edited);
    expect(result.continuous).toBeUndefined();
    expect(result.y.warnings).toContainEqual(expect.stringContaining('covering radius'));
  });

  test.each([
    ['tree-first.nwk', 'matrix'],
    ['graph-30.edges', 'graph'],
    ['knot.csv', 'points'],
  ])('copies %s as a %s at distance 0', async (name, kind) => {
    const result = await solve(example(name), await generated('a.csv', 'copy', example(name)));
    expect(result).toMatchObject({ upper: 0, y: { kind, points: result.x.points } });
    expect(result.f).not.toEqual([...result.f.keys()]);
  });

  test('keeps a noisy copy within the noise', async () => {
    const copy = await generated('a.csv', 'copy', FOUR_POINTS[0], '--noise', '0.25');
    const { lower, upper } = await solve(FOUR_POINTS[0], copy);
    expect(lower).toBeGreaterThan(0);
    expect(upper).toBeLessThanOrEqual(0.25);
  });

  test.each([
    [['cloud', '--points', '1.5'], 'whole number'],
    [['cloud', '--points', '1000000', '--dimensions', '1000'], 'million numbers'],
    [['graph', '--probability', '0'], 'above 0'],
    [['cloud', '--out', 'cloud.npy'], 'must end in'],
    [['copy', FOUR_POINTS[0], '--out', FOUR_POINTS[0]], 'not overwritten'],
  ])('refuses %j', async (args, cause) => {
    expect(await isogap('generate', ...args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
  });
});

test.each(EXAMPLES)('the example "$title" reads without a warning', async ({ files }) => {
  for (const file of files) {
    const { summary } = await loadSpace(
      { source: { path: example(file) } },
      new Context({}, () => {}),
    );
    expect(summary.warnings).toEqual([]);
  }
});
