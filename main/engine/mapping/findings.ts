import type { ByLabel, Findings } from '../../../common/findings';
import type { Side } from '../../../common/overrides';
import type { Mapping } from '../../../common/problem';
import type { Space } from '../../../common/space';
import { errorsOf, MOST_EXACT_SLOTS, type Errors } from '../../../workers/mapping/measures';
import { namesakesOf } from '../../../workers/mapping/namesakes';
import { rowPair, slotsOf, type Slots } from '../../../workers/mapping/slots';
import { partnersOf } from '../../../workers/solver/pair';
import { storedRows } from '../../../workers/spaces/rows';
import { sampleIndex, wholeIndex } from '../running/whole-spaces';

/** The main thread measures no more than this exactly. */
const MOST_SLOTS_MEASURED_HERE = 4000;

/** The points that bear the same name, in the whole spaces and as the solver sees them. */
export interface Namesakes {
  whole: Slots;
  /** In a sampled space, each stands for its nearest sampled point. */
  seen: Slots;
}

export function namesakesIn(x: Space, y: Space): Namesakes | undefined {
  const named = ({ labels, summary }: Space) => ({ labels, kind: summary.kind });
  const whole = namesakesOf(named(x), named(y));
  if (!whole) return undefined;
  const seen = {
    x: whole.x.map((point) => sampleIndex(x, point)),
    y: whole.y.map((point) => sampleIndex(y, point)),
  };
  return { whole, seen };
}

const isSampled = (x: Space, y: Space): boolean => !!(x.sampling ?? y.sampling);

export const isRmsEstimated = (x: Space, y: Space): boolean =>
  isSampled(x, y) || x.size + y.size > MOST_EXACT_SLOTS;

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
  if (!x.distances || !y.distances) return undefined;
  const pair = rowPair(storedRows(x.distances, x.size), storedRows(y.distances, y.size));
  const namesakes = namesakesIn(x, y);
  const measure = (slots: Slots): Errors => errorsOf(pair, slots, MOST_SLOTS_MEASURED_HERE);
  const errors = measure(slotsOf(partnersOf(best), x.size));
  return findingsOf([x, y], namesakes, {
    best,
    errors,
    byLabel: namesakes && measure(namesakes.seen),
  });
}
