import type { Findings, Fit } from '../../../common/findings';
import { outlierWarning } from '../../../common/findings-wording';
import { marginOf, type CertifiedMapping } from '../../../common/problem';
import {
  RESULT_FORMAT_VERSION,
  type Result,
  type ResultSpace,
  type Slot,
  type WorstPairs,
} from '../../../common/result';
import type { Settings } from '../../../common/settings';
import type { Space } from '../../../common/space';
import { version } from '../../../package.json';
import type { Standing } from './standing';
import type { Stop } from './stop-rule';
import { continuousBounds, extendToWhole, wholeIndex } from './whole-spaces';

export interface RunFacts {
  x: Space;
  y: Space;
  settings: Settings;
  standing: Standing;
  stop: Stop;
  seconds: number;
  warnings: string[];
  findings?: Findings;
  fit?: Fit;
}

function describeSpace({ summary, labels, sampling }: Space): ResultSpace {
  return {
    ...summary,
    ...(labels && { labels }),
    sampleRadius: sampling?.radius ?? 0,
    ...(sampling && { sample: Array.from(sampling.indices) }),
  };
}

function worstPairsOf(best: CertifiedMapping, x: Space, y: Space): WorstPairs {
  const { f, g, worstSlots, worstDistances } = best;
  const [first, second] = worstSlots.map((slot): Slot =>
    slot < x.size ? { x: slot, y: f[slot] } : { x: g[slot - x.size], y: slot - x.size },
  );
  const inWhole = (slot: Slot): Slot => ({ x: wholeIndex(x, slot.x), y: wholeIndex(y, slot.y) });
  return {
    first: inWhole(first),
    second: inWhole(second),
    distanceX: worstDistances[0],
    distanceY: worstDistances[1],
  };
}

/** Sizes this far apart make the answer a measure of size, and no longer of shape. */
function sizeWarnings({ x, y, standing }: RunFacts): string[] {
  const [small, large] = [x.summary.diameter, y.summary.diameter].sort((a, b) => a - b);
  const isSetBySize = large - small >= 0.95 * standing.best.distortion;
  if (small === 0 || large < 1.5 * small || !(isSetBySize || large >= 10 * small)) return [];
  const [ofX, ofY] = [x, y].map(({ summary }) => Number(summary.diameter.toPrecision(4)));
  return [
    `The diameters (${ofX} and ${ofY}) differ so much that they alone all but set the answer. ` +
      'Check the units, or normalize by diameter to compare shape regardless of size.',
  ];
}

export function buildResult(facts: RunFacts): Result {
  const { x, y, standing, findings, fit } = facts;
  const { stopReason, stopDetail } = facts.stop;
  const { lower, upper } = standing.interval;
  const continuous = continuousBounds({ lower, upper }, x, y);
  const { margin, limits } = standing.widening;
  const upperMargin = marginOf(standing.best) / 2;
  return {
    formatVersion: RESULT_FORMAT_VERSION,
    version,
    lower,
    upper,
    exact: lower === upper,
    stopReason,
    ...(stopDetail && { stopDetail }),
    lowerSource: lower > 0 && lower === limits?.lower ? 'diameter' : standing.lowerSource,
    lowerVersion: standing.lowerVersion,
    upperSource: standing.upperSource,
    ...findings,
    worstPairs: worstPairsOf(standing.best, x, y),
    samplingGap: Math.min(upper - lower, margin + Math.min(margin, standing.lower / 2)),
    ...(upperMargin > 0 && { upperMargin }),
    ...(continuous && { continuous }),
    iterations: standing.iterations,
    restarts: standing.restarts,
    seconds: facts.seconds,
    ...extendToWhole(standing.best, x, y),
    ...(fit && { fit }),
    x: describeSpace(x),
    y: describeSpace(y),
    settings: facts.settings,
    history: [...standing.history],
    warnings: [
      ...(findings?.outliers ? outlierWarning(findings, { x, y }) : sizeWarnings(facts)),
      ...facts.warnings,
    ],
  };
}
