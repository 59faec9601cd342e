import { describe, expect, it } from 'vitest';
import { expectOnlyRefusals } from './fuzz';
import { inspect, load, refusal, rowsOf } from './support';

const FOREST = "[a; comment](it's:1,'b;c':2);\n[&R] (a:3[x;y],b:4);\n((a:1,b:1):1,c:5)";
const NETWORK = '((a:1,(b:1)x#H1:4::0.3):1,(#H1:0.5::0.7,c:1):1);';

describe('Newick', () => {
  it('takes each tree as an item, whatever semicolons its quotes and comments hold', async () => {
    const first = await load('t.nwk', FOREST);
    expect(first.labels).toEqual(["it's", 'b;c']);
    expect(first.summary.warnings).toEqual([expect.stringMatching(/Of 3 trees, the first/)]);
    for (const [item, diameter] of [
      ['2', 7],
      ['3', 7],
    ]) {
      expect((await load('t.nwk', FOREST, { item })).summary).toMatchObject({
        diameter,
        warnings: [],
      });
    }
  });

  it('places a fault of a later tree in the file, and still reads the others', async () => {
    const text = '(a:1,b:2);\n(a:1,b:2x);\n(a:1,[b';
    expect((await load('t.nwk', text)).summary.diameter).toBe(3);
    expect((await refusal('t.nwk', text, { item: '2' })).message).toMatch(/line 2, column 8/);
    expect((await refusal('t.nwk', text, { item: '3' })).message).toMatch(/never closes/);
  });

  it('says what it skipped or did not count', async () => {
    const warningsOf = async (text) => (await load('t.nwk', text)).summary.warnings.join();
    expect(await warningsOf('((b:1,c:2):4)a;')).toMatch(/root "a" .* not counted/);
    expect(await warningsOf('(b:1,c:2)a;')).toBe('');
    expect(await warningsOf('(b:1,c:2);\nlnL = -3')).toMatch(/line 2, column 1 is no tree/);
    expect(await warningsOf('(b:1:90,c:2);')).toMatch(/first was taken as its length/);
  });

  it('knows a tree after the counts that PAML writes', async () => {
    expect((await inspect('t.txt', ' 3 1\n((a:1,b:1):1,c:5);')).facts.diameter).toBe(7);
  });

  it('joins the mentions of a hybrid, and takes the shorter way round it', async () => {
    const space = await load('t.nwk', NETWORK);
    expect(space.labels).toEqual(['a', 'b', 'c']);
    expect(rowsOf(space)).toEqual([
      [0, 4.5, 4],
      [4.5, 0, 2.5],
      [4, 2.5, 0],
    ]);
    expect(space.summary.warnings.join()).toMatch(/network with hybrid/);
    expect((await load('t.nwk', '((a:1,h#H1:1):1,(h#H1:1,c:1):1);')).labels).toEqual([...'ahc']);
  });

  it.each(['(s1#1:1,s2#1:1,s3#2:1);', '((a #1:1,b:1) #1:1,c:1);'])(
    'sees no hybrid in %s',
    async (text) => {
      expect((await load('t.nwk', text)).summary).toMatchObject({ kind: 'tree', points: 3 });
    },
  );

  it.each([FOREST, NETWORK])('is read or refused after damage: %#', (text) =>
    expectOnlyRefusals('t.nwk', text),
  );
});
