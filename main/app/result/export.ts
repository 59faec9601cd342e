import { existsSync } from 'node:fs';
import path from 'node:path';
import { clipboard, type FileFilter } from 'electron';
import { InputError } from '../../../common/errors';
import type { Result } from '../../../common/result';
import type { ExportKind } from '../../../common/titles';
import { commandToRepeat, MAY_END_ELSEWHERE } from '../../export/command-line';
import { requireFitness } from '../../export/figures/fitness';
import { exportContents, isFigure, namesFor } from '../../export/formats';
import type { ExportFormat, Provenance } from '../../export/formats';
import { differencesCsv } from '../../export/mapping-csv';
import type { KnownInput } from '../../export/out-file';
import type { AppContext } from '../context';
import type { Workbench } from '../workbench';
import { kindOnShow, type Exhibit } from './viewer';

const FILES: Record<Exclude<ExportKind, 'command'>, FileFilter & { format?: ExportFormat }> = {
  result: { name: 'Isogap result', extensions: ['isogap'], format: 'json' },
  json: { name: 'JSON', extensions: ['json'], format: 'json' },
  csv: { name: 'Table', extensions: ['csv'], format: 'csv' },
  differences: { name: 'Table', extensions: ['csv'] },
  html: { name: 'Web page', extensions: ['html'], format: 'html' },
  svg: { name: 'Figure', extensions: ['svg'], format: 'svg' },
  ply: { name: 'Mesh or cloud', extensions: ['ply'], format: 'ply' },
  pdb: { name: 'Molecule', extensions: ['pdb'], format: 'pdb' },
};

export async function copyCommand(
  { window }: AppContext,
  result: Result,
  paths: [string, string],
): Promise<void> {
  await clipboard.writeText(commandToRepeat(result, paths));
  window.notify('info', `Copied the command line.${result.exact ? '' : ` ${MAY_END_ELSEWHERE}`}`);
}

export function inputsOfExhibit({ result, paths }: Exhibit): KnownInput[] {
  return [result.x, result.y].map(({ name, sha256 }, at) => ({ name, sha256, path: paths?.[at] }));
}

export async function exportResult(
  context: Workbench,
  exhibit: Exhibit & Provenance,
  kind: Exclude<ExportKind, 'command'>,
): Promise<void> {
  const { result, spaces, title, paths } = exhibit;
  const { format, ...filter } = FILES[kind];
  if (spaces && isFigure(format)) requireFitness(spaces, format);
  const isThorough = kind === 'differences' || kind === 'html' || isFigure(format);
  const showing = spaces && {
    spaces,
    study: await context.engine.study(spaces, result, kindOnShow(exhibit), isThorough),
  };
  const contents = format
    ? await exportContents(result, format, showing, { title, paths })
    : showing && [differencesCsv(result, showing)];
  if (!contents) {
    throw new InputError({ cause: 'The differences need the two datasets. Locate them first.' });
  }
  const names = title ? [title] : [result.x, result.y].map(({ name }) => path.parse(name).name);
  const stem = [...names, ...(format ? [] : [kind])].join('-');
  const file = await context.dialogs.save(`${stem}.${filter.extensions[0]}`, [filter]);
  if (!file) return;
  const guard = context.guard(inputsOfExhibit(exhibit));
  const files = namesFor(file, format);
  for (const one of files) await guard.check(one);
  const list = (some: string[]): string => some.map((one) => path.basename(one)).join(' and ');
  // The dialog has asked only about the name that was typed.
  const inTheWay = files.filter((one) => one !== file && existsSync(one));
  const mayWrite =
    inTheWay.length === 0 ||
    (await context.dialogs.confirm('Replace these files?', list(inTheWay), 'Replace'));
  if (!mayWrite) return;
  for (const [at, one] of files.entries()) await guard.write(one, contents[at]);
  context.window.notify('info', `Saved ${list(files)}`);
}
