import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { shellWord } from '../../main/cli/collection/slurm-script';
import { isogap } from '../support/cli';
import { workspace } from './support';

describe('isogap slurm', () => {
  it.skipIf(process.platform === 'win32')('quotes any name as one word on one line', () => {
    const unit = fc.constantFrom(...'a \t\n\r\'"`$\\!*?~#;&|<>(){}[]%=-é\x1b\u0085😀');
    const names = fc.sample(fc.string({ unit }), 500);
    const line = names.map(shellWord).join(' ');
    expect(line).not.toMatch(/\p{Cc}/u);
    const echoed = execFileSync('bash', ['-c', `printf '%s\\0' ${line}`], { encoding: 'utf8' });
    expect(echoed.split('\0').slice(0, -1)).toEqual(names);
  });

  it('sizes the array from the budget, and passes on the options', async () => {
    const { data, run } = workspace();
    const flags = [
      '--time',
      '1h',
      '--cpus',
      '2',
      '--c',
      '1+1e-4',
      '--max-points',
      '50',
      '--kind',
      'matrix',
    ];
    const { stdout } = await isogap(
      'slurm',
      data,
      '--checkpoint',
      run,
      ...flags,
      '--sbatch=--mem=8G',
    );
    for (const option of [
      '--array=1-5',
      '--cpus-per-task=2',
      '--time=81',
      '--mem=8G',
      '--signal=B:USR1@60',
    ]) {
      expect(stdout).toContain(`\n#SBATCH ${option}\n`);
    }
    expect(stdout).toContain('options=(--time 1h --c 1+1e-4 --max-points 50 --kind matrix)');
  });

  it.each([
    [['--sbatch', '--mem=1G\ntouch x'], /without spaces or quotes/],
    [['--sbatch', '--array=1-2'], /script sets it/],
    [['--tasks', '0'], /at least 1/],
    [['--total-time', '2h', '--time-limit', '2h'], /at least 2 h 3 min/],
  ])('refuses %j', async (flags, message) => {
    const refused = await isogap('slurm', workspace([3, 3]).data, ...flags);
    expect(refused).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  });
});
