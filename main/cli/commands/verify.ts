import type { Command, OptionValues } from 'commander';
import { InputError } from '../../../common/errors';
import { MOST_POINTS } from '../../../common/settings';
import type { Space } from '../../../common/space';
import { loadSpace } from '../../engine/load-space';
import { withPool, type Pool } from '../../engine/pool';
import { upperBoundOf } from '../../engine/verify';
import type { MappingFile } from '../mapping-file';
import { printJson, printNote, printText, printWarning } from '../output';
import { addReadingOptions, readingOf } from '../reading-options';

const SIDES = ['x', 'y'] as const;

/** Reads the files as the result says they were read. Flags win over that. */
function reload(
  pool: Pool,
  paths: string[],
  claim: MappingFile,
  flags: OptionValues,
  maxPoints: number,
): Promise<Space[]> {
  return Promise.all(
    SIDES.map((side, index) =>
      loadSpace(pool, {
        source: { path: paths[index] },
        reading: { ...claim[side]?.reading, ...readingOf(flags, side) },
        normalize: claim.settings?.normalize,
        maxPoints,
      }),
    ),
  );
}

async function recompute(
  pool: Pool,
  paths: string[],
  claim: MappingFile,
  flags: OptionValues,
): Promise<number> {
  // A mapping pair that does not follow the samples can still be checked on all pairs of points.
  for (const maxPoints of new Set([claim.settings?.maxPoints ?? MOST_POINTS, MOST_POINTS])) {
    const spaces = await reload(pool, paths, claim, flags, Math.min(maxPoints, MOST_POINTS));
    SIDES.forEach((side, index) => {
      const { name, sha256 } = spaces[index].summary;
      if ((claim[side]?.sha256 ?? sha256) === sha256) return;
      printWarning(`${name} is not the file that the result was computed from.`);
    });
    const upper = await upperBoundOf(pool, spaces[0], spaces[1], claim).catch((error: unknown) => {
      throw error instanceof InputError
        ? new InputError({ ...error.refusal, file: paths[2] })
        : error;
    });
    if (upper !== undefined) return upper;
  }
  throw new Error(
    'The mapping pair does not follow the samples, and the spaces are too large to check whole.',
  );
}

function objection({ lower = 0, upper: claimed }: MappingFile, upper: number): string | undefined {
  if (claimed !== undefined && claimed < upper) {
    return `The file claims an upper bound of ${claimed}, but its mapping pair gives ${upper}.`;
  }
  if (lower > upper)
    return `The file claims a lower bound of ${lower}, above its mapping pair's ${upper}.`;
  return undefined;
}

async function verify(x: string, y: string, result: string, flags: OptionValues): Promise<void> {
  const { readMappingFile } = await import('../mapping-file');
  const claim = await readMappingFile(result);
  const upper = await withPool(2, (pool) => recompute(pool, [x, y, result], claim, flags));
  const problem = objection(claim, upper);
  if (flags.json) printJson({ upper, claimed: claim.upper ?? null, verified: !problem });
  else if (!problem)
    printText(`Verified: the mapping pair shows that the distance is at most ${upper}.`);
  if (!problem) return;
  printNote(`Not verified. ${problem}`);
  process.exitCode = 1;
}

export function define(command: Command): void {
  command
    .summary("check a result's upper bound against the files")
    .description(
      'Computes the upper bound again from the mapping pair in RESULT, and exits with 1 if the file ' +
        'claims less. For sampled spaces it checks the samples and their radii. A lower bound is the ' +
        'outcome of a search, and cannot be checked this way.',
    )
    .argument('<x>', 'the first dataset')
    .argument('<y>', 'the second dataset')
    .argument('<result>', 'a result as JSON, or any JSON object with f and g')
    .option('--json', 'print the outcome as JSON');
  addReadingOptions(command, { sides: true }).action(verify);
}
