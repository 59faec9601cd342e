import type { Command, OptionValues } from 'commander';
import { SETTINGS, type Settings } from '../../../common/settings';
import { Engine, withEngine } from '../../engine/engine';
import { requireNamesakes } from '../../engine/mapping/study';
import { withInterrupts } from '../interrupts';
import { loadPair } from '../load-pair';
import {
  addMappingOptions,
  addOutOption,
  checkFigures,
  planOutFiles,
  wantsPictures,
} from '../out-files';
import { addReadingOptions } from '../reading-options';
import { addSolverOptions, settingsOf } from '../solver-options';
import { deliverResult, printSpaceWarnings, watchRun, type OutputFlags } from '../watch-run';

interface CompareFlags extends OptionValues, OutputFlags {
  checkpoint?: string;
  start?: string;
  fit?: boolean;
}

async function startOf(text = 'random'): Promise<Settings['start']> {
  const { type } = SETTINGS.start;
  const named = type.parse(text);
  if (type.holds(named)) return named;
  const { readMappingFile } = await import('../../export/mapping-file');
  const { f, g } = await readMappingFile(text);
  return { f, g };
}

async function compare(pathX: string, pathY: string, flags: CompareFlags): Promise<void> {
  const { checkpoint } = flags;
  const fit = flags.fit || flags.mapping === 'fit';
  const settings = settingsOf({ ...flags, fit, start: await startOf(flags.start) });
  const out = await planOutFiles(flags, [pathX, pathY, flags.start], checkpoint);
  if (checkpoint !== undefined) await Engine.requireNoRun(checkpoint);
  // A saved run has pictures, for a report from a later resume.
  const shape = { ...settings, picture: checkpoint !== undefined || wantsPictures(out.files) };
  await withInterrupts((signal) =>
    withEngine(settings.threads, async (engine) => {
      const [x, y] = await loadPair(engine, [pathX, pathY], flags, shape, signal);
      printSpaceWarnings([x, y]);
      checkFigures(out, [x, y]);
      if (flags.mapping === 'labels') requireNamesakes(x, y);
      const { run, result } = await watchRun((watchers) =>
        engine.compare([x, y], settings, { ...watchers, signal, folder: checkpoint }),
      );
      await deliverResult(
        engine,
        result,
        [x, y],
        { ...flags, out: { ...out, paths: [pathX, pathY] } },
        'folder' in run ? run : undefined,
      );
    }),
  );
}

export function define(command: Command): void {
  command
    .summary('bound the distance between two datasets')
    .description(
      'Gives a proved interval for the Gromov–Hausdorff distance between X and Y, often the exact ' +
        'value, and the mapping pair that achieves the upper bound. Ctrl-C prints the best so far.',
    )
    .argument('<x>', 'a distance matrix, point cloud, graph, mesh, molecule or tree')
    .argument('<y>', 'another, of any kind')
    .option('--json', 'print the whole result, with the mapping pair, as JSON')
    .option('--checkpoint <dir>', 'keep the run in this folder, for isogap resume');
  addMappingOptions(addOutOption(command));
  addSolverOptions(command);
  addReadingOptions(command, { sides: true })
    .addHelpText(
      'after',
      `
Examples:
  isogap compare cat.off lion.off --normalize diameter --time 1m
  isogap compare a.csv b.csv --time 8h --checkpoint run --out result.json
  isogap compare open.pdb closed.pdb --mapping labels --differences moves.csv
  isogap compare first.nwk second.nwk --out tanglegram.svg`,
    )
    .action(compare);
}
