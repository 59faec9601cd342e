import { scaleLinear, scaleLog, type ScaleContinuousNumeric } from 'd3-scale';
import { placeNames } from '../../findings/name-layout';
import { keyOf, type KeyEntry } from '../legend';
import { shortened, widthOf } from '../lettering';
import { circle, group, line, path, rectangle, text } from '../scene';
import type { Mark, Place, Scene, Size, Style } from '../scene';
import { extentOf, hasWholeTicks, rangesToScale, roundTicks, tickText } from './chart';
import type { Axis, ChartData, Dot, Range, Series, Shape } from './chart';

type Scale = ScaleContinuousNumeric<number, number>;
type Placer = (dot: Dot) => Place;

const TICK_SIZE = 11;
const [RIGHT, BELOW] = [18, 42];
/** Room for a dot on the edge of the frame. */
const BLEED = 6;
/** More notes would double the size of a file. */
const MOST_NOTES = 400;
const LONGEST_LABEL = 130;

function shapeAt([x, y]: Place, shape: Shape, radius: number): string {
  if (shape === 'circle') return circle([x, y], radius);
  const corners = shape === 'triangle' ? 3 : 4;
  const places = Array.from({ length: corners }, (_, at): Place => {
    const angle = (2 * Math.PI * (at + (shape === 'square' ? 0.5 : 0))) / corners;
    return [x + 1.2 * radius * Math.sin(angle), y - 1.2 * radius * Math.cos(angle)];
  });
  return `${line(...places)}Z`;
}

function scaleFor(chart: ChartData, along: 'x' | 'y', given?: Range): Scale {
  const axis = { ...chart[along], ...given };
  const extent = extentOf(chart, along);
  let [min, max] = [axis.min ?? extent.min, axis.max ?? extent.max];
  if (axis.isLogarithmic) return scaleLog().domain(min < max ? [min, max] : [min / 3, min * 3]);
  if (!(min < max)) {
    const margin = hasWholeTicks(axis) ? 1 : Math.abs(min) / 10 || 1;
    [min, max] = [min === 0 ? 0 : min - margin, min + margin];
  }
  const scale = scaleLinear().domain([min, max]);
  const [low, high] = hasWholeTicks(axis) ? [min, max] : scale.nice(5).domain();
  return scale.domain([axis.min ?? low, axis.max && axis.max > low ? axis.max : high]);
}

function ticksOf(axis: Axis, scale: Scale, count: number): number[] {
  const [min, max] = scale.domain();
  const ticks = roundTicks(axis, { min, max }) ?? scaleLinear().domain([min, max]).ticks(count);
  return hasWholeTicks(axis) ? ticks.filter(Number.isInteger) : ticks;
}

function cornersOf({ dots, line: kind }: Series, place: Placer): Place[] {
  return dots.flatMap((dot, at) =>
    kind === 'steps' && at > 0 ? [place({ ...dot, y: dots[at - 1].y }), place(dot)] : [place(dot)],
  );
}

/** It is broken wherever a value is missing. */
function traceOf(places: Place[]): string {
  const isThere = (at: number): boolean => places[at]?.every(Number.isFinite) ?? false;
  return places
    .map((place, at) => (isThere(at) ? (isThere(at - 1) ? 'L' : 'M') + line(place).slice(1) : ''))
    .join('');
}

function penOf({ ink, opacity, width = 2, isDashed }: Series): Style {
  return { stroke: ink, opacity, width, dash: isDashed ? [5, 4] : undefined };
}

function seriesMarks(series: Series, next: Series | undefined, place: Placer): Mark[] {
  const { dots, ink, opacity, radius, shade } = series;
  const marks: Mark[] = [];
  if (shade && next) {
    const outline = [...cornersOf(series, place), ...cornersOf(next, place).reverse()];
    marks.push(path(traceOf(outline), { fill: shade, opacity: 0.13 }));
  }
  if (series.line) marks.push(path(traceOf(cornersOf(series, place)), penOf(series)));
  for (const dot of dots) {
    const shape = dot.shape ?? series.shape ?? 'circle';
    if (!radius || shape === 'none' || !place(dot).every(Number.isFinite)) continue;
    const note = dots.length <= MOST_NOTES ? dot.note : undefined;
    marks.push({
      type: 'path',
      path: shapeAt(place(dot), shape, radius),
      fill: ink,
      opacity,
      note,
    });
  }
  return marks;
}

function labelMarks({ series }: ChartData, place: Placer, { width, height }: Size): Mark[] {
  const named = series.flatMap(({ dots }) =>
    dots.flatMap((dot) => {
      const [x, y] = place(dot);
      if (dot.label === undefined || !(x >= 0 && x <= width && y >= 0 && y <= height)) return [];
      const label = shortened(dot.label, LONGEST_LABEL, 10);
      return [{ x, y, label, width: widthOf(label, 10) }];
    }),
  );
  return placeNames(named, { left: 0, top: 0, right: width, bottom: height }).flatMap(
    (found, at) =>
      found ? [text(found.x, found.y, named[at].label, { size: 10, ink: 'muted' })] : [],
  );
}

function entriesOf({ series, shapes = {} }: ChartData): KeyEntry[] {
  const shaped = (name: string, shape: Shape, style: Style): KeyEntry => ({
    name,
    sample: (place) => [path(shapeAt(place, shape, 3.5), style)],
  });
  const entryOf = (one: Series): KeyEntry =>
    one.line
      ? { name: one.name, sample: ([x, y]) => [path(line([x - 9, y], [x + 9, y]), penOf(one))] }
      : shaped(one.name, one.shape ?? 'circle', { fill: one.ink, opacity: one.opacity });
  const used = new Set(series.flatMap(({ dots }) => dots.map(({ shape }) => shape)));
  return [
    ...series.filter(({ isInLegend }) => isInLegend).map(entryOf),
    ...(Object.entries(shapes) as [Shape, string][])
      .filter(([shape]) => used.has(shape))
      .map(([shape, name]) => shaped(name, shape, { fill: 'muted' })),
  ];
}

/** A chart with its axes and its legend, which adds to the height. `zoom` is the part to show. */
export function chartScene(
  chart: ChartData,
  size: Size,
  zoom: Partial<Record<'x' | 'y', Range>> = {},
): Scene {
  const height = size.height - BELOW - BLEED;
  const roughly = scaleFor(chart, 'y', zoom.y);
  const widths = ticksOf(chart.y, roughly, 5).map((tick) => widthOf(tickText(chart.y, tick)));
  const left = 26 + Math.max(24, ...widths);
  const width = size.width - left - RIGHT;
  const [toScaleX, toScaleY] = chart.isToScale ? rangesToScale(chart, [width, height]) : [];
  const x = scaleFor(chart, 'x', zoom.x ?? toScaleX).range([0, width]);
  const y = scaleFor(chart, 'y', zoom.y ?? toScaleY).range([height, 0]);
  const place: Placer = (dot) => [x(dot.x), y(dot.y)];
  const small = { size: TICK_SIZE, ink: 'muted' } as const;
  const drawn = chart.series
    .map((series, at) => seriesMarks(series, chart.series[at + 1], place))
    .reverse()
    .flat();
  const clip = { width: width + 2 * BLEED, height: height + 2 * BLEED };
  const plot = [
    ...ticksOf(chart.y, y, 5).flatMap((tick) => [
      path(line([0, y(tick)], [width, y(tick)]), { stroke: 'border' }),
      text(-7, y(tick), tickText(chart.y, tick), { ...small, anchor: 'end' }),
    ]),
    ...ticksOf(chart.x, x, width / 80).flatMap((tick) => [
      path(line([x(tick), 0], [x(tick), height]), { stroke: 'border' }),
      text(x(tick), height + 13, tickText(chart.x, tick), { ...small, anchor: 'middle' }),
    ]),
    path(rectangle({ x: 0, y: 0, width, height }), { stroke: 'muted', width: 0.6 }),
    text(width / 2, height + 33, chart.x.title, { anchor: 'middle' }),
    text(8 - left, height / 2, chart.y.title, { anchor: 'middle', isTurned: true }),
    group(-BLEED, -BLEED, [group(BLEED, BLEED, drawn)], clip),
    ...labelMarks(chart, place, { width, height }),
  ];
  const key = keyOf(entriesOf(chart), width + RIGHT);
  return {
    title: chart.title,
    width: size.width,
    height: size.height + key.height,
    marks: [group(left, 0, key.marks), group(left, key.height + BLEED, plot)],
  };
}
