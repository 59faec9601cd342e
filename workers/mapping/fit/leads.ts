import type { Partners } from '../../solver/pair';

export interface Found {
  partners: Partners;
  /** The root mean square of dX − dY. */
  rms: number;
  isOneToOne: boolean;
  /** Only where the distortion is too costly to measure: a bound on it. */
  bound?: number;
}

/** What the trials so far have found. */
export interface Leads {
  trials: number;
  /** The trial that last brought a noticeable gain. */
  lastGain: number;
  best?: Found;
  /** The best that is unlike it. Under a near symmetry, it may yet turn out the better. */
  rival?: Found;
  /** The best of the coarse samples and of the fine ones, as the fitter numbers them. */
  coarse?: Found;
  fine?: Found;
}

/**
 * Between spaces of about one size, a one-to-one map finds more true partners than f and g apart,
 * which hide errors by crowding. So it wins unless its error is this many times theirs.
 */
const ONE_TO_ONE_FAVOUR = 2;

/** Two fits that agree on fewer slots than this share are unlike. */
const LEAST_LIKENESS = 0.1;

const NOTICEABLE_GAIN = 0.9995;

export const scoreOf = (found: Found | undefined): number =>
  found ? found.rms / (found.isOneToOne ? ONE_TO_ONE_FAVOUR : 1) : Infinity;

/** The first, unless the second is better by more than rounding. */
export const better = (one?: Found, other?: Found): Found | undefined =>
  scoreOf(other) < scoreOf(one) * (1 - 1e-9) ? other : one;

function areAlike({ partners }: Found, other: Found): boolean {
  const same = partners.filter((partner, slot) => partner === other.partners[slot]);
  return same.length >= LEAST_LIKENESS * partners.length;
}

/** Enters a fit of the whole spaces. */
export function enter(leads: Leads, found: Found | undefined): void {
  const all = [leads.best, leads.rival, found];
  const best = all.reduce(better);
  if (scoreOf(best) < NOTICEABLE_GAIN * scoreOf(leads.best)) leads.lastGain = leads.trials;
  leads.best = best;
  leads.rival = all
    .map((one) => (one && best && areAlike(one, best) ? undefined : one))
    .reduce(better);
}

/** After some trials without a gain, and at least as many as led up to the last one. */
export function hasConverged({ trials, lastGain }: Leads, idleTrials: number): boolean {
  return trials - lastGain >= Math.max(idleTrials, lastGain);
}
