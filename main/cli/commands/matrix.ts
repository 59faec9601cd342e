import type { Command } from 'commander';
import type { MatrixFlags } from '../collection/matrix';
import { addOutputOptions, addSolvingOptions, shardArgument } from '../collection/options';

export function define(command: Command): void {
  command
    .summary('bound the distances between all pairs of many datasets')
    .description(
      'Compares every two datasets, and keeps the work in a folder. Run it again to go on: only ' +
        'what is new is computed. --time and --iterations are for each pair. With --item all, every ' +
        'model, frame, tree or molecule in a file is a dataset.',
    )
    .argument('[files...]', 'files, or folders of them; with none, the saved collection goes on')
    .requiredOption('--checkpoint <folder>', 'where the collection is kept')
    .option('--shard <I/N>', 'compute only the I-th of N parts, for "isogap merge"', shardArgument)
    .option('--json', 'print the names, both tables and the findings as JSON');
  addSolvingOptions(addOutputOptions(command), ['threads'])
    .addHelpText(
      'after',
      `
Examples:
  isogap matrix shapes/ --checkpoint run --normalize diameter --out distances.csv
  isogap matrix ensemble.pdb --item all --checkpoint run --out models.nwk
  isogap matrix networks/ --checkpoint run --time 5s --total-time 8h`,
    )
    .action(async (paths: string[], flags: MatrixFlags) => {
      const { matrix } = await import('../collection/matrix');
      await matrix(paths, flags);
    });
}
