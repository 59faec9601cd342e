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
