// A reader may have been corrected since a result was computed. Then its files no longer fit it.
import { InputError } from '../../common/errors';
import type { Source } from '../../common/reading';
import type { SpaceSummary } from '../../common/space';
import { hashOfFile } from './file-hash';

/** What a result says of one of its datasets. */
export type Claimed = Partial<SpaceSummary>;

const CORRECTED = 'Its reader was corrected since. Compare the files again.';
const ROUNDING = 1e-9;

function diameterInFile({ diameter, dividedBy, diameterEstimated }: Claimed): number | undefined {
  return diameterEstimated ? undefined : (dividedBy ?? diameter);
}

/** Says how the same file, with the same options, was read differently then. */
export function correctionSince(then: Claimed, now: SpaceSummary): string | undefined {
  if (then.sha256 !== now.sha256) return undefined;
  const [before, after] = [then, now].map(diameterInFile);
  const isResized =
    before !== undefined && Math.abs(before - (after ?? before)) > ROUNDING * before;
  const guesses = Object.entries(now.guesses ?? {});
  const facts: [name: string, then?: string | number, now?: string | number][] = [
    ['kind', then.kind, now.kind],
    ['points', then.points, now.points],
    ['diameter', isResized ? before : undefined, after],
    ...guesses
      .filter(([field]) => field !== 'kind')
      .map(([field, value]): [string, string?, string?] => [field, then.guesses?.[field], value]),
  ];
  const changes = facts.flatMap(([name, was, is]) =>
    was === undefined || was === is ? [] : `${name} ${was}, now ${is}`,
  );
  if (changes.length === 0) return undefined;
  return `${now.name} is unchanged, but was read differently for this result (${changes.join('; ')}). ${CORRECTED}`;
}

/** Adds to a refusal that the very same file was once accepted, if it was. */
export async function withCorrection(
  error: unknown,
  then: Claimed,
  source: Source,
): Promise<unknown> {
  if (!(error instanceof InputError) || !then.sha256 || !('path' in source)) return error;
  if ((await hashOfFile(source.path)) !== then.sha256) return error;
  const cause = `${error.refusal.cause} The file is unchanged, and was accepted for this result. ${CORRECTED}`;
  return new InputError({ ...error.refusal, cause });
}

/** A dataset's hash also covers the files beside it that it is read with. */
export async function whyHashDiffers(
  claimed: string,
  name: string,
  source: Source,
): Promise<string> {
  return 'path' in source && (await hashOfFile(source.path)) === claimed
    ? `${name} is unchanged, but for this result it was read without the file beside it. Compare the files again.`
    : `${name} is not the file that the result was computed from.`;
}
