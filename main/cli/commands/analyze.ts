import type { Command, OptionValues } from 'commander';
import { DEFAULT_ANALYSIS_BASE, type Analysis } from '../../../common/theory/analysis';
import { nonconvexityChart } from '../../../common/theory/charts';
import { findingsOf } from '../../../common/theory/wording';
import { formatBound, formatNumber } from '../../../common/wording';
import { withEngine } from '../../engine/engine';
import { WriteGuard } from '../../export/out-file';
import { loadPair } from '../load-pair';
import { printJson, printText, printWarning } from '../output';
import { addReadingOptions } from '../reading-options';
import { addSolverOptions, settingsOf } from '../solver-options';
import { baseArgument, chartArgument } from '../theory/arguments';
import { bar, indented, tableText } from '../theory/text';

interface AnalyzeFlags extends OptionValues {
  c: string;
  curve?: boolean;
  chart?: string;
  json?: boolean;
}

function curveText({ curve, reasons }: Analysis): string[] {
  if (!curve) return [];
  const cell = (value: number, text: string): string => `${bar(2 * value)} ${text}`;
  const rows = curve.map(({ c, nonconvexity, nonconvexityBound }) => [
    c,
    cell(nonconvexityBound, formatBound(nonconvexityBound, 'upper')),
    nonconvexity === null ? '' : cell(nonconvexity, formatNumber(nonconvexity)),
  ]);
  const heading = ['c', 'bound', reasons.curve ? '' : 'non-convexity'];
  return [tableText([heading, ...rows]), ...(reasons.curve ? [reasons.curve] : [])];
}

function analysisText(analysis: Analysis): string {
  return [
    `Both spaces are divided by the larger diameter, ${formatNumber(analysis.scale)}.`,
    ...findingsOf(analysis).map(({ name, value, meaning }) =>
      [`${name}: ${value}`, indented(meaning)].join('\n'),
    ),
    ...curveText(analysis),
  ].join('\n\n');
}

async function analyze(pathX: string, pathY: string, flags: AnalyzeFlags): Promise<void> {
  const guard = new WriteGuard([pathX, pathY]);
  if (flags.chart) await guard.check(flags.chart);
  const analysis = await withEngine(2, async (engine) => {
    const [x, y] = await loadPair(
      engine,
      [pathX, pathY],
      flags,
      settingsOf({ ...flags, method: 'frank-wolfe' }),
    );
    return engine.analyze(x, y, { c: flags.c, curve: flags.curve ?? Boolean(flags.chart) });
  });
  analysis.warnings.forEach(printWarning);
  if (flags.json) printJson(analysis);
  else printText(analysisText(analysis));
  if (flags.chart && analysis.curve) {
    const { baseChartsSvg } = await import('../../export/figures/files');
    await guard.write(flags.chart, baseChartsSvg([nonconvexityChart(analysis.curve)]));
  }
}

export function define(command: Command): void {
  command
    .summary('see what the theory says about the choice of c')
    .description(
      'For X and Y divided by the larger diameter: the distortion gap, the base c from which the ' +
        'relaxation is exact, and the non-convexity of the objective with its bound.',
    )
    .argument('<x>', 'the first dataset')
    .argument('<y>', 'the second dataset')
    .option('--c <base>', 'the base, such as 1e12 or 1+1e-10', baseArgument, DEFAULT_ANALYSIS_BASE)
    .option('--curve', 'also give the non-convexity for bases from 1+1e-10 to 1e40')
    .option('--chart <file>', 'draw that curve in an SVG file', chartArgument)
    .option('--json', 'print the analysis as JSON');
  addSolverOptions(command, ['maxPoints', 'normalize'], { maxPoints: '2000' });
  addReadingOptions(command, { sides: true }).action(analyze);
}
