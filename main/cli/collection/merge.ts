import { holdsCollection } from '../../engine/collection/manifest';
import { copyCollection, withMerged } from '../../engine/collection/merge';
import { withPool } from '../../engine/pool';
import { factsOf } from '../../export/collection';
import { printNote, printWarning } from '../output';
import type { OutputFlags } from './options';
import { planFiles } from './plan-files';
import { deliver, printFileNotes, printMissing } from './report';

export interface MergeFlags extends OutputFlags {
  checkpoint?: string;
}

export async function merge(folders: string[], flags: MergeFlags): Promise<void> {
  const { checkpoint } = flags;
  await planFiles([], flags);
  // A collection that is there already joins in, and so loses nothing.
  const before =
    checkpoint !== undefined && (await holdsCollection(checkpoint)) ? [checkpoint] : [];
  await withPool(1, (pool) =>
    withMerged(pool, [...folders, ...before], printWarning, async (merged, hasRuns) => {
      const { members, skipped } = merged.manifest;
      // A run of one pair has an answer however it ended.
      const facts = factsOf(merged, hasRuns);
      if (members.length === 2 && [...facts.missing].length === 0) {
        facts.result = (await merged.openPair(members[0], members[1]))?.result;
      }
      if (checkpoint !== undefined) await copyCollection(merged, checkpoint);
      skipped.forEach(printFileNotes);
      printMissing(facts);
      await deliver(merged, merged.tables({ finishedOnly: !hasRuns }), facts, flags);
      if (checkpoint !== undefined) printNote(`Kept the merged collection in ${checkpoint}`);
    }),
  );
}
