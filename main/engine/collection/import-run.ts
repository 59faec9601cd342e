import type { Member } from '../../../common/collection';
import type { Settings } from '../../../common/settings';
import type { Pool } from '../pool';
import { damageWarning, readContents } from '../store/read-run';
import { runFiles } from '../store/run-files';
import { OwnJournal } from './journal';
import type { Manifest, Warn } from './manifest';
import { mirrorWork, resultOf, type PairWork } from './pair-record';
import { storeSpace } from './shelf';
import { writeWork } from './work-files';

/** Two files of one name, from different folders, are told apart by their hashes. */
function toldApart(members: Member[]): Member[] {
  if (members[0].name !== members[1].name) return members;
  const isOneFile = members[0].summary.sha256 === members[1].summary.sha256;
  return members.map((member, at) => {
    const mark = isOneFile ? 'XY'[at] : member.summary.sha256.slice(0, 8);
    return { ...member, name: `${member.name} (${mark})` };
  });
}

/** Copies the run of one pair into `target`, as a collection of two. */
export async function importRun(
  pool: Pool,
  folder: string,
  target: string,
  warn: Warn,
): Promise<Manifest> {
  const files = runFiles(folder);
  const { x, y, setup, checkpoint, ...contents } = await readContents(files);
  const tables = await files.levels.read({ accepts: ({ content }) => content.setup === setup });
  for (const file of [...contents.bad, ...tables.bad]) warn(damageWarning(file));

  const keys = [await storeSpace(target, x), await storeSpace(target, y)];
  const settings: Settings = {
    ...contents.settings,
    start: 'random',
    knownLower: null,
    fit: false,
  };
  if (checkpoint) {
    // A collection turns and joins states, and these two would no longer hold.
    const state = { ...checkpoint.state, findings: undefined, fit: undefined };
    const stop = checkpoint.stop ?? { stopReason: 'cancelled' };
    const { lower, upper } = await resultOf(pool, { settings, state, stop }, x, y);
    const record = { x: keys[0], y: keys[1], lower, upper, stop, settings, state };
    const given: PairWork = { record, levels: tables.good.at(0)?.content.levels };
    const work = keys[0] <= keys[1] ? given : mirrorWork(given);
    const journal = new OwnJournal(target);
    journal.append(work.record);
    await journal.flush();
    if (work.levels) await writeWork(target, work);
  }
  const members = [x, y].map(({ summary }, at) => ({ name: summary.name, key: keys[at], summary }));
  return { members: toldApart(members), skipped: [], inputs: [], groups: [], settings };
}
