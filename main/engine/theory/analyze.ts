import { dataOf, metricOf, type Metric, type Space } from '../../../common/space';
import {
  DEFAULT_ANALYSIS_BASE,
  type Analysis,
  type AnalysisOptions,
} from '../../../common/theory/analysis';
import { formatCount } from '../../../common/wording';
import type { Pool } from '../pool';

async function matrixOf(pool: Pool, space: Space): Promise<Metric> {
  if (space.distances) return metricOf(space);
  return pool.run('large.sample', { data: dataOf(space), points: space.size });
}

function warningsOf({ size, summary, sampling }: Space): string[] {
  const sampled =
    `The figures are for the sample of ${formatCount(size)} of its ${formatCount(summary.points)} points, ` +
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
  const [ofX, ofY] = await Promise.all([x, y].map((space) => matrixOf(pool, space)));
  const input = { x: ofX, y: ofY, options: { c, curve } };
  const analysis = await pool.run('analysis.analyze', input, { signal });
  return { ...analysis, warnings: [...[x, y].flatMap(warningsOf), ...analysis.warnings] };
}
