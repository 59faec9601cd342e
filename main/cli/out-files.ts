// --out: the files that a run's result is also written to.
import { existsSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Option, type Command } from 'commander';
import { InputError, messageOf } from '../../common/errors';
import { MAPPING_KINDS } from '../../common/mapping-study';
import type { Result } from '../../common/result';
import { exportFormatOf, exportText, type Showing } from '../export/formats';
import { differencesCsv } from '../export/mapping-csv';
import { WriteGuard, type KnownInput } from '../export/out-file';
import { printNote } from './output';

export function addOutOption(command: Command): Command {
  return command.option(
    '--out <file>',
    'also write the result (.json, .isogap), the mapping pair (.csv) or a report (.html); can be repeated',
    (file: string, earlier: string[] = []) => [...earlier, file],
  );
}

export function addMappingOptions(command: Command): Command {
  const help =
    'which mapping the differences, tables and figures show; fit implies --fit (default: best)';
  return command
    .option(
      '--differences <file>',
      'write where the two differ, as a CSV with a row for each point',
    )
    .addOption(new Option('--mapping <which>', help).choices(MAPPING_KINDS));
}

export function wantsPictures(files: string[]): boolean {
  return files.some((file) => exportFormatOf(file) === 'html');
}

/** The files of --out and --differences, and the guard that they are written through. */
export interface OutFiles {
  files: string[];
  differences?: string;
  guard: WriteGuard;
  /** The two datasets, as they were named on the command line. */
  paths?: [string, string];
}

/** Refuses now what could not be written later. `runFolder` is made by the run, if it is missing. */
export async function planOutFiles(
  { out: files = [], differences }: { out?: string[]; differences?: string },
  inputs: (KnownInput | undefined)[],
  runFolder?: string,
): Promise<OutFiles> {
  const guard = new WriteGuard(inputs);
  files.forEach(exportFormatOf);
  if (differences !== undefined && files.some((file) => path.relative(file, differences) === '')) {
    throw new InputError({ file: differences, cause: 'Both --out and --differences name it.' });
  }
  for (const file of files.concat(differences ?? [])) {
    const isInRunFolder = !!runFolder && path.relative(runFolder, path.dirname(file)) === '';
    if (!isInRunFolder || existsSync(runFolder)) await guard.check(file);
  }
  return { files, differences, guard };
}

/** Keeps a result that could not go where it should, in the first other place that takes it. */
export async function rescueResult(result: Result): Promise<void> {
  const name = `isogap-result-${Date.now()}-${process.pid}.json`;
  for (const file of ['.', os.homedir(), os.tmpdir()].map((folder) => path.resolve(folder, name))) {
    try {
      await new WriteGuard([result.x, result.y]).write(file, exportText(result, 'json'));
      return printNote(`The result was saved as ${file} instead.`);
    } catch {
      continue;
    }
  }
  printNote(`No file could be written, so here is the whole result:\n${JSON.stringify(result)}`);
}

/** A failure is reported and sets the exit status, but the caller still prints the result. */
export async function writeOutFiles(
  { files, differences, guard, paths }: OutFiles,
  result: Result,
  show: () => Promise<Showing>,
): Promise<void> {
  async function textOf(file: string): Promise<string> {
    const format = file === differences ? undefined : exportFormatOf(file);
    if (format === 'json') return exportText(result, format);
    const showing = await show();
    return format
      ? exportText(result, format, showing, { paths })
      : differencesCsv(result, showing);
  }
  let hasFailed = false;
  for (const file of files.concat(differences ?? [])) {
    try {
      await guard.write(file, await textOf(file));
    } catch (error) {
      printNote(`isogap: ${messageOf(error)}`);
      hasFailed = true;
    }
  }
  if (!hasFailed) return;
  process.exitCode = 1;
  await rescueResult(result);
}
