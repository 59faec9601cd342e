import { gzipSync } from 'node:zlib';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { Context } from '../../workers/formats/context';
import { readItems } from '../../workers/formats/read';
import { scratchFolder } from '../support/cli';
import { expectOnlyRefusals } from './fuzz';
import { inspect, load, refusal } from './support';
import { xlsx } from './writers';

const zip = (files, level: 0 | 6 = 6) => {
  const entries = Object.entries(files).map(([name, c]) => [
    name,
    typeof c === 'string' ? strToU8(c) : c,
  ]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level, mtime: '2020-01-01' }));
};
const pair = (distance) => `,a,b\na,0,${distance}\nb,${distance},0\n`;
const sheet = (distance) => [
  [0, distance],
  [distance, 0],
];
const diameterOf = async (name, content, reading = {}) =>
  (await load(name, content, reading)).summary.diameter;

const STUDY = zip({
  'study/README.txt': 'Two tables and a workbook.',
  '__MACOSX/study/._a.csv': '\0\0\0\0',
  'study/a.csv': pair(1),
  'study/more/b.csv.gz': gzipSync(pair(2)),
  'study/book.xlsx': xlsx({ One: sheet(3), Two: sheet(4) }),
  'study/bad.csv': '0,1\n1,x\n2,3\n',
});

describe('a ZIP archive', () => {
  it('of one file stands for that file', async () => {
    const file = zip({ LICENSE: 'Free.', 'book.xlsx': xlsx({ One: sheet(3), Two: sheet(4) }) });
    expect((await inspect('d.zip', file)).facts).toMatchObject({
      format: 'xlsx',
      items: ['One', 'Two'],
    });
    expect(await diameterOf('d.zip', file, { item: '2' })).toBe(4);
    expect(await diameterOf('d.zip', zip({ '../../m': pair(5) }, 0), { format: 'table' })).toBe(5);
  });

  it('lists its files, and the items within them', async () => {
    const { facts } = await inspect('s.zip', STUDY);
    expect(facts).toMatchObject({
      diameter: 1,
      items: ['a.csv', 'more/b.csv.gz', 'book.xlsx', 'bad.csv'],
    });
    expect(facts.warnings).toEqual([expect.stringContaining('Of 4 files')]);
    expect(await diameterOf('s.zip', STUDY, { item: '2' })).toBe(2);
    expect(await diameterOf('s.zip', STUDY, { item: 'book.xlsx/Two' })).toBe(4);
    expect((await refusal('s.zip', STUDY, { item: '4' })).message).toMatch(/^bad.csv, line 2/);
    expect((await refusal('s.zip', STUDY, { item: '5' })).message).toMatch(/no file "5".*a.csv/);
  });

  it('gives all its items at once, each with a reading of its own', () => {
    const items = readItems({ path: scratchFolder().write('s.zip', STUDY) }, new Context({}));
    const names = ['a.csv', 'more/b.csv.gz', 'book.xlsx/One', 'book.xlsx/Two', 'bad.csv'];
    expect(items.map(({ item }) => item)).toEqual(names);
    const { dataset, origin, context } = items[3].read();
    expect([dataset.values[1], origin.format, context.reading.item, context.warnings]).toEqual([
      4,
      'xlsx',
      names[3],
      [],
    ]);
    expect(items[4].read).toThrow(/not a number/);
  });

  it('from QIIME 2 is read from its data folder, also when that holds an ordination', async () => {
    const artifact = (name, content) =>
      zip({
        'f3a1/VERSION': 'QIIME 2\n',
        'f3a1/metadata.yaml': 'uuid: f3a1\n',
        'f3a1/provenance/action/metadata.tsv': pair(9),
        [`f3a1/data/${name}`]: content,
      });
    expect((await load('d.qza', artifact('distance-matrix.tsv', pair(6)))).summary).toMatchObject({
      diameter: 6,
      warnings: [],
    });
    const ordination =
      'Eigvals\t2\n0.9\t0.1\n\nProportion explained\t2\n0.9\t0.1\n\nSpecies\t0\t0\n\n' +
      'Site\t3\t2\ngut\t0\t0\nleft palm\t3\t4\ntongue\t1\t1\n\nBiplot\t0\t0\n\nSite constraints\t0\t0\n';
    const space = await load('p.qza', artifact('ordination.txt', ordination));
    expect([space.summary.diameter, space.labels]).toEqual([5, ['gut', 'left palm', 'tongue']]);
    await expectOnlyRefusals('ordination.txt', ordination);
  });

  it('is refused if a digit has changed, a size is false or too large, or it nests too deep', async () => {
    const changed = zip({ 'm.csv': pair(7) }, 0);
    changed.write('8', changed.indexOf('0,7') + 2);
    expect((await refusal('c.zip', changed)).message).toMatch(/checksum/);
    for (const [size, cause] of [
      [2 ** 31, /too large/],
      [10, /cannot be unpacked/],
    ] as const) {
      const file = zip({ 'm.csv': '0\n'.repeat(500_000) });
      file.writeUInt32LE(size, file.lastIndexOf('PK\x01\x02') + 24);
      expect((await refusal('b.zip', file)).message).toMatch(cause);
    }
    const thrice = zip({ 'b.zip': zip({ 'a.zip': zip({ 'm.csv': pair(7) }) }) });
    expect(await diameterOf('c.zip', thrice)).toBe(7);
    expect((await refusal('d.zip', zip({ 'c.zip': thrice }))).message).toMatch(/3 archives within/);
  });

  it('gives a space or a refusal when it is damaged', async () => {
    await expectOnlyRefusals('s.zip', STUDY);
    await expectOnlyRefusals('s.zip', zip({ 'm.csv': pair(7) }));
  });
});

describe('a workbook', () => {
  const partsOf = (sheets) =>
    Object.fromEntries(
      Object.entries(unzipSync(xlsx(sheets))).map(([name, part]) => [
        name,
        Buffer.from(part).toString(),
      ]),
    );

  it('passes over a sheet of notes, but not over a list of edges', async () => {
    const notes = [['Survey of the lakes'], ['Author', 'The lab'], ['Year', 2019]];
    const { summary } = await load('b.xlsx', xlsx({ Cover: notes, Data: sheet(3) }));
    expect(summary).toMatchObject({ diameter: 3, warnings: [expect.stringContaining('"Data"')] });
    const edges = [
      ['source', 'target'],
      ['a', 'b'],
      ['b', 'c'],
    ];
    expect(await diameterOf('b.xlsx', xlsx({ Links: edges, Data: sheet(3) }))).toBe(2);
  });

  it('takes no East Asian date for a coordinate', async () => {
    const parts = partsOf({
      S: [
        ['day', 'u'],
        [{ date: 45000 }, 0],
        [{ date: 46000 }, 5],
      ],
    });
    parts['xl/styles.xml'] = parts['xl/styles.xml'].replace('"14"', '"57"');
    expect(await diameterOf('b.xlsx', zip(parts))).toBe(5);
  });

  it('finds its parts by their relationships, and says that rows are hidden', async () => {
    const { 'xl/sharedStrings.xml': strings, ...parts } = partsOf({
      S: [
        ['a_x0020_1', 0, 0],
        ['b', 3, 4],
        ['c', 1, 1],
      ],
    });
    const [relations, first] = ['xl/_rels/workbook.xml.rels', 'xl/worksheets/sheet0.xml'];
    parts[relations] = parts[relations].replace(
      '</',
      '<Relationship Id="s" Type="x/sharedStrings" Target="../Texts.xml"/></',
    );
    parts[first] = parts[first].replace('<row r="2"', '$& hidden="1"');
    const { labels, summary } = await load('b.xlsx', zip({ ...parts, 'texts.xml': strings }));
    expect([labels, summary.warnings]).toEqual([
      ['a 1', 'b', 'c'],
      [expect.stringContaining('hides')],
    ]);
    await expectOnlyRefusals('b.xlsx', parts[first], {}, (bytes) =>
      zip({ ...parts, [first]: bytes }),
    );
  });
});

describe('a file that is not read', () => {
  const binary = (start) => Buffer.concat([Buffer.from(start, 'latin1'), Buffer.alloc(300)]);

  it.each([
    ['a.h5', binary('\x89HDF\r\n\x1a\n'), /HDF5.*h5py/],
    ['a.h5ad', binary('\x89HDF\r\n\x1a\n'), /AnnData.*obsm/],
    ['a.mat', binary('MATLAB 7.3 MAT-file'), /7\.3.*-v7/],
    ['b.mat', binary('\0'), /version 4.*-v7/],
    [
      'c.mat',
      '# name: a\n# type: matrix\n# rows: 1\n1 2\n# name: b\n# type: matrix\n3 4\n',
      /Octave.*-v7/,
    ],
    ['a', binary('PAR1'), /Parquet.*to_csv/],
    ['b', gzipSync(binary('X\n\0\0\0\x03')), /RDS.*write\.csv/],
    ['c', gzipSync(binary('RDX3\nX\n')), /RData/],
    ['d', binary('\x80\x04\x95'), /pickle.*numpy\.save/],
    ['e', binary('\xd0\xcf\x11\xe0'), /\.xls\b.*\.xlsx/],
    ['f', binary('\xff\xd8\xff\xe0'), /picture \(JPEG\)/],
    ['g', '<?xml version="1.0"?>\n<svg width="1"/>', /picture \(SVG\)/],
    ['h', '%PDF-1.4\n1 0 obj\n', /PDF/],
    ['i', gzipSync(binary(`${'m.csv'.padEnd(257, '\0')}ustar\0`)), /tar -xf/],
    ['j', zip({ 'META-INF/manifest.xml': '', 'content.xml': '' }), /OpenDocument/],
    ['k', zip({ 'archive/data.pkl': '' }), /PyTorch/],
    ['l', zip({ 'plot.png': binary('\x89PNG') }), /plot\.png: .*PNG/],
  ])('is named, with a way to convert it: %s', async (name, content, cause) => {
    expect((await refusal(name, content)).message).toMatch(cause);
  });
});
