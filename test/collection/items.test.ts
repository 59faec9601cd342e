import { mkdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { withEngine } from '../../main/engine/engine';
import { isogap, isogapJson, scratchFolder } from '../support/cli';

/** Two leaves this far apart. Two such trees are at half the difference. */
const trees = (lengths: number[]) => lengths.map((length) => `(a:${length},b:0);\n`).join('');

describe('a file of many items', () => {
  it('is a collection in its own order, with its clusters and its dendrogram', async () => {
    const { at, write } = scratchFolder();
    const lengths = [2, 40, 4, 44, 100, 6, 102, 200, 300, 410, 530];
    const file = write('t.nwk', `${trees(lengths)}(a:1,b:oops);\n`);
    const args = ['matrix', file, '--item', 'all', '--checkpoint', at('run')];
    const found = await isogapJson(...args, '--out', at('tree.nwk'));
    expect(found.names).toEqual(lengths.map((_, index) => `t.nwk#${index + 1}`));
    expect(found.skipped).toMatchObject([{ name: 't.nwk#12' }]);
    expect(found.upper).toEqual(lengths.map((a) => lengths.map((b) => Math.abs(a - b) / 2)));
    expect(found.clusters.map((names) => names.join().replaceAll('t.nwk#', '')).sort()).toEqual([
      '1,2,3,4,6',
      '1,3,6',
      '2,4',
      '5,7',
    ]);
    expect(found.central).toEqual({ name: 't.nwk#5', proved: true });
    const tree = await isogapJson('inspect', at('tree.nwk'));
    expect(tree).toMatchObject({ kind: 'tree', points: 11, warnings: [] });
    expect(tree.firstLabels[0]).toBe('t.nwk#1');
    expect((await isogap(...args, '--out', file)).stderr).toContain('is an input');
    expect((await isogap('matrix', file, '--checkpoint', at('run'))).stderr).toContain(
      '--item all',
    );
  });

  it('is not parsed again while it stays the same', async () => {
    const { at, write } = scratchFolder();
    const request = {
      files: [write('t.nwk', trees([1, 2, 4]))],
      reading: { item: 'all' },
      checkpoint: at('run'),
    };
    await withEngine(1, async (engine) => {
      let parsed = 0;
      const watchers = { onDataset: () => parsed++ };
      expect(await engine.matrix(request, watchers)).toEqual(
        await engine.matrix(request, watchers),
      );
      expect(parsed).toBe(3);
      const shapes = await engine.matrix({
        ...request,
        checkpoint: undefined,
        settings: { normalize: 'diameter' },
      });
      expect(shapes).toMatchObject({ normalize: 'diameter', dividedBy: [1, 2, 4] });
      expect(await engine.merge({ folders: [at('run')] })).toMatchObject({
        normalize: 'none',
        missing: [],
      });
    });
  });
});

describe('groups', () => {
  function zoo() {
    const scratch = scratchFolder();
    for (const folder of ['zoo', 'zoo/cats', 'zoo/dogs']) mkdirSync(scratch.at(folder));
    const lengths = {
      'cats/tom': 2,
      'cats/kit': 4,
      'cats/big': 19,
      'dogs/rex': 22,
      'dogs/max': 24,
    };
    for (const [name, length] of Object.entries(lengths))
      scratch.write(`zoo/${name}.nwk`, trees([length]));
    return { ...scratch, request: { files: [scratch.at('zoo')], checkpoint: scratch.at('run') } };
  }

  it('come from folders, and are told in words', async () => {
    const { at } = zoo();
    await isogapJson('matrix', at('zoo'), '--checkpoint', at('run'));
    const { stdout } = await isogap('merge', at('run'));
    expect(stdout).toContain('4 of 5 datasets have their nearest neighbour in their own group.');
    expect(stdout).toContain('big.nwk (cats) is nearer to rex.nwk (dogs) than to its own group.');
    expect(stdout).toContain('The most central dataset is big.nwk (proved).');
  });

  it('come from a table, named or among the datasets, and stay', async () => {
    const { at, write, request } = zoo();
    await withEngine(1, async (engine) => {
      const warnings: string[] = [];
      const groups = write(
        'sizes.csv',
        '\uFEFFname;age;group\r\ntom;1;small\r\ncats/kit.nwk;1;small\r\nbig.nwk;3;"large; very"\r\nrex;3;"large; very"\r\nyeti;9;huge\r\n',
      );
      const named = await engine.matrix(
        { ...request, groups },
        { onWarning: (text) => warnings.push(text) },
      );
      expect(named.groups).toEqual(['large; very', 'small', 'small', null, 'large; very']);
      expect(named.agreement).toMatchObject({ datasets: 4, least: 4 });
      expect(warnings.join()).toMatch(/is called yeti.*no group for max.nwk/);
      const refusals = [
        [write('other.csv', 'x,1\ny,2\n'), /names none of the datasets/],
        [write('twice.csv', 'tom,1\ntom,2\n'), /line 2: tom is in two groups/],
        [write('short.csv', 'tom,1\nkit\n'), /line 2: A name and a group/],
      ] as const;
      for (const [table, cause] of refusals) {
        await expect(engine.matrix({ ...request, groups: table })).rejects.toThrow(cause);
      }
      expect((await engine.matrix({ checkpoint: at('run') })).groups).toEqual(named.groups);

      write('zoo/groups.tsv', 'tom\ta\nkit\tb\nbig\ta\nrex\tb\nmax\tb\n');
      const out = [at('zoo/tree.nwk')];
      for (let run = 0; run < 2; run++)
        expect((await engine.matrix({ ...request, out })).groups!.join('')).toBe('ababb');
      expect(readFileSync(out[0], 'utf8')).toContain('proved');
    });
  });
});
