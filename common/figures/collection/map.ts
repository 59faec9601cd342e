import { shortNames } from '../../findings/heat-layout';
import type { CollectionContents } from '../../ipc/collection';
import type { ChartData, Dot, Series, Shape } from '../charts/chart';
import { unitOfSettings } from '../units';
import { groupInks } from './groups';

const SHAPES: Shape[] = ['circle', 'triangle', 'square', 'diamond'];
const MOST_IN_LEGEND = 12;

export function mapDots({ tables: { names }, findings }: CollectionContents): Dot[] {
  if (!findings) return [];
  const [{ map }, labels] = [findings, shortNames(names)];
  return names.map((note, at) => ({ x: map[2 * at], y: map[2 * at + 1], note, label: labels[at] }));
}

export function mapChart(contents: CollectionContents): ChartData {
  const { groups, settings } = contents;
  const [dots, inks] = [mapDots(contents), groupInks(groups)];
  const isGrouped = inks.size > 0;
  const seriesOf = (group: string, at: number): Series => ({
    name: group || 'No group',
    dots: dots.filter((_, place) => !isGrouped || groups[place] === group),
    ink: isGrouped ? (inks.get(group) ?? 'muted') : 'series-1',
    shape: SHAPES[at % SHAPES.length],
    radius: dots.length > 200 ? 2.5 : 4,
    isInLegend: isGrouped && inks.size <= MOST_IN_LEGEND,
  });
  const unit = unitOfSettings(settings);
  return {
    title: 'Map',
    x: { title: `First axis (${unit})` },
    y: { title: `Second axis (${unit})` },
    series: (isGrouped ? [...new Set(groups)] : ['']).map(seriesOf),
    isToScale: true,
  };
}
