import path from 'node:path';
import { InputError } from '../../common/errors';
import type { MappingStudy } from '../../common/mapping-study';
import type { Result } from '../../common/result';
import type { Space } from '../../common/space';
import { mappingCsv } from './mapping-csv';
import { resultReport } from './report/report';
import { resultJson } from './result-json';

export type ExportFormat = 'json' | 'csv' | 'html';

const FORMAT_OF_EXTENSION = new Map<string, ExportFormat>([
  ['.json', 'json'],
  ['.isogap', 'json'],
  ['.csv', 'csv'],
  ['.html', 'html'],
  ['.htm', 'html'],
]);

export function exportFormatOf(file: string): ExportFormat {
  const format = FORMAT_OF_EXTENSION.get(path.extname(file).toLowerCase());
  if (format) return format;
  const cause =
    'The name must end in .json or .isogap (the whole result), .csv (the mapping pair) or ' +
    '.html (a report).';
  throw new InputError({ file, cause });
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
}

/** The text of an exported file. Given spaces with pictures, a report also draws the mapping. */
export function exportText(
  result: Result,
  format: ExportFormat,
  showing?: Showing,
  provenance?: Provenance,
): string {
  if (format === 'html') return resultReport(result, showing, provenance);
  return format === 'csv' ? mappingCsv(result, showing?.study.kind) : resultJson(result);
}
