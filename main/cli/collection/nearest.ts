import type { OptionValues } from 'commander';
import { ALL_ITEMS, type Nearest, type Neighbour } from '../../../common/collection';
import { formatDuration } from '../../../common/duration';
import { describeNearest } from '../../../common/findings/wording';
import { countOf, formatCount } from '../../../common/wording';
import { withEngine } from '../../engine/engine';
import { withInterrupts } from '../interrupts';
import { LiveLine } from '../live-line';
import { printJson, printNote, printText } from '../output';
import { readingOf } from '../reading-options';
import { settingsOf } from '../solver-options';
import { givenSettings } from './options';
import { aligned, describeBounds, readingWatchers, someOf } from './report';

export interface NearestFlags extends OptionValues {
  count: number;
  totalTime?: number;
  checkpoint?: string;
  json?: boolean;
}

function rowsOf(list: Neighbour[]): string[] {
  return aligned(list.map((one) => [one.name, describeBounds(one), one.group ?? '']));
}

function summaryOf(answer: Nearest): string {
  const { query, neighbours, rivals, candidates } = answer;
  return [
    `Nearest to ${query}, of ${countOf(candidates, 'candidate')}:`,
    ...someOf(rowsOf(neighbours), Infinity),
    '',
    describeNearest(answer),
    ...(rivals.length > 0 ? someOf(rowsOf(rivals)) : []),
  ].join('\n');
}

function progressLine({ rivals, compared, seconds }: Nearest): string {
  const stage =
    rivals.length > 0
      ? `${formatCount(rivals.length)} could still be nearer`
      : 'Putting them in order';
  return `${stage}   ${formatCount(compared)} compared   ${formatDuration(Math.ceil(seconds))} so far`;
}

export function nearest(query: string, files: string[], flags: NearestFlags): Promise<void> {
  const { count, totalTime, checkpoint } = flags;
  // A plain --item all can only mean the candidates.
  const queryReading = readingOf(
    flags.item === ALL_ITEMS ? { ...flags, item: undefined } : flags,
    'x',
  );
  const request = { query, files, count, totalTime, checkpoint, queryReading };
  const line = new LiveLine();
  return withInterrupts(async (signal) => {
    const answer = await withEngine(settingsOf(flags).threads, (engine) =>
      engine.nearest(
        { ...request, reading: readingOf(flags, 'y'), settings: givenSettings(flags) },
        {
          ...readingWatchers(line, signal),
          onProgress: process.stderr.isTTY ? (now) => line.show(progressLine(now())) : undefined,
        },
      ),
    ).finally(() => line.clear());
    if (flags.json) return printJson(answer);
    printText(summaryOf(answer));
    if (answer.proved || signal.aborted) return;
    const keeping =
      checkpoint === undefined ? ' With --checkpoint, the next run goes on from this one.' : '';
    printNote(`A larger --total-time may decide it.${keeping}`);
  });
}
