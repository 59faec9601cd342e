import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, utimesSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { removeAbandonedUnder, temporaryFor } from '../../main/engine/store/atomic-write';
import { WriteGuard } from '../../main/export/out-file';
import { scratchFolder } from '../support/cli';

/** What this machine's writer of a file would leave, were it killed. */
async function leftBy(pid: number, name: string) {
  return path.basename(await temporaryFor(name)).replace(`.${process.pid}-`, `.${pid}-`);
}

const endedPid = () => spawnSync(process.execPath, ['--version']).pid;

test('a write clears away what killed writers left, and nothing else', async () => {
  const { folder, at, write } = scratchFolder();
  const gone = [await leftBy(endedPid(), 'other.csv')];
  const stays = [await leftBy(process.pid, 'busy.csv'), 'far.csv.77-000000abcdef.tmp'];
  const oldGone = ['far.csv.78-000000abcdef.tmp', 'r.json.0123456789ab.tmp'];
  const oldStays = ['theirs.0123456789ab.tmp', 'r.json.tmp'];
  for (const name of [...gone, ...stays]) write(name, '');
  for (const name of [...oldGone, ...oldStays]) utimesSync(write(name, ''), 1e9, 1e9);
  await new WriteGuard([]).write(at('r.json'), '{}');
  expect(readdirSync(folder).sort()).toEqual([...stays, ...oldStays, 'r.json'].sort());
});

test("Isogap's own folders are cleared at every depth", async () => {
  const { folder, at, write } = scratchFolder();
  mkdirSync(at('one/spaces'), { recursive: true });
  write(`one/spaces/${await leftBy(endedPid(), 'a.ckpt')}`, '');
  utimesSync(write('one/spaces/b.ckpt.0123456789ab.tmp', ''), 1e9, 1e9);
  write('one/spaces/b.ckpt', '');
  await removeAbandonedUnder(folder);
  expect(readdirSync(at('one/spaces'))).toEqual(['b.ckpt']);
});
