import {
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  Tooltip,
  type Plugin,
} from 'chart.js';
import zoom from 'chartjs-plugin-zoom';
import type { Theme } from '../../common/figures/scene';
import { SCREEN_FONT } from '../figures/paint';
import { pointNames } from './point-names';

/** A point that arrives outside the zoomed range gets no options, and hovering would trip over it. */
const skipUnplaced: Plugin = {
  id: 'skipUnplaced',
  afterDatasetUpdate(_chart, { meta }) {
    for (const point of meta.data) if (!point.options) Object.assign(point, { skip: true });
  },
};

Chart.register(LineController, ScatterController, LineElement, PointElement);
Chart.register(
  LinearScale,
  LogarithmicScale,
  Filler,
  Legend,
  Tooltip,
  zoom,
  skipUnplaced,
  pointNames,
);

const { defaults } = Chart;
defaults.animation = false;
defaults.locale = 'en-US';
defaults.maintainAspectRatio = false;
defaults.font.family = SCREEN_FONT;
defaults.elements.line.borderWidth = 2;
defaults.elements.point.hitRadius = 6;
defaults.plugins.legend.align = 'end';
Object.assign(defaults.plugins.legend.labels, { usePointStyle: true, boxWidth: 7, boxHeight: 7 });
defaults.set('scale', {
  border: { display: false },
  ticks: { maxTicksLimit: 7, maxRotation: 0, includeBounds: false },
});

/** Charts take these colours when they are next updated. */
export function applyPalette({ muted, border, text, surface }: Theme): void {
  defaults.color = muted;
  defaults.borderColor = border;
  defaults.set('plugins.tooltip', {
    backgroundColor: text,
    boxPadding: 4,
    titleColor: surface,
    bodyColor: surface,
  });
}
