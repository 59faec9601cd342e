import type { MappingKind } from '../../common/mapping-study';
import { canTimeHelp } from '../../common/prospect';
import type { Result } from '../../common/result';
import type { Space } from '../../common/space';
import type { Engine } from '../engine/engine';
import type { Run } from '../engine/run-types';
import type { KeptRun, KeptRunOptions } from '../engine/store/kept-run';
import type { Showing } from '../export/formats';
import { shellLine, THIS_SHELL } from '../export/shell-quote';
import { LiveLine } from './live-line';
import {
  rescueResult,
  wantsPictures,
  writeOutFiles,
  type OutFiles,
  type OutFlags,
} from './out-files';
import { printJson, printNote, printText, printWarning } from './output';
import { progressLine, summaryOf } from './summary';

export function printSpaceWarnings(spaces: Space[]): void {
  for (const { summary } of spaces) {
    for (const warning of summary.warnings) printWarning(`${summary.name}: ${warning}`);
  }
}

/** Starts a run, and shows its progress and warnings until it has finished. */
export async function watchRun<Started extends Run>(
  start: (watchers: KeptRunOptions) => Started | Promise<Started>,
): Promise<{ run: Started; result: Result }> {
  const line = new LiveLine();
  try {
    const run = await start({
      onProgress: (progress) => line.show(progressLine(progress)),
      onWarning(text) {
        line.clear();
        printWarning(text);
      },
      onSavingAgain() {
        line.clear();
        printNote('Saving works again.');
      },
    });
    return { run, result: await run.finished };
  } finally {
    line.clear();
  }
}

export interface OutputFlags extends OutFlags {
  json?: boolean;
  mapping?: MappingKind;
}

function printResumeHint(result: Result, folder: string): void {
  if (!canTimeHelp(result)) return;
  const more = result.stopReason === 'cancelled' ? [] : ['--time', '1h'];
  printNote(
    `\nTo continue this run: ${shellLine(['isogap', 'resume', folder, ...more], THIS_SHELL)}`,
  );
}

/** Writes the files that were asked for, and then prints. `kept` is the run, if it has a folder. */
export async function deliverResult(
  engine: Engine,
  result: Result,
  spaces: [Space, Space],
  { json = false, out, mapping = 'best' }: Omit<OutputFlags, 'out'> & { out: OutFiles },
  kept?: KeptRun,
): Promise<void> {
  let showing: Promise<Showing> | undefined;
  const show = (): Promise<Showing> =>
    (showing ??= engine
      .study(spaces, result, mapping, out.differences !== undefined || wantsPictures(out.files))
      .then((study) => ({
        spaces,
        study,
      })));
  await writeOutFiles(out, result, show);
  const hasOtherCopy = json || out.files.length > 0;
  const isSaved = await kept?.saveNow();
  if (kept && !hasOtherCopy && !isSaved) await rescueResult(result);
  result.warnings.forEach(printWarning);
  if (json) return printJson(result);
  // The answer is worth printing even if its study fails.
  printText(summaryOf(result, await show().catch(() => undefined)));
  if (kept && isSaved) printResumeHint(result, kept.folder);
}
