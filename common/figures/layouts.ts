// Which figures suit two spaces. It loads no drawing code, so the command line can ask before a run.
import type { Kind } from '../reading';
import type { Picture } from '../space';

export const LAYOUT_NAMES = {
  shapes: 'Side by side',
  overlay: 'Overlaid',
  tanglegram: 'Tanglegram',
  matrices: 'Heat maps',
};

export type Layout = keyof typeof LAYOUT_NAMES;

/** Three points fit in a plane, where nothing is lost. */
const isAbstract = ({ layout, positions }: Picture): boolean =>
  (layout === 'scaling' || layout === 'tree') && positions.length / 3 > 3;

/** The one that their field would draw comes first. */
export function layoutsFor(
  spaces: { kind: Kind; picture: Picture }[],
  hasMatrices: boolean,
): Layout[] {
  const both = (holds: (space: (typeof spaces)[number]) => unknown): boolean => spaces.every(holds);
  const areMatrices = both(({ kind, picture }) => kind === 'matrix' && isAbstract(picture));
  const suits: [Layout, boolean][] = [
    ['tanglegram', both(({ picture }) => picture.tree)],
    ['matrices', hasMatrices && areMatrices],
    ['shapes', true],
    ['overlay', both(({ picture }) => picture.layout === 'coordinates')],
    ['matrices', hasMatrices && !areMatrices],
  ];
  return suits.flatMap(([layout, does]) => (does ? [layout] : []));
}
