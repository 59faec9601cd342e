import path from 'node:path';
import { clipboard, type FileFilter } from 'electron';
import { InputError } from '../../../common/errors';
import type { ExportKind } from '../../../common/titles';
import { commandLine } from '../../export/command-line';
import { exportText, type ExportFormat } from '../../export/formats';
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
};

async function copyCommand({ window }: AppContext, { result, paths }: Exhibit): Promise<void> {
  const [x, y] = [result.x, result.y].map(({ name, reading }, at) => ({
    path: paths?.[at] ?? name,
    reading,
  }));
  await clipboard.writeText(commandLine({ x, y, settings: result.settings }));
  window.notify('info', 'Copied the command line.');
}

export function inputsOfExhibit({ result, paths }: Exhibit): KnownInput[] {
  return [result.x, result.y].map(({ name, sha256 }, at) => ({ name, sha256, path: paths?.[at] }));
}

export async function exportResult(
  context: Workbench,
  exhibit: Exhibit,
  kind: ExportKind,
): Promise<void> {
  if (kind === 'command') return copyCommand(context, exhibit);
  const { result, spaces } = exhibit;
  const { format, ...filter } = FILES[kind];
  const showing = spaces && {
    spaces,
    study: await context.engine.study(spaces, result, kindOnShow(exhibit), kind === 'differences'),
  };
  const text = format
    ? exportText(result, format, showing)
    : showing && differencesCsv(result, showing);
  if (text === undefined) {
    throw new InputError({ cause: 'The differences need the two datasets. Locate them first.' });
  }
  const names = [result.x, result.y].map(({ name }) => path.parse(name).name);
  const stem = [...names, ...(format ? [] : [kind])].join('-');
  const file = await context.dialogs.save(`${stem}.${filter.extensions[0]}`, [filter]);
  if (!file) return;
  const guard = context.guard(inputsOfExhibit(exhibit));
  await guard.check(file);
  await guard.write(file, text);
  context.window.notify('info', `Saved ${path.basename(file)}`);
}
