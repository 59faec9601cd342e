import type { Command } from 'commander';
import { DEFAULT_NEAREST } from '../../../common/collection';
import { formatDuration } from '../../../common/duration';
import type { NearestFlags } from '../collection/nearest';
import { countArgument, PAIR_FLAGS } from '../collection/options';
import { addReadingOptions } from '../reading-options';
import { addSolverOptions, timeArgument } from '../solver-options';

export function define(command: Command): void {
  command
    .summary('find the datasets that are nearest to one')
    .description(
      'Finds the nearest of many candidates, and says whether that is proved. Time goes only to ' +
        'the pairs that decide it. In the reading options, x is the query and y the candidates.',
    )
    .argument('<query>', 'a dataset')
    .argument('[files...]', 'files, folders of them, or the folder of a saved collection')
    .option('--count <count>', 'how many to find', countArgument, DEFAULT_NEAREST.count)
    .option(
      '--total-time <time>',
      `budget for the whole search (default: ${formatDuration(DEFAULT_NEAREST.totalTime)})`,
      timeArgument,
    )
    .option('--checkpoint <folder>', "use this collection's work, and keep the query's pairs in it")
    .option('--json', 'print the answer as JSON');
  const perPair = PAIR_FLAGS.filter((name) => name !== 'time' && name !== 'iterations');
  addReadingOptions(addSolverOptions(command, [...perPair, 'threads']), { sides: true })
    .addHelpText(
      'after',
      `
Examples:
  isogap nearest new.swc neurons/ --count 3 --normalize diameter
  isogap nearest crystal.pdb ensemble.pdb --item all --checkpoint run`,
    )
    .action(async (query: string, files: string[], flags: NearestFlags) => {
      const { nearest } = await import('../collection/nearest');
      await nearest(query, files, flags);
    });
}
