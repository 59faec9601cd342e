import type { BaseChart } from '../../theory/charts';
import { formatNumber } from '../../wording';
import { arranged, seriesInk, type Scene } from '../scene';
import { sheetOf } from '../sheet';
import type { ChartData } from './chart';
import { chartScene } from './chart-scene';

/** Two fill the width of a page. */
const PANEL = { width: 402, height: 270 };

export function chartAgainstBase({ title, unit, top, series }: BaseChart): ChartData {
  return {
    title,
    x: { title: 'c (c − 1 on a log scale)', format: 'exponent' },
    y: { title: unit, min: 0, max: top },
    series: series.map(({ name, points, dashed }, at) => ({
      name,
      dots: points.map(({ x, y, c }) => ({
        x,
        y,
        note: `${name} at c = ${c}: ${formatNumber(y)}`,
      })),
      ink: seriesInk(at),
      line: 'straight',
      isDashed: dashed,
      radius: dashed && points.length > 1 ? undefined : 2.5,
      isInLegend: dashed || series.length > 1,
    })),
  };
}

/** Charts against c, two to a row. */
export function baseFigure(charts: BaseChart[]): Scene {
  const panels = charts.map((chart) =>
    sheetOf(chart.title, chartScene(chartAgainstBase(chart), PANEL)),
  );
  const rows = panels.flatMap((_, at) => (at % 2 === 0 ? [panels.slice(at, at + 2)] : []));
  return arranged(rows, 0);
}
