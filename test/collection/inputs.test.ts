import { chmodSync, existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { listInputs } from '../../main/engine/collection/inputs';
import { isogap, isogapJson } from '../support/cli';
import { snapshot, workspace } from './support';

const LIP = ',left,middle,right\nleft,0,1,2\nmiddle,1,0,1\nright,2,1,0\n';

describe("a collection's inputs", () => {
  it('are not replaced by tables of their names, by any command', async () => {
    const { data, run, at, write } = workspace([3]);
    write('data/lip.lower.csv', LIP);
    write('data/lip.upper.csv', LIP.replaceAll('2', '1.5'));
    const refuses = async (folder: string, ...args: string[]) => {
      const before = snapshot(at(folder));
      const { status, stderr } = await isogap(...args, '--out', at(`${folder}/lip.csv`));
      expect([status, stderr]).toEqual([2, expect.stringContaining('is not overwritten')]);
      expect(snapshot(at(folder))).toEqual(before);
    };
    await refuses('data', 'matrix', data, '--checkpoint', run);
    await refuses('data', 'slurm', data, '--checkpoint', run);
    expect((await isogapJson('matrix', data, '--checkpoint', run)).names).toHaveLength(3);
    // The path knows it after an edit, and the content after a move.
    write('data/lip.lower.csv', `${LIP}\n`);
    await refuses('data', 'merge', run);
    renameSync(data, at('moved'));
    await refuses('moved', 'matrix', '--checkpoint', run);
  });

  it('include neither earlier exports nor papers', async () => {
    const { data, run, at, write, add } = workspace([3, 4]);
    add("a 'b', #c.csv", 3, 9);
    const out = ['csv', 'tsv', 'phy', 'npy', 'json'].flatMap((end) => [
      '--out',
      at(`data/d.${end}`),
    ]);
    const { names } = await isogapJson('matrix', data, '--checkpoint', run, ...out);
    write('data/README.txt', 'Some shapes\nby Ann\n');
    write('data/notes.md', 'a b\n');
    write('data/s0.csv.0123456789ab.tmp', '0,1\n');
    const leftOut: string[] = [];
    const inputs = await listInputs([data], { onLeftOut: (file) => leftOut.push(file) });
    expect(inputs.map(({ name }) => name)).toEqual(names);
    expect(leftOut).toHaveLength(12);
    expect((await isogapJson('matrix', data, '--checkpoint', run, ...out)).names).toEqual(names);
    expect(await listInputs([at('data/d.upper.csv'), at('data/README.txt')])).toHaveLength(2);
  });

  it('include no file that only completes another', async () => {
    const { data, run, write } = workspace([3]);
    write('data/cat.vert', '0 0 0\n1 0 0\n0 1 0\n');
    write('data/cat.tri', '1 2 3\n');
    const found = await isogapJson('matrix', data, '--checkpoint', run);
    expect(found).toMatchObject({ names: ['cat.vert', 's0.csv'], skipped: [] });
  });

  it('may have names that begin like comments', async () => {
    const { data, run, at, add } = workspace([3]);
    ['#1.csv', '%2.csv'].forEach((name, index) => add(name, 4, 7 + index));
    const files = ['csv', 'tsv', 'phy'].map((end) => [at(`d.${end}`), at(`d.upper.${end}`)]);
    const out = files.flatMap(([name]) => ['--out', name]);
    const { upper } = await isogapJson('matrix', data, '--checkpoint', run, ...out);
    for (const [, file] of files) {
      const diameter = Math.max(...upper.flat());
      const read = await isogapJson('inspect', file);
      expect(read).toMatchObject({ kind: 'matrix', points: 3, diameter });
    }
    expect(readFileSync(files[0][1], 'utf8')).toContain('\n"#1.csv",');
  });
});

it.skipIf(process.platform === 'win32' || process.getuid?.() === 0)(
  'a folder that cannot be written is refused before the work, but can be read',
  async () => {
    const { data, run, at } = workspace([3, 4, 5]);
    await isogapJson('matrix', data, '--checkpoint', run, '--shard', '1/2');
    mkdirSync(at('empty'));
    const folders = [run, at('run/pairs'), at('empty')];
    for (const folder of folders) chmodSync(folder, 0o555);
    try {
      for (const args of [[run], [run, data], [at('empty'), data]]) {
        const { status, stderr } = await isogap('matrix', '--checkpoint', ...args);
        expect(status).toBe(2);
        expect(stderr).toContain('Cannot keep the collection here: permission was denied.');
      }
      await isogapJson('matrix', '--checkpoint', run, '--shard', '1/2', '--out', at('d.csv'));
      expect(existsSync(at('d.upper.csv'))).toBe(true);
    } finally {
      for (const folder of folders) chmodSync(folder, 0o755);
    }
  },
);
