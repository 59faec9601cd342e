import { InputError } from '../../common/errors';
import type { LoadRequest } from '../../common/reading';
import { MOST_POINTS, type MappingPair, type Settings } from '../../common/settings';
import type { Space } from '../../common/space';
import { type Claimed, correctionSince, withCorrection } from './corrected-reading';
import { loadSpace } from './load-space';
import type { Pool } from './pool';
import { extendToWhole, restrictToSamples, samplingMargin } from './running/whole-spaces';

const SIDES = ['x', 'y'] as const;

/** What a result says, as far as it can be checked. Another program's may have only f and g. */
export interface Claim extends MappingPair {
  lower?: number;
  upper?: number;
  x?: Claimed;
  y?: Claimed;
  settings?: Partial<Pick<Settings, 'maxPoints' | 'normalize'>>;
}

export interface VerifyRequest {
  /** What is given here wins over what the claim says of how they were read. */
  datasets: Pick<LoadRequest, 'source' | 'reading'>[];
  normalize?: Settings['normalize'];
  claim: Claim;
  /** For errors. */
  claimName: string;
  onWarning: (text: string) => void;
}

export interface Verdict {
  upper: number;
  /** Why the claim does not hold, if it does not. */
  objection?: string;
}

/**
 * The upper bound that a mapping pair gives for the whole spaces. With samples it holds only if
 * every point goes where its nearest sampled point goes; if not, there is none.
 */
export async function upperBoundOf(
  pool: Pool,
  x: Space,
  y: Space,
  pair: MappingPair,
): Promise<number | undefined> {
  const mapping = restrictToSamples(pair, x, y);
  const certified = await pool.run('opening.measure', {
    x: { size: x.size, distances: x.distances },
    y: { size: y.size, distances: y.distances },
    mapping,
  });
  const extended = extendToWhole(certified, x, y);
  const agrees = (map: 'f' | 'g'): boolean =>
    extended[map].every((to, from) => to === pair[map][from]);
  return agrees('f') && agrees('g') ? certified.distortion / 2 + samplingMargin(x, y) : undefined;
}

/** With other options than the claim's, a difference in the reading says nothing of the reader. */
function claimedAlike({ claim, datasets }: VerifyRequest, at: number): Claimed {
  const claimed = claim[SIDES[at]] ?? {};
  const stored: Record<string, string | undefined> = claimed.reading ?? {};
  const given = Object.entries(datasets[at].reading ?? {});
  return given.every(([field, value]) => stored[field] === value) ? claimed : {};
}

function reload(pool: Pool, request: VerifyRequest, maxPoints: number): Promise<Space[]> {
  const { datasets, claim, normalize = claim.settings?.normalize } = request;
  return Promise.all(
    datasets.map(({ source, reading: given }, at) => {
      const reading = { ...claim[SIDES[at]]?.reading, ...given };
      return loadSpace(pool, { source, reading, normalize, maxPoints }).catch(
        async (error: unknown) => {
          throw await withCorrection(error, claimedAlike(request, at), source);
        },
      );
    }),
  );
}

async function recompute(pool: Pool, request: VerifyRequest): Promise<number> {
  const { claim, claimName, onWarning } = request;
  // A mapping pair that does not follow the samples can still be checked on all pairs of points.
  for (const maxPoints of new Set([claim.settings?.maxPoints ?? MOST_POINTS, MOST_POINTS])) {
    const spaces = await reload(pool, request, Math.min(maxPoints, MOST_POINTS));
    spaces.forEach(({ summary }, at) => {
      const correction = correctionSince(claimedAlike(request, at), summary);
      if (correction) onWarning(correction);
      const { name, sha256 } = summary;
      if ((claim[SIDES[at]]?.sha256 ?? sha256) === sha256) return;
      onWarning(`${name} is not the file that the result was computed from.`);
    });
    const upper = await upperBoundOf(pool, spaces[0], spaces[1], claim).catch((error: unknown) => {
      throw error instanceof InputError
        ? new InputError({ ...error.refusal, file: claimName })
        : error;
    });
    if (upper !== undefined) return upper;
  }
  throw new Error(
    'The mapping pair does not follow the samples, and the spaces are too large to check whole.',
  );
}

function objectionTo({ lower = 0, upper: claimed }: Claim, upper: number): string | undefined {
  if (claimed !== undefined && claimed < upper) {
    return `The file claims an upper bound of ${claimed}, but its mapping pair gives ${upper}.`;
  }
  if (lower > upper)
    return `The file claims a lower bound of ${lower}, above its mapping pair's ${upper}.`;
  return undefined;
}

/** Reads the datasets as the claim says they were read, and computes its upper bound again. */
export async function verifyClaim(pool: Pool, request: VerifyRequest): Promise<Verdict> {
  const upper = await recompute(pool, request);
  return { upper, objection: objectionTo(request.claim, upper) };
}
