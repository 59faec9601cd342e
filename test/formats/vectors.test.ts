import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Context } from '../../workers/formats/context';
import { readSource } from '../../workers/formats/read';
import { expectOnlyRefusals } from './fuzz';
import { load, refusal, rowsOf } from './support';

const VECTORS = [
  [0.5, 0.25, -1],
  [3.5, 4.25, -1],
  [0.5, 0.25, 11],
  [0.5, 2.25, -1],
];
const WORDS = ['#', '"', '1990', 'née,'];
const textOf = (words, end = '\n') =>
  words.map((word, at) => `${word} ${VECTORS[at].join(' ')}${end}`).join('');
const binaryOf = (end) =>
  Buffer.concat([
    Buffer.from('4 3\n'),
    ...WORDS.flatMap((word, at) => [
      Buffer.from(`${word} `),
      Buffer.from(Float32Array.from(VECTORS[at]).buffer),
      Buffer.from(end),
    ]),
  ]);
const SIZED = `4 3\n${textOf(WORDS)}`;

describe('word vectors', () => {
  const PHRASES = ['new york', '\u00a0', 'route 66', '. . .'];
  const NODES = ['7', '1', '3', '2'];

  it.each([
    ['word2vec', SIZED, WORDS],
    ['fastText', `4 3\n${textOf(PHRASES, ' \n')}`, PHRASES],
    ['node2vec', `4 3\n${textOf(NODES)}`, NODES],
    ['GloVe', textOf(WORDS), WORDS],
    ["gensim's binary", binaryOf(''), WORDS],
    ["word2vec's binary", binaryOf('\n'), WORDS],
  ])('reads %s, whatever its name', async (_, content, words) => {
    const space = await load('w.dat', content);
    expect(space.labels).toEqual(words);
    expect(rowsOf(space)[0]).toEqual([0, 5, 12, 2]);
    await expectOnlyRefusals('w.vec', content);
  });

  it('finds the ends of phrases in a binary file, and says so', async () => {
    const words = ['new york', 'old oak', 'a b c', 'route 66'];
    const vectors = VECTORS.map((vector) => Float32Array.from(vector, (value) => value + 0.1));
    const records = words.flatMap((word, at) => [`${word} `, vectors[at].buffer]);
    const space = await load(
      'w.bin',
      Buffer.concat(['4 3\n', ...records].map((r) => Buffer.from(r))),
    );
    expect(space.labels).toEqual(words);
    expect(space.summary.diameter).toBeCloseTo(13, 5);
    expect(space.summary.warnings.join()).toMatch(/hold spaces/);
  });

  it('reads every number as Number() does', () => {
    const double = fc.double({ min: -1e6, max: 1e6, noNaN: true });
    const digits = fc.stringMatching(/^-?\d{1,9}\.\d{0,12}$/);
    const words = fc.array(fc.oneof(digits, double.map(String)), { minLength: 2, size: 'medium' });
    const property = fc.property(words, (numbers) => {
      const text = `1 ${numbers.length}\nword ${numbers.join(' ')}\n`;
      const { dataset } = readSource({ name: 'w.vec', text }, new Context({}));
      expect([...dataset.coordinates]).toEqual(numbers.map(Number));
    });
    fc.assert(property, { seed: 1 });
  });

  it.each([
    [SIZED.replace('4 3', '5 3'), /word 5 of 5/],
    [SIZED.replace('4 3', '3 3'), /line 5: .*3 words/],
    [SIZED.replace('4 3', '4 2'), /line 2: .*more numbers/],
    [SIZED.replace(' 11', ''), /line 4: .*shorter/],
    [SIZED.replace('4.25', '4.2x'), /line 3: .*"4.2x"/],
    ['900000000 300\na 1 2\n', /claims/],
    [binaryOf('').subarray(0, -1), /Word 4 of 4 is cut short/],
    [Buffer.from([0xba, 0x16, 0x4f, 0x2f, 12, 0, 0, 0]), /fastText model/],
  ])('refuses %#', async (content, message) => {
    expect((await refusal('w.vec', content)).message).toMatch(message);
  });

  it('offers to leave out a word with a gap', async () => {
    const text = SIZED.replace('11', 'nan');
    const { readings } = await refusal('w.vec', text);
    expect((await load('w.vec', text, readings[0])).summary).toMatchObject({
      points: 3,
      warnings: [expect.stringMatching(/"1990"/)],
    });
  });

  it('leaves tables as they were', async () => {
    const kindOf = async (name, text) => (await load(name, text)).summary.kind;
    const row = (i) => Array.from({ length: 30 }, (_, j) => Math.abs(i - j) / 4).join(' ');
    const matrix = Array.from({ length: 30 }, (_, i) => `p${i} ${row(i)}\n`).join('');
    expect(await kindOf('m.txt', matrix)).toBe('matrix');
    expect(await kindOf('m.txt', `30 30\n${matrix}`).catch(() => 'refused')).not.toBe('points');
    expect(rowsOf(await load('p.vec', '0 0\n3 4\n6 8\n'.replaceAll(' ', '.0 ')))[0]).toEqual([
      0, 5, 10,
    ]);
    const commented = `${textOf([...'abcd'])}# e 9.5 9.5 9.5\n`;
    expect((await load('p.txt', commented)).summary.format).toBe('table');
    const columns = await load('w.txt', textOf(['a,b', 'c', 'd', 'e']), {
      separator: 'space',
      columns: '2',
    });
    expect(rowsOf(columns)[0]).toEqual([0, 3, 0, 0]);
  });
});

describe('GeoJSON', () => {
  const QUARTER = (Math.PI / 2) * 6371.0088;
  const feature = (name, type, coordinates) => ({
    geometry: type && { coordinates, type },
    properties: { code: `${name}!`, NAME: name, people: 1e6 },
    type: 'Feature',
  });
  const FEATURES = [feature('pole', 'Point', [120, 90]), feature('far', 'Point', [170, 0])];
  const collection = (features, more = {}) =>
    JSON.stringify({ type: 'FeatureCollection', ...more, features });

  it.each([
    collection(FEATURES),
    JSON.stringify(FEATURES),
    FEATURES.map((each) => `\x1e${JSON.stringify(each)}\n`).join(''),
    collection(FEATURES, { crs: { properties: { name: 'urn:ogc:def:crs:EPSG::4326' } } }),
    '{"type": "MultiPoint", "coordinates": [[120, 90], [170, 0]]}',
  ])('puts longitude first: %#', async (text) => {
    const { summary } = await load('places.json', text);
    expect(summary).toMatchObject({ points: 2, warnings: [] });
    expect(summary.diameter).toBeCloseTo(QUARTER, 6);
  });

  it('labels points by their names, or by the property that is asked for', async () => {
    const text = collection(FEATURES);
    expect((await load('p.geojson', text)).labels).toEqual(['pole', 'far']);
    expect((await load('p.geojson', text, { labels: 'code' })).labels).toEqual(['pole!', 'far!']);
  });

  it('says what it left out, and that projected coordinates lie in a plane', async () => {
    const features = [
      feature('a', 'Point', [500, 600, 7]),
      feature('b', 'MultiPoint', [[503, 604]]),
      feature('road', 'LineString', []),
      feature('nowhere', null, null),
    ];
    const crs = { type: 'name', properties: { name: 'EPSG:27700' } };
    const { summary } = await load('p.geojson', collection(features, { crs }));
    expect(summary.diameter).toBe(5);
    expect(summary.warnings.join()).toMatch(/2 features \(LineString, no geometry.*height.*27700/);
  });

  it.each([
    [collection([feature('a', 'Polygon', [])]), /no points, only 1 feature \(Polygon\)/],
    [collection([...FEATURES, feature('a', 'Point', [1, null])]), /feature 3: A position/],
    [collection([...FEATURES, feature('a', 'Point', [10, 120])]), /feature 3: Latitude 120/],
  ])('refuses %#', async (text, message) => {
    expect((await refusal('p.json', text)).message).toMatch(message);
  });

  it('is read or refused after damage', () =>
    expectOnlyRefusals('p.geojson', collection(FEATURES)));
});
