// From a chart's data to what Chart.js needs.
import type { ChartDataset, ChartOptions, PointStyle, Scale } from 'chart.js';
import { hasWholeTicks, roundTicks, tickText } from '../../common/figures/charts/chart';
import type { Axis, ChartData, Dot, Range, Series, Shape } from '../../common/figures/charts/chart';
import { colourIn, type Theme } from '../../common/figures/scene';
import { translucent } from '../state/palette.svelte';

type Options = ChartOptions<'scatter'>;

const STYLES: Record<Shape, PointStyle> = {
  circle: 'circle',
  triangle: 'triangle',
  square: 'rect',
  diamond: 'rectRot',
};

export function datasetOf(series: Series, theme: Theme): ChartDataset<'scatter', Dot[]> {
  const { dots, radius = 0, shape = 'circle', shade } = series;
  const colour = translucent(colourIn(theme, series.ink), series.opacity ?? 1);
  const isVaried = dots.some((dot) => dot.shape);
  const hasNotes = dots.some((dot) => dot.note);
  // Its points show only in the legend.
  const isGuide = !hasNotes && radius === 0;
  const styleOf = (dot: Dot): PointStyle =>
    STYLES[dot.shape === 'none' ? shape : (dot.shape ?? shape)];
  return {
    label: series.name,
    // Chart.js writes into the list.
    data: [...dots],
    showLine: !!series.line,
    stepped: series.line === 'steps' && 'before',
    clip: 6,
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: series.width ?? 2,
    borderDash: series.isDashed ? [5, 4] : [],
    pointBorderWidth: isGuide ? 1.5 : 0,
    pointStyle: isVaried ? dots.map(styleOf) : isGuide ? 'line' : STYLES[shape],
    pointRadius: isVaried ? dots.map((dot) => (dot.shape === 'none' ? 0 : radius)) : radius,
    pointHoverRadius: hasNotes ? Math.max(4, radius + 2) : radius,
    pointHitRadius: hasNotes ? 6 : 0,
    fill: !!shade && { target: '+1', above: translucent(colourIn(theme, shade), 0.13) },
  };
}

function scaleOf(axis: Axis, range?: Range): NonNullable<Options['scales']>[string] {
  const options = {
    title: { display: true, text: axis.title },
    min: range?.min ?? axis.min,
    max: range?.max ?? axis.max,
    ticks: {
      callback: (value: number | string) => tickText(axis, Number(value)),
      major: { enabled: false },
      precision: hasWholeTicks(axis) ? 0 : undefined,
      maxTicksLimit: axis.names ? 12 : 7,
    },
    afterBuildTicks(scale: Scale) {
      scale.ticks = roundTicks(axis, scale)?.map((value) => ({ value })) ?? scale.ticks;
    },
  };
  return axis.isLogarithmic ? { ...options, type: 'logarithmic' } : { ...options, type: 'linear' };
}

export function optionsOf(chart: ChartData, ranges: Partial<Record<'x' | 'y', Range>>): Options {
  const { series } = chart;
  const isAllLines = series.every(({ line }) => line);
  return {
    interaction: { mode: 'nearest', intersect: !isAllLines },
    scales: { x: scaleOf(chart.x, ranges.x), y: scaleOf(chart.y, ranges.y) },
    plugins: {
      legend: {
        display: series.some(({ isInLegend }) => isInLegend),
        labels: {
          pointStyle: isAllLines ? 'circle' : undefined,
          filter: ({ datasetIndex = 0 }) => !!series.at(datasetIndex)?.isInLegend,
        },
        // Where an entry stands for several lines, a click would hide only one of them.
        ...(series.some(({ isInLegend }) => !isInLegend) && { onClick: () => undefined }),
      },
      tooltip: {
        // Dots at one place would each get a line.
        filter: (item, _, items) => item === items.find(({ raw }) => (raw as Dot).note),
        callbacks: { title: () => '', label: ({ raw }) => (raw as Dot).note },
      },
    },
  };
}
