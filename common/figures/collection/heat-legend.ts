import { formatNumber } from '../../wording';
import { HEAT, inkAt } from '../colours';
import { keyOf, LYING_BAR_HEIGHT, lyingBar, type KeyEntry } from '../legend';
import { circle, group, line, path, rectangle, type Ink, type Scene } from '../scene';
import { DOT_RADIUS, isHatched, QUANTITY_NAMES, type HeatPicture } from './heat-map';

const [INSET, BAR_LENGTH, GAP] = [10, 160, 24];

function swatch(name: string, fill: Ink, hasHatching = false): KeyEntry {
  return {
    name,
    sample([x, y]) {
      const strokes = [-1, 1].map((side) =>
        line([x - 6 * side, y - side], [x - side, y - 6 * side]),
      );
      const hatching = line([x - 6, y + 6], [x + 6, y - 6]) + strokes.join('');
      return [
        path(rectangle({ x: x - 6, y: y - 6, width: 12, height: 12 }), { fill }),
        path(hasHatching ? hatching : '', { stroke: 'surface' }),
      ];
    },
  };
}

export function heatLegend(
  picture: HeatPicture,
  groups: Map<string, Ink>,
  unit: string,
  width: number,
): Scene {
  const { quantity, largest, tree } = picture;
  const middle = inkAt(HEAT(0.5));
  const cluster: KeyEntry = {
    name: 'Proved cluster',
    sample: (place) => [path(circle(place, DOT_RADIUS), { fill: 'accent' })],
  };
  const entries = [
    ...(isHatched(picture) ? [swatch('Proved', middle), swatch('Interval', middle, true)] : []),
    ...(tree ? [cluster] : []),
    ...[...groups].map(([name, ink]) => swatch(name, ink)),
  ];
  const left = INSET + BAR_LENGTH + GAP;
  const key = keyOf(entries, Math.max(BAR_LENGTH, width - left));
  const name = `${QUANTITY_NAMES[quantity]} (${unit})`;
  return {
    title: `${name}, from 0 to ${formatNumber(largest, 3)}. ${entries.map((one) => one.name).join(', ')}`,
    width,
    height: Math.max(LYING_BAR_HEIGHT, key.height),
    marks: [
      group(INSET, 3, lyingBar(name, HEAT, { least: 0, most: largest }, BAR_LENGTH)),
      group(left, 0, key.marks),
    ],
  };
}
