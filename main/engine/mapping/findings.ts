import type { ByLabel, Findings } from '../../../common/findings';
import type { Side } from '../../../common/overrides';
import type { Mapping, Problem } from '../../../common/problem';
import { dataOf, type Space } from '../../../common/space';
import { errorsOf, MOST_EXACT_SLOTS, type Errors } from '../../../workers/mapping/measures';
import { namesakesOf, type Named } from '../../../workers/mapping/namesakes';
import { pairOfData } from '../../../workers/mapping/run-pair';
import { slotsOf, type Slots } from '../../../workers/mapping/slots';
import { partnersOf } from '../../../workers/solver/pair';
import { sampleIndex, wholeIndex } from '../running/whole-spaces';

/** Whether every row can be read at once, when the matrices have been built. */
export const hasRoomForMatrices = ({ n, m, x, y }: Problem): boolean =>
  x > 0 && y > 0 && n + m <= MOST_EXACT_SLOTS;

/** The points that bear the same name, in the whole spaces and as the solver sees them. */
export interface Namesakes {
  whole: Slots;
  /** In a sampled space, each stands for its nearest sampled point. */
  seen: Slots;
}

export function namesakesIn(x: Space, y: Space): Namesakes | undefined {
  const named = ({ labels, summary }: Space): Named => ({ labels, kind: summary.kind });
  const whole = namesakesOf(named(x), named(y));
  if (!whole) return undefined;
  const seen = {
    x: whole.x.map((point) => sampleIndex(x, point)),
    y: whole.y.map((point) => sampleIndex(y, point)),
  };
  return { whole, seen };
}

export const isSampled = (x: Space, y: Space): boolean => !!(x.sampling ?? y.sampling);

function byLabelOf(x: Space, y: Space, { f }: Mapping, named: Slots, errors: Errors): ByLabel {
  const unmatched = (space: Space, side: Side): number[] => {
    const matched = new Set(named[side]);
    return [...(space.labels ?? []).keys()].filter((point) => !matched.has(point));
  };
  const kept = named.x.filter(
    (point, at) => wholeIndex(y, f[sampleIndex(x, point)]) === named.y[at],
  );
  return {
    pairs: named.x.length,
    worst: errors.worst / 2,
    rms: errors.rms / 2,
    ...((errors.isEstimate || isSampled(x, y)) && { estimated: true }),
    kept: kept.length / named.x.length,
    unmatched: { x: unmatched(x, 'x'), y: unmatched(y, 'y') },
  };
}

export function findingsOf(
  [x, y]: [Space, Space],
  namesakes: Namesakes | undefined,
  { best, errors, byLabel }: { best: Mapping; errors: Errors; byLabel?: Errors },
): Findings {
  return {
    rms: errors.rms / 2,
    ...((errors.isEstimate || isSampled(x, y)) && { rmsEstimated: true }),
    ...(namesakes && byLabel && { byLabel: byLabelOf(x, y, best, namesakes.whole, byLabel) }),
  };
}

/** For a run that has not concluded, or whose findings were not stored. */
export function quickFindings(x: Space, y: Space, best: Mapping): Findings | undefined {
  if (x.size + y.size > MOST_EXACT_SLOTS) return undefined;
  const pair = pairOfData(dataOf(x), dataOf(y));
  const namesakes = namesakesIn(x, y);
  const measure = (slots: Slots): Errors => errorsOf(pair, slots);
  const errors = measure(slotsOf(partnersOf(best), x.size));
  return findingsOf([x, y], namesakes, {
    best,
    errors,
    byLabel: namesakes && measure(namesakes.seen),
  });
}
