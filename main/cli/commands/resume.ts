import type { Command } from 'commander';
import { Engine, withEngine } from '../../engine/engine';
import { availableThreads } from '../../engine/pool';
import type { ResumeChanges } from '../../engine/store/resume-settings';
import { withInterrupts } from '../interrupts';
import {
  addMappingOptions,
  addOutOption,
  checkFigures,
  planOutFiles,
  wantsPictures,
} from '../out-files';
import { addSolverOptions, UNLIMITED } from '../solver-options';
import { deliverResult, watchRun, type OutputFlags } from '../watch-run';

async function resume(folder: string, flags: ResumeChanges & OutputFlags): Promise<void> {
  const { time, iterations, tolerance } = flags;
  const { x, y, settings } = await Engine.describe(folder);
  const out = await planOutFiles(flags, [x, y]);
  const threads = flags.threads ?? Math.min(settings.threads, availableThreads());
  const fit = flags.fit || flags.mapping === 'fit';
  const changes = { time: time === Infinity ? null : time, iterations, tolerance, threads, fit };
  await withInterrupts((signal) =>
    withEngine(threads, async (engine) => {
      if (wantsPictures(out.files)) {
        const saved = await engine.open(folder);
        checkFigures(out, [saved.x, saved.y]);
      }
      const { run, result } = await watchRun((watchers) =>
        engine.resume(folder, changes, { ...watchers, signal }),
      );
      await deliverResult(engine, result, [run.x, run.y], { ...flags, out }, run);
    }),
  );
}

/** Here the solver's flags mean "more" and "as before". */
const HELP: Record<string, string> = {
  time: `how much longer to run: 30s, 5m, 8h or ${UNLIMITED} (default: what was left)`,
  iterations: 'how many more Frank–Wolfe iterations to allow',
  fit: 'also find the mapping of least typical error',
  threads: 'worker threads (default: as before, up to the number of cores)',
};

export function define(command: Command): void {
  command
    .summary('continue a saved run')
    .description(
      'Continues the run that compare --checkpoint or the app kept in DIR. The input files are not ' +
        'needed. With nothing left to do, it prints the saved result.',
    )
    .argument('<dir>', "the run's folder")
    .option('--json', 'print the whole result, with the mapping pair, as JSON');
  addMappingOptions(addOutOption(command));
  addSolverOptions(command, ['time', 'iterations', 'tolerance', 'threads', 'fit']).action(resume);
  for (const option of command.options)
    option.description = HELP[option.name()] ?? option.description;
}
