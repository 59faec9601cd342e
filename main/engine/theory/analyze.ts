import type { Metric, Space } from '../../../common/space';
import {
  DEFAULT_ANALYSIS_BASE,
  type Analysis,
  type AnalysisOptions,
} from '../../../common/theory/analysis';
import type { Pool } from '../pool';

const metricOf = ({ size, distances }: Space): Metric => ({ size, distances });

function warningsOf({ size, summary, sampling }: Space): string[] {
  const sampled =
    `The figures are for the sample of ${size} of its ${summary.points} points, ` +
    'which is what the solver works on.';
  return [...summary.warnings, ...(sampling ? [sampled] : [])].map(
    (warning) => `${summary.name}: ${warning}`,
  );
}

/** Applies the paper's theorems to two spaces, in a worker. */
export async function analyzeSpaces(
  pool: Pool,
  x: Space,
  y: Space,
  { c = DEFAULT_ANALYSIS_BASE, curve = false }: AnalysisOptions = {},
  signal?: AbortSignal,
): Promise<Analysis> {
  const input = { x: metricOf(x), y: metricOf(y), options: { c, curve } };
  const analysis = await pool.run('analysis.analyze', input, { signal });
  return { ...analysis, warnings: [...[x, y].flatMap(warningsOf), ...analysis.warnings] };
}
