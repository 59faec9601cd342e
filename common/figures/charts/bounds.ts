import { formatDuration } from '../../duration';
import type { Improvement } from '../../result';
import { formatBound, SOURCE_NAMES } from '../../wording';
import { SERIES_INKS, seriesInk } from '../scene';
import type { ChartData, Dot, Series, Shape } from './chart';

type Bound = Improvement['bound'];

/** The bounds of one run, up to `seconds`. */
export interface Course {
  history: Improvement[];
  seconds: number;
  /** Names the run, when several share the chart. */
  title?: string;
}

/** A logarithmic axis has no zero. */
const EARLIEST = 0.001;

const ROUND_SECONDS = [
  ...[0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30],
  ...[1, 3, 10, 30].map((minutes) => 60 * minutes),
  ...[1, 3, 8, 24, 72].map((hours) => 3600 * hours),
];

const SHAPES: Partial<Record<Improvement['source'], Shape>> = {
  'frank-wolfe': 'circle',
  polish: 'diamond',
  search: 'triangle',
};

function lineOf({ history, seconds, title }: Course, at: number, bound: Bound): Series {
  const ink = title ? seriesInk(at) : undefined;
  const name = title ?? (bound === 'upper' ? 'Upper bound' : 'Lower bound');
  // Without a source, a dot only carries the line on.
  const dotOf = (step: Improvement, source?: Improvement['source'], time = step.seconds): Dot => ({
    x: Math.max(EARLIEST, time),
    y: step[bound],
    shape: source && !title ? (SHAPES[source] ?? 'square') : 'none',
    note:
      `${name}: ${formatBound(step[bound], bound, 6)} at ${formatDuration(time)}` +
      (source ? `, from ${SOURCE_NAMES[source]}` : ''),
  });
  const own = history.filter((step) => step.bound === bound);
  const isThereAtOnce = own.length > 0 && own[0].seconds - history[0].seconds < EARLIEST;
  const dots = [
    ...history.slice(0, isThereAtOnce ? 0 : 1).map((first) => dotOf(first)),
    ...own.map((step) => dotOf(step, step.source)),
    ...history
      .slice(-1)
      .map((last) => dotOf(last, undefined, Math.max(seconds, 1.05 * dotOf(last).x))),
  ];
  return {
    name,
    dots,
    ink: ink ?? bound,
    line: 'steps',
    // From here on, the colours repeat.
    isDashed: at >= SERIES_INKS,
    radius: 3.5,
    shade: bound === 'upper' ? (ink ?? 'muted') : undefined,
    // One entry serves both lines of a named run.
    isInLegend: !title || bound === 'upper',
  };
}

/** Both bounds with the gap shaded. Time is logarithmic, since most steps come in the first moments. */
export function boundsChart(title: string, courses: Course[], unit: string): ChartData {
  const series = courses.flatMap((course, at) => [
    lineOf(course, at, 'upper'),
    lineOf(course, at, 'lower'),
  ]);
  const times = series.flatMap(({ dots }) => dots.map(({ x }) => x));
  // At least one power of ten wide, or the ticks of a short run would all read the same.
  const [first, last] = times.length > 0 ? [Math.min(...times), Math.max(...times)] : [1, 1];
  const padding = Math.max(1, Math.sqrt((12 * first) / last));
  const range = { min: first / padding, max: last * padding };
  return {
    title,
    x: { title: 'Time', isLogarithmic: true, format: 'duration', round: ROUND_SECONDS, ...range },
    y: { title: `Distance (${unit})` },
    series,
    shapes: { circle: 'Frank–Wolfe', diamond: 'Polish', triangle: 'Exact search', square: 'Other' },
  };
}
