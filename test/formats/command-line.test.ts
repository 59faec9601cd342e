import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readingArguments } from '../../common/overrides';
import { readingSchema } from '../../common/reading-schema';
import { isogap, isogapJson, scratchFolder } from '../support/cli';

const ASYMMETRIC = '0,2,3\n4,0,4\n3,4,0\n';

describe('isogap inspect', () => {
  it('gives the facts, and each guess as its flag', async () => {
    const file = scratchFolder().write('p.csv', 'name,x,y\na,0,0\nb,3,4\nc,3,0\n');
    expect(await isogapJson('inspect', file, '--metric', 'manhattan')).toMatchObject({
      format: 'table',
      kind: 'points',
      points: 3,
      diameter: 7,
      radius: 4,
      warnings: [],
      reading: { header: 'yes', labels: 'name', columns: 'x,y', metric: 'manhattan' },
    });
    expect((await isogap('inspect', file)).stdout).toMatch(/Diameter +5\n[^]*--columns x,y/);
  });

  it('exits with 0 for a graph in pieces', async () => {
    const file = scratchFolder().write('g.edges', 'a b\nc d\n');
    expect(await isogapJson('inspect', file)).toMatchObject({ components: 2, diameter: null });
  });

  it('exits with 2 for a missing file or a folder, and prints no JSON', async () => {
    const { at, folder } = scratchFolder();
    for (const [path, cause] of [
      [at('none.csv'), 'no such file'],
      [folder, 'folder'],
    ]) {
      const done = await isogap('inspect', path, '--json');
      expect(done).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
    }
  });
});

describe('the reading flags', () => {
  it('are offered for the one file that needs them, and work', async () => {
    const { write } = scratchFolder();
    const files = [write('x.csv', '0,4,3\n4,0,4\n3,4,0\n'), write('y.csv', ASYMMETRIC)];
    const refused = await isogap('compare', ...files);
    expect(refused).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--y-symmetrize max'),
    });
    const result = await isogapJson(
      'compare',
      ...files,
      '--symmetrize',
      'min',
      '--y-symmetrize',
      'max',
    );
    expect(result).toMatchObject({ upper: 0, y: { reading: { symmetrize: 'max' } } });
  });

  it('are offered plain when both files need them', async () => {
    const file = scratchFolder().write('x.csv', ASYMMETRIC);
    expect((await isogap('compare', file, file)).stderr).toContain(': --symmetrize mean');
  });

  it('agree with the schema', () => {
    const reading = readingSchema.parse({ columns: 'x,y', kind: 'points' });
    expect(readingArguments(reading, 'x')).toEqual(['--x-kind', 'points', '--x-columns', 'x,y']);
    expect(readingSchema.safeParse({ metric: 'cosinus' }).success).toBe(false);
  });

  it('take booleans from a program, and name an unknown option', () => {
    const reading = readingSchema.parse({ header: false, transpose: true, item: 2 });
    expect(readingArguments(reading, 'y').join(' ')).toBe('--y-item 2 --y-header no --y-transpose');
    expect(readingSchema.safeParse({ metrik: 'cosine' }).error.issues[0].message).toMatch(
      /no reading option "metrik".*metric/,
    );
  });

  it('pick an item by either name, and a side wins over both', async () => {
    const file = scratchFolder().write('two.json', '{"a": [[0,2],[2,0]], "b": [[0,8],[8,0]]}');
    expect(await isogapJson('inspect', file, '--sheet', 'b')).toMatchObject({
      diameter: 8,
      items: ['a', 'b'],
      reading: { item: 'b', sheet: 'b' },
    });
    const result = await isogapJson('compare', file, file, '--item', '1', '--y-sheet', 'b');
    expect(result).toMatchObject({ upper: 3, y: { reading: { sheet: 'b' } } });
  });
});

describe('isogap verify', () => {
  it('says when a file is unchanged, but was read differently for the result', async () => {
    const { write, at } = scratchFolder();
    const files = [write('x.csv', 'x,y\n0,0\n3,4\n1,1\n'), write('y.csv', '0,4\n4,0\n')];
    await isogap('compare', ...files, '--out', at('result.json'));
    const result = JSON.parse(readFileSync(at('result.json'), 'utf8'));
    expect(result.x.guesses).toMatchObject({ header: 'yes', columns: 'x,y' });
    const verify = (changes, ...flags) => {
      const older = write('older.json', JSON.stringify({ ...result, ...changes }));
      return isogap('verify', ...files, older, ...flags);
    };
    expect(await verify({})).toMatchObject({ status: 0, stderr: '' });
    const x = { ...result.x, points: 4, guesses: { header: 'no' } };
    expect((await verify({ x, f: [...result.f, 0] })).stderr).toMatch(
      /x\.csv is unchanged.*points 4, now 3; header no, now yes.*corrected/,
    );
    expect((await verify({}, '--x-metric', 'manhattan')).stderr).not.toContain('corrected');
    const y = { ...result.y, reading: { columns: '7' } };
    expect((await verify({ y })).stderr).toMatch(/no column.*was accepted for this result/);
  });

  it('says when a file is now read together with another', async () => {
    const { write, at } = scratchFolder();
    const files = [write('m.vert', '1 0 0\n3 2 0\n3 4 5\n'), write('y.csv', '0,4\n4,0\n')];
    await isogap('compare', ...files, '--out', at('result.json'));
    write('m.tri', '1 2 3\n');
    const { stderr } = await isogap('verify', ...files, at('result.json'));
    expect(stderr).toMatch(/m\.vert is unchanged.*without the file beside it/);
  });
});
