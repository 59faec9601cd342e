import type { Shard, Tally } from '../../../common/collection';
import { formatDuration } from '../../../common/duration';
import { MOST_POINTS } from '../../../common/settings';
import { countOf, formatCount } from '../../../common/wording';
import type { Report } from '../../engine/collection/jobs';
import { withEngine } from '../../engine/engine';
import { withInterrupts } from '../interrupts';
import { LiveLine } from '../live-line';
import { printNote } from '../output';
import { readingOf } from '../reading-options';
import { settingsOf } from '../solver-options';
import { givenSettings, type SolvingFlags } from './options';
import { printReport, readingWatchers } from './report';

const SHOW_EVERY_MS = 250;

/** Away from a terminal, as in a job's log. */
const LOG_EVERY_MS = 300_000;

export interface MatrixFlags extends SolvingFlags {
  shard?: Shard;
}

function progressLine({ pairs, owed, proved }: Tally, seconds: number): string {
  const stage =
    owed > 0
      ? `${formatCount(pairs - owed)} of ${countOf(pairs, 'pair')} done`
      : 'Narrowing the widest intervals';
  return `${stage}   ${formatCount(proved)} proved   ${formatDuration(Math.ceil(seconds))} so far`;
}

function followSolving(line: LiveLine, tally: () => Tally, shard?: Shard): NodeJS.Timeout {
  const { pairs, owed } = tally();
  const share = shard ? `Shard ${shard.index}/${shard.count} has ${countOf(pairs, 'pair')}. ` : '';
  const plan =
    owed < pairs ? `Going on: ${formatCount(pairs - owed)} done, ${formatCount(owed)} to do.` : '';
  line.clear();
  if (share || plan) printNote((share + plan).trim());
  const started = performance.now();
  const progress = (): string => progressLine(tally(), (performance.now() - started) / 1000);
  return process.stderr.isTTY
    ? setInterval(() => line.show(progress()), SHOW_EVERY_MS)
    : setInterval(() => printNote(progress()), LOG_EVERY_MS);
}

function advice(
  { tally, manifest }: Report,
  flags: MatrixFlags,
  isStopped: boolean,
): string | undefined {
  const { members, settings } = manifest;
  if (tally.owed > 0 || isStopped) return 'It is saved. Run the same command again to go on.';
  if (flags.shard) return '"isogap merge" joins the shards.';
  if (tally.open > 0)
    return 'Run it again with a larger --time, or with --total-time, to narrow the intervals.';
  if (settings.tolerance && tally.proved < tally.pairs) {
    return 'Some pairs stopped at the tolerance. Run it again with --tolerance 0 to narrow them.';
  }
  if (members.some(({ summary }) => summary.points > settings.maxPoints)) {
    return `Some datasets were sampled. A larger --max-points narrows their intervals, and ${MOST_POINTS} uses them whole.`;
  }
  return flags.out || flags.json
    ? undefined
    : 'Run it again with --out table.csv to write the tables, or --out tree.nwk for the dendrogram.';
}

export function matrix(files: string[], flags: MatrixFlags): Promise<void> {
  const { checkpoint, groups, out, mappings, shard, totalTime } = flags;
  const request = { files, checkpoint, groups, out, mappings, shard, totalTime };
  const line = new LiveLine();
  let timer: NodeJS.Timeout | undefined;
  return withInterrupts(async (signal) => {
    const report = await withEngine(settingsOf(flags).threads, (engine) =>
      engine.matrixReport(
        { ...request, reading: readingOf(flags), settings: givenSettings(flags) },
        {
          ...readingWatchers(line, signal),
          onSolving: (tally) => (timer = followSolving(line, tally, shard)),
        },
      ),
    ).finally(() => {
      clearInterval(timer);
      line.clear();
    });
    printReport(report, flags.json);
    const next = advice(report, flags, signal.aborted);
    if (next) printNote(next);
  });
}
