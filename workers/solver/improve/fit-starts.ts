// The fit as a start. Where all points are about equally far apart, a few anchors say little about
// the rest, and a fit is the only start that finds the one good alignment. That can take dozens of
// trials, with no sign of it before.
import { metricsOf } from '../../../common/views';
import { Fitter } from '../../mapping/fit/fitter';
import { better, hasConverged, scoreOf, type Found, type Leads } from '../../mapping/fit/leads';
import { someSlots } from '../../mapping/measures';
import type { Means } from '../../mapping/repair';
import { pairAt } from '../../mapping/run-pair';
import type { Pair, Partners } from '../pair';

/** The deviation of the distances over their mean. In a cube it is 0.38, and among word vectors 0.1. */
const WIDEST_SPREAD = 0.27;
const ROWS_LOOKED_AT = 16;

/** After so many trials without a gain, the fit is a start like any other. */
const IDLE_TRIALS = 120;
const FAVOURED_TRIALS = 12;
const CLEAR_GAIN = 0.985;

export function isCrowded(pair: Pair): boolean {
  return metricsOf(pair).every(({ size, distances }) => {
    const rows = someSlots(size, ROWS_LOOKED_AT);
    let [sum, squares] = [0, 0];
    for (const row of rows) {
      for (let at = row * size; at < (row + 1) * size; at++) {
        sum += distances[at] / pair.diameter;
        squares += (distances[at] / pair.diameter) ** 2;
      }
    }
    return squares * rows.length * (size - 1) < (1 + WIDEST_SPREAD ** 2) * sum * sum;
  });
}

export const isFitFavoured = (pair: Pair, leads: Leads): boolean =>
  !hasConverged(leads, IDLE_TRIALS) && isCrowded(pair);

/** The first trial that clearly beats all before it, or else the best of a few. */
export function fitStart(
  pair: Pair,
  { trials, best, leads }: { trials: number; best: Partners; leads: Leads },
  means: Means,
): { partners: Partners; isNewBest: boolean } | undefined {
  const fitter = Fitter.of(pair.runId, pairAt({ problem: pair, lane: 0 }));
  const toBeat = CLEAR_GAIN * scoreOf(leads.best);
  const most = isFitFavoured(pair, leads) ? FAVOURED_TRIALS : trials;
  let winner: Found | undefined;
  for (let tried = 0; tried < most && !(scoreOf(winner) < toBeat) && !means.shouldStop(); tried++) {
    winner = better(winner, fitter.trial(leads, best, means));
  }
  return winner && { partners: winner.partners, isNewBest: scoreOf(winner) < toBeat };
}
