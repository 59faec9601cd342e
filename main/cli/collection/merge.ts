import { withEngine } from '../../engine/engine';
import { printNote, printWarning } from '../output';
import type { OutputFlags } from './options';
import { printFileNotes, printMissing, printReport } from './report';

export interface MergeFlags extends OutputFlags {
  checkpoint?: string;
}

export async function merge(folders: string[], flags: MergeFlags): Promise<void> {
  const { checkpoint, groups, out, mappings } = flags;
  const report = await withEngine(1, (engine) =>
    engine.mergeReport({ folders, checkpoint, groups, out, mappings }, { onWarning: printWarning }),
  );
  printFileNotes(report.manifest.skipped);
  printMissing(report.facts);
  printReport(report, flags.json);
  if (checkpoint !== undefined) printNote(`Kept the merged collection in ${checkpoint}`);
}
