// --out: the files that a run's result is also written to.
import { existsSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Option, type Command } from 'commander';
import { InputError, messageOf } from '../../common/errors';
import { LAYOUT_NAMES, type Layout } from '../../common/figures/layouts';
import type { Look } from '../../common/figures/mapping-figure';
import { MAPPING_KINDS } from '../../common/mapping-study';
import type { Result } from '../../common/result';
import type { Space } from '../../common/space';
import type { Content } from '../engine/store/atomic-write';
import { requireFitness } from '../export/figures/fitness';
import {
  exportContents,
  exportFormatOf,
  isFigure,
  namesFor,
  type Showing,
} from '../export/formats';
import { differencesCsv } from '../export/mapping-csv';
import { WriteGuard, type KnownInput } from '../export/out-file';
import { resultJson } from '../export/result-json';
import { printNote } from './output';

const COLOURINGS = { matches: 'match', difference: 'rms', chains: 'withinChain' } as const;

export interface OutFlags {
  out?: string[];
  differences?: string;
  figure?: Layout;
  colour?: keyof typeof COLOURINGS;
}

export function addOutOption(command: Command): Command {
  return command.option(
    '--out <file>',
    'also write the result (.json, .isogap), the mapping pair (.csv), a report (.html), a figure (.svg), or both sides coloured by their differences (.ply, .pdb); can be repeated',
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
    .addOption(new Option('--mapping <which>', help).choices(MAPPING_KINDS))
    .addOption(
      new Option(
        '--figure <layout>',
        'how to draw the two (default: as suits their kinds)',
      ).choices(Object.keys(LAYOUT_NAMES)),
    )
    .addOption(
      new Option(
        '--colour <by>',
        'what the colours of a figure show; chains is the difference within each',
      ).choices(Object.keys(COLOURINGS)),
    );
}

export function wantsPictures(files: string[]): boolean {
  return files.some((file) => !['json', 'csv'].includes(exportFormatOf(file)));
}

const isDrawing = (file: string): boolean => ['svg', 'html'].includes(exportFormatOf(file));

/** The files of --out and --differences, and the guard that they are written through. */
export interface OutFiles {
  files: string[];
  differences?: string;
  guard: WriteGuard;
  look: Look;
  /** The two datasets, as they were named on the command line. */
  paths?: [string, string];
}

/** Refuses now what could not be written later. `runFolder` is made by the run, if it is missing. */
export async function planOutFiles(
  { out: files = [], differences, figure, colour }: OutFlags,
  inputs: (KnownInput | undefined)[],
  runFolder?: string,
): Promise<OutFiles> {
  const guard = new WriteGuard(inputs);
  const names = files.flatMap((file) => namesFor(file, exportFormatOf(file)));
  if (figure && !files.some(isDrawing)) {
    throw new InputError({ cause: '--figure needs --out with an .svg or .html file.' });
  }
  if (colour && !wantsPictures(files)) {
    throw new InputError({ cause: '--colour needs --out with an .svg, .html, .ply or .pdb file.' });
  }
  if (differences !== undefined && names.some((file) => path.relative(file, differences) === '')) {
    throw new InputError({ file: differences, cause: 'Both --out and --differences name it.' });
  }
  for (const file of names.concat(differences ?? [])) {
    const isInRunFolder = !!runFolder && path.relative(runFolder, path.dirname(file)) === '';
    if (!isInRunFolder || existsSync(runFolder)) await guard.check(file);
  }
  return {
    files,
    differences,
    guard,
    look: { layout: figure, colouring: colour && COLOURINGS[colour] },
  };
}

/** Refuses, before the run, a figure that cannot be made of these spaces. */
export function checkFigures({ files, look: { layout } }: OutFiles, spaces: Space[]): void {
  for (const file of files) {
    const format = exportFormatOf(file);
    if (isFigure(format)) requireFitness(spaces, format, { file, layout });
    else if (format === 'html' && layout) requireFitness(spaces, 'svg', { file, layout });
  }
}

/** Keeps a result that could not go where it should, in the first other place that takes it. */
export async function rescueResult(result: Result): Promise<void> {
  const name = `isogap-result-${Date.now()}-${process.pid}.json`;
  for (const file of ['.', os.homedir(), os.tmpdir()].map((folder) => path.resolve(folder, name))) {
    try {
      await new WriteGuard([result.x, result.y]).write(file, resultJson(result));
      return printNote(`The result was saved as ${file} instead.`);
    } catch {
      continue;
    }
  }
  printNote(`No file could be written, so here is the whole result:\n${JSON.stringify(result)}`);
}

/** A failure is reported and sets the exit status, but the caller still prints the result. */
export async function writeOutFiles(
  { files, differences, guard, paths, look }: OutFiles,
  result: Result,
  show: () => Promise<Showing>,
): Promise<void> {
  let hasFailed = false;
  for (const file of files.concat(differences ?? [])) {
    try {
      const format = file === differences ? undefined : exportFormatOf(file);
      const showing = format === 'json' ? undefined : await show();
      const contents: Content[] = format
        ? await exportContents(result, format, showing, { paths, look })
        : [differencesCsv(result, showing!)];
      const names = namesFor(file, format);
      for (const [at, name] of names.entries()) await guard.write(name, contents[at]);
      if (names.length > 1) printNote(`Wrote ${names.join(' and ')}.`);
    } catch (error) {
      printNote(`isogap: ${messageOf(error)}`);
      hasFailed = true;
    }
  }
  if (!hasFailed) return;
  process.exitCode = 1;
  await rescueResult(result);
}
