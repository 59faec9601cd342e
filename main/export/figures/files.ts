import { baseFigure } from '../../../common/figures/charts/bases';
import { SIDES, type Compared } from '../../../common/figures/compared';
import { mappingFigure, type Look } from '../../../common/figures/mapping-figure';
import { matchedMatrices } from '../../../common/figures/matched-matrices';
import { svgFile } from '../../../common/figures/svg';
import type { Result } from '../../../common/result';
import type { BaseChart } from '../../../common/theory/charts';
import type { Content } from '../../engine/store/atomic-write';
import type { Showing } from '../formats';
import { requireFitness, type FigureFormat } from './fitness';
import { pdbOf } from './pdb';
import { plyOf } from './ply';

export const baseChartsSvg = (charts: BaseChart[]): string => svgFile(baseFigure(charts));

/** Undefined unless both spaces have pictures. */
export function comparedOf(result: Result, { spaces, study }: Showing): Compared | undefined {
  const [x, y] = spaces.map(({ picture, sampling }) => picture && { picture, sampling });
  return x && y && { result, study, spaces: { x, y }, matrices: matchedMatrices(spaces, study) };
}

/** One SVG, or a PLY or PDB file for each side. */
export function figureContents(
  result: Result,
  showing: Showing,
  format: FigureFormat,
  look: Look = {},
): Content[] {
  requireFitness(showing.spaces, format, look);
  const compared = comparedOf(result, showing)!;
  if (format === 'svg') return [svgFile(mappingFigure(compared, look))];
  return SIDES.map((side) => (format === 'ply' ? plyOf : pdbOf)(compared, side, look.colouring));
}
