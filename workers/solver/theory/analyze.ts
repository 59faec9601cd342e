import { parseLogBase } from '../../../common/base';
import type { Metric } from '../../../common/space';
import type { Analysis, AnalysisOptions, Nonconvexity } from '../../../common/theory/analysis';
import { USUAL_BASES } from '../../../common/theory/bases';
import { formatCount } from '../../../common/wording';
import { differenceSteps, distinctDistances } from './distortion-gap';
import { nonconvexity } from './nonconvexity';
import { nonconvexityBound } from './nonconvexity-bound';

// Each limit stands for a few seconds of work.
const MOST_DIFFERENCES = 2.5e7;
const MOST_POINTS_FOR_EIGENVALUES = 36;
const MOST_POINTS_FOR_CURVE = 20;

/** Of the larger diameter: 64 units in the last place, which covers the sums along a path. */
const ROUNDING = 2 ** -46;

const MERGED_WARNING =
  `Some values of |dX − dY| differ by less than ${ROUNDING.toPrecision(2)} of the diameter. ` +
  'That is taken for rounding, and they count as equal. If they truly differ, the gap is ' +
  'below that and the threshold is far higher.';

const SMALL_GAP_WARNING =
  'The distortion gap is very small for so few distinct distances. It may come from rounding ' +
  'in the input, and not from the shapes.';

type Gap = Pick<Analysis, 'distortionGap' | 'log10Threshold' | 'reasons' | 'warnings'>;

function noGap(reason: string): Gap {
  const reasons = { distortionGap: reason, log10Threshold: 'It needs the distortion gap.' };
  return { distortionGap: null, log10Threshold: null, reasons, warnings: [] };
}

/** Among k values at random, the least step is near 1/k². A rounded file gives a far smaller one. */
function looksRounded(gap: number, distinctValues: number): boolean {
  return gap < 1e-3 && gap * distinctValues ** 2 < 1e-2;
}

function gapOf(x: Metric, y: Metric, scale: number): Gap {
  if (scale === 0) return noGap('Every distance is 0, so every mapping pair is a best one.');
  const [a, b] = [x, y].map((space) => distinctDistances(space, ROUNDING * scale));
  if (a.values.length * b.values.length > MOST_DIFFERENCES) {
    return noGap(
      `The spaces have ${formatCount(a.values.length)} and ${formatCount(b.values.length)} distinct distances, which ` +
        `make more than ${MOST_DIFFERENCES / 1e6} million differences to sort.`,
    );
  }
  // Subtracting first and dividing last keeps whole-number distances exact.
  const steps = differenceSteps(a.values, b.values, ROUNDING * scale);
  const distortionGap = steps.least / scale;
  const isWhole = [a, b].every(({ values }) => values.every(Number.isInteger));
  const slots = x.size + y.size;
  return {
    distortionGap,
    log10Threshold: Math.log10((slots * (slots - 1)) / 2) / distortionGap,
    reasons: {},
    warnings: [
      ...(a.merged || b.merged || steps.merged ? [MERGED_WARNING] : []),
      ...(!isWhole && looksRounded(distortionGap, steps.distinct) ? [SMALL_GAP_WARNING] : []),
    ],
  };
}

function diameterOf({ distances }: Metric): number {
  return distances.reduce((most, value) => Math.max(most, value), 0);
}

export function analyzeMetrics(
  x: Metric,
  y: Metric,
  { c, curve }: Required<AnalysisOptions>,
): Analysis {
  const scale = Math.max(diameterOf(x), diameterOf(y));
  const points = x.size + y.size;
  const at = (base: string, mostPoints: number): Nonconvexity => ({
    c: base,
    nonconvexity: points > mostPoints ? null : nonconvexity(x, y, scale, parseLogBase(base)),
    nonconvexityBound: nonconvexityBound(x, y, scale, parseLogBase(base)),
  });
  const tooLarge = (what: string, limit: number): string =>
    `${what} computed for up to ${formatCount(limit)} points in both spaces together, and these have ${formatCount(points)}.`;

  const analysis: Analysis = {
    ...at(c, MOST_POINTS_FOR_EIGENVALUES),
    ...gapOf(x, y, scale),
    scale,
  };
  if (analysis.nonconvexity === null) {
    analysis.reasons.nonconvexity = tooLarge('The eigenvalues are', MOST_POINTS_FOR_EIGENVALUES);
  }
  if (!curve) return analysis;
  if (points > MOST_POINTS_FOR_CURVE) {
    analysis.reasons.curve = tooLarge('The curve of the non-convexity is', MOST_POINTS_FOR_CURVE);
  }
  return { ...analysis, curve: USUAL_BASES.map((base) => at(base, MOST_POINTS_FOR_CURVE)) };
}
