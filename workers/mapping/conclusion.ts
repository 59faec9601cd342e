// What a run does for its mapping, first and last.
import type { CertifiedMapping } from '../../common/problem';
import { seededRandom } from '../../common/random';
import { Control } from '../../common/views';
import { partnersOf } from '../solver/pair';
import { chooseMapping } from './choice';
import { Fitter } from './fit/fitter';
import type { Found, Leads } from './fit/leads';
import { errorsOf, type Errors } from './measures';
import { isTelling, namedStart } from './named-start';
import { polished } from './repair';
import { certifyAt, pairAt, type Place } from './run-pair';
import { slotsOf, type Slots } from './slots';
import { suspectsOf, type Suspects } from './suspects';

/** Points are outliers if the distance without them is at most this share of the distance. */
export const OUTLIER_SHARE = 0.4;

/** The pairing by name, briefly polished, if the names tell something and it beats the best. */
export function startByName(
  input: Place & { namesakes: Slots; seed: number; milliseconds: number },
): CertifiedMapping | undefined {
  const pair = pairAt(input);
  if (!isTelling(pair, input.namesakes)) return undefined;
  const control = new Control(input.problem);
  const deadline = performance.now() + input.milliseconds;
  const shouldStop = (): boolean => control.stopped || performance.now() > deadline;
  const start = namedStart(pair, input.namesakes);
  return start && polished(input, start, { random: seededRandom(input.seed), shouldStop });
}

export interface ConclusionInput extends Place {
  best: CertifiedMapping;
  /** Without it, the best mapping pair stays as it is. */
  settling?: { seed: number; milliseconds: number; fit?: Found };
  namesakes?: Slots;
  seeksOutliers: boolean;
}

export interface Conclusion {
  best: CertifiedMapping;
  errors: Errors;
  byLabel?: Errors;
  suspects: Suspects[];
}

export function conclude(input: ConclusionInput): Conclusion {
  const { settling, namesakes } = input;
  const pair = pairAt(input);
  let { best } = input;
  const given = partnersOf(best);
  // Without all rows, no move can be shown to keep the bound.
  if (settling && !pair.costly) {
    const random = seededRandom(settling.seed);
    const choices = { ...settling, best: given, distortion: best.distortion, namesakes, random };
    const leads: Leads = { trials: 2, lastGain: 0, best: settling.fit };
    const chosen = chooseMapping(pair, {
      ...choices,
      fit: settling.fit?.partners,
      refit: (near, shouldStop) =>
        Fitter.of(input.problem.runId, pair).trial(leads, near, { random, shouldStop })?.partners,
    });
    if (chosen.some((partner, slot) => partner !== given[slot])) {
      const settled = certifyAt(input, chosen);
      if (settled.distortion <= best.distortion) best = settled;
    }
  }
  const slots = slotsOf(partnersOf(best), pair.x.size);
  return {
    best,
    errors: best.distortion > 0 ? errorsOf(pair, slots) : { rms: 0, worst: 0, isEstimate: false },
    byLabel: namesakes && errorsOf(pair, namesakes),
    suspects: input.seeksOutliers ? suspectsOf(pair, slots, OUTLIER_SHARE * best.distortion) : [],
  };
}
