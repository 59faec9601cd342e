import { copyFileSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { isogap, isogapJson, startIsogap } from '../support/cli';
import { halfDistortion } from '../support/spaces';
import { filesUnder, recordsOf, until, workspace } from './support';

const onPosix = it.skipIf(process.platform === 'win32');

describe('isogap matrix', () => {
  it('gives the distances of a folder, and a mapping pair for each', async () => {
    const { data, run, at, spaces, expectTrue } = workspace();
    copyFileSync(at('data/s1.csv'), at('data/s10.csv'));
    spaces.set('s10.csv', spaces.get('s1.csv')!);
    const tables = await isogapJson('matrix', data, '--checkpoint', run, '--mappings', at('maps'));
    expect(tables.names).toEqual(['s0.csv', 's1.csv', 's2.csv', 's3.csv', 's4.csv', 's10.csv']);
    expect(tables).toMatchObject({ formatVersion: 1, missing: [], skipped: [] });
    expectTrue(tables);

    const results = filesUnder(at('maps')).map((file) => JSON.parse(readFileSync(file, 'utf8')));
    expect(results).toHaveLength(15);
    for (const { x, y, f, g, upper } of results) {
      expect(halfDistortion(spaces.get(x.name)!, spaces.get(y.name)!, f, g)).toBe(upper);
      expect(tables.upper[tables.names.indexOf(x.name)][tables.names.indexOf(y.name)]).toBe(upper);
    }
    const pair = ['data/s0.csv', 'data/s1.csv', 'maps/1-s0.csv/2-s1.csv.json'].map(at);
    expect((await isogapJson('verify', ...pair)).upper).toBe(tables.upper[0][1]);
  });

  it('reports a bad file and goes on', async () => {
    const { files, run, write, at, expectTrue } = workspace([3, 4, 4]);
    const bad = [write('bad.csv', '0,1,2\n1,0,oops\n2,1,0\n'), at('absent.csv')];
    const { status, stdout, stderr } = await isogap(
      'matrix',
      ...bad,
      ...files,
      '--checkpoint',
      run,
      '--json',
    );
    expect(status).toBe(0);
    expect(stderr).toMatch(/Skipped bad\.csv/);
    const tables = JSON.parse(stdout);
    expect(tables.skipped.map(({ name }) => name)).toEqual(['bad.csv', 'absent.csv']);
    expect(tables.names).toHaveLength(3);
    expectTrue(tables);
    expect((await isogap('matrix', ...bad, files[0], '--checkpoint', run)).status).toBe(2);
  });

  it('computes only what is new, whatever the names and the order', async () => {
    const { files, run, add, at, spaces, expectTrue } = workspace([4, 5, 3]);
    await isogapJson('matrix', ...files, '--checkpoint', run);
    expect(recordsOf(run)).toHaveLength(3);

    renameSync(files[0], at('data/renamed.csv'));
    spaces.set('renamed.csv', spaces.get('s0.csv')!);
    const more = [add('new.csv', 4, 99), files[2], at('data/renamed.csv'), files[1]];
    expectTrue(await isogapJson('matrix', ...more, '--checkpoint', run));
    expect(recordsOf(run)).toHaveLength(6);

    add('s1.csv', 5, 100);
    expectTrue(await isogapJson('matrix', ...more, '--checkpoint', run));
    expect(recordsOf(run)).toHaveLength(9);

    rmSync(at('data'), { recursive: true });
    expectTrue(await isogapJson('matrix', '--checkpoint', run));
    expect(recordsOf(run)).toHaveLength(9);
  });

  it('never reuses a pair that was normalized or sampled otherwise', async () => {
    const { data, run, add } = workspace([]);
    add('small.csv', 5, 1);
    add('large.csv', 5, 1, 4);
    const plain = await isogapJson('matrix', data, '--checkpoint', run);
    const scaled = await isogapJson('matrix', data, '--checkpoint', run, '--normalize', 'diameter');
    const sampled = await isogapJson('matrix', data, '--checkpoint', run, '--max-points', '3');
    expect(plain.lower[0][1]).toBeGreaterThan(0.5);
    expect(scaled.upper[0][1]).toBe(0);
    // The diameters of the whole spaces give the lower bound even to samples.
    expect(sampled.lower[0][1]).toBeLessThanOrEqual(plain.lower[0][1]);
    expect(sampled.upper[0][1]).toBeGreaterThan(plain.upper[0][1]);
    expect(await isogapJson('merge', run)).toMatchObject({
      lower: sampled.lower,
      upper: sampled.upper,
    });
  });

  it('walks subfolders, but not its own work, and overwrites no input', async () => {
    const { data, at, add, write } = workspace([3]);
    for (const kind of ['cats', 'dogs']) mkdirSync(at(`data/${kind}`));
    add('cats/1.csv', 3, 7);
    add('dogs/1.csv', 4, 8);
    write('data/.DS_Store', 'clutter');
    const own = ['--checkpoint', at('data/run'), '--mappings', at('data/maps')];
    const args = ['matrix', data, ...own, '--out', at('data/d.csv'), '--out', at('data/d.json')];
    const first = await isogapJson(...args);
    expect(first).toMatchObject({ names: ['cats/1.csv', 'dogs/1.csv', 's0.csv'], skipped: [] });
    expect(await isogapJson(...args)).toEqual(first);
    expect(JSON.parse(readFileSync(at('data/d.json'), 'utf8'))).toEqual(first);

    const input = write('data/input.json', '[[0,1],[1,0]]');
    const refused = await isogap('matrix', data, ...own, '--out', input);
    expect(refused).toMatchObject({ status: 2, stderr: expect.stringMatching(/is an input/) });
  });

  it('leaves a pair alone that has had its time, and goes on with more', async () => {
    const { data, run } = workspace([60, 60]);
    const first = await isogapJson('matrix', data, '--checkpoint', run, '--time', '50ms');
    expect(await isogapJson('matrix', data, '--checkpoint', run, '--time', '50ms')).toEqual(first);
    const [{ state }, ...others] = recordsOf(run);
    expect(others).toEqual([]);

    const time = String(Math.ceil(100 * state.seconds + 10) / 100);
    const second = await isogapJson('matrix', '--checkpoint', run, '--time', time);
    expect(
      Math.max(...recordsOf(run).map((record) => record.state.seconds)),
    ).toBeGreaterThanOrEqual(Number(time));
    expect(second.lower[0][1]).toBeGreaterThanOrEqual(first.lower[0][1]);
    expect(second.upper[0][1]).toBeLessThanOrEqual(first.upper[0][1]);
  });

  it('gives the rest of a total budget to the widest interval first', async () => {
    const { data, run, add } = workspace([60, 60]);
    add('wide-1.csv', 60, 3, 1.1);
    add('wide-2.csv', 60, 4, 1.1);
    const common = ['matrix', data, '--checkpoint', run, '--time', '20ms', '--threads', '1'];
    await isogapJson(...common);
    const first = recordsOf(run);
    const [widest] = first.toSorted((a, b) => b.upper - b.lower - (a.upper - a.lower));

    await isogapJson(...common, '--total-time', '300ms');
    const later = recordsOf(run).filter(({ settings }) => settings.time > 0.02);
    expect(later[0]).toMatchObject({ x: widest.x, y: widest.y });
    expect(later[0].state.seconds).toBeGreaterThan(widest.state.seconds);
  });

  it('fits every pair into a total budget that is too small for their own', async () => {
    const { data, run } = workspace([60, 60, 60]);
    await isogapJson(
      'matrix',
      data,
      '--checkpoint',
      run,
      '--time',
      '1h',
      '--total-time',
      '600ms',
      '--threads',
      '1',
    );
    expect(recordsOf(run)[0].settings.time).toBeLessThanOrEqual(0.2);
  });

  for (const [signal, status] of [
    ['SIGINT', 130],
    ['SIGKILL', null],
  ] as const) {
    onPosix(`keeps the progress of a long pair through ${signal}`, async () => {
      const { data, run, at } = workspace([60, 60]);
      const args = ['matrix', data, '--checkpoint', run, '--threads', '1', '--json'];
      const { child, done } = startIsogap([...args, '--time', '1h']);
      await until(() => filesUnder(at('run/work')).some((file) => file.endsWith('.ckpt')));
      child.kill(signal);
      const ended = await done;
      expect(ended.status).toBe(status);
      if (status) expect(JSON.parse(ended.stdout).upper[0][1]).toBeGreaterThan(0);
      expect((await isogapJson('merge', run)).upper[0][1]).toBeNull();

      await isogap(...args, '--time', '10ms');
      const merged = await isogapJson('merge', run);
      expect(merged.result?.seconds ?? recordsOf(run)[0].state.seconds).toBeGreaterThanOrEqual(1.9);
    });
  }

  it.each([
    [['data/*.csv'], /Name the folder instead/],
    [['--shard', '0/2'], /I from 1 to N/],
    [['--shard', '3/2'], /I from 1 to N/],
    [['--out', 'table.xls'], /must end in/],
    [['--out', 'absent/table.csv'], /cannot be written/],
  ])('refuses %j before any work', async (flags, message) => {
    const { data, run } = workspace([3, 3]);
    const refused = await isogap('matrix', data, '--checkpoint', run, ...flags);
    expect(refused).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect(filesUnder(run)).toEqual([]);
  });
});
