import { describe, expect, it } from 'vitest';
import { dendrogramOf, provedClusters } from '../../common/findings/dendrogram';
import { agreementOf, centralOf } from '../../common/findings/groups';
import { clampView, layOutHeat, namedRows, zoomView } from '../../common/findings/heat-layout';
import { placeNames } from '../../common/findings/name-layout';
import { seededRandom } from '../../common/random';
import { newickOf } from '../../main/export/newick';
import { euclidean, randomCloud } from '../support/spaces';

/** Points on a line, with intervals of this half width. */
function onALine(places: number[], blur = 0) {
  const distances = Float64Array.from(euclidean(places.map((place) => [place])).flat());
  const [lower, upper] = [-blur, blur].map((by) => distances.map((d) => d && Math.max(0, d + by)));
  return { names: places.map(String), lower, upper };
}

/** Clumps of several scales, with intervals of several widths, and now and then no answer. */
function blurred(size: number, seed: number) {
  const random = seededRandom(seed);
  const rows = euclidean(randomCloud(size, 2, seed).map((point) => point.map((at) => at ** 4)));
  const [lower, upper] = [new Float64Array(size * size), new Float64Array(size * size)];
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      const lost = seed % 4 === 0 && random() < 0.05 ? NaN : 1;
      lower[i * size + j] = lower[j * size + i] = lost * rows[i][j] * (1 - 0.2 * random());
      upper[i * size + j] = upper[j * size + i] = lost * rows[i][j] * (1 + 0.2 * random());
    }
  }
  return { lower, upper };
}

describe('the dendrogram', () => {
  it('is the average linkage by its definition', () => {
    for (const seed of [1, 2, 3, 5, 6]) {
      const { lower, upper } = blurred(12, seed);
      const average = (a, b) =>
        a
          .flatMap((i) => b.map((j) => lower[i * 12 + j] + upper[i * 12 + j]))
          .reduce((s, d) => s + d) /
        (2 * a.length * b.length);
      let sets = Array.from({ length: 12 }, (_, at) => [at]);
      const wanted: unknown[] = [];
      while (sets.length > 1) {
        const pairs = sets.flatMap((a, at) => sets.slice(0, at).map((b) => [a, b]));
        const [a, b] = pairs.sort((p, q) => average(p[0], p[1]) - average(q[0], q[1]))[0];
        sets = [...sets.filter((set) => set !== a && set !== b), [...a, ...b]];
        wanted.push([[...a, ...b].sort(), expect.closeTo(average(a, b), 12)]);
      }
      const { order, merges } = dendrogramOf({ lower, upper }, 12);
      merges.sort((a, b) => a.height - b.height);
      expect(
        merges.map(({ start, end, height }) => [order.slice(start, end).sort(), height]),
      ).toEqual(wanted);
    }
  });

  it('marks exactly the sets that are proved, of all sets', () => {
    let found = 0;
    for (let seed = 1; seed <= 40; seed++) {
      const { lower, upper } = blurred(8, seed);
      const all = [...Array(8).keys()];
      const wanted = Array.from({ length: 255 }, (_, bits) =>
        all.filter((at) => (bits >> at) & 1),
      ).filter((set) => {
        const rest = all.filter((at) => !set.includes(at));
        const widest = Math.max(...set.flatMap((i) => set.map((j) => upper[i * 8 + j])));
        const nearest = Math.min(...set.flatMap((i) => rest.map((j) => lower[i * 8 + j])));
        return set.length > 1 && widest < nearest;
      });
      expect(provedClusters(dendrogramOf({ lower, upper }, 8)).sort()).toEqual(wanted.sort());
      found += wanted.length;
    }
    expect(found).toBeGreaterThan(40);
  });

  it('is written as Newick, with names that stay text', () => {
    const tables = onALine([0, 10, 1, 13], 0.25);
    expect(newickOf(dendrogramOf(tables, 4), ['a.csv', "it's", 'x_1', '(b):#2'])).toBe(
      "((a.csv:0.5,'x_1':0.5)proved:5,('it''s':1.5,'(b):#2':1.5)proved:4);\n",
    );
  });
});

describe('groups', () => {
  it('agree with the nearest neighbours within a proved range', () => {
    const groups = ['a', 'a', 'a', 'b', 'b', 'c', ''];
    const places = [0, 1, 8.5, 10, 11.2, 30, 0.1];
    expect(agreementOf(onALine(places), groups)).toEqual({
      ...{ datasets: 6, least: 4, most: 4, undecided: [] },
      strays: [
        { name: '8.5', group: 'a', neighbour: { name: '10', group: 'b' } },
        { name: '30', group: 'c', neighbour: { name: '11.2', group: 'b' } },
      ],
    });
    const wide = agreementOf(onALine(places, 0.2), groups);
    expect(wide).toMatchObject({ least: 3, most: 4, undecided: [{ name: '10' }] });
    expect(agreementOf(onALine([0, 1]), ['a', 'a'])).toBeUndefined();
  });

  it('are undecided where a pair has no answer', () => {
    const tables = onALine([0, 1, 10, 11]);
    for (const table of [tables.lower, tables.upper]) table[2] = table[8] = NaN;
    expect(agreementOf(tables, ['a', 'a', 'b', 'b'])).toMatchObject({ least: 2, most: 4 });
    expect(centralOf(tables)).toBeUndefined();
  });

  it('have a most central dataset, which is proved only if the intervals allow', () => {
    expect(centralOf(onALine([0, 9, 4, 5, 20]))).toEqual({ name: '5', proved: true });
    expect(centralOf(onALine([0, 9, 4, 5, 20], 0.5))).toEqual({ name: '5', proved: false });
  });
});

it('zooms the heat map around a point, within the table, and names rows that do not overlap', () => {
  const request = { width: 800, height: 500, count: 1000, nameWidth: 60 };
  const layout = layOutHeat({ ...request, hasTree: true, hasGroups: false });
  const zoomed = zoomView(layout, clampView(layout), 4, [1, 0.5]);
  expect(zoomed).toEqual({ row: 375, column: 750, span: 250 });
  expect(zoomView(layout, zoomed, 0.1)).toEqual({ row: 0, column: 0, span: 1000 });
  expect(namedRows(layout, 0, 1000)).toEqual(Array.from({ length: 20 }, (_, at) => 50 * at));
  expect(namedRows(layout, 7.2, 4)).toEqual([7, 8, 9, 10]);
});

it('names the points of a map where there is room', () => {
  const grid = Array.from({ length: 100 }, (_, at) => ({
    x: 20 + 50 * (at % 10),
    y: 20 + 30 * Math.floor(at / 10),
    width: 30,
  }));
  const area = { left: 0, top: 0, right: 500, bottom: 320 };
  expect(placeNames(grid, area).filter(Boolean)).toHaveLength(100);
  const heap = placeNames(Array(20).fill({ x: 250, y: 150, width: 30 }), area).filter(Boolean);
  expect(heap.length).toBeGreaterThan(2);
  const overlap = (a, b) => Math.abs(a.x - b.x) < 30 && Math.abs(a.y - b.y) < 10;
  expect(heap.every((a) => heap.every((b) => a === b || !overlap(a, b)))).toBe(true);
});
