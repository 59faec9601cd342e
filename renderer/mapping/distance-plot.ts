import type { Point } from 'chart.js';
import type { MappingStudy } from '../../common/mapping-study';
import { formatNumber } from '../../common/wording';
import { distanceAxis } from '../charts/axes';
import type { Plot } from '../charts/setup';
import { translucent, type Palette } from '../state/palette.svelte';

/** dX against dY, with the diagonal and the band that the distortion spans around it. */
export function distancePlot({ distances }: MappingStudy, palette: Palette): Plot {
  const end = distances.reduce((most, { x, y }) => Math.max(most, x, y), 0) || 1;
  const gapOf = ({ x, y }: (typeof distances)[number]): number => Math.abs(x - y);
  const worst = [...distances].sort((one, other) => gapOf(other) - gapOf(one)).slice(0, 1);
  const distortion = Math.max(0, ...worst.map(gapOf));
  const guide = (offset: number): Plot['datasets'][number] => ({
    label: '',
    data: [
      { x: Math.max(0, -offset), y: Math.max(0, offset) },
      { x: end - Math.max(0, offset), y: end - Math.max(0, -offset) },
    ],
    showLine: true,
    borderColor: offset === 0 ? palette.muted : palette.upper,
    borderDash: offset === 0 ? [] : [5, 4],
    borderWidth: 1,
    pointRadius: 0,
    pointHitRadius: 0,
  });
  const dot = translucent(palette.lower, distances.length > 200 ? 0.3 : 0.7);
  return {
    datasets: [
      {
        label: 'The worst pair',
        data: worst,
        backgroundColor: palette.upper,
        pointRadius: 5,
        pointBorderWidth: 0,
      },
      {
        label: 'A pair',
        data: [...distances],
        backgroundColor: dot,
        pointRadius: 2.5,
        pointBorderWidth: 0,
      },
      ...[0, distortion, -distortion].map(guide),
    ],
    options: {
      interaction: { mode: 'nearest', intersect: true },
      scales: { x: distanceAxis('Distance in X'), y: distanceAxis('Distance in Y') },
      plugins: {
        legend: { display: false },
        tooltip: {
          // Pairs at one place would each get a line.
          filter: (_item, at) => at === 0,
          callbacks: {
            label({ dataset, raw }) {
              const [x, y] = [(raw as Point).x, (raw as Point).y].map((value) =>
                formatNumber(value ?? 0),
              );
              return `${dataset.label}: ${x} in X, ${y} in Y`;
            },
          },
        },
      },
    },
  };
}
