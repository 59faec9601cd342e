import type { Input, Shard, Tally } from '../../../common/collection';
import { formatDuration } from '../../../common/duration';
import { InputError } from '../../../common/errors';
import { countOf } from '../../../common/wording';
import { Collection } from '../../engine/collection/collection';
import { gatherCollection } from '../../engine/collection/gather';
import type { Warn } from '../../engine/collection/manifest';
import { solveCollection } from '../../engine/collection/solve';
import { withPool, type Pool } from '../../engine/pool';
import { factsOf } from '../../export/collection';
import { withInterrupts } from '../interrupts';
import { LiveLine } from '../live-line';
import { printNote, printWarning } from '../output';
import { readingOf } from '../reading-options';
import { settingsOf } from '../solver-options';
import type { SolvingFlags } from './options';
import { planFiles } from './plan-files';
import { deliver, printFileNotes } from './report';

const SHOW_EVERY_MS = 250;

/** Away from a terminal, as in a job's log. */
const LOG_EVERY_MS = 300_000;

export interface MatrixFlags extends SolvingFlags {
  shard?: Shard;
}

interface Job {
  pool: Pool;
  flags: MatrixFlags;
  signal: AbortSignal;
  line: LiveLine;
  warn: Warn;
}

function gather({ pool, flags, signal, line, warn }: Job, inputs: Input[]): Promise<Collection> {
  const request = { folder: flags.checkpoint, inputs, settings: settingsOf(flags) };
  let read = 0;
  return gatherCollection(
    pool,
    { ...request, reading: readingOf(flags) },
    {
      warn,
      signal,
      onFile(outcome) {
        line.clear();
        printFileNotes(outcome);
        line.show(`Read ${++read} of ${countOf(inputs.length, 'file')}`);
      },
    },
  );
}

/** Without files, the stored spaces and settings count. */
function reopen({ pool, flags, warn }: Job): Promise<Collection> {
  if (flags.normalize || flags.maxPoints || Object.keys(readingOf(flags)).length > 0) {
    const cause = 'To read, sample or normalize the datasets in another way, name their files.';
    throw new InputError({ cause });
  }
  return Collection.open(pool, flags.checkpoint, warn, (stored) =>
    settingsOf(flags, { ...stored, threads: pool.threads }),
  );
}

function progressLine({ pairs, owed, proved }: Tally, seconds: number): string {
  const stage =
    owed > 0
      ? `${pairs - owed} of ${countOf(pairs, 'pair')} done`
      : 'Narrowing the widest intervals';
  return `${stage}   ${proved} proved   ${formatDuration(Math.ceil(seconds))} so far`;
}

async function solve({ pool, flags, signal, line }: Job, collection: Collection): Promise<void> {
  const { shard, totalTime } = flags;
  const { pairs, owed } = collection.tally(shard);
  const share = shard ? `Shard ${shard.index}/${shard.count} has ${countOf(pairs, 'pair')}. ` : '';
  const plan = owed < pairs ? `Going on: ${pairs - owed} done, ${owed} to do.` : '';
  line.clear();
  if (share || plan) printNote((share + plan).trim());
  const started = performance.now();
  const progress = (): string =>
    progressLine(collection.tally(shard), (performance.now() - started) / 1000);
  const timer = process.stderr.isTTY
    ? setInterval(() => line.show(progress()), SHOW_EVERY_MS)
    : setInterval(() => printNote(progress()), LOG_EVERY_MS);
  await solveCollection(pool, collection, { shard, totalTime, signal }).finally(() => {
    clearInterval(timer);
    line.clear();
  });
}

function advice(collection: Collection, { flags, signal }: Job): string | undefined {
  const { owed, open } = collection.tally(flags.shard);
  if (owed > 0 || signal.aborted) return 'It is saved. Run the same command again to go on.';
  if (flags.shard) return '"isogap merge" joins the shards.';
  if (open > 0)
    return 'Run it again with a larger --time, or with --total-time, to narrow the intervals.';
  const { members, settings } = collection.manifest;
  if (members.some(({ summary }) => summary.points > settings.maxPoints)) {
    return 'Some datasets were sampled. A larger --max-points narrows their intervals.';
  }
  return flags.out || flags.json
    ? undefined
    : 'Run it again with --out table.csv to write the tables.';
}

export async function matrix(paths: string[], flags: MatrixFlags): Promise<void> {
  const inputs = await planFiles(paths, flags);
  const line = new LiveLine();
  const warn: Warn = (warning) => {
    line.clear();
    printWarning(warning);
  };
  await withInterrupts((signal) =>
    withPool(settingsOf(flags).threads, async (pool) => {
      const job = { pool, flags, signal, line, warn };
      const opening = paths.length > 0 ? gather(job, inputs) : reopen(job);
      const collection = await opening.finally(() => line.clear());
      await solve(job, collection).finally(() =>
        deliver(collection, collection.tables(), factsOf(collection), flags),
      );
      const next = advice(collection, job);
      if (next) printNote(next);
    }),
  );
}
