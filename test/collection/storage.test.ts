import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { seededRandom } from '../../common/random';
import { defaultSettings } from '../../common/settings';
import { Collection } from '../../main/engine/collection/collection';
import { gatherCollection } from '../../main/engine/collection/gather';
import { listInputs } from '../../main/engine/collection/inputs';
import { PairTable } from '../../main/engine/collection/pair-table';
import { solveCollection } from '../../main/engine/collection/solve';
import { Pool, withPool } from '../../main/engine/pool';
import { encodeChecked } from '../../main/engine/store/checked-file';
import { tablesJson } from '../../main/export/tables';
import { isogap, isogapJson, ROOT, scratchFolder } from '../support/cli';
import { filesUnder, journalsOf, lineOf, recordsOf, snapshot, workspace } from './support';

const plain = (collection: Collection) =>
  JSON.parse([...tablesJson(collection.tables(), { missing: [] })].join(''));

function open(folder: string, warn: (text: string) => void = () => {}) {
  const pool = new Pool(1);
  onTestFinished(() => pool.close());
  return Collection.open(pool, folder, warn);
}

async function gather(pool, data: string, folder: string) {
  const request = { folder, inputs: await listInputs([data]), settings: defaultSettings(1) };
  return gatherCollection(pool, request, { warn: () => {} });
}

describe("a collection's folder", () => {
  it('gives no false bound when any file is cut, changed or lost, and is mended', async () => {
    const { data, run, at, expectTrue } = workspace([4, 5, 3]);
    const random = seededRandom(8);
    const somewhere = (bytes: Buffer) => Math.floor(random() * bytes.length);
    const damages = [
      (file, bytes) => writeFileSync(file, bytes.subarray(0, somewhere(bytes))),
      (file, bytes) => writeFileSync(file, bytes.with(somewhere(bytes), 0x31)),
      (file, bytes) =>
        writeFileSync(file, bytes.toString('latin1').replace(/"upper":0/g, '"upper":1'), 'latin1'),
      (file) => rmSync(file),
    ];
    await withPool(1, async (pool) => {
      await solveCollection(pool, await gather(pool, data, run));
      for (const file of filesUnder(run)) {
        for (const damage of damages) {
          const copy = at('copy');
          rmSync(copy, { recursive: true, force: true });
          cpSync(run, copy, { recursive: true });
          damage(path.join(copy, path.relative(run, file)), readFileSync(file));
          const collection = await gather(pool, data, copy);
          expectTrue(plain(collection), { whole: false });
          await solveCollection(pool, collection);
          expectTrue(
            plain(
              await Collection.read(pool, collection.manifest, [copy], () => {}, { verify: true }),
            ),
          );
        }
      }
    });
  });

  it('takes defaults, and drops a record that is malformed or claims too much', async () => {
    const { data, run } = workspace([4, 5, 3, 5]);
    await isogapJson('matrix', data, '--checkpoint', run, '--threads', '1');
    const [bare, malformed, boastful, ...rest] = recordsOf(run);
    const { lowerDistortion, lowerSource, best, upperSource } = bare.state;
    const records = [
      { ...bare, settings: {}, state: { lowerDistortion, lowerSource, best, upperSource } },
      { ...malformed, upper: 'small' },
      { ...boastful, lower: 0, upper: boastful.upper / 2 },
      ...rest,
    ];
    writeFileSync(journalsOf(run)[0], records.map(lineOf).join(''));
    const warnings: string[] = [];
    const collection = await open(run, (warning) => warnings.push(warning));
    expect(collection.tally()).toMatchObject({ pairs: 6, proved: 4, owed: 2 });
    expect(warnings.join()).toMatch(/does not give its bounds.*damaged lines \(1\)/);
    const work = await collection.workOn(collection.table.cellOf(bare.x, bare.y)!);
    expect(work!.record).toMatchObject({ settings: { seed: 1 }, state: { lowerVersion: '0.1.0' } });
  });

  it('goes on while saving fails, says so, and saves all when it can', async () => {
    const { data, run, at, expectTrue } = workspace([4, 5, 3]);
    await withPool(1, async (pool) => {
      const collection = await gather(pool, data, run);
      writeFileSync(at('run/pairs'), 'in the way');
      await expect(solveCollection(pool, collection)).rejects.toThrow(
        /not saved: a file is in the way/,
      );
      expectTrue(plain(collection));
      rmSync(at('run/pairs'));
      await solveCollection(pool, collection);
    });
    expectTrue(plain(await open(run)));
  });

  it('is refused and left untouched if a newer version wrote in it', async () => {
    const { data, run, at } = workspace([3, 4]);
    await isogapJson('matrix', data, '--checkpoint', run);
    const newer = await encodeChecked({ kind: 'collection-manifest', version: 99 }, {});
    const changes = [
      () => writeFileSync(journalsOf(run)[0], lineOf({ ...recordsOf(run)[0], version: 99 })),
      () => writeFileSync(at('run/collection.ckpt'), Buffer.concat(newer.parts)),
    ];
    for (const change of changes) {
      change();
      const before = snapshot(run);
      const refused = await isogap('matrix', data, '--checkpoint', run);
      expect(refused).toMatchObject({ status: 2, stderr: expect.stringMatching(/newer Isogap/) });
      expect(snapshot(run)).toEqual(before);
    }
  });

  it("is never a run's folder", async () => {
    const { files, run, at } = workspace([3, 4]);
    await isogapJson('compare', ...files, '--checkpoint', at('pair'));
    await isogapJson('matrix', ...files, '--checkpoint', run);
    expect((await isogap('matrix', ...files, '--checkpoint', at('pair'))).status).toBe(2);
    expect((await isogap('resume', run)).stderr).toMatch(/isogap matrix/);
  });

  // Regular polygons of 3, 4 and 6 corners with arc length, and two clouds that were cut off.
  it('opens from format 1, and goes on', async () => {
    const { at } = scratchFolder();
    cpSync(path.join(ROOT, 'test', 'fixtures', 'collection-1'), at('old'), { recursive: true });
    const { stdout, stderr } = await isogap('merge', at('old'), '--json');
    const stored = JSON.parse(stdout);
    expect(stderr).not.toMatch(/damaged|not used/);
    expect(stored.names).toEqual(['3.csv', '4.csv', '6.csv', 'a.csv', 'b.csv']);
    expect(stored.skipped).toMatchObject([{ name: 'bad.csv' }]);
    expect(stored.missing).toEqual([['a.csv', 'b.csv']]);
    for (const table of [stored.lower, stored.upper]) {
      expect(table[0][1]).toBeCloseTo(Math.PI / 4, 12);
      expect(table[0][2]).toBeCloseTo(Math.PI / 3 - Math.PI / 6, 12);
    }
    const collection = await open(at('old'));
    const { work } = (await collection.openPair(...collection.manifest.members.slice(3)))!;
    expect(work.levels).toHaveLength(
      work.record.state.best.f.length * work.record.state.best.g.length,
    );

    const time = String(Math.ceil(10 * work.record.state.seconds + 1) / 10);
    const further = await isogapJson('matrix', '--checkpoint', at('old'), '--time', time);
    expect(further.missing).toEqual([]);
    expect(further.lower[3][4]).toBeGreaterThanOrEqual(work.record.lower);
    expect(further.upper[3][4]).toBeLessThanOrEqual(work.record.upper);
  });

  // A line of length 5, two points 1 apart, and two circles, sampled to 12 points.
  it('opens from format 1 with sampled spaces', async () => {
    const folder = path.join(ROOT, 'test', 'fixtures', 'collection-1-sampled');
    const { stdout, stderr } = await isogap('merge', folder, '--json');
    const { names, lower, upper, missing } = JSON.parse(stdout);
    expect(stderr).not.toMatch(/damaged|not used/);
    expect({ names, missing }).toEqual({
      names: ['line.csv', 'two.csv', '40.csv', '60.csv'],
      missing: [],
    });
    expect([lower[0][1], upper[0][1]]).toEqual([1.6999999999499158, 2.300000000050084]);
    const collection = await open(folder);
    const { result } = (await collection.openPair(...collection.manifest.members.slice(2)))!;
    expect([result.f.length, result.g.length, result.upper]).toEqual([40, 60, upper[2][3]]);
  });
});

it('gives every two keys a cell of their own', () => {
  const keys = Array.from({ length: 300 }, (_, at) => `key ${at}`);
  const table = new PairTable([...keys, ...keys], defaultSettings(1));
  const cells = Array.from({ length: table.cells }, (_, cell) => cell);
  expect(cells).toHaveLength((300 * 299) / 2);
  expect(cells.every((cell) => table.keysOf(cell)[0] < table.keysOf(cell)[1])).toBe(true);
  expect(cells.map((cell) => table.cellOf(...table.keysOf(cell)))).toEqual(cells);
});
