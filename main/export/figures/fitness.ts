// Which files of figures can be made of two spaces. It draws nothing.
import { InputError } from '../../../common/errors';
import { layoutsFor, type Layout } from '../../../common/figures/layouts';
import type { Space } from '../../../common/space';

export type FigureFormat = 'svg' | 'ply' | 'pdb';

const NEEDS: Record<Exclude<Layout, 'shapes'>, string> = {
  overlay: 'An overlay needs two datasets with coordinates in two or three dimensions.',
  tanglegram: 'A tanglegram needs two trees or dendrograms, or the matrices of their distances.',
  matrices: 'Heat maps need two matrices, or datasets of at most 2,000 points.',
};

function lackOf({ summary: { name, kind }, picture }: Space, format: FigureFormat): string | false {
  if (!picture) return `${name} was saved without its picture.`;
  if (format === 'ply') {
    const hasPositions = picture.layout === 'coordinates' || picture.layout === 'globe';
    const need = 'A PLY file needs two meshes or clouds';
    return !hasPositions && `${need}, and ${name} has no coordinates in two or three dimensions.`;
  }
  if (format === 'svg' || picture.atoms) return false;
  return kind === 'molecule'
    ? `This run was saved without the atoms of ${name}. Compare the two files again.`
    : `A PDB file needs two molecules, and ${name} was read as the kind ${kind}.`;
}

/** Refuses a file that does not suit the two spaces. */
export function requireFitness(
  spaces: Space[],
  format: FigureFormat,
  { file, layout }: { file?: string; layout?: Layout } = {},
): void {
  const lack = spaces.map((space) => lackOf(space, format)).find(Boolean);
  if (lack) throw new InputError({ file, cause: lack });
  const layouts = layoutsFor(
    spaces.map(({ summary, picture }) => ({ kind: summary.kind, picture: picture! })),
    spaces.every(({ distances }) => distances),
  );
  if (format !== 'svg' || !layout || layout === 'shapes' || layouts.includes(layout)) return;
  throw new InputError({ file, cause: `${NEEDS[layout]} These suit: ${layouts.join(', ')}.` });
}
