import { describe, expect, it } from 'vitest';
import { study } from '../../workers/tasks/collection-map';
import { euclidean, randomCloud } from '../support/spaces';

async function mapOf(rows: number[][], before?: Float32Array) {
  const table = Float64Array.from(rows.flat());
  const [lower, upper] = [0.5, 1.5].map((factor) => table.map((d) => factor * d));
  const input = { tables: { names: rows.map(String), lower, upper }, groups: [], before };
  return (await study({ input })).value.map;
}

describe("a collection's map", () => {
  const rows = euclidean(randomCloud(7, 2, 1));

  it('keeps the distances of a plane, and leaves out a dataset without answers', async () => {
    const map = await mapOf([...rows.map((row) => [...row, NaN]), [...rows.map(() => NaN), 0]]);
    const drawn = euclidean(rows.map((_, at) => [map[2 * at], map[2 * at + 1]]));
    expect(drawn.flat()).toEqual(rows.flat().map((distance) => expect.closeTo(distance, 5)));
    expect([...map.slice(-2)]).toEqual([NaN, NaN]);
  });

  it('keeps the direction of the map before it', async () => {
    const turned = (await mapOf(rows)).map((value, at) => (at % 2 ? value : -value));
    expect(await mapOf(rows, turned)).toEqual(turned);
  });
});
