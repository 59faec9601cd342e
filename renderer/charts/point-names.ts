import { Chart, type Plugin } from 'chart.js';
import type { Dot } from '../../common/figures/charts/chart';
import { shortened } from '../../common/figures/lettering';
import { placeNames } from '../../common/findings/name-layout';

const LONGEST_NAME = 140;

/** Writes each point's `label` beside it. One that has no room is left to the tooltip and the zoom. */
export const pointNames: Plugin = {
  id: 'pointNames',
  afterDatasetsDraw(chart) {
    const { ctx, chartArea } = chart;
    ctx.save();
    ctx.font = `11px ${Chart.defaults.font.family}`;
    ctx.fillStyle = Chart.defaults.color as string;
    ctx.textBaseline = 'middle';
    const points = chart.getSortedVisibleDatasetMetas().flatMap(({ index, data }) =>
      data.flatMap((point, at) => {
        const { label } = chart.data.datasets[index].data[at] as Dot;
        if (label === undefined || !chart.isPointInArea(point)) return [];
        const text = shortened(label, LONGEST_NAME, 11);
        return [{ x: point.x, y: point.y, text, width: ctx.measureText(text).width }];
      }),
    );
    placeNames(points, chartArea).forEach((place, at) => {
      if (place) ctx.fillText(points[at].text, place.x, place.y);
    });
    ctx.restore();
  },
};
