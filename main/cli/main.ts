#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { fileFailure } from '../engine/store/file-errors';
import { define as analyze } from './commands/analyze';
import { define as compare } from './commands/compare';
import { define as generate } from './commands/generate';
import { define as inspect } from './commands/inspect';
import { define as matrix } from './commands/matrix';
import { define as merge } from './commands/merge';
import { define as nearest } from './commands/nearest';
import { define as resume } from './commands/resume';
import { define as slurm } from './commands/slurm';
import { define as sweep } from './commands/sweep';
import { define as verify } from './commands/verify';
import { reportFailure } from './failure';
import { printNote } from './output';

const COMMANDS = {
  compare,
  inspect,
  verify,
  resume,
  matrix,
  nearest,
  merge,
  slurm,
  analyze,
  sweep,
  generate,
};

/** A reader that has left, such as `head`, or a full disk must not keep files from being written. */
function noteFailedOutput(error: NodeJS.ErrnoException): void {
  if (error.code === 'EPIPE' || process.exitCode === 1) return;
  printNote(`isogap: Standard output could not be written: ${fileFailure(error)}.`);
  process.exitCode = 1;
}

async function main(): Promise<void> {
  process.stdout.on('error', noteFailedOutput);
  // There is nowhere left to report this.
  process.stderr.on('error', () => undefined);
  const program = new Command('isogap')
    .description('The Gromov–Hausdorff distance between datasets, as a proved interval.')
    .version(version)
    .showHelpAfterError('Add --help to see the options.')
    .exitOverride();
  for (const [name, define] of Object.entries(COMMANDS)) define(program.command(name));
  // Named outright, since under Electron commander would guess another layout of the arguments.
  await program.parseAsync(process.argv, { from: 'node' });
}

main().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else process.exitCode = reportFailure(error);
});
