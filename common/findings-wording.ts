// How the findings read, the same in the terminal, the window and the report.
import { dropListWith } from './drop-list';
import type { Findings } from './findings';
import { mostDifferent, type MappingKind, type MappingStudy } from './mapping-study';
import type { Side } from './overrides';
import type { Result, ResultSpace } from './result';
import {
  countOf,
  describeAnswer,
  formatBound,
  formatCount,
  formatNumber,
  pointName,
} from './wording';

const SIDES = ['x', 'y'] as const;
const MOST_NAMED = 5;

export const MAPPING_NAMES: Record<MappingKind, string> = {
  best: 'Best',
  fit: 'Fit',
  labels: 'By name',
};

/** "a, b and c", or "a, b, c, d, e and 7 more". */
function listOf(space: Pick<ResultSpace, 'labels'>, points: number[], most = MOST_NAMED): string {
  const names = points.slice(0, most).map((point) => pointName(space, point));
  if (points.length > most) names.push(`${formatCount(points.length - most)} more`);
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : names[0];
}

const about = (value: number, isEstimate?: true): string =>
  `${isEstimate ? 'about ' : ''}${formatNumber(value, 3)}`;

/** Rounded so that only none is 0% and only all is 100%. */
const percent = (share: number): string =>
  `${share % 1 === 0 ? 100 * share : Math.max(1, Math.min(99, Math.round(100 * share)))}%`;

export const describeRms = ({ rms = 0, rmsEstimated }: Result): string => about(rms, rmsEstimated);

function describeBest(result: Result): string {
  const typical = result.rms ? ` Its typical error is ${describeRms(result)}.` : '';
  return `The best mapping has the least worst error found, which is the upper bound.${typical}`;
}

function describeFit({ fit }: Result): string {
  if (!fit) return 'Looking for the mapping of least typical error…';
  return (
    `The fit is the ${fit.oneToOne ? 'one-to-one ' : ''}mapping of least typical error found: ` +
    `${about(fit.rms, fit.rmsEstimated)}. Its worst error, ${formatBound(fit.upper, 'upper', 3)}, ` +
    'is not the distance.'
  );
}

function describeLabels({ byLabel, upper, x, y }: Result): string {
  if (!byLabel) return 'The two datasets share no labels.';
  const { pairs, worst, rms, estimated, kept } = byLabel;
  const ofAll = pairs < Math.max(x.points, y.points) ? ' of all points' : '';
  return (
    `By name, ${countOf(pairs, 'pair')} of points differ by up to ${about(worst, estimated)}, ` +
    `typically ${about(rms, estimated)}; the best relabelling${ofAll} gives ${about(upper)}, ` +
    `and keeps ${percent(kept)} of the names.`
  );
}

/** A line on what a mapping is, and how well it does. */
export function describeMapping(result: Result, kind: MappingKind): string {
  return { best: describeBest, fit: describeFit, labels: describeLabels }[kind](result);
}

/** A sentence for each side that has labels which the other lacks. */
export function describeUnmatched(result: Result): string[] {
  return SIDES.flatMap((side) => {
    const points = result.byLabel?.unmatched[side] ?? [];
    if (points.length === 0) return [];
    return [`Unmatched in ${side.toUpperCase()}: ${listOf(result[side], points)}.`];
  });
}

export function outlierWarning(
  { outliers, withoutOutliers }: Partial<Findings>,
  spaces: Record<Side, Pick<ResultSpace, 'labels'>>,
): string[] {
  if (!outliers || !withoutOutliers) return [];
  const count = outliers.x.length + outliers.y.length;
  const named = SIDES.filter((side) => outliers[side].length > 0).map(
    (side) => `${listOf(spaces[side], outliers[side], 10)} in ${side.toUpperCase()}`,
  );
  const [subject, object] =
    count === 1 ? ['One point sets', 'it'] : [`${count} points set`, 'them'];
  return [
    `${subject} the distance: ${named.join('; ')}. ` +
      `Without ${object} the distance is ${describeAnswer(withoutOutliers).toLowerCase()}.`,
  ];
}

/** For each side, the value of `drop` that leaves its outliers out, if they can all be named. */
export function dropsOf(result: Result): Partial<Record<Side, string>> | undefined {
  const { outliers } = result;
  if (!outliers) return undefined;
  const drops = SIDES.filter((side) => outliers[side].length > 0).map((side) => {
    const { labels, reading } = result[side];
    // Indices count the points as read, so they serve only while none has been left out.
    const areAllRead = reading.drop === undefined && reading.missing === undefined;
    const drop =
      dropListWith(outliers[side], labels, reading.drop) ??
      (areAllRead ? dropListWith(outliers[side], undefined, undefined) : undefined);
    return [side, drop] as const;
  });
  return drops.every(([, drop]) => drop !== undefined) ? Object.fromEntries(drops) : undefined;
}

/** Names the few points that differ most, with the root mean square of dX − dY at each. */
export function describeMostDifferent(
  result: Result,
  { kind, differences, isEstimate }: MappingStudy,
): string[] {
  const noise = 1e-12 * Math.max(result.x.diameter, result.y.diameter);
  const sentence = (
    side: Side,
    lead: string,
    scores: Float64Array = new Float64Array(),
  ): string[] => {
    const space = result[side];
    const named = mostDifferent(scores, kind === 'labels' ? 5 : 3, noise).map(
      (point) => `${pointName(space, space.sample?.[point] ?? point)} (${about(scores[point])})`,
    );
    return named.length > 0
      ? [`Most different ${lead}${isEstimate ? ' (estimated)' : ''}: ${named.join(', ')}.`]
      : [];
  };
  if (kind === 'labels') {
    const { rms, withinChain } = differences.x;
    return [...sentence('x', 'by name', rms), ...sentence('x', 'within their chains', withinChain)];
  }
  const under = kind === 'fit' ? 'the fit' : 'the best mapping';
  return SIDES.flatMap((side) =>
    sentence(side, `in ${side.toUpperCase()}, under ${under}`, differences[side].rms),
  );
}
