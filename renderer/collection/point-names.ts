import { Chart, type Plugin } from 'chart.js';
import { placeNames } from '../../common/findings/name-layout';

const LONGEST_NAME = 22;

/** Writes each point's `label` beside it. One that has no room is left to the tooltip and the zoom. */
export const pointNames: Plugin<'scatter'> = {
  id: 'pointNames',
  afterDatasetsDraw(chart) {
    const { ctx, chartArea } = chart;
    ctx.save();
    ctx.font = `11px ${Chart.defaults.font.family}`;
    ctx.fillStyle = Chart.defaults.color as string;
    ctx.textBaseline = 'middle';
    const points = chart.getSortedVisibleDatasetMetas().flatMap(({ index, data }) =>
      data.flatMap((point, at) => {
        const { label } = chart.data.datasets[index].data[at] as unknown as { label?: string };
        if (label === undefined || !chart.isPointInArea(point)) return [];
        const text = label.length > LONGEST_NAME ? `…${label.slice(1 - LONGEST_NAME)}` : label;
        return [{ x: point.x, y: point.y, text, width: ctx.measureText(text).width }];
      }),
    );
    placeNames(points, chartArea).forEach((place, at) => {
      if (place) ctx.fillText(points[at].text, place.x, place.y);
    });
    ctx.restore();
  },
};
