import { describe, expect, it } from 'vitest';
import { expectOnlyRefusals } from './fuzz';
import { load, refusal, rowsOf } from './support';

const TAXA = "begin taxa; dimensions ntax=3; taxlabels ash 'red oak' yew; end;\n";
const trees = (body, before = TAXA) => `#NEXUS\n[by; hand]\n${before}BEGIN TREES;\n${body}\nEND;\n`;
const SAMPLED = trees(`Translate 1 yew, 2 'red oak',\n 3 ash;
  tree STATE_0 [&lnP=-3.5,joint=-2] = [&R] ((3[&rate={1,2}]:1,2:[&r=1]2):3,1:4[&hpd={1,2}]);
  TREE * 'the best' = [&U] (3:1,2:1,1:1);`);
const PATHS = [
  [0, 3, 8],
  [3, 0, 9],
  [8, 9, 0],
];

describe('NEXUS trees', () => {
  it.each([
    ['a table, with the comments of BEAST and MrBayes', SAMPLED],
    [
      'a table without commas',
      trees("translate 7 ash 8 'red oak' 9 yew; tree t=((7:1,8:2):3,9:4);"),
    ],
    ['numbers of taxa', trees('tree t=((1:1,2:2):3,3:4);')],
    ['names, without taxa', trees("utree*t = ((ash:1,'red oak':2):3,yew:4);", '')],
    [
      'the taxa that Mesquite links to',
      trees(
        'link taxa = One; tree t = ((1:1,2:2):3,3:4);',
        `${TAXA.replace('dim', 'title One; dim')}begin taxa; title Two; taxlabels a b c; end;`,
      ),
    ],
    [
      'an alignment before it',
      trees(
        'tree t = ((1:1,2:2):3,3:4);',
        `${TAXA}begin data; matrix a 5'AC b [;] 'AG'; endblock;`,
      ),
    ],
  ])('reads leaves by %s', async (_, text) => {
    const space = await load('any.txt', text);
    expect(space.labels).toEqual(['ash', 'red oak', 'yew']);
    expect(rowsOf(space)).toEqual(PATHS);
  });

  it('picks a tree by its name', async () => {
    const { summary } = await load('t.nex', SAMPLED, { item: 'the best' });
    expect(summary).toMatchObject({ kind: 'tree', diameter: 2, warnings: [] });
  });

  it('reads the whole trees of a sampler that still runs, and says so', async () => {
    const { summary } = await load('run.t', SAMPLED.slice(0, -12));
    expect(summary.diameter).toBe(9);
    expect(summary.warnings.join()).toMatch(/line 8.*skipped.*no END/);
  });

  it.each([
    ['#NEXUS\nbegin data; matrix a ACGT; end;', /only DATA. Compute a tree/],
    [trees('translate 1 a, 1 b; tree t = (1,2);'), /line 5.*two names for "1"/],
    [trees('tree t (1,2);'), /lacks the "="/],
    [SAMPLED.slice(0, 170), /cut short/],
  ])('refuses %#', async (text, message) => {
    expect((await refusal('t.nex', text)).message).toMatch(message);
  });

  it('is read or refused after damage', () => expectOnlyRefusals('t.nex', SAMPLED));
});

describe('NEXUS distances', () => {
  const FOUR = 'begin taxa; taxlabels a b c d; end;';
  const block = (format, matrix, before = FOUR) =>
    `#nexus\n${before}\nbegin distances; format ${format};\nmatrix\n${matrix}\n;\nend;`;
  const INTERLEAVED = block('triangle=upper interleave', 'a 0 3\nb 0\n\na 4 5\nb 6 7\nc 0 8\nd 0');

  it.each([
    block('', "[1] 'a' 0 b 3 0\nc 4 6 0\nd 5 7\n8 0"),
    block('nodiagonal', 'a\nb 3\nc 4 6\nd 5 7 8', ''),
    block('triangle = upper', '1 0 3 4 5\n2 0 6 7\n3 0 8\n4 0'),
    block('TRIANGLE=UPPER NODIAGONAL', 'a 3 4 5\nb 6 7\nc 8'),
    block('labels=left diagonal triangle=Both', 'a 0 3 4 5 b 3 0 6 7 c 4 6 0 8 d 5 7 8 0', ''),
    block('triangle=both nodiagonal nolabels', '3 4 5\n3 6 7\n4 6 8\n5 7 8'),
    block('labels=no no diagonal triangle=lower', '3\n4 6\n5 7 8'),
    block('labels=no diagonal', '0 3 0 4 6 0 5 7 8 0'),
    INTERLEAVED,
    block('interleave', 'a 0\nb 3 0\nc 4 6\nd 5 7\nc 0\nd 8 0'),
    block('triangle=upper interleave nolabels', '0 3\n0\n4 5\n6 7\n0 8\n0'),
  ])('reads layout %#', async (text) => {
    const space = await load('d.txt', text);
    expect(space.labels).toEqual([...'abcd']);
    expect(rowsOf(space).join(' ')).toBe('0,3,4,5 3,0,6,7 4,6,0,8 5,7,8,0');
  });

  it('is an item beside the trees', async () => {
    const text = `${INTERLEAVED}\nbegin trees; tree nj = (a:1,b:1); end;`;
    expect((await load('d.nex', text)).summary.warnings.join()).toMatch(/Of 2 datasets/);
    expect((await load('d.nex', text, { item: 'nj' })).summary.kind).toBe('tree');
  });

  it.each([
    [block('', 'a 0\nb 3 0\nc 4 0\nd 5 7 8 0'), /line 8.*row 3, but found "d"/],
    [block('', 'a 0\nb 3 0\nc 4 6 0\nd 5 7 8'), /Row 4 of 4 lacks/],
    [block('nodiagonal', 'a 0\nb 3 0\nc 4 6 0\nd 5 7 8 0'), /Expected/],
    [block('missing=x', 'a 0\nb 3 0\nc 4 X 0\nd 5 7 8 0'), /missing/],
    [block('triangle=left', ''), /LOWER, UPPER or BOTH/],
  ])('refuses %#', async (text, message) => {
    expect((await refusal('d.nex', text)).message).toMatch(message);
  });

  it('is read or refused after damage', () => expectOnlyRefusals('d.nex', INTERLEAVED));
});
