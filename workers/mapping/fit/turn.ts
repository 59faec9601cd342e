import type { CertifiedMapping } from '../../../common/problem';
import { seededRandom } from '../../../common/random';
import type { Partners } from '../../solver/pair';
import { namedStart } from '../named-start';
import { polished } from '../repair';
import { certifyAt, pairAt, type Place } from '../run-pair';
import type { Slots } from '../slots';
import { Fitter } from './fitter';
import type { Leads } from './leads';

export interface TurnInput extends Place {
  seed: number[];
  /** No trial begins after the first, and one is given up after the second. */
  milliseconds: number;
  mostMilliseconds: number;
  /** Set by the engine. The run's own flag will not do, since a fit goes on after a proof. */
  stop: Int32Array;
  leads: Leads;
  /** The run's best mapping pair, and whether the fit has yet to see it. */
  best: Partners;
  isBestNew: boolean;
  /** Only in the first turn. */
  namesakes?: Slots;
  /** Whether the run can use a better mapping pair. */
  feeds: boolean;
}

export interface TurnOutcome {
  leads: Leads;
  /** Of `leads.best`, if this turn found it. */
  distortion?: number;
  /** That fit, polished, if it beats the run's best. */
  mapping?: CertifiedMapping;
}

/** One task's worth of trials. */
export function fitTurn(input: TurnInput): TurnOutcome {
  const { leads, best, namesakes } = input;
  const began = performance.now();
  const isPast = (milliseconds: number): boolean =>
    Atomics.load(input.stop, 0) !== 0 || performance.now() > began + milliseconds;
  const means = {
    random: seededRandom(...input.seed),
    shouldStop: () => isPast(input.mostMilliseconds),
  };
  const pair = pairAt(input);
  const fitter = Fitter.of(input.problem.runId, pair);
  const before = leads.best;
  // The names go first, and so keep the lead among equals.
  const named = namesakes && !pair.costly && namedStart(pair, namesakes);
  if (named) fitter.adopt(named, leads, means);
  if (input.isBestNew && !pair.costly) fitter.adopt(best, leads, means);
  do fitter.trial(leads, best, means);
  while (!isPast(input.milliseconds) && !means.shouldStop() && leads.best?.rms !== 0);

  if (!leads.best || leads.best === before) return { leads };
  const { partners, bound } = leads.best;
  if (bound !== undefined) {
    const longest = Math.max(...(input.problem.sources ?? []).map((source) => source.longest));
    return { leads, distortion: Math.min(bound, longest) };
  }
  const own = certifyAt(input, partners);
  const mapping = input.feeds ? polished(input, partners, means, own) : undefined;
  return { leads, distortion: own.distortion, mapping };
}
