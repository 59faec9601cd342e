import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import fs from 'node:fs/promises';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import * as z from 'zod';
import { removeLeftovers, writeAtomically } from '../../main/engine/store/atomic-write';
import { encodeChecked, readChecked } from '../../main/engine/store/checked-file';
import { Generations } from '../../main/engine/store/generations';
import { packSpace, unpackSpace } from '../../main/engine/store/stored-space';
import { scratchFolder } from '../support/cli';
import { euclidean, randomCloud, spaceOf } from '../support/spaces';

const FORMAT = { kind: 'sample', version: 1, schema: z.any() };
const bytesOf = async (content, format = FORMAT) =>
  Buffer.concat((await encodeChecked(format, content)).parts);
const failure = (code: string) => Object.assign(new Error(code), { code });

afterEach(() => vi.restoreAllMocks());

describe('a checked file', () => {
  test('gives back any JSON, and typed arrays to the bit', async () => {
    const { write } = scratchFolder();
    await fc.assert(
      fc.asyncProperty(fc.string({ unit: 'binary' }), fc.float64Array(), async (text, doubles) => {
        const content = { text, odd: Uint8Array.of(1, 2, 3), nested: [{ doubles }], none: null };
        const read = await readChecked(write('file', await bytesOf(content)), FORMAT);
        expect(read).toMatchObject({ content });
      }),
      { numRuns: 40 },
    );
  });

  test('holds long lists as plain JSON does', async () => {
    const long = Array.from({ length: 20_000 }, (_, at) => at);
    const content = { f: long, text: '"', inner: [{ g: long.map((at) => 2 * at) }] };
    const json = JSON.stringify({ kind: 'sample', version: 1, content });
    expect((await bytesOf(content)).toString().split('\n')[1]).toBe(json);
  });

  test('starts with the SHA-256 of the rest, also when it is large', async () => {
    const bytes = await bytesOf(Float64Array.from({ length: 400_000 }, (_, at) => at));
    const end = bytes.indexOf('\n');
    const expected = createHash('sha256')
      .update(bytes.subarray(end + 1))
      .digest('hex');
    expect(bytes.toString('utf8', 0, end)).toBe(`isogap-checkpoint sha256:${expected}`);
  });

  test('is seen as damaged when cut anywhere, or changed in any byte', async () => {
    const { write } = scratchFolder();
    const bytes = await bytesOf({ lower: 0.5, levels: Float64Array.of(1, 2) });
    for (let at = 0; at < bytes.length; at++) {
      const changed = Buffer.from(bytes);
      changed[at] ^= 2;
      expect(await readChecked(write('changed', changed), FORMAT)).toBe('damaged');
      expect(await readChecked(write('cut', bytes.subarray(0, at)), FORMAT)).toBe('damaged');
    }
  });

  test('is not taken for another kind, and is refused if newer', async () => {
    const { write, at } = scratchFolder();
    const file = write('file', await bytesOf(1, { kind: 'sample', version: 2 }));
    await expect(readChecked(file, FORMAT)).rejects.toThrow(/newer Isogap, in format 2/);
    expect(await readChecked(file, { kind: 'other', version: 2 })).toBe('damaged');
    expect(await readChecked(at('absent'), FORMAT)).toBe('missing');
  });
});

describe('an atomic write', () => {
  test('leaves the old file and no litter when it fails', async () => {
    const { folder, write } = scratchFolder();
    const file = write('file', 'old');
    vi.spyOn(fs, 'rename').mockRejectedValue(failure('ENOSPC'));
    await expect(writeAtomically(file, 'new')).rejects.toThrow('ENOSPC');
    expect(readFileSync(file, 'utf8')).toBe('old');
    expect(readdirSync(folder)).toEqual(['file']);
  });

  test('waits for a file that Windows holds open', async () => {
    const file = scratchFolder().write('file', 'old');
    vi.spyOn(fs, 'rename')
      .mockRejectedValueOnce(failure('EPERM'))
      .mockRejectedValueOnce(failure('EBUSY'));
    await writeAtomically(file, ['n', Buffer.from('ew')]);
    expect(readFileSync(file, 'utf8')).toBe('new');
  });

  test("cleans up after killed writers, but not others' files", async () => {
    const { folder, write } = scratchFolder();
    for (const name of ['a.0123456789ab.tmp', 'b.0123456789ab.tmp', 'a.tmp']) write(name, '');
    await removeLeftovers(folder, (name) => name === 'a');
    expect(readdirSync(folder).sort()).toEqual(['a.tmp', 'b.0123456789ab.tmp']);
  });
});

test('the generation before is used when the newest is damaged', async () => {
  const { folder, write } = scratchFolder();
  const file = new Generations(folder, 'count', FORMAT);
  for (const count of [1, 2, 3]) await file.write(await encodeChecked(FORMAT, count));
  expect(await file.read()).toMatchObject({ good: [{ content: 3 }], bad: [] });
  write('count.ckpt', 'torn');
  expect(await file.read()).toMatchObject({ good: [{ content: 2 }], bad: [file.current] });
});

test.each([1, 2, 150])('a space of %i points is stored whole', async (size) => {
  const space = {
    ...spaceOf(euclidean(randomCloud(size, 3, size))),
    labels: ['$array', 'line\nbreak'],
    sampling: { indices: Int32Array.of(0, 5), nearest: Int32Array.of(0, 0, 1), radius: 0.1 },
    picture: {
      dimensions: 3 as const,
      layout: 'scaling' as const,
      positions: Float32Array.of(0.1),
    },
    addedLater: { weights: Uint32Array.of(7) },
  };
  const file = scratchFolder().write('space', await bytesOf(await packSpace(space)));
  const restored = await unpackSpace((await readChecked(file, FORMAT)).content);
  expect(restored).toEqual(space);
  expect(restored.distances.buffer).toBeInstanceOf(SharedArrayBuffer);
});
