// Some point of the other space has a partner in the symmetric one. Moving that partner to its
// representative changes a distortion by at most the symmetry's change. So only the representatives
// need be tried as its partner, and a refutation holds for the level less that change.
import type { Problem } from '../../../../../common/problem';
import { byImportance } from '../../../../../workers/proof/importance';
import { wholeSearch, type Share } from '../../../../../workers/proof/share';
import type { Symmetry } from '../../../../../workers/proof/symmetry';

export interface Symmetries {
  x?: Symmetry;
  y?: Symmetry;
}

export interface SymmetricStart {
  shares: Share[];
  /** To be taken off the level when the shares are refuted. */
  slack: number;
}

/** The start with the fewest shares for its space's size, among those with at most this slack. */
export function symmetricStart(
  symmetries: Symmetries,
  { n, m }: Pick<Problem, 'n' | 'm'>,
  level: number,
  mostSlack: number,
  importance: Float32Array,
): SymmetricStart | undefined {
  const starts = (['x', 'y'] as const).flatMap((side) => {
    const symmetry = symmetries[side];
    if (!symmetry) return [];
    // Twice the change, and a few last places of the level, cover the rounding of the subtractions.
    const slack = symmetry.change > 0 ? 2 * symmetry.change + 8 * Number.EPSILON * level : 0;
    const slot = byImportance(importance).find((other) => other < n === (side === 'y'));
    if (slack > mostSlack || slot === undefined) return [];
    const shares = symmetry.representatives.map((point): Share => {
      const pair = side === 'x' ? point * m + slot - n : slot * m + point;
      return { ...wholeSearch(), trail: Int32Array.of(pair), fixed: 1 };
    });
    return [{ shares, slack, part: shares.length / (side === 'x' ? n : m) }];
  });
  return starts.sort((one, other) => one.part - other.part)[0];
}
