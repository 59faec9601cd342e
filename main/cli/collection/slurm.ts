import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { ALL_ITEMS } from '../../../common/collection';
import { formatDuration } from '../../../common/duration';
import { InputError } from '../../../common/errors';
import { readingArguments } from '../../../common/overrides';
import type { Reading } from '../../../common/reading';
import { flagOfSetting, settingOf } from '../../../common/settings';
import { countOf } from '../../../common/wording';
import { requireTwo } from '../../engine/collection/gather';
import { planFiles } from '../../engine/collection/plan-files';
import { withEngine } from '../../engine/engine';
import { WriteGuard } from '../../export/out-file';
import { printNote, printWarning } from '../output';
import { readingOf } from '../reading-options';
import { settingsOf } from '../solver-options';
import { givenSettings, PAIR_FLAGS, type SolvingFlags } from './options';
import { printLeftOut } from './report';
import { NOTICE_SECONDS, shellWord, slurmScript } from './slurm-script';

const HOUR = 3600;
const MOST_DEFAULT_TASKS = 100;
const LONGEST_DEFAULT_LIMIT = 12 * HOUR;

/** For reading the files, and for the notice before the limit. */
const SPARE_SECONDS = 900;

/** Slurm looks at time limits only once a minute, so its notice can come that much early. */
const SHORTEST_LIMIT = NOTICE_SECONDS + 120;

export interface SlurmFlags extends SolvingFlags {
  script?: string;
  tasks?: number;
  cpus: number;
  timeLimit?: number;
  sbatch?: string[];
}

/** The size of the array and the limit of a task, if every pair took all its time. */
function allocation(pairs: number, flags: SlurmFlags): { tasks: number; seconds: number } {
  const { cpus, totalTime, timeLimit } = flags;
  const perPair = settingsOf(flags).time ?? Infinity;
  const hours = Math.ceil((pairs * perPair) / cpus / HOUR);
  const tasks = flags.tasks ?? Math.min(MOST_DEFAULT_TASKS, Math.ceil(pairs / cpus), hours);
  const needed = 1.1 * Math.ceil(pairs / tasks / cpus) * perPair + SPARE_SECONDS;
  const wanted = totalTime ? totalTime + SPARE_SECONDS : Math.min(needed, LONGEST_DEFAULT_LIMIT);
  // A task that is queued again starts its total anew, so the total must fit in one go.
  const shortest = SHORTEST_LIMIT + (totalTime ?? 0);
  if (timeLimit !== undefined && timeLimit < shortest) {
    const cause = `--time-limit must be at least ${formatDuration(shortest)}, to leave time for ${totalTime ? '--total-time and ' : ''}saving.`;
    throw new InputError({ cause });
  }
  return { tasks, seconds: timeLimit ?? wanted };
}

function solvingArguments(flags: SlurmFlags): string[] {
  const given = givenSettings(flags);
  const solving = PAIR_FLAGS.filter((name) => name in given).flatMap((name) => {
    const { type } = settingOf(name);
    return type.argument ? [flagOfSetting(name), type.format(given[name])] : [flagOfSetting(name)];
  });
  if (flags.totalTime) solving.push('--total-time', settingOf('time').type.format(flags.totalTime));
  return [...solving, ...readingArguments(readingOf(flags))];
}

function outputArguments({ out, mappings }: SlurmFlags, folder: string, groups?: string): string[] {
  const files = out ?? ['distances.csv', 'distances.json'].map((name) => path.join(folder, name));
  return [
    ...files.flatMap((file) => ['--out', path.resolve(file)]),
    ...(mappings === undefined ? [] : ['--mappings', path.resolve(mappings)]),
    ...(groups === undefined ? [] : ['--groups', path.resolve(groups)]),
  ];
}

/** A mistyped name should show now, and not after a night in the queue. */
async function countDatasets(files: string[], reading: Reading): Promise<number> {
  const present = files.filter((file) => existsSync(file));
  for (const file of files) {
    if (!existsSync(file)) printWarning(`${file} does not exist. The tasks will skip it.`);
  }
  if (reading.item !== ALL_ITEMS) return present.length;
  return withEngine(1, async (engine) => {
    let count = 0;
    for (const file of present) {
      const request = { source: { path: file }, reading: { ...reading, item: undefined } };
      count += (await engine.inspect(request)).facts?.items?.length ?? 1;
    }
    return count;
  });
}

export async function slurm(paths: string[], flags: SlurmFlags): Promise<void> {
  const { script: target, cpus, sbatch = [] } = flags;
  const { inputs, groups } = await planFiles({ ...flags, files: paths }, printLeftOut);
  const files = inputs.map((input) => path.resolve(input.path));
  const datasets = await countDatasets(files, readingOf(flags));
  requireTwo(datasets);
  const pairs = (datasets * (datasets - 1)) / 2;
  const { tasks, seconds } = allocation(pairs, flags);
  const folder = path.resolve(flags.checkpoint);
  const script = slurmScript({
    name: `isogap-${createHash('sha256').update(folder).digest('hex').slice(0, 6)}`,
    isogap: [
      // The packaged app serves as the command line only with this set.
      ...(process.versions.electron ? ['env', 'ELECTRON_RUN_AS_NODE=1'] : []),
      process.execPath,
      path.resolve(process.argv[1]),
    ],
    solving: solvingArguments(flags),
    outputs: outputArguments(flags, folder, groups),
    ...{ folder, files, tasks, cpus, seconds, sbatch },
  });
  if (target === undefined) process.stdout.write(script);
  else await new WriteGuard([...inputs, groups]).write(target, script);
  printNote(
    `${countOf(pairs, 'pair')} in ${countOf(tasks, 'task')} of ${countOf(cpus, 'core')}, each with ` +
      `a limit of ${formatDuration(seconds)}. Submit it with: sbatch ${shellWord(target ?? 'SCRIPT')}`,
  );
}
