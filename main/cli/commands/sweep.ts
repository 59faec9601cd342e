import { Option, type Command, type OptionValues } from 'commander';
import { formatDuration } from '../../../common/duration';
import { PAPER_BASES } from '../../../common/theory/bases';
import { sweepCharts } from '../../../common/theory/charts';
import { DEFAULT_SWEEP, type Sweep } from '../../../common/theory/sweep';
import { describeSweep, sweepProgress } from '../../../common/theory/wording';
import { formatBound, formatCount } from '../../../common/wording';
import { withEngine } from '../../engine/engine';
import { WriteGuard } from '../../export/out-file';
import { withInterrupts } from '../interrupts';
import { LiveLine } from '../live-line';
import { loadPair } from '../load-pair';
import { printJson, printText } from '../output';
import { addReadingOptions } from '../reading-options';
import { addSolverOptions, settingsOf } from '../solver-options';
import { baseArgument, chartArgument, countArgument } from '../theory/arguments';
import { bar, tableText } from '../theory/text';
import { printSpaceWarnings } from '../watch-run';

interface SweepFlags extends OptionValues {
  c: string[];
  runs: number;
  iterations: number;
  chart?: string;
  json?: boolean;
}

function sweepText(sweep: Sweep): string {
  const longest = Math.max(...sweep.rows.map(({ meanSeconds }) => meanSeconds));
  const rows = sweep.rows.map(({ c, reached, runs, meanSeconds, bestUpper }) => [
    c,
    `${bar(reached / runs)} ${formatCount(reached)} of ${formatCount(runs)}`,
    `${bar(meanSeconds / longest)} ${formatDuration(meanSeconds)}`,
    formatBound(bestUpper, 'upper', 6),
  ]);
  const heading = ['c', 'reached the best value', 'mean time', 'least upper bound'];
  return [
    ...(rows.length > 0 ? [tableText([heading, ...rows]), ''] : []),
    ...(sweep.complete ? [] : [`Stopped after ${sweepProgress(sweep)}.`]),
    describeSweep(sweep),
  ].join('\n');
}

async function runSweep(
  paths: [string, string],
  flags: SweepFlags,
  signal: AbortSignal,
): Promise<Sweep> {
  const { c: bases, runs, iterations } = flags;
  const settings = settingsOf({ ...flags, c: undefined, method: 'frank-wolfe' });
  const line = new LiveLine();
  const onProgress = (sweep: Sweep): void => line.show(sweepProgress(sweep));
  return withEngine(settings.threads, async (engine) => {
    const spaces = await loadPair(engine, paths, flags, settings, signal);
    printSpaceWarnings(spaces);
    const options = { bases, runs, iterations, seed: settings.seed };
    return engine.sweep(spaces, options, settings, { signal, onProgress });
  }).finally(() => line.clear());
}

async function sweep(pathX: string, pathY: string, flags: SweepFlags): Promise<void> {
  const guard = new WriteGuard([pathX, pathY]);
  if (flags.chart) await guard.check(flags.chart);
  await withInterrupts(async (signal) => {
    const outcome = await runSweep([pathX, pathY], flags, signal);
    if (flags.json) printJson(outcome);
    else printText(sweepText(outcome));
    if (flags.chart && outcome.best) {
      const { baseChartsSvg } = await import('../../export/figures/files');
      await guard.write(flags.chart, baseChartsSvg(sweepCharts(outcome.rows)));
    }
  });
}

export function define(command: Command): void {
  const bases = new Option('--c <bases>', 'a list such as 1+1e-4,10,1e12, or "paper" for its 51')
    .argParser((text) => (text === 'paper' ? PAPER_BASES : text.split(',').map(baseArgument)))
    .default(DEFAULT_SWEEP.bases, `${DEFAULT_SWEEP.bases.length} from 1+1e-10 to 1e40`);
  command
    .summary('find the base c that suits two datasets')
    .description(
      "Runs the paper's Frank–Wolfe algorithm several times for each base c, and shows how often " +
        'it reaches the best value found and how long it takes. Ctrl-C prints the runs so far.',
    )
    .argument('<x>', 'the first dataset')
    .argument('<y>', 'the second dataset')
    .addOption(bases)
    .option('--runs <count>', 'runs for each base', countArgument, DEFAULT_SWEEP.runs)
    .option('--iterations <count>', 'budget of one run', countArgument, DEFAULT_SWEEP.iterations)
    .option('--chart <file>', 'draw both charts in an SVG file', chartArgument)
    .option('--json', 'print the sweep, with its best result, as JSON');
  addSolverOptions(command, ['threads', 'seed', 'maxPoints', 'normalize'], { maxPoints: '2000' });
  addReadingOptions(command, { sides: true }).action(sweep);
}
