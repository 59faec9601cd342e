import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, test } from 'vitest';
import { isogap, isogapJson, ROOT, scratchFolder } from '../support/cli';

function pair() {
  const scratch = scratchFolder();
  const files = [scratch.write('x.csv', 'x\n0\n1\n4\n'), scratch.write('y.csv', 'x\n0\n10\n40\n')];
  return { ...scratch, files };
}

test.runIf(existsSync('/dev/full'))('a full standard output gets one plain line', () => {
  const { files, at } = pair();
  const full = openSync('/dev/full', 'w');
  const words = [path.join(ROOT, 'dist', 'main', 'cli.js'), 'compare', files[0], files[0]];
  const { status, stderr } = spawnSync(process.execPath, [...words, '--out', at('r.json')], {
    stdio: ['ignore', full, 'pipe'],
    encoding: 'utf8',
  });
  closeSync(full);
  expect(stderr).toBe('isogap: Standard output could not be written: the disk is full.\n');
  expect([status, existsSync(at('r.json'))]).toEqual([1, true]);
});

test('a run takes no more threads than there are cores, and says so', async () => {
  const { files } = pair();
  const { warnings } = await isogapJson('compare', files[0], files[0], '--threads', '1024');
  expect(warnings).toEqual([expect.stringContaining(`uses ${os.availableParallelism()} thread`)]);
});

test('verify normalises for a mapping pair from another program', async () => {
  const { files, write } = pair();
  const mapping = write('m.json', '{"f": [0, 1, 2], "g": [0, 1, 2], "upper": 0}');
  expect((await isogap('verify', ...files, mapping)).status).toBe(1);
  expect((await isogap('verify', ...files, mapping, '--normalize', 'diameter')).status).toBe(0);
});
