import type { MappingStudy } from '../../mapping-study';
import { formatNumber } from '../../wording';
import type { ChartData, Dot, Series } from './chart';

/** dX against dY, with the diagonal and the band that the distortion spans around it. */
export function distanceChart({ distances }: MappingStudy, unit: string): ChartData {
  const end = distances.reduce((most, { x, y }) => Math.max(most, x, y), 0) || 1;
  const gapOf = ({ x, y }: Dot): number => Math.abs(x - y);
  const worst = [...distances].sort((one, other) => gapOf(other) - gapOf(one)).slice(0, 1);
  const distortion = Math.max(0, ...worst.map(gapOf));
  const pairs = (name: string, dots: Dot[]): Pick<Series, 'name' | 'dots' | 'isInLegend'> => ({
    name,
    dots: dots.map(({ x, y }) => ({
      x,
      y,
      note: `${name}: ${formatNumber(x)} in X, ${formatNumber(y)} in Y`,
    })),
    isInLegend: true,
  });
  const guide = (offset: number): Series => ({
    name: offset === 0 ? 'Equal' : 'The worst difference',
    dots: [
      { x: Math.max(0, -offset), y: Math.max(0, offset) },
      { x: end - Math.max(0, offset), y: end - Math.max(0, -offset) },
    ],
    ink: offset === 0 ? 'muted' : 'upper',
    line: 'straight',
    isDashed: offset !== 0,
    width: 1,
    isInLegend: offset > 0,
  });
  const opacity = distances.length > 200 ? 0.3 : 0.7;
  return {
    title: 'Distances in X and in Y',
    x: { title: `Distance in X (${unit})`, min: 0 },
    y: { title: `Distance in Y (${unit})`, min: 0 },
    series: [
      { ...pairs('The worst pair', worst), ink: 'upper', radius: 5 },
      { ...pairs('A pair', distances), ink: 'lower', radius: 2.5, opacity },
      ...[0, distortion, -distortion].map(guide),
    ],
  };
}
