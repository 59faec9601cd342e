import { appendFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { joinWork, mirrorWork } from '../../main/engine/collection/pair-record';
import { isogap, isogapJson } from '../support/cli';
import { halfDistortion } from '../support/spaces';
import { journalsOf, lineOf, recordsIn, recordsOf, snapshot, workspace } from './support';

const shard = (files: string[], folder: string, part: string) =>
  isogapJson('matrix', ...files, '--checkpoint', folder, '--shard', part);

describe('isogap merge', () => {
  it('joins shards that split the pairs evenly, and names the missing ones', async () => {
    const { files, at, expectTrue } = workspace();
    const folders = ['a', 'b', 'c'].map(at);
    await shard(files, folders[0], '1/3');
    await shard(files.toReversed(), folders[1], '2/3');
    await shard(files, folders[2], '3/3');
    expect(folders.map((folder) => recordsOf(folder).length)).toEqual([4, 3, 3]);
    const before = folders.map(snapshot);
    expectTrue(await isogapJson('merge', ...folders, '--checkpoint', at('all')));
    expect(folders.map(snapshot)).toEqual(before);
    expectTrue(await isogapJson('matrix', '--checkpoint', at('all')));
    expect(recordsOf(at('all'))).toHaveLength(10);

    const { status, stdout, stderr } = await isogap('merge', folders[0], folders[1], '--json');
    const partial = JSON.parse(stdout);
    expect(status).toBe(0);
    expectTrue(partial, { whole: false });
    expect(partial.upper.flat().filter((value) => value === null)).toHaveLength(6);
    expect(partial.missing).toHaveLength(3);
    for (const [x, y] of partial.missing) {
      expect(partial.lower[partial.names.indexOf(x)][partial.names.indexOf(y)]).toBeNull();
      expect(stderr).toContain(`${x} and ${y}`);
    }
  });

  it('lets shards share one folder at the same time', async () => {
    const { files, run, expectTrue } = workspace();
    await Promise.all(['1/3', '2/3', '3/3'].map((part) => shard(files, run, part)));
    expect(recordsOf(run)).toHaveLength(10);
    expectTrue(await isogapJson('merge', run));
  });

  it('refuses shards that saw different inputs', async () => {
    const { files, at, add } = workspace([3, 4, 4]);
    await shard(files, at('a'), '1/2');
    await isogapJson('matrix', ...files, '--checkpoint', at('scaled'), '--normalize', 'diameter');
    add('s1.csv', 4, 50);
    await shard(files, at('b'), '2/2');
    for (const [other, message] of [
      ['b', /s1\.csv is not the same dataset.*SHA-256/],
      ['scaled', /normalized in another way/],
      ['absent', /no saved collection or run/],
    ] as const) {
      const refused = await isogap('merge', at('a'), at(other), '--json');
      expect(refused).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
    }
  });

  it('leaves out a record whose mapping pair does not give its bounds', async () => {
    const { files, run, expectTrue } = workspace([4, 5, 4]);
    await shard(files, run, '1/1');
    const [journal] = journalsOf(run);
    const [first, second, third] = recordsIn(journal);
    const tooGood = { ...first, lower: first.lower / 2, upper: first.upper / 2 };
    second.state.best.f[0] = 99;
    writeFileSync(journal, [tooGood, second, third].map(lineOf).join(''));
    const { stdout, stderr } = await isogap('merge', run, '--json');
    expect(stderr.match(/does not give its bounds/g)).toHaveLength(2);
    expect(JSON.parse(stdout).missing).toHaveLength(2);
    expectTrue(JSON.parse(stdout), { whole: false });
  });

  it('refuses a lower bound that lies above another mapping pair', async () => {
    const { spaces, files, run } = workspace([4, 5]);
    await shard(files, run, '1/1');
    const [record] = recordsOf(run);
    // A poor mapping pair, called optimal: the record agrees with itself, but not with the first.
    const best = { f: record.state.best.f.map(() => 0), g: record.state.best.g.map(() => 0) };
    const lowerDistortion = Math.max(...[...spaces.values()].flat(2));
    const [lower, upper] = [lowerDistortion / 2, lowerDistortion / 2];
    const state = { ...record.state, best, lowerDistortion };
    appendFileSync(journalsOf(run)[0], lineOf({ ...record, lower, upper, state }));
    expect((await isogap('matrix', '--checkpoint', run)).stderr).toMatch(/contradict/);
  });

  it('takes the best of each bound from runs of one pair, either way round', async () => {
    const { files, at, spaces } = workspace([50, 60]);
    const weak = ['--method', 'frank-wolfe', '--iterations', '1'];
    const runs = [
      await isogapJson('compare', ...files, '--checkpoint', at('1'), ...weak),
      await isogapJson(
        'compare',
        ...files.toReversed(),
        '--checkpoint',
        at('2'),
        '--time',
        '100ms',
        '--seed',
        '2',
      ),
      await isogapJson(
        'compare',
        ...files,
        '--checkpoint',
        at('3'),
        '--time',
        '100ms',
        '--seed',
        '3',
      ),
    ];
    const lower = Math.max(...runs.map((run) => run.lower));
    const upper = Math.min(...runs.map((run) => run.upper));
    const merged = await isogapJson('merge', at('1'), at('2'), at('3'), '--checkpoint', at('all'));
    expect(merged.names).toEqual(['s0.csv', 's1.csv']);
    expect([merged.lower[0][1], merged.upper[1][0]]).toEqual([lower, upper]);
    expect(merged.result).toMatchObject({ lower, upper });
    const { f, g } = merged.result;
    expect(halfDistortion(spaces.get('s0.csv')!, spaces.get('s1.csv')!, f, g)).toBe(upper);

    const further = await isogapJson('matrix', '--checkpoint', at('all'), '--total-time', '100ms');
    expect(further.lower[0][1]).toBeGreaterThanOrEqual(lower);
    expect(further.upper[0][1]).toBeLessThanOrEqual(upper);
  });
});

describe('work on one pair', () => {
  const work = (lower, upper, seconds, f, levels) => ({
    record: {
      x: 'x',
      y: 'y',
      lower,
      upper,
      stop: { stopReason: 'time' },
      state: { lowerDistortion: 2 * lower, best: { f, g: [0, 0, 1] }, seconds, history: [] },
    },
    levels: Float64Array.from(levels),
  });

  it('joins into the higher lower bound, the better mapping and the higher levels', () => {
    const one = work(2, 9, 5, [0, 0], [1, 0, 5, 0, 0, 0]);
    const other = work(1, 2, 3, [1, 2], [0, 2, 3, 0, 0, 4]);
    for (const { record, levels } of [joinWork(one, other), joinWork(other, one)]) {
      expect(record).toMatchObject({ lower: 2, upper: 2, stop: { stopReason: 'exact' } });
      expect(record.state).toMatchObject({ lowerDistortion: 4, best: { f: [1, 2] }, seconds: 5 });
      expect([...levels!]).toEqual([1, 2, 5, 0, 0, 4]);
    }
  });

  it('mirrors with its levels transposed', () => {
    const { record, levels } = mirrorWork(work(1, 2, 3, [1, 2], [1, 2, 3, 4, 5, 6]));
    expect(record).toMatchObject({ x: 'y', y: 'x', state: { best: { f: [0, 0, 1], g: [1, 2] } } });
    expect([...levels!]).toEqual([1, 4, 2, 5, 3, 6]);
  });
});
