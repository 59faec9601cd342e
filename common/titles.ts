// What things are called, in both the window and the native menu.
import type { SpaceSummary } from './space';

/** The views of the window, in the order of the work. */
export const VIEW_TITLES = {
  datasets: 'Datasets',
  result: 'Result',
  diagnostics: 'Diagnostics',
  collection: 'Collection',
  history: 'History',
} as const;

export type ViewName = keyof typeof VIEW_TITLES;

export const EXPORT_TITLES = {
  result: 'Save the result…',
  html: 'Export a report (HTML)…',
  svg: 'Export a figure (SVG)…',
  ply: 'Export coloured shapes (PLY)…',
  pdb: 'Export the molecules (PDB)…',
  csv: 'Export the mapping (CSV)…',
  differences: 'Export the differences (CSV)…',
  json: 'Export the result (JSON)…',
  command: 'Copy as command line',
} as const;

export type ExportKind = keyof typeof EXPORT_TITLES;

/** What a comparison is called until the user names it. */
export function defaultTitle({ x, y }: Record<'x' | 'y', Pick<SpaceSummary, 'name'>>): string {
  return `${x.name} and ${y.name}`;
}
