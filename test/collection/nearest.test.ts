import { appendFileSync, rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Field } from '../../main/engine/collection/nearest/field';
import { withEngine } from '../../main/engine/engine';
import { screen } from '../../workers/tasks/screening';
import { csvOf, isogap, isogapJson } from '../support/cli';
import { bruteForceDistance, euclidean, randomCloud, spaceOf } from '../support/spaces';
import { journalsOf, lineOf, recordsOf, snapshot, workspace } from './support';

it('screens out no level that a mapping pair reaches', async () => {
  let proofs = 0;
  for (let seed = 1; seed <= 60; seed++) {
    const [a, b] = [0, 1].map((side) =>
      euclidean(randomCloud(2 + ((seed >> side) % 4), 2, 2 * seed + side)),
    );
    const distortion = 2 * bruteForceDistance(a, b);
    const ask = async (level: number, climbs = false) =>
      (await screen({ input: { x: spaceOf(a), y: spaceOf(b), known: 0, level, climbs } })).value;
    expect(await ask(distortion * (1 + 1e-12))).toBe(0);
    expect(await ask(10, true)).toBeLessThanOrEqual(distortion);
    if ((await ask(distortion)) === distortion) proofs++;
  }
  expect(proofs).toBeGreaterThan(30);
});

it('bounds the other candidates by the triangle inequality, from either side', () => {
  const [near, twin, far] = [0, 1, 2].map(() => ({ lower: 0, upper: 20 }));
  near.links = { pairs: [twin, far], lower: [0.5, 9], upper: [1, 10] };
  const field = new Field(
    [near, twin, far].map((pair) => ({ pair })),
    1,
  );
  field.narrow(near, { lower: 3, upper: 4 });
  field.spreadFrom(near);
  expect([twin.lower, far.lower]).toEqual([expect.closeTo(2, 10), expect.closeTo(5, 10)]);
  expect([twin.lower <= 2, far.lower <= 5]).toEqual([true, true]);
  expect(field.rivals).toEqual([{ pair: twin }]);
});

describe('nearest', () => {
  it('finds what brute force finds, and leaves the query itself out', async () => {
    const { data, files, spaces } = workspace(Array.from({ length: 24 }, (_, at) => 3 + (at % 3)));
    await withEngine(2, async (engine) => {
      for (const [at, count] of [
        [0, 1],
        [1, 3],
        [2, 6],
        [3, 40],
      ]) {
        const name = `s${at}.csv`;
        const truth = [...spaces]
          .filter(([other]) => other !== name)
          .map(([other, rows]) => ({
            name: other,
            distance: bruteForceDistance(spaces.get(name)!, rows),
          }))
          .sort((a, b) => a.distance - b.distance);
        const found = await engine.nearest({ query: files[at], files: [data], count });
        expect(found).toMatchObject({ proved: true, rivals: [], candidates: 23 });
        expect(found.neighbours).toHaveLength(Math.min(count, 23));
        for (const { name: other, lower, upper } of found.neighbours) {
          const { distance } = truth.find((one) => one.name === other)!;
          expect(distance).toBeLessThanOrEqual(truth[Math.min(count, 23) - 1].distance);
          expect([lower <= distance, distance <= upper]).toEqual([true, true]);
        }
        if (count === 1) expect(found.compared).toBeLessThan(12);
      }
    });
  });

  it('says so if the time ends before a proof', async () => {
    const { files } = workspace([90, 90, 90, 90]);
    const { status, stdout } = await isogap(
      'nearest',
      ...files,
      '--count',
      '1',
      '--total-time',
      '50ms',
    );
    expect([status, stdout]).toEqual([
      0,
      expect.stringContaining('Not proved: 2 others could be nearer'),
    ]);
  });

  it("uses a collection's spaces and distances without its files, and keeps its own pairs", async () => {
    const { data, run, files, spaces, write } = workspace([4, 5, 3, 5, 4, 5]);
    const { names, upper } = await isogapJson('matrix', data, '--checkpoint', run);
    const member = write('s0.csv', csvOf(spaces.get('s0.csv')!));
    const before = snapshot(run);
    const known = await isogapJson('nearest', files[0], run, '--count', '5');
    expect(known).toMatchObject({ proved: true, ordered: true, compared: 0 });
    for (const { name, lower } of known.neighbours)
      expect(lower).toBe(upper[0][names.indexOf(name)]);
    expect(snapshot(run)).toEqual(before);

    rmSync(data, { recursive: true });
    const copy = await isogapJson('nearest', member, run, '--count', '1');
    expect(copy.neighbours).toEqual([{ name: 's0.csv', lower: 0, upper: 0 }]);
    const query = write('q.csv', csvOf(euclidean(randomCloud(4, 2, 99))));
    const first = await isogapJson('nearest', query, '--checkpoint', run, '--count', '2');
    const again = await isogapJson('nearest', query, '--checkpoint', run, '--count', '2');
    expect([first.compared > 0, again.compared, again.neighbours]).toEqual([
      true,
      0,
      first.neighbours,
    ]);
  });

  it('takes the stored distances between candidates', async () => {
    const { data, run, at, write, spaces } = workspace([4, 90]);
    const cloud = spaces.get('s1.csv')!;
    write('data/s0.csv', csvOf(cloud.map((row) => row.map((d) => d * 1.01))));
    const query = write('q.csv', csvOf(cloud.map((row) => row.map((d) => d * 1.02))));
    await isogapJson('matrix', data, '--checkpoint', run);
    const [record] = recordsOf(run);
    const found = await isogapJson('nearest', query, run, '--count', '1');
    expect(found).toMatchObject({ proved: true, neighbours: [{ name: 's0.csv' }] });
    // Only through the triangle inequality can a false distance between candidates reach the query.
    appendFileSync(journalsOf(run)[0], lineOf({ ...record, lower: 50, upper: 50 }));
    expect((await isogap('nearest', query, at('run'), '--count', '1')).stderr).toContain(
      'contradict',
    );
  });
});
