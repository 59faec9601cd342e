import { formatDuration } from '../../common/duration';
import {
  describeMapping,
  describeMostDifferent,
  describeRms,
  describeUnmatched,
  dropsOf,
} from '../../common/findings-wording';
import { readingArguments } from '../../common/overrides';
import type { Progress } from '../../common/progress';
import { describeProspect } from '../../common/prospect';
import type { Result, ResultSpace } from '../../common/result';
import {
  countOf,
  describeAnswer,
  describeStop,
  describeWorstPairs,
  formatBound,
  formatCount,
  formatInterval,
  formatNumber,
  SOURCE_NAMES,
} from '../../common/wording';
import type { Showing } from '../export/formats';
import { shellLine, THIS_SHELL } from '../export/shell-quote';

const DIGITS = 6;
const FLAGS = { time: '--time', points: '--max-points', method: '--method auto' };

export function progressLine(progress: Progress): string {
  const { lower, upper, seconds, secondsLeft, measured } = progress;
  const time =
    secondsLeft === null
      ? `${formatDuration(seconds)} so far`
      : `${formatDuration(Math.ceil(secondsLeft))} left`;
  const [from, to] = formatInterval(progress);
  const doing =
    measured === undefined ? time : `measuring all distances: ${Math.floor(100 * measured)}%`;
  return `${from} ≤ distance ≤ ${to}   gap ${formatBound(upper - lower, 'upper', 2)}   ${doing}`;
}

function spaceLine(side: string, space: ResultSpace): string {
  const sampled = space.sample ? ` (${formatCount(space.sample.length)} sampled)` : '';
  const diameter = `${space.diameterEstimated ? 'about ' : ''}${formatNumber(space.diameter)}`;
  const kind = space.kind === 'points' ? 'point cloud' : space.kind;
  return `${side}: ${space.name}, a ${kind} of ${countOf(space.points, 'point')}${sampled}, diameter ${diameter}`;
}

function outlierAdvice(result: Result): string[] {
  const drops = dropsOf(result);
  if (!drops) return [];
  const flags = (['x', 'y'] as const).flatMap((side) =>
    readingArguments({ drop: drops[side] }, side),
  );
  return [`To compare without the outliers: ${shellLine(flags, THIS_SHELL)}`];
}

function mappingLines(result: Result, showing?: Showing): string[] {
  const { fit, byLabel } = result;
  const isByNameShown = showing?.study.kind === 'labels';
  return [
    ...(result.rms ? [`The mapping's typical error is ${describeRms(result)}.`] : []),
    ...(fit ? [describeMapping(result, 'fit')] : []),
    ...(byLabel ? [describeMapping(result, 'labels'), ...describeUnmatched(result)] : []),
    ...(showing ? describeMostDifferent(result, showing.study) : []),
    ...(byLabel?.worst && !isByNameShown
      ? ['--mapping labels shows where they differ by name.']
      : []),
    ...outlierAdvice(result),
  ];
}

/** A result in plain words. */
export function summaryOf(result: Result, showing?: Showing): string {
  const { lower, upper, samplingGap, continuous } = result;
  const gap = `gap (upper − lower): ${formatBound(upper - lower, 'upper', 3)}`;
  const ofSampling =
    samplingGap > 0 ? `, of which ${formatNumber(samplingGap, 3)} is due to sampling` : '';
  const effort = `${countOf(result.iterations, 'Frank–Wolfe iteration')} in ${countOf(result.restarts, 'restart')}`;
  return [
    spaceLine('X', result.x),
    spaceLine('Y', result.y),
    '',
    `Gromov–Hausdorff distance: ${describeAnswer(result, DIGITS).toLowerCase()}`,
    `${describeStop(result)} ${describeProspect(result, FLAGS)}`.trim(),
    '',
    `  lower bound: ${SOURCE_NAMES[result.lowerSource]}`,
    `  upper bound: ${SOURCE_NAMES[result.upperSource]}`,
    ...(result.exact ? [] : [`  ${gap}${ofSampling}`]),
    ...(continuous ? [`  the continuous spaces: ${describeAnswer(continuous).toLowerCase()}`] : []),
    `  time: ${formatDuration(result.seconds)}${result.restarts > 0 ? `, with ${effort}` : ''}`,
    '',
    describeWorstPairs(result),
    ...mappingLines(result, showing),
  ].join('\n');
}
