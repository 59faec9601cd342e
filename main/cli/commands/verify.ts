import type { Command, OptionValues } from 'commander';
import type { Settings } from '../../../common/settings';
import { withEngine } from '../../engine/engine';
import { printJson, printNote, printText, printWarning } from '../output';
import { addReadingOptions, readingOf } from '../reading-options';
import { addSolverOptions } from '../solver-options';

type VerifyFlags = OptionValues & Partial<Pick<Settings, 'normalize'>>;

async function verify(x: string, y: string, result: string, flags: VerifyFlags): Promise<void> {
  const { readMappingFile } = await import('../../export/mapping-file');
  const claim = await readMappingFile(result);
  const datasets = [
    { source: { path: x }, reading: readingOf(flags, 'x') },
    { source: { path: y }, reading: readingOf(flags, 'y') },
  ];
  const { normalize } = flags;
  const { upper, objection } = await withEngine(2, (engine) =>
    engine.verify({ datasets, normalize, claim, claimName: result, onWarning: printWarning }),
  );
  if (flags.json) printJson({ upper, claimed: claim.upper ?? null, verified: !objection });
  else if (!objection)
    printText(`Verified: the mapping pair shows that the distance is at most ${upper}.`);
  if (!objection) return;
  printNote(`Not verified. ${objection}`);
  process.exitCode = 1;
}

export function define(command: Command): void {
  command
    .summary("check a result's upper bound against the files")
    .description(
      'Computes the upper bound again from the mapping pair in RESULT, and exits with 1 if the file ' +
        'claims less. For sampled spaces it checks the samples and their radii. A lower bound is the ' +
        'outcome of a search, and cannot be checked this way.',
    )
    .argument('<x>', 'the first dataset')
    .argument('<y>', 'the second dataset')
    .argument('<result>', 'a result as JSON, or any JSON object with f and g')
    .option('--json', 'print the outcome as JSON');
  addSolverOptions(command, ['normalize'], { normalize: 'as in the result, or none' });
  addReadingOptions(command, { sides: true }).action(verify);
}
