// A chart as plain data. Chart.js shows it live in the window, and chart-scene.ts draws it for paper.
import { formatLogBase } from '../../base';
import { formatDuration } from '../../duration';
import { baseAt } from '../../theory/bases';
import { formatNumber } from '../../wording';
import type { Ink } from '../scene';

export type Shape = 'circle' | 'triangle' | 'square' | 'diamond';

export interface Dot {
  x: number;
  /** NaN breaks a line. */
  y: number;
  /** What a pointer is told. */
  note?: string;
  /** Written beside it, if there is room. */
  label?: string;
  /** In place of the series' own. */
  shape?: Shape | 'none';
}

export interface Series {
  name: string;
  dots: Dot[];
  ink: Ink;
  opacity?: number;
  /** With steps, a value holds until the next. */
  line?: 'straight' | 'steps';
  isDashed?: boolean;
  width?: number;
  /** Without it, the dots are not drawn. */
  radius?: number;
  shape?: Shape;
  /** Shades the room between this line and the next series'. */
  shade?: Ink;
  isInLegend?: boolean;
}

export interface Range {
  min: number;
  max: number;
}

/** How ticks read. Ten digits hide the noise in a value, and still tell those of a deep zoom apart. */
const FORMATS = {
  number: (value: number) => formatNumber(value, 10),
  whole: String,
  duration: (seconds: number) => formatDuration(seconds).replace('.0 ', ' '),
  logBase: formatLogBase,
  exponent: baseAt,
};

export interface Axis extends Partial<Range> {
  title: string;
  isLogarithmic?: boolean;
  format?: keyof typeof FORMATS;
  /** The ticks to choose from, for as long as two of them are in view. */
  round?: number[];
  /** One for each of those, in place of its number. */
  names?: string[];
}

export interface ChartData {
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
  /** What the dots' own shapes mean. */
  shapes?: Partial<Record<Shape, string>>;
  /** Whether a unit is as long on one axis as on the other, as on a map. */
  isToScale?: boolean;
}

export function tickText({ format = 'number', round, names }: Axis, value: number): string {
  return names?.[round?.indexOf(value) ?? -1] ?? FORMATS[format](value);
}

export const hasWholeTicks = ({ format }: Axis): boolean =>
  format === 'whole' || format === 'exponent';

/** Undefined if the axis should choose its own. */
export function roundTicks(
  { round, names, isLogarithmic }: Axis,
  { min, max }: Range,
): number[] | undefined {
  const inside = round?.filter((value) => value >= min && value <= max);
  if (!round || !inside || (!names && inside.length < Math.min(2, round.length))) return undefined;
  const stride = Math.ceil(inside.length / (names ? 12 : 6));
  const along = (value: number): number => (isLogarithmic ? Math.log(value) : value);
  const room = (along(max) - along(min)) / 14;
  const ticks: number[] = [];
  for (const value of inside.filter((_, at) => at % stride === 0))
    if (ticks.length === 0 || along(value) - along(ticks.at(-1)!) >= room) ticks.push(value);
  return ticks;
}

/** Of the values that the axis can show. */
export function extentOf(chart: ChartData, along: 'x' | 'y'): Range {
  let [min, max] = [Infinity, -Infinity];
  for (const { dots } of chart.series) {
    for (const { [along]: value } of dots) {
      if (!Number.isFinite(value) || (chart[along].isLogarithmic && value <= 0)) continue;
      [min, max] = [Math.min(min, value), Math.max(max, value)];
    }
  }
  return min <= max ? { min, max } : { min: 1, max: 1 };
}

/** The ranges that give both axes one scale in a frame of this size. */
export function rangesToScale(chart: ChartData, lengths: [number, number]): Range[] {
  const extents = [extentOf(chart, 'x'), extentOf(chart, 'y')];
  const unit =
    1.15 * Math.max(...extents.map(({ min, max }, axis) => (max - min) / lengths[axis])) || 1;
  return extents.map(({ min, max }, axis) => ({
    min: (min + max - unit * lengths[axis]) / 2,
    max: (min + max + unit * lengths[axis]) / 2,
  }));
}
