import path from 'node:path';
import { InputError } from '../../common/errors';
import type { Look } from '../../common/figures/mapping-figure';
import type { MappingStudy } from '../../common/mapping-study';
import type { Result } from '../../common/result';
import type { Space } from '../../common/space';
import type { Content } from '../engine/store/atomic-write';
import type { FigureFormat } from './figures/fitness';
import { mappingCsv } from './mapping-csv';
import { resultJson } from './result-json';

export type ExportFormat = 'json' | 'csv' | 'html' | FigureFormat;

const FORMAT_OF_EXTENSION = new Map<string, ExportFormat>([
  ['.json', 'json'],
  ['.isogap', 'json'],
  ['.csv', 'csv'],
  ['.html', 'html'],
  ['.htm', 'html'],
  ['.svg', 'svg'],
  ['.ply', 'ply'],
  ['.pdb', 'pdb'],
]);

export function exportFormatOf(file: string): ExportFormat {
  const format = FORMAT_OF_EXTENSION.get(path.extname(file).toLowerCase());
  if (format) return format;
  const cause =
    'The name must end in .json or .isogap (the whole result), .csv (the mapping pair), ' +
    '.html (a report), .svg (a figure), .ply (coloured meshes or clouds) or .pdb (molecules).';
  throw new InputError({ file, cause });
}

export const isFigure = (format?: string): format is FigureFormat =>
  format === 'svg' || format === 'ply' || format === 'pdb';

/** A PLY or PDB file holds one side, so FILE.ply stands for FILE.x.ply and FILE.y.ply. */
export function namesFor(file: string, format?: ExportFormat): string[] {
  if (format !== 'ply' && format !== 'pdb') return [file];
  const extension = path.extname(file);
  const stem = file.slice(0, file.length - extension.length);
  return ['x', 'y'].map((side) => `${stem}.${side}${extension}`);
}

/** The spaces of a result, and the study of the mapping that tables and figures show. */
export interface Showing {
  spaces: [Space, Space];
  study: MappingStudy;
}

/** What a result does not say of itself. */
export interface Provenance {
  /** The name that the user gave the run. */
  title?: string;
  /** Of the two datasets, for the command that runs it again. */
  paths?: [string, string];
  /** What the user chose for its figures. */
  look?: Look;
}

/**
 * What goes in each of the files that `namesFor` gives. Figures need `showing`, and with it a report
 * draws the mapping too. The drawing code is loaded only here.
 */
export async function exportContents(
  result: Result,
  format: ExportFormat,
  showing?: Showing,
  provenance: Provenance = {},
): Promise<Content[]> {
  if (format === 'json') return [resultJson(result)];
  if (format === 'csv') return [mappingCsv(result, showing?.study.kind)];
  if (format === 'html') {
    return [(await import('./report/report')).resultReport(result, showing, provenance)];
  }
  if (!showing) {
    throw new InputError({ cause: 'A figure needs the two datasets. Locate them first.' });
  }
  const { figureContents } = await import('./figures/files');
  return figureContents(result, showing, format, { title: provenance.title, ...provenance.look });
}
