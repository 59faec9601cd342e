// --out: the files that a run's result is also written to.
import { existsSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Command } from 'commander';
import { messageOf } from '../../common/errors';
import type { Result } from '../../common/result';
import type { Space } from '../../common/space';
import { exportFormatOf, exportText } from '../export/formats';
import { WriteGuard, type KnownInput } from '../export/out-file';
import { printNote } from './output';

export function addOutOption(command: Command): Command {
  return command.option(
    '--out <file>',
    'also write the result (.json, .isogap), the mapping pair (.csv) or a report (.html); can be repeated',
    (file: string, earlier: string[] = []) => [...earlier, file],
  );
}

export function wantsPictures(files: string[]): boolean {
  return files.some((file) => exportFormatOf(file) === 'html');
}

/** The files of --out, and the guard that they are written through. */
export interface OutFiles {
  files: string[];
  guard: WriteGuard;
}

/** Refuses now what could not be written later. `runFolder` is made by the run, if it is missing. */
export async function planOutFiles(
  files: string[],
  inputs: (KnownInput | undefined)[],
  runFolder?: string,
): Promise<OutFiles> {
  const guard = new WriteGuard(inputs);
  for (const file of files) {
    exportFormatOf(file);
    const isInRunFolder = !!runFolder && path.relative(runFolder, path.dirname(file)) === '';
    if (!isInRunFolder || existsSync(runFolder)) await guard.check(file);
  }
  return { files, guard };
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
  { files, guard }: OutFiles,
  result: Result,
  spaces: [Space, Space],
): Promise<void> {
  let hasFailed = false;
  for (const file of files) {
    try {
      await guard.write(file, exportText(result, exportFormatOf(file), spaces));
    } catch (error) {
      printNote(`isogap: ${messageOf(error)}`);
      hasFailed = true;
    }
  }
  if (!hasFailed) return;
  process.exitCode = 1;
  await rescueResult(result);
}
