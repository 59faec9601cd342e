import { InputError } from '../../common/errors';
import type { LoadRequest } from '../../common/reading';
import { FIRST_RELEASE, type ResultSpace } from '../../common/result';
import { MOST_POINTS, type MappingPair, type Settings } from '../../common/settings';
import type { Space } from '../../common/space';
import { type Claimed, correctionSince, whyHashDiffers, withCorrection } from './corrected-reading';
import { loadSpace } from './load-space';
import { measureMapping } from './measure';
import type { Pool } from './pool';
import {
  extendToWhole,
  ofWholeSpaces,
  restrictToSamples,
  wideningOf,
} from './running/whole-spaces';

const SIDES = ['x', 'y'] as const;

type ClaimedSpace = Claimed & Partial<Pick<ResultSpace, 'diameter' | 'sample' | 'sampleRadius'>>;

/** What a result says, as far as it can be checked. Another program's may have only f and g. */
export interface Claim extends MappingPair {
  lower?: number;
  upper?: number;
  version?: string;
  x?: ClaimedSpace;
  y?: ClaimedSpace;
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
  pair: Claim,
): Promise<number | undefined> {
  const mapping = restrictToSamples(pair, x, y);
  const certified = await measureMapping(pool, x, y, mapping, pair.upper && 2 * pair.upper);
  const extended = extendToWhole(certified, x, y);
  const agrees = (map: 'f' | 'g'): boolean =>
    extended[map].every((to, from) => to === pair[map][from]);
  if (!agrees('f') || !agrees('g')) return undefined;
  return ofWholeSpaces({ lower: 0, upper: certified.distortion / 2 }, wideningOf(x, y)).upper;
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
  const check = async (maxPoints: number): Promise<number | undefined> => {
    const spaces = await reload(pool, request, maxPoints);
    for (const [at, { summary }] of spaces.entries()) {
      const correction = correctionSince(claimedAlike(request, at), summary);
      if (correction) onWarning(correction);
      const { sha256 = summary.sha256 } = claim[SIDES[at]] ?? {};
      if (sha256 === summary.sha256) continue;
      onWarning(await whyHashDiffers(sha256, summary.name, request.datasets[at].source));
    }
    return upperBoundOf(pool, spaces[0], spaces[1], claim).catch((error: unknown) => {
      throw error instanceof InputError
        ? new InputError({ ...error.refusal, file: claimName })
        : error;
    });
  };
  // A mapping pair that does not follow the samples can still be checked on all pairs of points.
  const upper =
    (await check(claim.settings?.maxPoints ?? MOST_POINTS)) ?? (await check(MOST_POINTS));
  if (upper === undefined) throw new Error('The mapping pair could not be checked.');
  return upper;
}

function objectionTo({ lower = 0, upper: claimed }: Claim, upper: number): string | undefined {
  if (claimed !== undefined && claimed < upper) {
    return `The file claims an upper bound of ${claimed}, but its mapping pair gives ${upper}.`;
  }
  if (lower > upper)
    return `The file claims a lower bound of ${lower}, above its mapping pair's ${upper}.`;
  return undefined;
}

/** The first release gave no margin to a graph's sample that left out only points at distance 0. */
function lacksOnlyRounding(
  { version, x, y, upper: claimed = Infinity }: Claim,
  upper: number,
): boolean {
  const isBare = [x, y].some((side) => side?.sample && side.sampleRadius === 0);
  const scale = Math.max(x?.diameter ?? 0, y?.diameter ?? 0);
  return version === FIRST_RELEASE && isBare && claimed < upper && upper - claimed < 1e-9 * scale;
}

/** Reads the datasets as the claim says they were read, and computes its upper bound again. */
export async function verifyClaim(pool: Pool, request: VerifyRequest): Promise<Verdict> {
  const { claim, onWarning } = request;
  const upper = await recompute(pool, request);
  if (!lacksOnlyRounding(claim, upper)) return { upper, objection: objectionTo(claim, upper) };
  onWarning(
    `Isogap ${FIRST_RELEASE} left rounding out of this margin, so its last digits may be off.`,
  );
  return { upper };
}
