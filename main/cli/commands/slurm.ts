import { InvalidArgumentError, type Command } from 'commander';
import {
  addOutputOptions,
  addSolvingOptions,
  countArgument,
  finiteTime,
  repeated,
} from '../collection/options';
import type { SlurmFlags } from '../collection/slurm';

/** #SBATCH lines have quoting rules of their own, so only what needs no quoting may stand there. */
function sbatchOption(text: string, before?: string[]): string[] {
  if (/^--(array|cpus-per-task|dependency|job-name|signal|time|wrap)(=|$)/.test(text)) {
    throw new InvalidArgumentError('The script sets it. See --tasks, --cpus and --time-limit.');
  }
  if (/^--[a-z][a-z-]*(=[\w.,:@/%+=&|*[\]-]+)?$/.test(text)) return repeated(text, before);
  throw new InvalidArgumentError('It must be like --partition=long, without spaces or quotes.');
}

export function define(command: Command): void {
  command
    .summary('write a Slurm script that computes a collection on a cluster')
    .description(
      'Writes a job-array script for sbatch. Each task computes a shard, saves before its time ' +
        'limit and is queued again. A job that depends on the array then merges the shards. ' +
        '--time and --iterations are for each pair, and --total-time is for each task.',
    )
    .argument('<files...>', 'files, or folders of them, on a file system that the nodes share')
    .option('--checkpoint <folder>', 'where the collection is kept', 'isogap-collection')
    .option('--script <file>', 'write the script here, and not to standard output');
  addOutputOptions(command)
    .optionsGroup('Slurm:')
    .option(
      '--tasks <count>',
      'tasks in the array (default: about an hour each, at most 100)',
      countArgument,
    )
    .option('--cpus <count>', 'cores for each task', countArgument, 1)
    .option(
      '--time-limit <time>',
      'wall time of a task (default: what it needs, at most 12h)',
      finiteTime,
    )
    .option(
      '--sbatch <option>',
      'pass on an option, as in --sbatch=--mem=8G (can be repeated)',
      sbatchOption,
    );
  addSolvingOptions(command)
    .addHelpText(
      'after',
      `
Example:
  isogap slurm shapes/ --checkpoint run --time 1m --tasks 20 --cpus 8 > job.sh
  sbatch job.sh`,
    )
    .action(async (paths: string[], flags: SlurmFlags) => {
      const { slurm } = await import('../collection/slurm');
      await slurm(paths, flags);
    });
}
