// How the diagnostics read, the same in the terminal and the window.
import { countOf, describeAnswer, formatBound, formatCount, formatNumber } from '../wording';
import type { Analysis } from './analysis';
import type { Generated } from './recipe';
import { bestRow, finishedRuns, type Sweep } from './sweep';

export interface Finding {
  name: string;
  value: string;
  /** What it means for the user, or why there is no value. */
  meaning: string;
}

/** The largest base that the solver takes is 1e100. */
const LARGEST_LOG10_BASE = 100;

function thresholdFinding(log10: number): Omit<Finding, 'name'> {
  const promise = 'From this c on, the global minimum of the objective is a best mapping pair.';
  const advice =
    log10 <= LARGEST_LOG10_BASE
      ? 'A larger c gains nothing, and a far smaller one often works as well.'
      : 'No computation can use so large a c, so rely on the proved interval instead.';
  const power = formatBound(log10, 'upper').replace(/.*e.*/, '($&)');
  return { value: `10^${power}`, meaning: `${promise} ${advice}` };
}

function landscape(nonconvexity: number): string {
  if (nonconvexity < 0.05)
    return 'The objective is nearly convex, but it judges distortion loosely.';
  if (nonconvexity < 0.4) return 'The objective has local minima, so restarts matter.';
  return 'The objective is close to its most rugged, so expect to need many restarts.';
}

export function findingsOf(analysis: Analysis): Finding[] {
  const { c, distortionGap, log10Threshold, nonconvexity, reasons, scale } = analysis;
  const missing = (reason = ''): Omit<Finding, 'name'> => ({
    value: 'not computed',
    meaning: reason,
  });
  return [
    {
      name: 'Distortion gap',
      ...(distortionGap === null
        ? missing(reasons.distortionGap)
        : {
            value: formatNumber(distortionGap),
            meaning:
              'Two mapping pairs are equally good, or their distances differ by at least ' +
              `${formatNumber((distortionGap * scale) / 2)} in the units of the input.`,
          }),
    },
    {
      name: 'Exact from c',
      ...(log10Threshold === null
        ? missing(reasons.log10Threshold)
        : thresholdFinding(log10Threshold)),
    },
    {
      name: `Non-convexity at c = ${c}`,
      ...(nonconvexity === null
        ? missing(reasons.nonconvexity)
        : {
            value: formatNumber(nonconvexity),
            meaning: `It runs from 0 to 0.5. ${landscape(nonconvexity)}`,
          }),
    },
    {
      name: 'Bound on non-convexity',
      value: formatBound(analysis.nonconvexityBound, 'upper'),
      meaning:
        'The non-convexity is at most this. A low bound proves a nearly convex objective; one ' +
        'near 0.5 says little.',
    },
  ];
}

/** The outcome of a sweep and its advice, in two sentences. */
export function describeSweep({ rows, best }: Sweep): string {
  if (!best) return 'No run has finished.';
  const { c, reached, runs } = bestRow(rows);
  return (
    `The distance is ${describeAnswer(best).toLowerCase()}. ` +
    `c = ${c} reached ${best.exact ? 'it' : 'that upper bound'} most often, in ${formatCount(reached)} of ${formatCount(runs)} runs.`
  );
}

/** "12 of 180 runs". */
export function sweepProgress({ rows, options }: Sweep): string {
  return `${formatCount(finishedRuns(rows))} of ${formatCount(options.bases.length * options.runs)} runs`;
}

export function describeGenerated({ points, coveringRadius }: Omit<Generated, 'text'>): string {
  const size = countOf(points, 'point');
  if (coveringRadius === undefined) return size;
  return `${size}, with a covering radius of at most ${formatBound(coveringRadius, 'upper')}`;
}
